"""EN 1993-1-1: steel structures at normal temperature."""
