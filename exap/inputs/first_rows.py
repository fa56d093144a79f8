"""What a workbook shows at first: the rows of an ordinary job, in the order of a test report, and its usual sheets.

Every other row is folded away under the heading of its subject. A star marks a row without which an ordinary job
cannot be signed.
"""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from functools import cache
from typing import Any

from exap.calculation.names import label_key
from exap.calculation.parameters import Sheet, parameters

MORE = "More: "
_LOAD = "The load *: the forces, or the moment"
_TARGET_LOAD = "The load in fire. With none, exap finds the greatest"

# By sheet, each heading with the fields under it.
_Sheets = Mapping[str, Mapping[str, str]]
_SIGNED = {
    "The signatures": "prepared_by checked_by approved_by",
    f"{MORE}Roles and addresses": "preparer_role checker_role approver_role sponsor_address expert_body_address "
    "accreditation notified_body manufacturer manufacturer_address",
    f"{MORE}Validity": "revision replaces valid_until product_specification limitations declaration declared_by "
    "references",
    f"{MORE}Appearance": "logo letterhead annex symbols include_inputs format",
}
_ASSESSMENT_REPORT = {
    "The report": "title report_number* date_of_issue* sponsor* expert_body*",
    "The work": "beam_type* description* trade_names* scope* earlier_applications supporting_information",
    **_SIGNED,
}
_DESIGN_REPORT = {"The report": "title report_number date_of_issue sponsor expert_body description", **_SIGNED}
_PROTECTED = "protection protection_thickness encasement stickability_standard stickability_evidence"
_FLOOR = "applied_moment applied_shear line_load permanent_load imposed_load spacing combination_factor"


def _beams(specimen: str, protection: str, seen: str, target: str, held: str, load: str = "") -> _Sheets:
    return {
        "Report": _ASSESSMENT_REPORT,
        "Tests": {
            "The test": "test_report* laboratory test_date",
            "The specimen": f"{specimen} with_openings",
            "Its protection, if it has any": protection,
            "Supports and fire": f"span* support {held} fire_curve",
            _LOAD: f"point_loads load_positions self_weight line_load applied_moment {load}",
            "The result": f"fire_resistance* failure_mode* {seen}",
        },
        "Targets": {
            "The class wanted": "classification",
            "What differs from the tests": f"span {target} with_openings {held}".replace("*", ""),
            _TARGET_LOAD: f"{_FLOOR} {load}",
        },
    }


_STUDS = "stud_diameter* stud_height* connector_spacing*"
_BARS = "reinforcement_grade* reinforcement_area* bar_count axis_distance* stirrup_area stirrup_spacing"
_FIRST: Mapping[str, _Sheets] = {
    "steel": _beams(
        "section* grade* measured_yield",
        _PROTECTED,
        "steel_temperature protection_stayed",
        "section grade protection_thickness",
        "laterally_restrained* exposed_faces*",
        "utilisation",
    ),
    "package": {
        "Report": _ASSESSMENT_REPORT,
        "Tests": {
            "The test": "test_report* laboratory under_load* reference_for",
            "The specimen": "section* section_factor fire_curve exposed_faces*",
            "Its protection": "protection* protection_thickness* encasement",
            "Loaded beams only": "grade measured_yield span support laterally_restrained point_loads load_positions "
            "self_weight applied_moment utilisation",
            "The result": "fire_resistance* failure_mode protection_stayed",
        },
        "Targets": {
            "The class wanted": "classification",
            "What differs from the tests": "span section grade protection_thickness exposed_faces",
            _TARGET_LOAD: f"{_FLOOR} utilisation critical_temperature",
        },
    },
    "timber": _beams(
        "width* depth* strength_class* density",
        "cladding cladding_thickness",
        "char_depth",
        "width depth strength_class cladding cladding_thickness",
        "laterally_restrained* exposed_faces",
    ),
    "composite": _beams(
        f"section* steel_grade* concrete_class* slab_thickness* slab_width {_STUDS}",
        _PROTECTED,
        "protection_stayed",
        f"section steel_grade slab_thickness {_STUDS} protection_thickness",
        "laterally_restrained exposed_faces",
    ),
    "concrete": _beams(
        f"width* depth* concrete_class* aggregate moisture {_BARS}",
        "",
        "spalled",
        f"width depth concrete_class {_BARS}",
        "laterally_restrained exposed_faces",
    ),
    "members": {
        "Report": _DESIGN_REPORT,
        "Members": {
            "The member": "name code type section grade required_time exposed_faces supports_slab",
            "Forces in fire": "moment shear axial_force",
            "Its restraint": "laterally_restrained unrestrained_length buckling_length",
            "Its protection": "encasement protection_thickness protection_conductivity protection_density "
            "protection_specific_heat",
        },
    },
    "heating": {"Report": _DESIGN_REPORT},
}
# The sheets that come first, in this order.
USUAL_SHEETS = {
    "steel": ("Report", "Tests", "Temperatures", "Targets", "Judgements", "Field"),
    "package": ("Report", "Tests", "Temperatures", "Field", "Targets", "Judgements"),
    "timber": ("Report", "Tests", "Targets", "Judgements", "Field"),
    "composite": ("Report", "Tests", "Temperatures", "Targets", "Judgements", "Field"),
    "concrete": ("Report", "Tests", "Targets", "Judgements", "Field"),
    "members": ("Report", "Members"),
    "heating": ("Report", "Heating", "Section", "Probes", "Materials"),
}


