"""Loads as users have them, turned into the greatest moment and shear in the beam."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import isclose

from exap.calculation.clauses import EN_1991_1_2, MECHANICS
from exap.calculation.equations import equation
from exap.calculation.exhibits import Paragraph
from exap.calculation.numbers import at_most, same, show
from exap.calculation.parameters import Place, Record, choice, number, numbers
from exap.calculation.steps import QUIET, Quantity, Work
from exap.calculation.units import KN, KNm, KNPerM, KNPerM2, Metres, Values
from exap.errors import Problem
from exap.mechanics.span import SIMPLE, SUPPORTS

SIMPLY_SUPPORTED = SIMPLE
DISTRIBUTIONS = {
    "uniform": ("udl", "uniformly distributed", "distributed"),
    "central point load": ("point load", "central", "mid-span point load", "one point load"),
    "third points": ("loads at third points",),
    "quarter points": ("loads at quarter points",),
    "two point loads": ("four-point bending",),
    "four point loads": (),
    "other": (),
}
# V L / M on a simple span, for the distributions that fix it.
_SHEAR_RATIO = {"uniform": 4.0, "central point load": 2.0, "third points": 3.0, "quarter points": 4.0}
LEAST_SHEAR_RATIO = _SHEAR_RATIO["central point load"]
# Where equal point loads stand, as shares of the span, for the distributions that fix it.
PLACES = {"central point load": (1 / 2,), "third points": (1 / 3, 2 / 3), "quarter points": (1 / 4, 3 / 4)}
_POSITIONS = {name: tuple(round(place, 2) for place in places) for name, places in PLACES.items()}
# A stated moment or shear may differ from the one derived from the loads by this much, for rounding.
_AGREEMENT = 0.02
# Self weight moves V L / M a little from the value for the point loads alone.
_SAME_PATTERN = 0.05
_LOAD: Place = {"group": "Load", "clause": "5.3", "inherited": False}


@dataclass(frozen=True, kw_only=True)
class Loading(Record):
    support: str | None = choice(
        "Support",
        SUPPORTS,
        help="How the ends are held.",
        aliases=("Supports", "Support conditions"),
        group="Span and restraint",
        clause="5.3",
    )
    span: float | None = number(
        "Span", "m", help="Between the supports.", above=0, most=100, group="Span and restraint", clause="5.4"
    )
    applied_moment: float | None = number(
        "Applied moment",
        "kNm",
        help="The greatest moment in fire, self weight included. Or give the loads themselves.",
        aliases=("Moment", "Bending moment", "Moment in fire"),
        above=0,
        most=1e6,
        **_LOAD,
    )
    applied_shear: float | None = number(
        "Applied shear",
        "kN",
        help="The greatest shear force in fire.",
        aliases=("Shear", "Shear force"),
        above=0,
        most=1e5,
        **_LOAD,
    )
    point_loads: tuple[float, ...] | None = numbers(
        "Point loads",
        "kN",
        help="One value for equal loads, or one for each position: 120; 100.",
        aliases=("Point load",),
        above=0,
        most=1e5,
        **_LOAD,
    )
    load_positions: tuple[float, ...] | None = numbers(
        "Load positions",
        "m",
        help="Of the point loads, from the left support: 1.4; 2.8.",
        aliases=("Point load positions",),
        least=0,
        most=100,
        **_LOAD,
    )
    self_weight: float | None = number(
        "Self weight", "kN", help="In total, spread evenly over the span.", least=0, most=1e5, **_LOAD
    )
    line_load: float | None = number(
        "Line load", "kN/m", help="A uniform load in fire.", aliases=("Uniform load", "UDL"), above=0, most=1e4, **_LOAD
    )
    permanent_load: float | None = number(
        "Permanent load",
        "kN/m²",
        help="Characteristic, on the floor.",
        aliases=("Dead load",),
        least=0,
        most=500,
        **_LOAD,
    )
    imposed_load: float | None = number(
        "Imposed load",
        "kN/m²",
        help="Characteristic, on the floor.",
        aliases=("Live load", "Variable load"),
        least=0,
        most=500,
        **_LOAD,
    )
    spacing: float | None = number(
        "Beam spacing",
        "m",
        help="The width of floor that the beam carries.",
        aliases=("Spacing",),
        above=0,
        most=50,
        group="Load",
    )
    combination_factor: float | None = number(
        "Combination factor",
        help="The share of the imposed load that acts in fire (ψ1 or ψ2).",
        least=0,
        most=1,
        group="Load",
    )
    load_distribution: str | None = choice(
        "Load distribution",
        DISTRIBUTIONS,
        help="Relates the shear to the moment when only a moment is given.",
        aliases=("Distribution of load",),
        group="Load",
        clause="5.3",
    )

    @property
    def simply_supported(self) -> bool:
        return self.support in (None, SIMPLY_SUPPORTED)

    @property
    def has_loads(self) -> bool:
        return any((self.point_loads, self.line_load, self.permanent_load, self.imposed_load))

    @property
    def has_moment(self) -> bool:
        return self.has_loads or self.applied_moment is not None

    @property
    def loaded(self) -> bool:
        """Whether a load is stated that fixes the bending."""
        return self.has_moment

    @property
    def load_pattern(self) -> str | tuple[tuple[float, float], ...] | None:
        """Equal for beams that are loaded alike: a distribution, or each point load's place and share of the whole."""
        if not self.point_loads:
            return "uniform" if self.has_loads else self.load_distribution
        positions = self.load_positions or ()
        forces = self.point_loads * len(positions) if len(self.point_loads) == 1 else self.point_loads
        floor = (self.permanent_load or 0) + (self.imposed_load or 0) * (self.combination_factor or 0)
        total = sum(forces) + ((self.line_load or 0) + floor * (self.spacing or 0)) * (self.span or 0)
        # With no span, the positions stand in metres.
        shares = sorted(
            (round(a / (self.span or 1), 2), round(P / total, 2)) for a, P in zip(positions, forces, strict=False)
        )
        named = (name for name, places in _POSITIONS.items() if shares == [(a, 1 / len(places)) for a in places])
        return next(named, tuple(shares))

    @property
    def shear_ratio(self) -> float | None:
        """V L / M on a simple span, where the stated distribution fixes it."""
        return _SHEAR_RATIO.get(self.load_distribution or "") if self.simply_supported else None

    @property
    def uniformly_loaded(self) -> bool:
        """On a simple span, and with no stated shear that says otherwise."""
        return self.simply_supported and self.load_pattern == "uniform" and self.suits("uniform", self.span)

    def suits(self, distribution: str, span: float | None) -> bool:
        """Whether this beam's own loads, or its moment and shear, can be of that distribution."""
        if self.has_loads:
            return replace(self, span=span).load_pattern == distribution
        if not (self.applied_moment and self.applied_shear and span and distribution in _SHEAR_RATIO):
            return True
        found = self.applied_shear * span / self.applied_moment
        return not self.simply_supported or isclose(found, _SHEAR_RATIO[distribution], rel_tol=_SAME_PATTERN)

    def safer(self, work: Work, stated: float, derived: float | None, unit: str = "") -> float:
        """Of two values of one load that nearly agree: the lesser for a test, and the greater for a target."""
        if derived is None or same(stated, derived):
            return stated
        tested = getattr(self, "fire_resistance", None) is not None
        chosen = min(stated, derived) if tested else max(stated, derived)
        values = f"{show(stated, unit)} as stated and {show(derived, unit)} as derived"
        work.add(Paragraph(f"The load is {values}. The safer, {show(chosen, unit)}, is used."))
        return chosen

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        loads, positions = self.point_loads or (), self.load_positions or ()
        if loads and not positions:
            yield self.problem("load_positions", "'Point loads' are given without 'Load positions'. Enter them.")
        elif positions and not loads:
            yield self.problem("point_loads", "'Load positions' are given without 'Point loads'. Enter them.")
        elif len(loads) > 1 and len(loads) != len(positions):
            yield self.problem(
                "point_loads", f"found {len(loads)} loads for {len(positions)} positions. Give one load, or one each."
            )


