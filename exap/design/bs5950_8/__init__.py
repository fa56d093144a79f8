"""Fire resistant design of steel to BS 5950-8. The names in `__all__` are the public library.

Cross-sections are in mm, lengths along a member in m, forces in kN and kNm, stresses in N/mm², temperatures in °C and
times in minutes. A value outside a table raises `exap.OutOfRange`, and an unusable record `exap.InputError`.
"""

from typing import TYPE_CHECKING

from exap.design.lazy import lazily

if TYPE_CHECKING:
    from exap.design.bs5950_8.public import *  # noqa: F403
else:
    __getattr__, __dir__ = lazily(__name__)
