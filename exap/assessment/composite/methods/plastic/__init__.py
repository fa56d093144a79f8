"""Annex D: plastic analysis at measured and corrected temperatures."""
