"""What each reference test showed: its moment, its timber's strength and its char."""

from collections.abc import Sequence
from dataclasses import dataclass

from exap.assessment.core.case import Case
from exap.assessment.core.conduction import unused_settings
from exap.assessment.core.loads import actions
from exap.assessment.rules.strengths import mean_strength
from exap.assessment.timber import equations as eq
from exap.assessment.timber.char_depth import Char, measured_char
from exap.assessment.timber.drawings import sections
from exap.assessment.timber.inputs import TimberBeam
from exap.calculation.exhibits import table
from exap.calculation.numbers import show
from exap.calculation.parameters import Tables
from exap.calculation.steps import QUIET, Quantity, Work
from exap.errors import MissingData

# Table 1 stops at this class of solid timber.
_LAST_TABULATED = 40


@dataclass(frozen=True)
class TimberSpecimen:
    """`strength` is None only for a built-up beam whose capacity is stated. `shear` is None unless loads fix it."""

    test: TimberBeam
    moment: float
    shear: float | None
    strength: float | None
    cold_moment: float
    char: Char | None

    @property
    def name(self) -> str:
        return self.test.name

    @property
    def minutes(self) -> float:
        return self.test.fire_resistance

    @property
    def loss(self) -> float | None:
        """The effective char depth at the end of the test, in mm."""
        return float(eq.effective_depth(self.char.depth, self.minutes)) if self.char else None


def tabulated_strength(work: Work, beam: TimberBeam) -> float | None:
    """Table 1's mean bending strength, or None if the table does not cover this timber."""
    grade = beam.grade
    characteristic = grade.bending if grade else beam.characteristic_strength
    if characteristic is None or (grade and grade.hardwood):
        return None
    timber = beam.need("timber_type", "to find the mean strength from Table 1")
    if timber == "solid timber" and characteristic > _LAST_TABULATED:
        return None
    name = grade.name if grade else f"{timber} of characteristic strength {show(characteristic, 'N/mm²')}"
    return mean_strength(work, timber, characteristic, name)


def strength(work: Work, beam: TimberBeam, title: str) -> float | None:
    """The stated bending strength, or else Table 1's."""
    if beam.bending_strength is None:
        return tabulated_strength(work, beam)
    return work.given(title, Quantity("f_mean", beam.bending_strength, "N/mm²"), beam.cite("bending_strength"))


def given_size(work: Work, beam: TimberBeam) -> tuple[float, float]:
    """The width and depth, with their cells."""
    return work.entered(beam, "width", "b", "for the section"), work.entered(beam, "depth", "h", "for the section")


def check_rectangle(beam: TimberBeam) -> None:
    """The capacity of a rectangle follows from its size and strength, so no other may be stated."""
    if beam.cold_capacity is not None:
        raise beam.error(
            "cold_capacity",
            "a moment capacity is for a built-up beam. Set 'Construction', or give 'Bending strength' instead.",
        )
    if beam.section_modulus is not None and "section_modulus" not in (beam.origin.cited or {}):
        modulus = eq.rectangle_modulus(*beam.inside())
        if abs(beam.section_modulus / modulus - 1) > 0.02:
            raise beam.error(
                "section_modulus",
                f"found {show(beam.section_modulus, 'mm³')}, but the rectangle has {show(modulus, 'mm³')}. "
                "Leave it empty, or set 'Construction'.",
            )


def given_modulus(work: Work, beam: TimberBeam) -> float:
    purpose = "for a built-up beam, unless 'Moment capacity at 20 °C' is given"
    return float(work.entered(beam, "section_modulus", "W_20", purpose))


def unfit(test: TimberBeam) -> str:
    """Why a test cannot calibrate the reduced cross-section, whatever is known of its char. Empty if it can."""
    reasons = {
        "it is not rectangular": not test.rectangular,
        "it was protected, so its char gives no charring rate": not test.bare,
        "it was exposed on fewer than three faces": test.faces < 3,
        "it was not under the standard fire": not test.standard_fire,
    }
    return next((reason for reason, applies in reasons.items() if applies), "")


def analyse(work: Work, test: TimberBeam, tables: Tables) -> TimberSpecimen:
    def lacks(name: str, message: str) -> MissingData:
        return MissingData(test.problem(name, message), f"the strength of {test.name}")

    test.check_cladding(test)
    work.heading(f"Test {test.name}")
    applied = actions(work, test)
    if applied.moment is None:
        raise test.error("applied_moment", f"{test.name} has no load. Enter 'Applied moment', or the loads.")
    work.entered(test, "fire_resistance", "t_fi,ref")
    if test.rectangular:
        check_rectangle(test)
    f_mean = None
    if test.cold_capacity is not None:
        cold = work.entered(test, "cold_capacity", "M_20")
    else:
        f_mean = strength(work, test, "Measured bending strength")
        if f_mean is None and (test.grade or test.characteristic_strength):
            raise lacks(
                "bending_strength",
                f"Table 1 has no mean strength for {test.strength_class or 'this timber'}: for solid timber it covers "
                "C14 to C40. Enter 'Bending strength'.",
            )
        if f_mean is None:
            raise lacks("strength_class", f"{test.name} has no strength. Enter 'Strength class' or 'Bending strength'.")
        if test.rectangular:
            modulus = work.apply(eq.rectangle_modulus, *given_size(work, test))
        else:
            modulus = given_modulus(work, test)
        cold = work.apply(eq.cold_moment, f_mean, modulus)
    if applied.moment >= cold:
        raise test.error(
            "applied_moment",
            f"{test.name} carries {show(applied.moment, 'kNm')} in fire, but its mean capacity at 20 °C is only "
            f"{show(cold, 'kNm')}. Check the load, the section and the strength.",
        )
    char = measured_char(work, test, tables)
    if char:
        caption = f"Test {test.name} after {show(test.fire_resistance, 'min')}, sizes in mm"
        work.add(sections(caption, test, char.depth, char.depth + eq.ZERO_STRENGTH_LAYER, char.residual))
    return TimberSpecimen(test, applied.moment, applied.shear, f_mean, cold, char)


class TimberSpecimens:
    """Every test, analysed once for a model. `thermal` says whether that model uses the solver's settings."""

    def __init__(self, case: Case[TimberBeam], thermal: bool = False) -> None:
        work = Work()
        self.case, self.tests = case, case.tests
        self._by_name = {test.name: analyse(work, test, case.tables) for test in case.tests}
        rows = [
            (
                r.name,
                r.minutes,
                r.moment,
                r.strength,
                r.cold_moment,
                *((r.char.depth, r.char.rate) if r.char else (None, None)),
            )
            for r in self._by_name.values()
        ]
        header = (
            "Test",
            "Time [min]",
            "Moment [kNm]",
            "Strength [N/mm²]",
            "Capacity at 20 °C [kNm]",
            "Notional char [mm]",
            "Charring rate [mm/min]",
        )
        work.add(table("What the tests showed", header, rows))
        if not thermal:
            unused_settings(work, case, "This method needs no thermal analysis.")
        self.workings = work.done()

    def __getitem__(self, test: TimberBeam) -> TimberSpecimen:
        """Also for a test that the model has not seen."""
        known = self._by_name.get(test.name)
        return known if known and known.test == test else analyse(QUIET, test, self.case.tables)

    def of(self, tests: Sequence[TimberBeam]) -> list[TimberSpecimen]:
        """In an order that does not depend on the workbook's."""
        return sorted((self._by_name[test.name] for test in tests), key=lambda item: (item.minutes, item.name))