LOAD_FIELDS = (
    "applied_moment",
    "applied_shear",
    "point_loads",
    "load_positions",
    "self_weight",
    "line_load",
    "permanent_load",
    "imposed_load",
)


@dataclass(frozen=True)
class Actions:
    """The greatest moment (kNm) and shear (kN). Either is None if the workbook does not fix it."""

    moment: float | None = None
    shear: float | None = None


@equation(EN_1991_1_2, "4.3.1", symbol="w_floor")
def floor_load(g_k: KNPerM2, psi_fi: Values, q_k: KNPerM2, s: Metres) -> KNPerM:
    """Load from the floor in fire."""
    return (g_k + psi_fi * q_k) * s


@equation(MECHANICS, "", symbol="w")
def uniform_load(w_line: KNPerM, w_floor: KNPerM, G: KN, L: Metres) -> KNPerM:
    """Total uniform load."""
    return w_line + w_floor + G / L


@equation(MECHANICS, "", symbol="M_fi")
def uniform_moment(w: KNPerM, L: Metres) -> KNm:
    """Moment at mid-span."""
    return w * L**2 / 8


@equation(MECHANICS, "", symbol="V_fi")
def uniform_shear(w: KNPerM, L: Metres) -> KN:
    """Shear at the supports."""
    return w * L / 2


