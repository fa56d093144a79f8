"""EN 1993-1-8: joints at normal temperature."""
