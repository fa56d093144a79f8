"""A loaded beam followed through a fire, to its failure by the deflection criteria of the test standards."""

from dataclasses import dataclass, replace
from enum import Enum

import numpy as np

from exap.calculation.units import Array
from exap.codes.en1363_1.deflection import DeflectionLimits, failure_time
from exap.mechanics.elements import BeamElements, Equilibrium, RanAway
from exap.mechanics.fibres import FibreHistory, Fibres
from exap.mechanics.span import Span
from exap.mechanics.stresses import HotFibres

LARGEST_STEP = 10.0  # K
# The result stands if halving the elements and the steps moves the failure time, or else the last deflection, by less.
SETTLED = 0.02
_STEPS_TO_LIMIT = 20
# A beam whose deflection grows this many times faster than the time or the load is a mechanism. If no equilibrium is
# found after that, it has collapsed.
_RUNAWAY = 100
_SHORTEST_STEP = 1e-4  # Minutes, or a share of the load while the cold beam is loaded.


class Ending(Enum):
    DEFLECTION = "the deflection passed its limits"
    TIME = "the temperatures ended"
    COLLAPSE = "the beam collapsed"
    NO_CONVERGENCE = "the solution did not converge"


@dataclass(frozen=True, eq=False)
class Response:
    """A value for each step. `steel` is the hottest steel, and `deflection` (mm) includes that of the cold beam.

    `axial` is in kN, tension positive. `failure` is None if the beam lasted to the last step. After `NO_CONVERGENCE`
    nothing is known of later times. `change` is the share by which a run with half the elements and steps differed.
    """

    minutes: Array
    steel: Array
    deflection: Array
    axial: Array
    ending: Ending
    failure: float | None
    elements: int
    change: float | None = None

    @property
    def movement(self) -> Array:
        """The deflection since the start of heating, which is what a test records."""
        return self.deflection - float(self.deflection[0])

    def lasts(self, minutes: float) -> bool:
        """Only a converged and settled solution shows that."""
        reached = self.minutes[-1] if self.failure is None else self.failure
        return bool(reached >= minutes - 1e-9) and self.settled

    @property
    def settled(self) -> bool:
        return self.change is None or self.change <= SETTLED


def respond(
    fibres: Fibres, span: Span, history: FibreHistory, limits: DeflectionLimits, *, beyond: float = 0
) -> Response:
    """Follow the beam until it is well past its deflection limit and past `beyond` mm, or the temperatures end."""
    stop = max(1.55 * limits.deflection, 1.02 * (limits.cap or 0), beyond)
    found = march(BeamElements(fibres, span), history, limits, stop, 1)
    for fineness in (2, 4):
        fine = march(BeamElements(fibres, span, fineness), history, limits, stop, fineness)
        found = replace(fine, change=_change(found, fine, limits))
        if found.settled:
            break
    return found


def _change(coarse: Response, fine: Response, limits: DeflectionLimits) -> float:
    if fine.failure is None and coarse.failure is None:
        end = min(coarse.minutes[-1], fine.minutes[-1])
        first, second = (float(np.interp(end, run.minutes, run.deflection)) for run in (coarse, fine))
        return abs(first - second) / limits.deflection
    first, second = (float(run.minutes[-1]) if run.failure is None else run.failure for run in (coarse, fine))
    return abs(first - second) / max(first, second, 1e-9)


def march(
    beam: BeamElements, history: FibreHistory, limits: DeflectionLimits, stop: float, fineness: float
) -> Response:
    """One unchecked run, to a deflection of `stop` mm. The steps shorten with `fineness`.

    The time runs from −1 to 0 while the cold beam is loaded.
    """
    steel = slice(None) if history.temperatures.shape[1] == 1 else ~beam.fibres.concrete
    end = float(history.minutes[-1])

    def steel_at(time: float) -> Array:
        return history.at(time)[steel]

    most_heat, most_sag = LARGEST_STEP / fineness, limits.deflection / _STEPS_TO_LIMIT / fineness
    state, now, step, ending = beam.unloaded(), -1.0, 1.0, Ending.TIME
    running_away, readings = False, history.minutes.tolist() if len(history.minutes) < 50 else []
    speed, rows = np.zeros(beam.count), list[tuple[float, float, float, float]]()
    while now < end:
        # A step also ends at each of a few typed readings, so that it skips no peak.
        time = min(now + step, 0 if now < 0 else end, now + 5, *(when for when in readings if when > now + 1e-9))
        if (heat := np.abs(steel_at(time) - steel_at(now)).max()) > most_heat and time - now > _SHORTEST_STEP:
            step = (time - now) * 0.95 * most_heat / heat
            continue
        taken, hot = time - now, HotFibres(beam.fibres, history.at(time))
        found: Equilibrium | None
        try:
            found = beam.balance(state.moved + speed * taken, hot, state.plastic, min(1 + time, 1), 4 * stop)
            ending = Ending.NO_CONVERGENCE
        except RanAway:
            found, ending = None, Ending.COLLAPSE
        sag = np.inf if found is None else abs(beam.deflection(found.moved) - beam.deflection(state.moved))
        if sag > (2 * most_sag if now >= 0 else stop) and taken > _SHORTEST_STEP:
            step = taken / 4 if found is None else taken * max(most_sag / sag, 0.2)
            continue
        if found is None:
            ending = Ending.COLLAPSE if running_away else ending
            break
        if sag > most_sag / 100:
            running_away = sag / taken * (time if time > 0 else 1) > _RUNAWAY * abs(beam.deflection(found.moved))
        speed = (found.moved - state.moved) / taken if now >= 0 and sag <= 2 * most_sag else np.zeros(beam.count)
        step = taken * min(2, most_sag / max(sag, 1e-9), 0.95 * most_heat / max(heat, 1e-9)) if time else 1.0
        state, now, step, ending = found, time, max(step, _SHORTEST_STEP / 2), Ending.TIME
        deflection = beam.deflection(state.moved)
        if now >= 0:
            rows.append((now, float(steel_at(now).max()), deflection, float(state.axial.mean()) / 1000))
        if abs(deflection - (rows[0][2] if len(rows) > 1 else 0)) > stop:
            ending = Ending.DEFLECTION if len(rows) > 1 else Ending.COLLAPSE
            break
    minutes, hottest, deflections, axial = np.array(rows or [(0, steel_at(0).max(), 0, 0)], dtype=float).T
    failure = failure_time(minutes, np.abs(deflections - deflections[0]), limits) if len(rows) > 1 else None
    if failure is None and ending in (Ending.DEFLECTION, Ending.COLLAPSE):
        failure = float(minutes[-1])
    return Response(minutes, hottest, deflections, axial, ending, failure, len(beam.lengths))
