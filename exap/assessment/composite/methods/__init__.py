"""The methods for composite beams."""
