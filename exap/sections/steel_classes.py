"""Moved to exap.codes.en1993_1_1.classification."""

from exap.codes.en1993_1_1.classification import Loading, classify, epsilon_in_fire

__all__ = ["Loading", "classify", "epsilon_in_fire"]