@dataclass(frozen=True)
class FoldedSubject:
    """A heading, the fields that are folded under it, and those that are shown after them."""

    heading: str
    folded: tuple[str, ...]
    shown: tuple[str, ...]


def first_rows(kind: str, sheet: Sheet[Any]) -> Mapping[str, tuple[str, ...]]:
    """The fields listed for this sheet, under their headings. Empty if nothing on the sheet is folded."""
    listed = _FIRST.get(kind, {}).get(sheet.name, {})
    return {heading: tuple(names.replace("*", "").split()) for heading, names in listed.items() if names}


def starred(kind: str, sheet: Sheet[Any]) -> set[str]:
    listed = " ".join(_FIRST.get(kind, {}).get(sheet.name, {}).values()).split()
    declared = {name for name, item in sheet.parameters.items() if item.required}
    return declared | {name.removesuffix("*") for name in listed if name.endswith("*")}


def subjects(kind: str, sheet: Sheet[Any], filled: Iterable[str] = ()) -> list[FoldedSubject]:
    """Each field of the sheet once, in order. A field that is `filled` or required is never folded."""
    left = {name: item for name, item in sheet.parameters.items() if (name, sheet.layout) != ("name", "columns")}
    listed, kept = first_rows(kind, sheet), {*filled, *starred(kind, sheet)}
    groups = {heading: [name for name in names if left.pop(name, None)] for heading, names in listed.items()}
    for name, item in sorted(left.items(), key=lambda pair: bool(pair[1].group)):
        groups.setdefault(_folded_heading(item.group) if listed else item.group, []).append(name)
    found = []
    for heading, names in groups.items():
        folded = tuple(name for name in names if is_fold(heading) and name not in kept)
        found += [FoldedSubject(heading, folded, tuple(name for name in names if name not in folded))] if names else []
    return found


def is_fold(heading: object) -> bool:
    return isinstance(heading, str) and heading.startswith(MORE)


def _folded_heading(group: str) -> str:
    return MORE + (group or "General")


@cache
def heading_keys(sheet: Sheet[Any]) -> frozenset[str]:
    """The `label_key` of each heading that a blank workbook, of any version, may have on this sheet."""
    groups = {item.group for item in parameters(sheet.record).values()}
    listed = {heading for sheets in _FIRST.values() for headings in sheets.values() for heading in headings}
    return frozenset(map(label_key, {*groups, *map(_folded_heading, groups), *listed})) - {""}
