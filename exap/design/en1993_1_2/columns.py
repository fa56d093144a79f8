"""Moved to inputs.py."""

from exap.design.en1993_1_2.inputs import EurocodeMember

__all__ = ["EurocodeMember"]
