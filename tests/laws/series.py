"""Seeded test series for each beam type, with enough data for every method. All the data are synthetic.

A law's test runs over `METHODS`, which comes from the registry, so a new method is covered as soon as it is listed.
"""

import math
import random
import tempfile
from dataclasses import dataclass, field, replace
from functools import cache
from itertools import product
from pathlib import Path

from exap.assessment.beam_types import beam_type
from exap.assessment.engine import Assessor
from exap.calculation.details import BEAM_TYPES
from exap.errors import InputError
from exap.inputs.assessment import read_with_fields
from exap.inputs.files import DiskFiles
from tests.books import columns, report, rows, write_book
from tests.steel_books import critical

# None leaves the choice to exap.
METHODS = [(name, method) for name in BEAM_TYPES for method in (None, *beam_type(name).methods)]
SEEDS = (1, 2)
TIME, MOMENT = "Fire resistance [min]", "Applied moment [kNm]"
COMMON = {
    "Test report": "Synthetic report",
    "Fire curve": "standard",
    "Support": "simply supported",
    "Exposed faces": 3,
    "Span [m]": 4.2,
    "Laterally restrained": "yes",
    "Failure mode": "bending",
    "Load distribution": "uniform",
}


@dataclass
class Series:
    """`others` are targets that differ from the tests. Each of `worse` must cost load, or the verdict."""

    kind: str
    tests: dict
    classes: tuple
    others: tuple
    worse: tuple
    sheets: dict = field(default_factory=dict)
    specimens: dict = field(default_factory=dict)

    def changed(self, **tests):
        return replace(self, tests=self.tests | tests)

    def every_test(self, changes):
        return replace(self, tests={name: test | changes for name, test in self.tests.items()})

    def bench(self):
        sheets = {"Report": report(self.kind), "Tests": columns(self.tests | self.specimens)}
        sheets["Targets"] = columns({"X": {"Classification": "R 15"}})
        sheets |= {name: rows(records) for name, records in self.sheets.items()}
        with tempfile.TemporaryDirectory() as folder:
            kind, case, *_ = read_with_fields(DiskFiles(write_book(Path(folder) / "book.xlsx", sheets)))
        return Bench(Assessor(kind, case))


@dataclass
class Bench:
    assessor: Assessor

    def ask(self, method, minutes, moment=None, **values):
        """The result, or None where exap asks for more input."""
        beam = self.assessor.beam_type.beam
        target = beam(name="X", classification=f"R {minutes}", method=method, applied_moment=moment, **values)
        try:
            return self.assessor.assess(target)
        except InputError:
            return None

    def greatest(self, method, minutes, **values):
        """The greatest moment that is extended, or zero."""
        result = self.ask(method, minutes, **values)
        return result.moment_resistance_kNm if extended(result) else 0


def extended(result):
    return result is not None and result.verdict == "extended"


