"""A furnace test, done or proposed, as the mechanical response model follows it (EN 1993-1-2 4.3.3, 4.3.4)."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from math import inf

import numpy as np

from exap.assessment.core.beams import Beam
from exap.assessment.core.spans import restrained, unit_span
from exap.calculation.steps import QUIET
from exap.calculation.units import Array
from exap.codes.en1363_1.deflection import DEFAULT_CRITERIA, DeflectionLimits, deflection_limits
from exap.mechanics.elements import BeamElements
from exap.mechanics.fibres import FibreBlock, FibreHistory, fibres_of
from exap.mechanics.response import Response, march
from exap.mechanics.span import Span

_FINENESS = 0.5  # Steps of 20 K, which is enough for a plot.


@dataclass(frozen=True, eq=False)
class FurnaceTest:
    """`parts` has the times and temperatures of each part of the blocks. `note` says where they come from."""

    blocks: tuple[FibreBlock, ...]
    span: Span
    parts: Mapping[str, tuple[Array, Array]]
    limits: DeflectionLimits
    note: str = ""

    def response(self) -> Response:
        """To failure, or until the first part's temperatures end. They are linear from 20 °C and between readings."""
        fibres, end = fibres_of(self.blocks), min(times[-1] for times, _ in self.parts.values())
        minutes = np.unique(np.concatenate([[0], *(times[times <= end] for times, _ in self.parts.values())]))

        def of_part(part: str) -> Array:
            times, values = self.parts[part]
            if times[0] > 0:
                times, values = np.r_[0, times], np.r_[20, values]
            return np.asarray(np.interp(minutes, times, values))

        history, stop = FibreHistory.by_part(fibres, minutes, of_part), 1.55 * self.limits.deflection
        return march(BeamElements(fibres, self.span), history, self.limits, stop, _FINENESS)


def _pattern(test: Beam) -> Span | None:
    """Jacks stand in for a uniform load, unless the test says where they were."""
    even = test.simply_supported and test.load_distribution in (None, "four point loads")
    return unit_span(test) or (unit_span(replace(test, load_distribution="uniform")) if even else None)


def unknown_span(test: Beam) -> str:
    """Why a test's supports and loads cannot be modelled, or "" if they can."""
    if test.span is None:
        return "its span is not stated"
    if test.axial_restraint == "partial" or (test.simply_supported and restrained(test, "rotational_restraint")):
        return "the stiffness of its restraint is not known"
    return "" if _pattern(test) else "the places of its loads are not known"


def furnace_test(
    test: Beam, moment: float, blocks: Sequence[FibreBlock], parts: Mapping[str, tuple[Array, Array]], note: str = ""
) -> FurnaceTest:
    """For a test that `unknown_span` accepts. `moment` is the greatest, in kNm."""
    span = _pattern(test)
    assert span is not None
    note += "" if unit_span(test) else ". The load is taken as uniform"
    span = replace(span.times(moment), spring=inf if test.axial_restraint == "full" else 0)
    depth = max(block.top + block.depth for block in blocks) - min(block.top for block in blocks)
    entered = test.deflection_limit, test.rate_limit, test.rate_from, test.deflection_cap
    criteria = test.deflection_criteria or DEFAULT_CRITERIA
    limits = deflection_limits(QUIET, criteria, span.length, test.deflection_depth or depth, *entered)
    return FurnaceTest(tuple(blocks), span, parts, limits, note)
