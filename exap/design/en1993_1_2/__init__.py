"""Structural fire design of steel to EN 1993-1-2. The names in `__all__` are the public library.

Cross-sections are in mm, lengths along a member in m, forces in kN and kNm, stresses in N/mm², temperatures in °C and
times in minutes. National parameters are always an argument. A value outside a rule raises `exap.OutOfRange`, and an
unusable record `exap.InputError`.
"""

from typing import TYPE_CHECKING

from exap.design.lazy import lazily

if TYPE_CHECKING:
    from exap.design.en1993_1_2.public import *  # noqa: F403
else:
    __getattr__, __dir__ = lazily(__name__)
