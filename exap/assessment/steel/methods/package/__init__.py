"""A manufacturer's test package: unloaded specimens give the heating, and loaded beams all else (4.2.4)."""
