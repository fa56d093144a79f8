"""The Steel curves sheet: stress against strain, and thermal elongation, at one temperature."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.exhibits import Chart, series, table
from exap.calculation.numbers import show
from exap.calculation.parameters import Record, Sheet, Tables, flag, number, numbers, text
from exap.calculation.steps import Work
from exap.design.results import MATERIAL, MemberResult
from exap.design.verdicts import check_each
from exap.errors import OutOfRange, Problem
from exap.materials.en1993_1_2 import elongation
from exap.materials.stainless import AUSTENITIC, austenitic_elongation
from exap.materials.steel_grades import GRADES, Grade, steel_grade
from exap.materials.steel_stress_strain import Law, carbon_law, stainless_law


@dataclass(frozen=True, kw_only=True)
class SteelCurve(Record):
    name: str = text("Name", help="What the curve is called in the report.", required=True)
    grade: str = text("Grade", help="Of the steel.", required=True, suggestions=tuple(GRADES), aliases=("Steel grade",))
    temperature: float = number(
        "Temperature", "°C", help="Of the steel.", least=20, most=1199, required=True, aliases=("Steel temperature",)
    )
    strains: tuple[float, ...] | None = numbers(
        "Strains", help="At which to give the stress: 0.02 is 2 %. Empty: the curve's corners.", above=0, most=0.4
    )
    hardening: bool = flag("Strain hardening", help="Annex A, for carbon steel below 400 °C.", default=False)
    yield_strength: float | None = number(
        "Yield strength", "N/mm²", help="At 20 °C. Empty: the grade's, for thin plate.", least=150, most=700
    )
    tensile_strength: float | None = number(
        "Tensile strength", "N/mm²", help="Of stainless steel at 20 °C. Empty: the grade's.", least=300, most=1000
    )

    def check(self) -> Iterator[Problem]:
        try:
            stainless = steel_grade(self.grade).stainless
        except OutOfRange as error:
            yield self.problem("grade", str(error))
            return
        if stainless and self.hardening:
            yield self.problem(
                "hardening", "Annex A is for carbon steel; the stainless curve hardens already. Clear it."
            )
        if not stainless and self.tensile_strength is not None:
            yield self.problem("tensile_strength", "the curve of carbon steel does not use it. Clear it.")


STEEL_CURVES = Sheet(
    "Steel curves",
    SteelCurve,
    "rows",
    "Stress-strain curves and thermal elongation of hot steel (EN 1993-1-2 3.2, 3.4, Annexes A and C).",
    unique="name",
)


def steel_curves(tables: Tables) -> tuple[MemberResult, ...]:
    """A result for each row. It verifies nothing, so it never fails: a row outside the laws raises `InputError`."""
    return check_each(tables.of(STEEL_CURVES), _curve)


def _strength(work: Work, row: SteelCurve, name: str, symbol: str, grade: Grade, value: float) -> float:
    if getattr(row, name) is not None:
        return float(work.entered(row, name, symbol))
    method = f"For {grade.name}, up to {grade.thicknesses[0]:g} mm thick."
    return work.look_up(row.label(name), grade.source, symbol, value, method, "N/mm²")


def _law(work: Work, row: SteelCurve, grade: Grade) -> Law:
    theta = work.entered(row, "temperature", "θ_a")
    f_y = _strength(work, row, "yield_strength", "f_y", grade, grade.strengths[0])
    if grade.stainless:
        f_u = _strength(work, row, "tensile_strength", "f_u", grade, grade.f_u)
        return stainless_law(theta, grade.name, f_y, f_u, work=work)
    if row.hardening and theta >= 400:
        work.say("Strain hardening was asked for, but Annex A gives none from 400 °C.")
    elif row.hardening:
        work.assume("Where strain hardening is used, nothing buckles first.", "EN 1993-1-2 3.2.1(4) requires it.")
    return carbon_law(theta, f_y, hardening=row.hardening and theta < 400, E=grade.E, work=work)


def _chart(row: SteelCurve, law: Law, strains: list[float], stresses: list[float]) -> Chart:
    ends = [branch.end for branch in law.branches]
    fine = np.unique([0, *ends, *np.geomspace(ends[0] / 50, ends[-1], 200)])
    return Chart(
        f"{row.name}: stress against strain at {row.temperature:g} °C",
        "Strain [%]",
        "Stress [N/mm²]",
        (series("", 100 * fine, law.stress(fine)), series("Tabulated", 100 * np.array(strains), stresses, "points")),
    )


def _curve(row: SteelCurve) -> MemberResult:
    work, grade = Work(), steel_grade(row.grade)
    work.heading("The curve")
    work.assume(
        "For its stress-strain curve, steel heats at 2 to 50 K/min.", "The laws of EN 1993-1-2 hold for those rates."
    )
    try:
        law = _law(work, row, grade)
    except OutOfRange as error:
        raise row.error("yield_strength", f"{error}. Correct the strengths.") from None
    strains = list(row.strains or (branch.end for branch in law.branches))
    work.heading("Stresses")
    try:
        stresses = [law.record(work, strain) for strain in strains]
    except OutOfRange as error:
        raise row.error("strains", f"{error}. Enter smaller strains, as ratios.") from None
    rows = [(100 * strain, stress) for strain, stress in zip(strains, stresses, strict=True)]
    work.add(
        table(f"{row.name}: stresses", ("Strain [%]", "Stress [N/mm²]"), rows), _chart(row, law, strains, stresses)
    )
    reason = f"Properties only, with nothing verified. The stress peaks at {show(law.stress(_peak(law)), 'N/mm²')}"
    work.heading("Thermal elongation")
    if grade.stainless and grade.name not in AUSTENITIC:
        work.say(f"{austenitic_elongation.clause} gives none for {grade.name}, which is not austenitic.")
    else:
        grown = work.apply(austenitic_elongation if grade.stainless else elongation, row.temperature)
        reason += f", and the thermal elongation is {show(round(1000 * grown, 6), 'mm/m')}"
    return MemberResult(
        name=row.name,
        code=EN_1993_1_2.name,
        verdict="pass",
        temperature_C=row.temperature,
        kind=MATERIAL,
        description=f"Curve of {grade.name}{', with strain hardening' if row.hardening else ''}",
        reason=f"{reason}.",
        show_workings=True,
        explain=work.done,
    )


def _peak(law: Law) -> float:
    return float(max((branch.end for branch in law.branches), key=law.stress))