@equation(MECHANICS, "", symbol="M_fi")
def moment_at(V_left: KN, x: Metres, w: KNPerM, M_P: KNm) -> KNm:
    """Greatest moment."""
    return V_left * x - w * x**2 / 2 - M_P


@equation(MECHANICS, "", symbol="V_fi")
def shear_from_moment(c: Values, M_fi: KNm, L: Metres) -> KN:
    """Shear at the supports that goes with the moment."""
    return c * M_fi / L


def actions(work: Work, beam: Loading) -> Actions:
    """The moment and shear, as stated or derived from the loads, with their steps."""
    derived = _derive(work, beam) if beam.has_loads else Actions()
    if beam.self_weight and not beam.has_loads:
        work.assume(
            f"The self weight of {show(beam.self_weight, 'kN')} is part of the moment, and is not added to it.",
            "No other loads are listed, and a moment in this report is always the total.",
        )
    moment = _stated(work, beam, "applied_moment", "M_fi", "kNm", derived.moment)
    shear = _stated(work, beam, "applied_shear", "V_fi", "kN", derived.shear)
    span = beam.span if beam.simply_supported and "span" not in (beam.origin.cited or {}) else None
    if moment and shear and span and shear * span < (1 - _AGREEMENT) * LEAST_SHEAR_RATIO * moment:
        text = f"The shear force is that of a central point load, and not the stated {show(shear, 'kN')}."
        work.assume(text, "No load gives the stated moment on this span with less.")
        shear = work.apply(shear_from_moment, LEAST_SHEAR_RATIO, moment, span)
    return Actions(moment, shear)


def tested_actions(test: Loading) -> Actions:
    """What a test carried. Its shear is None unless it is stated, or its loads or their distribution fix it."""
    found = actions(QUIET, test)
    if found.shear is None and found.moment and test.shear_ratio:
        return replace(found, shear=estimate_shear(QUIET, test, found.moment))
    return found


def assumed_shear(work: Work, beam: Loading, moment: float) -> float | None:
    """As `estimate_shear`, for a target: a distribution that does not fix the shear gives that of a uniform load."""
    return estimate_shear(work, beam if beam.shear_ratio else replace(beam, load_distribution=None), moment)


def estimate_shear(work: Work, beam: Loading, moment: float) -> float | None:
    """The shear that goes with a moment on a simple span, or None if the span or the distribution does not fix it."""
    distribution = beam.load_distribution or "uniform"
    if beam.span is None or not beam.simply_supported or distribution not in _SHEAR_RATIO:
        return None
    if beam.load_distribution is None:
        work.assume(
            "The shear force is that of a uniform load giving the same moment.",
            "No stated distribution fixes it. Point loads within the middle half of the span give no more shear.",
        )
    return work.apply(shear_from_moment, _SHEAR_RATIO[distribution], moment, beam.span)


