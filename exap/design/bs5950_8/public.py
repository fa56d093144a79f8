"""The public names of the package. Every name imported here is in its `__all__`, and must keep working."""

# mypy: implicit-reexport
# ruff: noqa: F401
from exap.design.bs5950_8.components import residual_strength
from exap.design.bs5950_8.inputs import BritishMember as Member
from exap.design.bs5950_8.library import (
    check_component,
    check_member,
    check_members,
    check_re_use,
    check_shelf_angle_beam,
    check_slab,
    design_temperature,
    limiting_temperature,
    slab_temperature,
)
from exap.design.bs5950_8.loads import load_factor
from exap.design.bs5950_8.section_factors import section_factor
from exap.design.bs5950_8.sheets import Component, Load, ShelfAngleBeam, Slab, Survivor
from exap.design.results import MemberResult
from exap.design.thickness_tables import ThicknessEntry
from exap.materials.bs5950_8 import retention_factor
from exap.materials.bs5950_8_thermal import thermal_properties
from exap.sections.steel_names import section_named
