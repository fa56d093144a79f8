"""The mechanical response model against OpenSees, and against moment and curvature, on one heated steel beam.

Usage: python benchmarks/mechanics.py [PATH/TO/opensees_beam.py]    (needs `pip install openseespy`)

Without the script, exap alone is timed, on the same beam heated at 35 K a minute.
"""

import runpy
import sys
import time

import numpy as np
from measure import ARGUMENTS, report

from exap.calculation.steps import QUIET
from exap.codes.en1363_1.deflection import DEFAULT_CRITERIA, deflection_limits
from exap.mechanics.fibres import FibreHistory, fibres_of, steel_blocks
from exap.mechanics.response import respond
from exap.mechanics.span import Span
from exap.sections.steel import SteelSection

POINTS = (20, 200, 300, 400, 500, 550, 570, 580)
ALONE = {
    "H": 400,
    "B": 180,
    "TW": 8.6,
    "TF": 13.5,
    "L": 4500,
    "FY": 355,
    "W": 86.8,
    "heating": lambda: np.linspace(20, 720, 1201),
}


def timed(function):
    start = time.process_time()
    return function(), time.process_time() - start


def main(script: str | None = None) -> bool:
    baseline = runpy.run_path(script) if script else ALONE
    theta = baseline["heating"]()
    section = SteelSection.by_dimensions("welded I", *(baseline[name] for name in ("H", "B", "TW", "TF")))
    span = Span(baseline["L"] / 1000, line=baseline["W"])
    limits = deflection_limits(QUIET, DEFAULT_CRITERIA, span.length, section.h)

    def ours():
        history = FibreHistory.uniform(np.arange(len(theta)) / 60, theta)
        found = respond(fibres_of(steel_blocks(section, baseline["FY"])), span, history, limits)
        return found.steel, found.deflection

    def theirs():
        seconds, deflections = baseline["opensees"]("Steel01Thermal", theta)
        return np.interp(seconds, range(len(theta)), theta), deflections

    ours()
    if not script:
        (steel, deflections), taken = timed(ours)
        print(f"exap: {taken:.2f} s of CPU, at the limit by {np.interp(limits.deflection, deflections, steel):.0f} °C")
        return True
    expected = np.array([baseline["reference"](point) for point in POINTS])
    near_limit = np.arange(578, 588, 0.1)
    at_limit = np.interp(limits.deflection, [baseline["reference"](point) for point in near_limit], near_limit)
    figures = []
    for name, solve in (("OpenSees", theirs), ("exap, with its mesh and step check", ours)):
        (steel, deflections), taken = timed(solve)
        error = 100 * np.abs(np.interp(POINTS, steel, deflections) / expected - 1).max()
        off = abs(np.interp(limits.deflection, deflections, steel) - at_limit)
        print(f"{name}: {taken:.2f} s of CPU, deflections within {error:.2f} %, {off:.2f} K from the limit")
        figures.append((taken, error, off))
    (their_time, their_error, their_off), (our_time, error, off) = figures
    return all(
        [
            report("deflection error [%]", error, most=3),
            report("error at the limit [K]", off, most=2),
            report("error, exap over OpenSees", max(error / their_error, off / their_off), most=1),
            report("times faster", their_time / our_time, least=20),
        ]
    )


if __name__ == "__main__":
    sys.exit(not main(*ARGUMENTS))
