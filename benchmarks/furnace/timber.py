"""Simulated fire tests on glulam and solid timber beams.

exap takes a steady charring rate, square corners and a 7 mm layer of no strength. Here the char slows with time and
depends on density and species. Heat from two faces rounds the corners and warms a narrow core. The warm wood weakens
gradually, yields in compression and breaks in tension, and a beam may also fail in shear or buckle sideways.
"""

import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from math import exp, pi, sqrt

import numpy as np

from benchmarks.furnace.score import Job, Kind, Question
from tests.books import columns, report

CLASSES = (15, 30, 45, 60, 90)
# Weakest first. Class: characteristic strength, mean stiffness (N/mm²) and mean density (kg/m³).
GLULAM = {"GL20h": (20, 8400, 370), "GL24h": (24, 11500, 420), "GL28h": (28, 12600, 460), "GL32h": (32, 14200, 490)}
SOLID = {"C18": (18, 9000, 380), "C24": (24, 11000, 420), "C30": (30, 12000, 460), "C35": (35, 13000, 470)}
HEATING_SCATTER, STRENGTH_SCATTER = 0.04, 0.03


@dataclass(frozen=True)
class Beam:
    grade: str
    width: float
    depth: float
    span: float
    faces: int = 3
    braced: bool = True
    board: float = 0  # mm of type A plasterboard


@dataclass(frozen=True)
class Timber:
    """One producer's timber, or one specimen of it."""

    rate: float  # mm/min over the first hour, at 440 kg/m³
    exponent: float  # Of time, in the char depth
    strength: float  # The mean over the characteristic
    board_delay: float  # min for each mm of plasterboard beyond 5

    def specimen(self, rng: random.Random) -> "Timber":
        heating, strength = rng.gauss(1, HEATING_SCATTER), rng.gauss(1, STRENGTH_SCATTER)
        return replace(self, rate=self.rate * heating, strength=self.strength * strength)

    def char(self, beam: Beam, minutes: float) -> float:
        """On a wide face. Once a board has fallen, the preheated wood catches up on part of its delay."""
        if beam.board:
            start = self.board_delay * (beam.board - 5)
            if minutes <= start:
                return 0.0
            minutes -= start - min(0.8 * start, 16) * (1 - exp((start - minutes) / 14))
        density = (GLULAM | SOLID)[beam.grade][2]
        return 60 * self.rate * sqrt(440 / density) * (minutes / 60) ** self.exponent

    def temperatures(self, beam: Beam, minutes: float, x: np.ndarray, y: np.ndarray) -> np.ndarray:
        """The rise decays behind each char line, and those of the faces add. Fissures deepen it in solid timber."""
        char = self.char(beam, minutes) * (1.1 if beam.grade in SOLID else 1)
        decay, surface = 12 * (minutes / 60) ** 0.3, 280 if char else 100
        distances = (x, beam.width - x, beam.depth - y, *([y] if beam.faces == 4 else []))
        return 20 + surface * sum(np.exp((char - distance) / decay) for distance in distances)

    def resistances(self, beam: Beam, minutes: float, shear_ratio: float) -> dict[str, float]:
        """The moment (kNm) at which each mode fails the beam. `shear_ratio` is V L / M."""
        characteristic, stiffness, _ = (GLULAM | SOLID)[beam.grade]
        x = (np.arange(32)[None, :] + 0.5) * beam.width / 64
        y = (np.arange(120)[:, None] + 0.5) * beam.depth / 120
        cell, heat = beam.width * beam.depth / (32 * 120), self.temperatures(beam, minutes, x, y)

        def kept(at_100: float) -> np.ndarray:
            return np.interp(heat, (20, 100, 300), (1, at_100, 0))

        if kept(0.5).sum() < 1:
            return {"bending": 0.0}
        size = (600 / min(max(beam.depth, 240), 600)) ** 0.1 if beam.grade in GLULAM else 1
        found = {
            "bending": characteristic * self.strength * size * cell * _bending(y, *map(kept, (0.65, 0.25, 0.45))) / 1e6,
            "shear": 3.2 * self.strength * kept(0.4).sum() * cell / 1500 * beam.span / shear_ratio,
        }
        if not beam.braced:
            lateral = stiffness * (kept(0.45) * (beam.width / 2 - x) ** 2).sum() * cell
            # A thin rectangle has J = 4 I, and timber has G = E / 16.
            critical = pi * lateral / 2 / (950 * beam.span + beam.depth) / 1e6
            mode = "lateral torsional buckling" if critical < found["bending"] else "bending"
            found[mode] = (critical**-4 + found["bending"] ** -4) ** -0.25
        return found


def _bending(y: np.ndarray, tension: np.ndarray, compression: np.ndarray, stiffness: np.ndarray) -> float:
    """The peak of the moment-curvature curve, for cells of unit area, unit cold strength and unit cold stiffness."""
    sound = y[stiffness.max(axis=1) > 0, 0]
    curvature = np.linspace(1.6, 3.4, 13)[:, None, None] / max(float(np.ptp(sound)), 1)
    low, high = np.full_like(curvature, sound[0]), np.full_like(curvature, sound[-1])
    for _ in range(11):
        axis = (low + high) / 2
        stress = np.clip(stiffness * curvature * (y - axis), -1.1 * compression, tension)
        pulls = stress.sum(axis=(1, 2), keepdims=True) > 0
        low, high = np.where(pulls, axis, low), np.where(pulls, high, axis)
    moments = (stress * (y - axis)).sum(axis=(1, 2))
    # The beam breaks when the first fibre that is not nearly charred reaches its strength.
    strained = (stiffness * curvature * (y - axis) / np.maximum(tension, 1e-9) * (tension > 0.5)).max(axis=(1, 2))
    return float(np.interp(1, strained, moments))


