"""The 500 °C isotherm method of EN 1992-1-2 B.1, held against the tests."""
