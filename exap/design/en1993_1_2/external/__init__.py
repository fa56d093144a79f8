"""External steelwork to EN 1993-1-2 4.2.5.4 and Annex B."""
