"""Moved to exap.codes."""

from exap.codes.en1993_1_1.cross_section import (
    axial_resistance,
    axial_with_shear,
    linear_interaction,
    moment_resistance,
    moment_with_shear,
    shear_reduction,
    shear_resistance,
)
from exap.codes.en1993_1_1.elastic_buckling import critical_moment, euler_force, lateral_slenderness, slenderness
from exap.codes.en1993_1_2.beam_columns import (
    beta_for_both,
    beta_for_end_moments,
    flexural_interaction,
    interaction_factor,
    lateral_interaction,
    mu_lateral,
    mu_major,
    mu_minor,
)
from exap.codes.en1993_1_2.cross_section import (
    axial_in_fire,
    elastic_moment_in_fire,
    force_ratio,
    moment_ratio,
    plastic_moment_in_fire,
    shear_in_fire,
)
from exap.codes.en1993_1_2.flexural_buckling import (
    buckling_in_fire,
    buckling_parameter,
    buckling_reduction,
    hot_slenderness,
)
from exap.codes.en1993_1_2.lateral_buckling import lateral_buckling_in_fire
from exap.codes.en1993_1_5.shear_buckling import buckled_shear_area

__all__ = [
    "axial_in_fire",
    "axial_resistance",
    "axial_with_shear",
    "beta_for_both",
    "beta_for_end_moments",
    "buckled_shear_area",
    "buckling_in_fire",
    "buckling_parameter",
    "buckling_reduction",
    "critical_moment",
    "elastic_moment_in_fire",
    "euler_force",
    "flexural_interaction",
    "force_ratio",
    "hot_slenderness",
    "interaction_factor",
    "lateral_buckling_in_fire",
    "lateral_interaction",
    "lateral_slenderness",
    "linear_interaction",
    "moment_ratio",
    "moment_resistance",
    "moment_with_shear",
    "mu_lateral",
    "mu_major",
    "mu_minor",
    "plastic_moment_in_fire",
    "shear_in_fire",
    "shear_reduction",
    "shear_resistance",
    "slenderness",
]
