"""The member checks as plain functions, with the guards that a workbook's reader would apply."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.parameters import Record, Tables
from exap.calculation.steps import UNGUARDED, Work
from exap.calculation.tables import require_within
from exap.calculation.units import Values
from exap.calculation.validation import validate
from exap.codes.en1993_1_1 import cross_section as cold_section
from exap.codes.en1993_1_2 import critical_temperature as temperature
from exap.codes.en1993_1_2 import cross_section as hot_section
from exap.design.editions import EUROCODE
from exap.design.en1993_1_2 import members, resistance
from exap.design.en1993_1_2.actions import forces_in_fire
from exap.design.en1993_1_2.critical import ALMOST_1200
from exap.design.en1993_1_2.external.check import check_externals
from exap.design.en1993_1_2.external.inputs import EXTERNAL, External
from exap.design.en1993_1_2.inputs import EurocodeMember
from exap.design.en1993_1_2.joints.check import check_joints
from exap.design.en1993_1_2.joints.inputs import JOINTS, Joint
from exap.design.en1993_1_2.member_values import MemberValues, Rules
from exap.design.en1993_1_2.national import NATIONAL, NationalChoice, NationalParameters
from exap.design.en1993_1_2.prepare import prepare_for
from exap.design.heating import fires_of
from exap.design.results import MemberResult
from exap.design.thickness_tables import THICKNESS_TABLES, ThicknessEntry
from exap.errors import OutOfRange, Problem
from exap.sections.steel import SteelSection
from exap.sections.steel_names import section_named
from exap.thermal.external.compartment import COMPARTMENTS, Compartment
from exap.thermal.fires import Fire


def _problems(record: Record) -> Iterator[Problem]:
    if isinstance(record, EurocodeMember):
        yield from record.eurocode_problems()
        yield from record.code_problems(EUROCODE)


def check_members(
    schedule: Iterable[EurocodeMember],
    national: NationalParameters,
    *,
    fires: Iterable[Fire] = (),
    thickness_table: Iterable[ThicknessEntry] = (),
) -> tuple[MemberResult, ...]:
    """Check members together. A member's `fire` is a nominal curve, or the name of one of `fires`.

    Unusable input raises `InputError`. A member outside the rules fails, and its result says why.
    """
    rows, entries = tuple(schedule), tuple(thickness_table)
    validate(*rows, *entries, also=_problems)
    tables = Tables({THICKNESS_TABLES.name: entries})
    return members.check_members(rows, national, fires_of(rows, tables, fires), tables)


def check_member(
    member: EurocodeMember,
    national: NationalParameters,
    *,
    fires: Iterable[Fire] = (),
    thickness_table: Iterable[ThicknessEntry] = (),
) -> MemberResult:
    """`check_members` for one member."""
    return check_members([member], national, fires=fires, thickness_table=thickness_table)[0]


def check_joint(
    joint: Joint, national: NationalParameters, joined: Iterable[EurocodeMember] = (), *, fires: Iterable[Fire] = ()
) -> MemberResult:
    """Check a joint by 4.2.1(6) or Annex D. `joined` holds the members that it names."""
    rows = tuple(joined)
    validate(joint)
    base = "recommended" if national.annex_d_temperatures else "UK"
    chosen = NationalChoice(base=base, gamma_M2=national.gamma_M2, gamma_M_fi=national.gamma_M_fi)
    tables = Tables({JOINTS.name: (joint,), NATIONAL.name: (chosen,)})
    return check_joints(tables, rows, check_members(rows, national, fires=fires))[0]


def check_external(steel: External, compartment: Compartment) -> MemberResult:
    """Check steel outside a burning compartment by Annex B, against the critical temperature that it states."""
    validate(steel, compartment)
    return check_externals(Tables({EXTERNAL.name: (steel,), COMPARTMENTS.name: (compartment,)}))[0]


def critical_temperature(mu_0: Values) -> Any:
    """(4.22), in °C, for degrees of utilisation from 0 to 1. As the clause says, one below 0.013 counts as 0.013."""
    require_within(mu_0, 0, 1, temperature.critical_temperature.clause, "the degree of utilisation")
    return temperature.critical_temperature(mu_0)


@dataclass(frozen=True, kw_only=True)
class _Bar(EurocodeMember):
    """A member under one action, whose section is already known."""

    known: SteelSection

    @property
    def profile(self) -> SteelSection:
        return self.known


def _at(
    section: str | SteelSection, grade: str, theta: float, national: NationalParameters, work: Work | None, **more: Any
) -> tuple[Work, Rules, MemberValues, float, float]:
    """The bar's numbers, and its factors on strength and stiffness. Class 4 is by Annex E."""
    known = section_named(section) if isinstance(section, str) else section
    bar = _Bar(name=known.name, section=known.name, known=known, grade=grade, class_4_method="Annex E", **more)
    validate(bar, also=_problems)
    require_within(theta, 20, 1200, EN_1993_1_2.clause("3.2"), "steel temperature", "°C")
    work = work or UNGUARDED
    rules, model = prepare_for(work, bar, national, forces_in_fire(UNGUARDED, bar, national), adapted=False)
    resistance.record_cold_resistances(work, rules, model)
    k_y, k_E = resistance.strength_factors(work, rules, model, min(theta, ALMOST_1200))
    return work, rules, model, k_y if theta < 1200 else 0.0, k_E


