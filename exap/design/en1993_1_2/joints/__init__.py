"""Bolted and welded joints to EN 1993-1-2 4.2.1(6) and Annex D."""
