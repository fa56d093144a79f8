"""C.3: how a cladding delays the char, with the figures of EN 1995-1-2 3.4.3 or from tests."""

from dataclasses import dataclass

from exap.assessment.core.findings import met, needs_judgement, not_met
from exap.assessment.core.topics import Topic
from exap.assessment.timber import equations as eq
from exap.assessment.timber.inputs import TESTED_CLADDING, TYPE_F, TimberBeam
from exap.calculation.clauses import EN_1995_1_2, EN_15080_8
from exap.calculation.findings import Condition
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Enter, Justify, NewTest, Redesign
from exap.calculation.steps import Quantity, Work
from exap.materials.timber import PANEL_CHARRING_RATE, PANEL_DENSITY

CLAUSE = EN_15080_8.clause("C.3")
_ANCHORAGE = 10  # mm of fastener in sound timber.
_THICKEST_BOARD = 30  # mm; a greater figure is two layers of plasterboard added together.


@dataclass(frozen=True)
class Cladding:
    """Charring starts at `start` (min), and runs at `k_2` times the usual rate until it falls at `failure`."""

    start: float
    failure: float
    k_2: float = 1.0

    def char(self, rate: float, minutes: float) -> float:
        """The notional char depth at a time. It never exceeds that of the bare beam (EN 1995-1-2 (3.8))."""
        behind = self.k_2 * rate * min(max(minutes - self.start, 0), self.failure - self.start)
        fallen = max(minutes - self.failure, 0)
        fast = min(fallen, max(eq.CONSOLIDATED - behind, 0) / (eq.K_3 * rate))
        return min(behind + eq.K_3 * rate * fast + rate * (fallen - fast), rate * minutes)

    def time(self, work: Work, depth: float, rate: float, needed: float | None = None) -> float:
        """When the notional char reaches a depth, with the steps. It is never sooner than in the bare beam.

        With the time that is `needed`, C.3's own shorter figure stands unless that decides the outcome.
        """
        if self.failure > self.start:
            behind = work.apply(eq.char_behind_cladding, self.k_2, rate, self.failure, self.start)
            if depth <= behind:
                return work.apply(eq.time_while_clad, self.start, depth, self.k_2, rate)
            fast = work.apply(eq.end_of_fast_charring, behind, depth)
            minutes = work.apply(eq.time_after_falling, self.failure, behind, fast, depth, rate)
        elif depth <= eq.CONSOLIDATED:
            minutes = work.apply(eq.time_to_shallow_char, self.start, depth, work.apply(eq.raised_rate, eq.K_3, rate))
        else:
            minutes = work.apply(eq.time_to_deep_char, self.start, depth, rate)
        if minutes >= depth / rate:
            return minutes
        if needed is not None and at_most(needed, minutes) == at_most(needed, depth / rate):
            text = f"For so thin a cladding C.3 gives less than the {show(depth / rate, 'min')} of the bare beam."
            work.say(f"{text} That is on the safe side, and makes no difference to this class.")
            return minutes
        work.reading(
            CLAUSE,
            "For a thin cladding (C.21) and (C.22) give less time than the test lasted. EN 1995-1-2 (3.8) ends "
            "the doubled charring rate once it has caught up with the bare beam, so the bare beam's time is kept.",
        )
        bare = Quantity("t_fi,1", depth / rate, "min")
        return work.record("solution", "Fire resistance", EN_1995_1_2.clause("(3.8)"), bare, "That of the bare beam")


