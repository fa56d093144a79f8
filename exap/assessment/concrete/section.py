"""The cross-section of a concrete beam, read from its column and checked."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from exap.assessment.concrete import equations as eq
from exap.assessment.concrete.inputs import ConcreteBeam
from exap.calculation.numbers import show
from exap.calculation.steps import QUIET, Quantity, Work
from exap.errors import InputError, Problem

PURPOSE = "to assess a concrete beam"
_SYMBOLS = {
    "width": "b",
    "depth": "h",
    "axis_distance": "a",
    "reinforcement_area": "A_s",
    "reinforcement_strength": "f_k",
}


@dataclass(frozen=True)
class ConcreteSection:
    """In mm and N/mm². `web` is the width that carries shear, and `f_k` the steel's characteristic strength."""

    beam: ConcreteBeam
    width: float
    depth: float
    axis: float
    area: float
    f_k: float
    web: float
    d: float
    f_ck: float
    aggregate: str | None

    def lever_arm(self, work: Work = QUIET) -> float:
        """Of the cracked elastic section."""
        omega = work.apply(eq.steel_share, eq.MODULAR_RATIO, self.area, self.width, self.d)
        return work.apply(eq.lever_arm, self.d, omega)


def read_section(work: Work, beam: ConcreteBeam, need: Callable[[str, str], Any]) -> ConcreteSection:
    """`need` is `Record.need` for a test and `Target.need` for a target."""
    _require_all(need)
    b, h, a, area, f_k = (work.entered(beam, name, symbol) for name, symbol in _SYMBOLS.items())
    concrete = beam.concrete
    assert concrete is not None
    assert concrete.strength is not None
    f_ck = work.given(
        f"Strength of {concrete.name}", Quantity("f_ck", concrete.strength, "N/mm²"), beam.cite("concrete_class")
    )
    web = min(b, work.entered(beam, "web_width", "b_w") or b)
    _check_geometry(beam, b, h, a, area, web)
    aggregate = "lightweight" if concrete.kind == "lightweight" else beam.aggregate
    return ConcreteSection(beam, b, h, a, area, f_k, web, work.apply(eq.effective_depth, h, a), f_ck, aggregate)


def _require_all(need: Callable[[str, str], Any]) -> None:
    """Lists every missing input at once."""
    problems: list[Problem] = []
    for name in (*_SYMBOLS, "concrete_class"):
        try:
            need(name, PURPOSE)
        except InputError as error:
            problems += error.problems
    if problems:
        raise InputError(*problems)


def _check_geometry(beam: ConcreteBeam, b: float, h: float, a: float, area: float, web: float) -> None:
    if a >= h:
        raise beam.error(
            "axis_distance",
            f"an axis distance of {show(a, 'mm')} puts the bars outside a depth of {show(h, 'mm')}. Correct "
            "one of them.",
        )
    for name, across in (("side_axis_distance", b), ("stirrup_axis_distance", web)):
        value = getattr(beam, name)
        if value is not None and value > across / 2:
            raise beam.error(
                name,
                f"'{beam.label(name)}' is {show(value, 'mm')}, more than half the width of {show(across, 'mm')}. "
                "Correct one of them.",
            )
    if area > 2 * min(a, h - a) * b:
        raise beam.error(
            "reinforcement_area",
            f"{show(area, 'mm²')} of steel does not fit in a width of {show(b, 'mm')} at an axis distance of "
            f"{show(a, 'mm')}. Check the area and its unit.",
        )