def tension_resistance(
    section: str | SteelSection, grade: str, theta: float, national: NationalParameters, *, work: Work | None = None
) -> float:
    """(4.3), in kN, at a uniform temperature in °C. Like the others, it records its steps in `work` if given."""
    work, _, m, k_y, _ = _at(section, grade, theta, national, work, type="tie", axial_force=1)
    cold = cold_section.axial_resistance(m.A, m.f_y, m.gamma_M0)
    return float(min(work.apply(hot_section.axial_in_fire, k_y, cold, m.gamma_M0, m.gamma_M_fi), cold))


def buckling_resistance(
    section: str | SteelSection,
    grade: str,
    theta: float,
    national: NationalParameters,
    *,
    length: float,
    minor_length: float | None = None,
    work: Work | None = None,
) -> float:
    """(4.5), in kN, for buckling lengths in fire in m."""
    lengths = {"buckling_length": length, "minor_buckling_length": minor_length}
    work, _, m, k_y, k_E = _at(section, grade, theta, national, work, type="column", axial_force=1, **lengths)
    slenderness, axis = max((m.lambda_y, "y"), (m.lambda_z, "z"))
    hot = resistance.buckling_resistance(work, m, slenderness, k_y, k_E, axis)[1]
    return float(min(hot, resistance.buckling_resistance(UNGUARDED, resistance.cold(m), slenderness, 1, 1, axis)[1]))


def bending_resistance(
    section: str | SteelSection,
    grade: str,
    theta: float,
    national: NationalParameters,
    *,
    kappa_1: float = 1.0,
    kappa_2: float = 1.0,
    work: Work | None = None,
) -> float:
    """(4.10) or (4.18), in kNm, about y for a restrained beam. It is never above the value at normal temperature."""
    if kappa_1 not in (0.7, 0.85, 1) or kappa_2 not in (0.85, 1):
        raise OutOfRange("EN 1993-1-2 4.2.3.3 gives 0.7, 0.85 or 1 for κ1, and 0.85 or 1 for κ2")
    work, rules, m, k_y, _ = _at(
        section, grade, theta, national, work, type="beam", moment=1, laterally_restrained=True
    )
    hot = resistance.bending_resistance(work, rules, m._replace(kappa_1=kappa_1, kappa_2=kappa_2), k_y)
    return float(min(hot, cold_section.moment_resistance(m.W_y, m.f_y, m.gamma_M0)))


def shear_resistance(
    section: str | SteelSection, grade: str, theta: float, national: NationalParameters, *, work: Work | None = None
) -> float:
    """(4.16), in kN, at the web's temperature. A slender web is reduced for shear buckling."""
    work, _, m, k_y, _ = _at(section, grade, theta, national, work, type="beam", shear=1)
    cold = cold_section.shear_resistance(m.A_v, m.f_y, m.gamma_M0)
    return float(min(work.apply(hot_section.shear_in_fire, k_y, cold, m.gamma_M0, m.gamma_M_fi), cold))


def lateral_buckling_resistance(
    section: str | SteelSection,
    grade: str,
    theta: float,
    national: NationalParameters,
    *,
    length: float,
    C_1: float = 1.0,
    work: Work | None = None,
) -> float:
    """(4.11) or (4.19), in kNm, at the compression flange's temperature, for an unrestrained length in m."""
    free = {"laterally_restrained": False, "unrestrained_length": length, "moment_factor": C_1}
    work, _, m, k_y, k_E = _at(section, grade, theta, national, work, type="beam", moment=1, **free)
    hot = resistance.lateral_resistance(work, m, k_y, k_E)
    return float(min(hot, resistance.lateral_resistance(UNGUARDED, resistance.cold(m), 1, 1)))
