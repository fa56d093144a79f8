"""EN 1363-1: fire resistance tests."""
