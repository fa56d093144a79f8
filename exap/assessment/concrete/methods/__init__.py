"""The methods for concrete beams."""