def _heating(name, minutes, end, power):
    times = [*range(0, minutes, max(minutes // 10, 1)), minutes]
    place = {"Beam": name, "Part": "Bottom flange"}
    return [place | {"Time [min]": t, "Measured [°C]": 20 + (end - 20) * (t / minutes) ** power} for t in times]


def _steel(rng, protected):
    cold = 1307e3 * 1.1 * 355 / 1e6  # IPE 400 in S355, at the mean strength of Table 1.
    beam = COMMON | {"Section": "IPE 400", "Steel grade": "S355"}
    worse = [{"exposed_faces": 4}, {"grade": "S235"}, {"section": "IPE 300"}, {"steel_temperature": 900.0}]
    if protected:
        beam |= {"Protection": "Spray", "Protection thickness [mm]": 20, "Encasement": "contour"}
        beam |= {"Protection stayed in place": "yes", "Stickability evidence": "EN 13381-4"}
        worse += [{"protection_thickness": 14.0}, {"protection": "Another spray"}]
    tests, readings = {}, []
    for name, load in (("T1", rng.uniform(0.5, 0.56)), ("T2", rng.uniform(0.62, 0.7))):
        end = critical(load) + (15 if protected else 45)
        minutes = round((0.165 * (end - 20) if protected else (end - 300) / 19) * rng.uniform(0.98, 1.02))
        tests[name] = beam | {TIME: minutes, MOMENT: round(load * cold, 1)}
        readings += _heating(name, minutes, end, 0.95 if protected else 1.1)
    others = ({}, {"span": 7.0}, {"section": "IPE 450", "span": 6.0})
    classes = (30, 45, 60, 90) if protected else (15, 20)
    return Series("steel", tests, classes, others, tuple(worse), {"Temperatures": readings})


def _package(rng):
    """The protected beams, with unloaded sections whose time to a temperature goes as (thickness / A/V) ** 0.8."""
    series = _steel(rng, True)
    for number, (factor, thickness) in enumerate(product((70, 152, 260), (10, 20, 40))):
        minutes = round(0.17 * 730 * (thickness / 20 * 152 / factor) ** 0.8 * rng.uniform(0.98, 1.02))
        specimen = {"Loaded": "no", "Section factor [1/m]": factor, "Protection thickness [mm]": thickness}
        series.specimens[f"S{number}"] = specimen | {TIME: minutes}
        series.sheets["Temperatures"] += _heating(f"S{number}", minutes, 750, 0.95)
    return series


def _timber(rng):
    beam = COMMON | {"Strength class": "GL24h", "Width [mm]": 160, "Depth [mm]": 400}
    tests = {}
    for name, minutes in (("T1", rng.randint(62, 68)), ("T2", rng.randint(46, 52))):
        char = 0.65 * minutes
        loss = 1.08 * char + 7
        moment = 31.2 * (160 - 2 * loss) * (400 - loss) ** 2 / 6e6 * rng.uniform(0.92, 1.05)
        tests[name] = beam | {TIME: minutes, MOMENT: round(moment, 1), "Char depth [mm]": round(char, 1)}
    others = ({}, {"span": 6.0}, {"width": 180.0, "depth": 440.0, "span": 6.0}, {"width": 150.0})
    worse = ({"exposed_faces": 4}, {"strength_class": "GL20h"}, {"width": 140.0}, {"charring_rate": 1.0})
    return Series("timber", tests, (30, 45, 60), others, worse)


def _concrete(rng):
    beam = COMMON | {"Width [mm]": 250, "Depth [mm]": 450, "Concrete class": "C30/37", "Aggregate": "siliceous"}
    beam |= {"Concrete moisture [%]": 2, "Reinforcement type": "hot rolled", "Reinforcement strength [N/mm²]": 500}
    beam |= {"Reinforcement area [mm²]": 1257, "Axis distance [mm]": 45, "Stirrup axis distance [mm]": 31}
    beam |= {"Number of bars": 4}
    tests = {
        "T1": beam | {TIME: rng.randint(94, 102), MOMENT: round(rng.uniform(160, 170), 1)},
        "T2": beam | {TIME: rng.randint(68, 76), MOMENT: round(rng.uniform(205, 215), 1)},
    }
    others = ({}, {"span": 6.0}, {"width": 280.0, "depth": 500.0, "span": 6.0})
    worse = ({"axis_distance": 35.0, "stirrup_axis_distance": 22.0}, {"reinforcement_area": 900.0}, {"depth": 380.0})
    return Series("concrete", tests, (45, 60, 90), others, worse)


def _composite(rng):
    parts = {"Slab": (1000, 120), "Top flange": (180, 13.5), "Web": (8.6, 373), "Bottom flange": (180, 13.5)}
    beam = COMMON | {"Span [m]": 6, "Protection": "Spray", "Stickability evidence": "EN 13381-4"}
    beam |= {"Stud diameter [mm]": 19, "Stud height [mm]": 100, "Connector spacing [mm]": 140}
    tests, section, readings = {}, [], []
    for name, minutes, moment in (("T1", rng.randint(70, 74), 360), ("T2", rng.randint(62, 66), 470)):
        tests[name] = beam | {TIME: minutes, MOMENT: round(moment * rng.uniform(0.97, 1.03), 1)}
        top = 0
        for (part, (width, depth)), rate in zip(parts.items(), (0.8, 5.5, 8.6, 8.6), strict=True):
            material = "C30/37" if part == "Slab" else "S355"
            sizes = {"Top [mm]": top, "Width [mm]": width, "Depth [mm]": depth}
            section.append({"Beam": name, "Part": part, "Material": material} | sizes)
            top += depth
            for time in (30, 45, 60, minutes):
                theta = math.floor(20 + rate * time)
                place = {"Beam": name, "Part": part, "Time [min]": time}
                readings.append(place | {"Measured [°C]": theta, "Predicted [°C]": theta - 5})
    worse = ({"exposed_faces": 4}, {"connector_spacing": 600.0}, {"protection": "Another spray"}, {"slab_width": 300.0})
    sheets = {"Section": section, "Temperatures": readings}
    return Series("composite", tests, (30, 45, 60), ({}, {"span": 8.0}), worse, sheets)


def _named_composite(rng):
    beam = COMMON | {"Span [m]": 6, "Section": "IPE 400", "Steel grade": "S355", "Concrete class": "C30/37"}
    beam |= {"Slab thickness [mm]": 120, "Slab width [mm]": 1000, "Protection thickness [mm]": 15}
    beam |= {"Protection": "Spray", "Stickability evidence": "EN 13381-4"}
    beam |= {"Stud diameter [mm]": 19, "Stud height [mm]": 100, "Connector spacing [mm]": 140}
    tests, readings = {}, []
    for name, minutes, moment in (("T1", rng.randint(70, 74), 340), ("T2", rng.randint(62, 66), 450)):
        tests[name] = beam | {TIME: minutes, MOMENT: round(moment * rng.uniform(0.97, 1.03), 1)}
        place = {"Beam": name, "Part": "Bottom flange"}
        readings += [place | {"Time [min]": time, "Measured [°C]": 20 + 8.6 * time} for time in (20, 45, minutes)]
    others = ({}, {"span": 8.0}, {"section": "IPE 450", "span": 8.0, "spacing": 3.0})
    worse = ({"exposed_faces": 4}, {"section": "IPE 330"}, {"protection_thickness": 12.0}, {"spacing": 0.5})
    worse += ({"effective_width": 500.0}, {"mean_yield": 340.0}, {"slab_thickness": 105.0}, {"section_factor": 260.0})
    return Series("composite", tests, (30, 45, 60), others, worse, {"Temperatures": readings})


_BUILDERS = {
    "steel": (lambda rng: _steel(rng, True), lambda rng: _steel(rng, False), _package),
    "timber": (_timber,),
    "composite": (_composite, _named_composite),
    "concrete": (_concrete,),
}


@cache
def benches(kind):
    """Each series of a type with its bench. Models are fitted once and shared by the tests of a run."""
    made = [build(random.Random(seed)) for build in _BUILDERS[kind] for seed in SEEDS]
    return [(series, series.bench()) for series in made]