def _column(beam: Beam) -> dict[str, object]:
    return {
        "Strength class": beam.grade,
        "Width [mm]": beam.width,
        "Depth [mm]": beam.depth,
        "Span [m]": beam.span,
        "Exposed faces": beam.faces,
        "Laterally restrained": "yes" if beam.braced else "no",
        "Cladding": "gypsum plasterboard type A" if beam.board else None,
        "Cladding thickness [mm]": beam.board or None,
    }


def _test(rng: random.Random, timber: Timber, beam: Beam, minutes: int, measured: bool) -> dict[str, object]:
    """A specimen under loads at its third points that fail it at this time, or a little less if it is stopped."""
    specimen = timber.specimen(rng)
    mode, moment = min(specimen.resistances(beam, minutes, 3).items(), key=lambda item: item[1])
    if rng.random() < 0.15:
        mode, moment = "none", moment * rng.uniform(0.85, 1)
    return _column(beam) | {
        "Test report": "Simulated",
        "Fire curve": "standard",
        "Support": "simply supported",
        "Load distribution": "third points",
        "Fire resistance [min]": minutes,
        "Failure mode": mode,
        "Applied moment [kNm]": round(moment, 2),
        "Char depth [mm]": round(specimen.char(beam, minutes) + rng.gauss(0, 0.5), 1) if measured else None,
    }


def _resized(beam: Beam, width: float, depth: float) -> Beam:
    return replace(
        beam, width=round(beam.width * width), depth=round(beam.depth * depth), span=round(beam.span * depth, 1)
    )


def _others(rng: random.Random, beam: Beam, grades: list[str]) -> dict[str, Beam]:
    place = grades.index(beam.grade)
    return {
        "Longer": replace(beam, span=round(beam.span * rng.uniform(1.2, 2), 1)),
        "Shorter": replace(beam, span=round(beam.span * rng.uniform(0.5, 0.8), 1)),
        "Larger": _resized(beam, rng.uniform(1.05, 1.6), rng.uniform(1.05, 1.8)),
        "Smaller": _resized(beam, rng.uniform(0.6, 0.95), rng.uniform(0.6, 1)),
        "Narrow and deep": _resized(beam, rng.uniform(0.7, 0.95), rng.uniform(1.1, 1.5)),
        "Stronger": replace(beam, grade=rng.choice(grades[place + 1 :])),
        "Lighter": replace(_resized(beam, rng.uniform(0.85, 1.2), 1), grade=rng.choice(grades[:place])),
        "Four faces": replace(beam, faces=4),
        "Clad": replace(beam, board=rng.choice((12.5, 15, 18))),
    }


def _job(name: str, rng: random.Random) -> Job:
    solid = rng.random() < 0.25
    grades, period = list(SOLID if solid else GLULAM), rng.choice((30, 30, 60) if solid else (30, 60, 60, 90))
    ratio = rng.uniform(1.5, 1.75) if solid else rng.uniform(1.3, 1.5)
    timber = Timber(rng.uniform(0.6, 0.7), rng.uniform(0.85, 1), ratio, rng.uniform(2.7, 3.2))
    width = 5 * round((1.6 * period + rng.uniform(55, 125)) / 5)
    depth = 20 * round(width * rng.uniform(*((1.5, 2.2) if solid else (2, 3.5))) / 20)
    span = round(max(4, depth * rng.uniform(0.011, 0.015)), 1)
    beam = Beam(rng.choice(grades[1:3]), width, depth, span, braced=rng.random() < 0.85)

    measured, tests = rng.random() < 0.8, {}
    for index in range(rng.choice((1, 1, 2, 2, 3, 4))):
        tested, minutes = beam, period * rng.uniform(0.7 if index else 1, 1.25)
        if index == 1 and rng.random() < 0.3:
            tested, minutes = _resized(beam, 1.5, 1.5), 1.5 * period * rng.uniform(1, 1.2)
        tests[f"T{index + 1}"] = _test(rng, timber, tested, round(minutes), measured)

    asked = [("Tested", Kind.TESTED, beam, period)]
    asked += [(f"R {minutes}", Kind.OTHER_CLASS, beam, minutes) for minutes in CLASSES if minutes < period]
    classes = [minutes for minutes in CLASSES if minutes <= 1.5 * period]
    for label, other in _others(rng, beam, grades).items():
        asked.append((label, Kind.OTHER, other, rng.choice((period, rng.choice(classes)))))
    # The isotherm is seldom the default where it can extend a beam without judgement, so some targets name it.
    by_isotherm = ("Smaller", "Lighter") if measured and rng.random() < 0.25 else ()
    targets, questions = {}, []
    for label, kind, other, minutes in asked:
        load = {"Load distribution": "uniform"}
        if kind is Kind.TESTED:
            load = {key: tests["T1"][key] for key in ("Load distribution", "Applied moment [kNm]")}
        targets[label] = {"Classification": f"R {minutes}"} | _column(other) | load
        if label in by_isotherm:
            targets[label]["Method"] = "isotherm"
        carried = min(timber.resistances(other, minutes, 3 if kind is Kind.TESTED else 4).values())
        questions.append(Question(label, kind, carried))
    return Job(name, {"Report": report("timber"), "Tests": columns(tests), "Targets": columns(targets)}, questions)


def jobs(seed: int, count: int) -> Iterator[Job]:
    for index in range(count):
        yield _job(f"timber {index + 1}", random.Random(f"timber {seed} {index}"))
