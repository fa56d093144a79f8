"""Annex B: protected steel beams, by one heating rate parameter fitted to the tests."""