def cladding_of(work: Work, beam: TimberBeam, rate: float) -> Cladding:
    """The target's cladding, with its findings. `rate` is the fastest notional charring rate behind it."""
    work.heading("The cladding")
    reason = "The clad beam is taken to fail at the same char depth as it would bare (C.18)."
    work.add(Condition("The cladding covers every exposed face.", reason))
    gypsum = beam.cladding != TESTED_CLADDING and beam.cladding not in PANEL_CHARRING_RATE
    layers = _layers(work, beam, gypsum)
    tabulated = None
    if beam.cladding != TESTED_CLADDING:
        tabulated = _behind_gypsum(work, beam, layers) if gypsum else _behind_panels(work, beam, layers)
    start = tabulated or 0.0
    if beam.charring_start is not None or tabulated is None:
        beam.need("charring_start", "for a cladding that EN 1995-1-2 does not cover")
        start = work.entered(beam, "charring_start", "t_ch")
    failure = start if beam.cladding_failure is None else work.entered(beam, "cladding_failure", "t_f")
    if failure < start:
        work.assume(f"Charring starts when the cladding falls, at {show(failure, 'min')}.", "That comes first.")
        start = failure
    k_2 = _insulation(work, beam, layers) if failure > start else 1.0
    if beam.cladding_failure is None:
        unused = " The insulation factor therefore has no effect." if beam.insulation_factor else ""
        work.assume(
            "The cladding falls as soon as the timber starts to char.",
            f"No tested failure time is stated. EN 1995-1-2 takes this for types A and H and wood panels, and it is "
            f"safe for any other.{unused}",
        )
    _evidence(work, beam, tabulated, start, failure)
    return _fixed(work, beam, Cladding(start, failure, k_2), sum(layers), rate)


def _layers(work: Work, beam: TimberBeam, gypsum: bool) -> list[float]:
    beam.need("cladding_thickness", "to assess the cladding")
    symbols = {"cladding_thickness": "h_outer", "inner_thickness": "h_inner"}
    if beam.inner_thickness is None:
        symbols = {"cladding_thickness": "h_p"}
    for name in symbols:
        if gypsum and getattr(beam, name) > _THICKEST_BOARD:
            raise beam.error(
                name,
                f"found {show(getattr(beam, name), 'mm')}, but one plasterboard is at most {_THICKEST_BOARD} mm thick. "
                "Give a second layer under 'Inner cladding thickness'.",
            )
    if beam.inner_thickness is None and beam.cladding != TESTED_CLADDING:
        work.assume(
            f"The cladding is one layer, {show(beam.cladding_thickness or 0, 'mm')} thick.", "No inner layer is stated."
        )
    return [work.entered(beam, name, symbol) for name, symbol in symbols.items()]


def _behind_gypsum(work: Work, beam: TimberBeam, layers: list[float]) -> float:
    thickness = layers[0]
    if len(layers) == 2:
        thickness = work.apply(eq.two_layers, layers[0], 0.8 if beam.cladding == TYPE_F else 0.5, layers[1])
    if beam.cladding_joints is None:
        work.add(Condition("The cladding's joints are filled, or at most 2 mm wide.", "None are stated to be open."))
        text = "(C.19) is for filled joints, assumed unless stated. Open joints cost 9 min (EN 1995-1-2 3.4.3.3)."
        work.reading(eq.start_behind_gypsum.clause, text)
    start = work.apply(eq.start_at_open_joints if beam.cladding_joints == "open" else eq.start_behind_gypsum, thickness)
    if start < 0:
        work.assume("Charring starts at once.", "The board is too thin for the formula to give any delay.")
    if beam.cladding_density is not None:
        work.assume("The cladding's density has no effect.", "EN 1995-1-2 uses it for wood panels only.")
    return max(start, 0.0)


def _behind_panels(work: Work, beam: TimberBeam, layers: list[float]) -> float:
    density = PANEL_DENSITY
    if beam.cladding_density is None:
        work.assume(f"The cladding has a characteristic density of {PANEL_DENSITY:g} kg/m³.", "None is stated.")
    else:
        density = work.entered(beam, "cladding_density", "ρ_k")
    if beam.cladding_joints == "open":
        work.add(
            needs_judgement(
                CLAUSE,
                Topic.CLADDING_JOINTS,
                "The panels have open joints, which the time to char through them does not allow for.",
                Justify("that the beam does not start to char earlier at the joints"),
            )
        )
    rate = Quantity("β_0", PANEL_CHARRING_RATE[beam.cladding or ""], "mm/min")
    work.record("look-up", "Charring rate of the panel", EN_1995_1_2.clause("Table 3.1"), rate, beam.cladding or "")
    times = [work.apply(eq.start_behind_panel, layer, rate.value, density) for layer in layers]
    if len(times) == 1:
        return times[0]
    total = Quantity("t_ch", sum(times), "min")
    return work.record("solution", "Start of charring", eq.start_behind_panel.clause, total, "The sum of both layers")


