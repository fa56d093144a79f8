"""A target set against the tests: what it gains, and which tests can vouch for it under Annex C."""

from collections.abc import Iterator
from dataclasses import dataclass, replace

from exap.assessment.core.beams import BENDING, STOPPED
from exap.assessment.core.case import Target, distinct, equal, near, shown
from exap.assessment.timber.charring_rate import type_ratio
from exap.assessment.timber.inputs import TimberBeam
from exap.assessment.timber.specimens import check_rectangle, strength, tabulated_strength
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import QUIET, Quantity, Work, Workings

BUILT_UP_FIELDS = ("width", "depth", "section_modulus", "cold_capacity", "flange_depth", "web_thickness")
_GRADING = ("strength_class", "timber_type", "characteristic_strength")


@dataclass(frozen=True)
class Scope:
    """`beam` is the target with its empty cells filled, and `strength` its mean bending strength.

    `tests` are those that the target equals or betters in every respect. `shortfall` says why there are none.
    """

    target: Target[TimberBeam]
    beam: TimberBeam
    strength: float | None
    tests: tuple[TimberBeam, ...]
    shortfall: str
    stronger: bool
    larger: bool
    adds_cladding: bool
    workings: Workings

    @property
    def minutes(self) -> int:
        return self.target.minutes

    @property
    def longest(self) -> float:
        return max(test.fire_resistance for test in self.tests)

    @property
    def gains(self) -> bool:
        """Whether the target is stronger, larger or newly clad."""
        return self.stronger or self.larger or self.adds_cladding

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(test.name for test in self.tests)


def scope_of(target: Target[TimberBeam]) -> Scope:
    work = Work()
    beam = _filled(target)
    f_mean, as_tested = _mean_strength(work, target, beam)
    graded = None if as_tested else f_mean
    reasons = {test.name: list(_shortfalls(beam, graded, test)) for test in target.tests}
    tests = [test for test in target.tests if not reasons[test.name]]
    # A test of this very beam, if it lasted, is better evidence than one of a lesser beam.
    alike = [test for test in tests if not (_stronger(graded, test) or is_larger(beam, test) or _adds(beam, test))]
    if any(at_most(target.minutes, test.fire_resistance) for test in alike):
        tests = alike
    stronger = any(_stronger(graded, test) for test in tests)
    other_mode = [test.bending_strength for test in tests if test.failure_mode not in (BENDING, STOPPED)]
    if f_mean and not stronger and (weakest := min(filter(None, other_mode), default=f_mean)) < f_mean:
        f_mean = weakest
        work.assume(
            f"The target is no stronger than the specimen, {show(weakest, 'N/mm²')}.",
            "A higher bending strength is a gain only to a beam that is known to have failed in bending (C.2.1).",
        )
    shortfall = "" if tests else min(("; ".join(found) for found in reasons.values()), key=lambda t: (len(t), t))
    return Scope(
        target,
        beam,
        f_mean,
        tuple(tests),
        shortfall,
        stronger,
        any(is_larger(beam, test) for test in tests),
        any(_adds(beam, test) for test in tests),
        work.done(),
    )


def _filled(target: Target[TimberBeam]) -> TimberBeam:
    beam, stated, tests = target.beam, target.stated, target.tests
    for name in ("construction", "exposed_faces", "timber_type", "cladding", *BUILT_UP_FIELDS):
        if name != "section_modulus" or not beam.rectangular:
            target.optional(name)
    if stated.cladding is None and len({test.clad for test in tests}) > 1:
        raise stated.error("cladding", f"some tests were clad and some not. Enter 'Cladding' for {stated.name}.")
    beam.check_cladding(stated)
    if beam.clad and all(test.clad for test in tests):
        target.optional("cladding_thickness")
    if beam.rectangular and all(test.rectangular for test in tests):
        check_rectangle(beam)
    if target.changed(*_GRADING):
        return beam
    if stated.bending_strength is None:
        target.optional("strength_class")
    # Declared values belong to the product, so they pass to a target of the same timber.
    declared = {name: distinct(tests, name) for name in ("characteristic_strength", "shear_strength")}
    if len(declared["characteristic_strength"]) > 1 and stated.bending_strength is None and beam.grade is None:
        stated.need("characteristic_strength", "because the tests differ in it")
    kept = {name: min(values) for name, values in declared.items() if values and getattr(stated, name) is None}
    return replace(beam, **kept) if kept else beam


