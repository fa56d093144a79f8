"""A member reduced to numbers, and the rules that apply to them."""

from collections.abc import Sequence
from typing import Any, NamedTuple

import numpy as np


class Rules(NamedTuple):
    """Which rules of 4.2.3 apply to a member. Members with the same rules are calculated together, as arrays."""

    tension: bool = False
    compression: bool = False
    major: bool = False
    minor: bool = False
    shear: bool = False
    interaction: bool = False  # The shear weakens the section for the other forces.
    lateral: bool = False
    web_buckles: bool = False
    elastic: bool = False  # Class 3 or 4.
    slender: bool = False  # Class 4: the effective section and the proof strength of Annex E.
    limited: bool = False  # Class 4 by the temperature limit of 4.2.3.6.
    fully_used: bool = False  # No forces are known: (4.24).
    stainless: str = ""

    @property
    def by_formula(self) -> bool:
        """Whether (4.22) gives the critical temperature, unless a web buckles first."""
        return not (self.compression or self.lateral or self.slender or self.stainless)


class MemberValues(NamedTuple):
    """Numbers for one member or arrays for many, in kN, kNm, N/mm² and powers of mm.

    `A`, `W_y` and `W_z` suit the class. Each `w` is the share of a resistance that the shear area gives.
    """

    f_y: Any
    f_u: Any = 0.0
    gamma_M0: Any = 1.0
    gamma_M_fi: Any = 1.0
    N: Any = 0.0
    M_y: Any = 0.0
    M_z: Any = 0.0
    V: Any = 0.0
    eta_fi: Any = 0.0
    A: Any = 0.0
    W_y: Any = 0.0
    W_z: Any = 0.0
    class_4_temperature: Any = 350.0
    A_v: Any = 0.0
    w_N: Any = 1.0
    w_y: Any = 1.0
    w_z: Any = 1.0
    kappa_1: Any = 1.0
    kappa_2: Any = 1.0
    lambda_y: Any = 0.0
    lambda_z: Any = 0.0
    lambda_LT: Any = 0.0
    beta_y: Any = 1.1
    beta_LT: Any = 1.1
    beta_z: Any = 1.1


def stack(models: Sequence[MemberValues]) -> MemberValues:
    return MemberValues(*np.array(models, dtype=float).T.copy())