def _stated(work: Work, beam: Loading, name: str, symbol: str, unit: str, derived: float | None) -> float | None:
    stated: float | None = getattr(beam, name)
    if stated is None:
        return derived
    if derived is not None and abs(stated - derived) > _AGREEMENT * derived:
        raise beam.error(
            name,
            f"found {show(stated, unit)}, but the loads give {show(derived, unit)}. Correct one, or leave this empty.",
        )
    work.given(beam.label(name), Quantity(symbol, stated, unit), beam.cite(name))
    return beam.safer(work, stated, derived, unit)


def _derive(work: Work, beam: Loading) -> Actions:
    if not beam.simply_supported:
        raise beam.error(
            "support",
            f"loads are turned into a moment for a simply supported beam only, and this one is {beam.support}. "
            "Give 'Applied moment' and 'Applied shear' in place of the loads.",
        )
    span = work.given("Span", Quantity("L", beam.need("span", "to find the moment"), "m"), beam.cite("span"))
    w = distributed_load(work, beam, span)
    if not beam.point_loads:
        return Actions(work.apply(uniform_moment, w, span), work.apply(uniform_shear, w, span))

    positions = beam.load_positions or ()
    if not at_most(max(positions), span):
        found = show(max(positions), "m")
        raise beam.error("load_positions", f"found {found}, beyond the span of {show(span, 'm')}. Correct one of them.")
    forces = beam.point_loads * len(positions) if len(beam.point_loads) == 1 else beam.point_loads
    loads = sorted(zip(positions, forces, strict=True))
    listed = [
        quantity
        for index, (a, force) in enumerate(loads, 1)
        for quantity in (Quantity(f"P_{index}", force, "kN"), Quantity(f"a_{index}", a, "m"))
    ]
    left = w * span / 2 + sum(force * (span - a) / span for a, force in loads)
    right = w * span + sum(forces) - left
    x = place_of_zero_shear(left, w, loads)
    lever = sum(force * (x - a) for a, force in loads if a < x)

    def solved(title: str, result: Quantity, method: str, inputs: list[Quantity]) -> float:
        return work.record("solution", title, MECHANICS.clause(""), result, method, inputs)

    source = f"{beam.cite('point_loads')} and {beam.cite('load_positions')}"
    solved(
        "Left reaction", Quantity("V_left", left, "kN"), f"Moments about the right support; loads from {source}", listed
    )
    solved("Place of the greatest moment", Quantity("x", x, "m"), "Where the shear changes sign", [])
    solved("Moment of the point loads left of x", Quantity("M_P", lever, "kNm"), "Sum of P (x − a)", [])
    moment = work.apply(moment_at, left, x, w, lever)
    if moment <= 1e-9:
        raise beam.error("load_positions", "the loads stand on the supports and give no moment. Correct the positions.")
    return Actions(
        moment, solved("Greatest shear", Quantity("V_fi", max(left, right), "kN"), "The greater reaction", [])
    )


def distributed_load(work: Work, beam: Loading, span: float) -> float:
    """The line load, the floor and the self weight together, in kN/m."""

    def given(name: str, symbol: str, unit: str) -> float:
        value = getattr(beam, name)
        return 0.0 if value is None else work.given(beam.label(name), Quantity(symbol, value, unit), beam.cite(name))

    floor = 0.0
    if beam.permanent_load or beam.imposed_load:
        beam.need("spacing", "to turn floor loads into a load on the beam")
        if beam.imposed_load:
            beam.need("combination_factor", "to find the imposed load in fire")
        floor = work.apply(
            floor_load,
            given("permanent_load", "g_k", "kN/m²"),
            given("combination_factor", "ψ_fi", ""),
            given("imposed_load", "q_k", "kN/m²"),
            given("spacing", "s", "m"),
        )
    if beam.self_weight is None:
        work.assume("The loads include the beam's own weight.", "No self weight is stated.")
    return work.apply(uniform_load, given("line_load", "w_line", "kN/m"), floor, given("self_weight", "G", "kN"), span)


def place_of_zero_shear(shear: float, w: float, loads: list[tuple[float, float]]) -> float:
    x = 0.0
    for a, force in loads:
        if w > 0 and shear <= w * (a - x):
            break
        shear, x = shear - w * (a - x) - force, a
        if shear <= 0:
            return x
    return x + shear / w if w > 0 else x