def _mean_strength(work: Work, target: Target[TimberBeam], beam: TimberBeam) -> tuple[float | None, bool]:
    """4.4.3, and whether the strength had to be taken from the specimens."""
    if (f_mean := strength(work, beam, "Mean bending strength of the target")) is not None:
        if beam.bending_strength is None and distinct(target.tests, "bending_strength"):
            work.assume(
                "The target has the mean strength of its class, not the strength measured on the specimens.",
                "4.4.3 assesses a test with its measured strength and a target with the mean.",
            )
        return f_mean, False
    measured = distinct(target.tests, "bending_strength")
    if target.changed(*_GRADING) or not measured:
        return None, False
    work.assume(
        f"The target's mean bending strength is {show(min(measured), 'N/mm²')}, the lowest measured in the tests.",
        "Its timber is as tested, EN 15080-8 Table 1 gives no mean for it, and none is stated (4.4.3).",
    )
    lowest = Quantity("f_mean", min(measured), "N/mm²")
    return work.given("Mean bending strength of the target", lowest, "the lowest of the tests"), True


def _nominal(test: TimberBeam) -> float | None:
    """The mean strength of the timber that the test stands for."""
    return tabulated_strength(QUIET, test) or test.bending_strength


def _stronger(f_mean: float | None, test: TimberBeam) -> bool:
    nominal = _nominal(test)
    return f_mean is not None and nominal is not None and not at_most(f_mean, nominal)


def is_larger(beam: TimberBeam, test: TimberBeam) -> bool:
    """Whether a target that is no smaller than a test is larger. A top that is no longer exposed counts as depth."""
    resized = not (near(beam.width, test.width) and near(beam.depth, test.depth))
    return test.rectangular and (resized or beam.n < test.n)


def _adds(beam: TimberBeam, test: TimberBeam) -> bool:
    return beam.clad and not test.clad


def _shortfalls(beam: TimberBeam, f_mean: float | None, test: TimberBeam) -> Iterator[str]:
    def against(name: str) -> str:
        return f"{shown(beam, name) or 'none'} against {shown(test, name) or 'none'} in {test.name}"

    if beam.rectangular != test.rectangular:
        yield f"its construction is not that of {test.name}"
        return
    nominal = _nominal(test)
    if beam.rectangular:
        for name, word in (("width", "narrower"), ("depth", "shallower")):
            ours, theirs = beam.need(name, "for the section"), test.need(name, "for the section")
            if ours < theirs and not near(ours, theirs):
                yield f"it is {word}, {against(name)}"
    else:
        for name in ("construction", *BUILT_UP_FIELDS):
            if getattr(test, name) is not None and not near(getattr(beam, name), getattr(test, name)):
                yield f"it is a built-up beam with another {beam.label(name).lower()}, {against(name)}"
            elif getattr(test, name) is None and getattr(beam, name) is not None and name != "construction":
                yield f"it is a built-up beam whose {beam.label(name).lower()} is not stated for {test.name}"
        if _stronger(f_mean, test) or _adds(beam, test):
            yield f"it is a built-up beam with another strength or cladding than {test.name}"
        if test.cold_capacity is not None and not equal(beam.strength_class, test.strength_class):
            yield f"it is a built-up beam of another class, {against('strength_class')}"
    if f_mean and nominal and not at_most(least := min(nominal, test.bending_strength or nominal), f_mean):
        yield f"it is weaker, {show(f_mean, 'N/mm²')} against {show(least, 'N/mm²')} in {test.name}"
    if beam.faces > test.faces:
        yield f"it has more exposed faces, {beam.faces} against {test.faces} in {test.name}"
    if type_ratio(beam, test) > 1:
        yield f"its timber chars faster, {against('timber_type')}"
    if beam.charring_rate and not at_most(beam.charring_rate, test.charring_rate or 0):
        yield f"it has a charring rate of its own, {shown(beam, 'charring_rate')}"
    if test.protected and not beam.protected:
        yield f"it lacks the protection of {test.name}"
    if test.clad and not _keeps_cladding(beam, test):
        yield f"it lacks the cladding of {test.name}, or has less of it"
    if _adds(beam, test) and test.protected:
        yield f"it adds cladding to {test.name}, which was already protected"


def _keeps_cladding(beam: TimberBeam, test: TimberBeam) -> bool:
    layers = ("cladding_thickness", "inner_thickness")
    thinner = any(not at_most(getattr(test, name) or 0, getattr(beam, name) or 0) for name in layers)
    return beam.cladding == test.cladding and not thinner
