"""EN 1993-1-2: steel structures in fire."""