def _insulation(work: Work, beam: TimberBeam, layers: list[float]) -> float:
    if beam.insulation_factor is not None:
        return float(work.entered(beam, "insulation_factor", "k_2"))
    if beam.cladding == TYPE_F:
        return work.apply(eq.type_f_factor, layers[-1])
    work.assume("The timber chars at its full rate behind the cladding.", "No tested insulation factor is stated.")
    return 1.0


def _evidence(work: Work, beam: TimberBeam, tabulated: float | None, start: float, failure: float) -> None:
    """C.3 wants any figure that is better than EN 1995-1-2's to come from tests to ENV 13381-7."""
    if not beam.standard_fire:
        text = f"The cladding's times hold for the standard fire, and the tests used the {beam.fire_curve} curve."
        if beam.charring_start is None:
            work.add(not_met(CLAUSE, Topic.CLADDING, text, NewTest("of the clad beam")))
        else:
            work.add(
                needs_judgement(CLAUSE, Topic.CLADDING, text, Justify("them, and the doubled rate, for this curve"))
            )
    if tabulated is None:
        return  # The rule of 4.5 asks for the evidence.
    if at_most(start, tabulated) and failure == start:
        text = f"EN 1995-1-2 covers {beam.cladding}, so 4.5 asks for no further evidence that it stays in place."
        work.add(met(CLAUSE, Topic.CLADDING, text))
    elif not beam.protected:  # Evidence that is cited is weighed by the rule of 4.5.
        work.add(
            needs_judgement(
                CLAUSE,
                Topic.CLADDING,
                f"Charring starts at {show(start, 'min')} and the cladding falls at {show(failure, 'min')}, against "
                f"{show(tabulated, 'min')} for both by EN 1995-1-2, and no test to ENV 13381-7 is cited.",
                Enter("Targets", ("Stickability standard", "Stickability evidence"), "with that test"),
                Justify("these times"),
            )
        )


def _fixed(work: Work, beam: TimberBeam, cladding: Cladding, thickness: float, rate: float) -> Cladding:
    """EN 1995-1-2 3.4.3.4: the cladding falls once its fasteners lose their hold."""
    clause, topic, stays = eq.pull_out_time.clause, Topic.CLADDING_FASTENERS, cladding.failure > cladding.start
    needed = show(thickness + cladding.k_2 * rate * (cladding.failure - cladding.start) + _ANCHORAGE, "mm")
    if beam.cladding_fastener_length is None:
        if stays:
            text = f"The cladding stays on to {show(cladding.failure, 'min')} only with fasteners {needed} long."
            work.add(
                needs_judgement(
                    clause, topic, text, Enter("Targets", ("Cladding fastener length",)), Justify("the fixing")
                )
            )
        else:
            text = f"The cladding's fasteners are at least {needed} long."
            work.add(Condition(text, "They then hold until charring starts."))
        return cladding
    length = work.entered(beam, "cladding_fastener_length", "l_f")
    if not at_most(thickness + _ANCHORAGE, length):
        text = f"Fasteners of {show(length, 'mm')} reach less than {_ANCHORAGE} mm into the beam."
        work.add(not_met(clause, topic, text, Redesign(f"fasteners at least {needed} long")))
        return cladding
    held = work.apply(eq.pull_out_time, cladding.start, length, thickness, cladding.k_2, rate) if stays else None
    if held is None or at_most(cladding.failure, held):
        work.add(met(clause, topic, f"Fasteners of {show(length, 'mm')} are long enough: {needed} is needed."))
        return cladding
    text = f"Fasteners of {show(length, 'mm')} pull out at {show(held, 'min')}, which is taken as the failure time."
    work.add(met(clause, topic, text))
    return Cladding(cladding.start, max(held, cladding.start), cladding.k_2)
