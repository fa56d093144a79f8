"""The public names of the package. Every name imported here is in its `__all__`, and must keep working."""

# mypy: implicit-reexport
# ruff: noqa: F401
from exap.codes.en1993_1_2.annex_d import k_b, k_w
from exap.design.en1993_1_2.actions import load_level
from exap.design.en1993_1_2.external.inputs import External
from exap.design.en1993_1_2.inputs import EurocodeMember as Member
from exap.design.en1993_1_2.joints.inputs import Joint
from exap.design.en1993_1_2.library import (
    bending_resistance,
    buckling_resistance,
    check_external,
    check_joint,
    check_member,
    check_members,
    critical_temperature,
    lateral_buckling_resistance,
    shear_resistance,
    tension_resistance,
)
from exap.design.en1993_1_2.national import RECOMMENDED, UK, NationalParameters
from exap.design.results import MemberResult
from exap.design.thickness_tables import ThicknessEntry
from exap.materials.en1993_1_2 import k_E, k_p, k_p02, k_y, thermal_elongation
from exap.materials.stainless import stainless_elongation, stainless_factors
from exap.materials.steel_grades import yield_strength
from exap.materials.steel_stress_strain import carbon_stress, stainless_stress
from exap.sections.steel import SteelSection
from exap.sections.steel_factors import section_factor
from exap.sections.steel_names import section_named
from exap.thermal.external.compartment import Compartment
from exap.thermal.fires import Fire
from exap.thermal.fires import measured as measured_fire
from exap.thermal.fires import nominal as nominal_fire
from exap.thermal.least_protection import least_thickness
from exap.thermal.lumped import Bare, Protected, heat
from exap.thermal.parametric import parametric as parametric_fire
