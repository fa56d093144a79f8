"""Simulated tests of rolled beams under a slab with studs. None of the laws here is one that exap assumes.

The flanges and the web exchange heat, and the top flange loses heat to a slab that is solved in layers. Protection
stores heat and moisture, and its conductivity rises with temperature, or it swells. Steel and concrete weaken by smooth
laws of their own. The beam fails where moment, shear and the studs up to that place first run out.
"""

import math
import random
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import lru_cache

import numpy as np

from benchmarks.furnace.score import Job, Kind, Question
from exap.sections.steel import SteelSection
from exap.sections.steel_names import family
from tests.books import columns, report, rows

CLASSES = (15, 20, 30, 45, 60, 90, 120)
COVERS = ("spray", "board", "coating", "spray", "bare")
PARTS = ("Top flange", "Web", "Bottom flange")
STEP, END, LAYERS = 10, 150, 10  # s, min, and layers of the slab.
PLACES = np.linspace(0.025, 0.5, 20)  # Shares of the span.


@dataclass(frozen=True)
class Series:
    """What the beams of one job share."""

    cover: str  # bare, spray, board or coating
    conductivity: float  # W/mK at 20 °C
    rise: float  # Of the conductivity at 1000 °C, as a multiple.
    density: float
    moisture: float
    emissivity: float
    half_strength: float  # °C
    efficiency: float  # Of the plastic moment, at the deflection limit.
    f_y: int
    f_ck: int
    slab: int
    ribs: int


@dataclass(frozen=True)
class Beam:
    series: Series
    section: SteelSection
    thickness: float
    span: float
    width: float
    spacing: float
    four_loads: bool = False
    heating: float = 1.0
    strength: float = 1.0


def _steel_heat(theta: float) -> float:
    return (
        7850 * (460 + 0.2 * theta + 3.8e-4 * theta**2 + 1300 * math.exp(-(((theta - 730) / 25) ** 2)))
        if theta < 800
        else 5.3e6
    )


def _conductance(series: Series, thickness: float, gas: float, steel: float) -> float:
    """From the gas to the steel, in W/m²K."""
    hot, cold = gas + 273, steel + 273
    if series.cover == "bare":
        return 18 + 5.67e-8 * series.emissivity * (hot**2 + cold**2) * (hot + cold)
    mean, surface = (gas + steel) / 2, 20 + 4 * 5.67e-8 * 0.7 * hot**3
    if series.cover == "coating":
        swollen = thickness * (1 + 28 * thickness**-0.35 / (1 + math.exp(-(mean - 420) / 35)))
        return 1 / (1 / surface + swollen / 1e3 / (0.16 + 0.22 * series.rise * (mean / 1000) ** 3))
    return 1 / (1 / surface + thickness / 1e3 / (series.conductivity * (1 + (series.rise - 1) * (mean / 1000) ** 2)))


@lru_cache(maxsize=256)
def _history(series: Series, section: SteelSection, thickness: float, heating: float) -> np.ndarray:
    """By minute: the top flange, the web and the bottom flange, then the slab's layers from the soffit up."""
    h, b, t_w, t_f = (size / 1e3 for size in (section.h, section.b, section.t_w, section.t_f))
    web, fillets = h - 2 * t_f, 0.43 * (section.r / 1e3) ** 2
    areas = (b * t_f + fillets, web * t_w, b * t_f + fillets)
    inside = {"bare": 1.15 * web / (web + b), "board": web / (web + b)}.get(series.cover, 1)
    open_top = 0.4 * b if series.ribs else 0
    faces = (inside * b + 2 * t_f + open_top, 2 * inside * web, b + inside * b + 2 * t_f)
    stored = [series.density * 1100 * thickness / 1e3 * face / 3 for face in faces]
    water = [series.density * series.moisture * 2.26e6 * thickness / 1e3 * face / 2 for face in faces]
    link = 42 * t_w / (web / 4 + b / 8) + (12 * web if series.cover == "board" else 0)
    dx = (series.slab - series.ribs / 2) / 1e3 / LAYERS
    steel, slab, shaded, found = [20.0] * 3, np.full(LAYERS, 20.0), 20.0, []
    for step in range(END * 60 // STEP + 1):
        if step * STEP % 60 == 0:
            found.append((*steel, *slab))
        gas = 20 + 345 * math.log10(8 * (step + 0.5) * STEP / 60 + 1)
        to_slab = (b - open_top) * 45 * (steel[0] - shaded)
        shaded += STEP * (to_slab - 3 * (shaded - slab[LAYERS // 2])) / (2.3e6 * b * 0.06)
        along = (
            link * (steel[1] - steel[0]) - to_slab,
            link * (steel[0] + steel[2] - 2 * steel[1]),
            link * (steel[1] - steel[2]),
        )
        for i, theta in enumerate(steel):
            gain = STEP * (heating * faces[i] * _conductance(series, thickness, gas, theta) * (gas - theta) + along[i])
            if theta > 100 and water[i] > 0:
                water[i], gain = water[i] - 0.8 * gain, 0.2 * gain
            steel[i] = min(theta + gain / (areas[i] * _steel_heat(theta) + stored[i]), gas)
        k = np.maximum(1.7 - 1.1e-3 * slab, 0.7)
        flow = (k[1:] + k[:-1]) / 2 * (slab[:-1] - slab[1:]) / dx
        film = 18 + 5.67e-8 * 0.55 * ((gas + 273) ** 2 + (slab[0] + 273) ** 2) * (gas + slab[0] + 546)
        ends = heating * (gas - slab[0]) / (1 / film + dx / 2 / k[0]), 9 * (slab[-1] - 20)
        capacity = 2300 * (950 + 0.15 * slab + 1100 * np.exp(-(((slab - 120) / 25) ** 2)))
        slab = slab - STEP * np.diff((ends[0], *flow, ends[1])) / dx / capacity
    return np.array(found)


def temperatures(beam: Beam, minutes: float) -> np.ndarray:
    history = _history(beam.series, beam.section, beam.thickness, beam.heating)
    whole, part = divmod(min(minutes, END - 1e-6), 1)
    return (1 - part) * history[int(whole)] + part * history[int(whole) + 1]


def _steel_left(series: Series, theta: np.ndarray) -> np.ndarray:
    return 1 / (1 + (theta / series.half_strength) ** 8.2) + 0.035 * np.minimum(theta / 800, 1) ** 4


def _concrete_left(theta: np.ndarray) -> np.ndarray:
    return 1 / (1 + theta / 15000 + (theta / 800) ** 2 + (theta / 570) ** 8)


def capacity(beam: Beam, minutes: float, web: float = 1.0) -> float:
    """The greatest moment in the span at failure, in kNm, with the shear resistance multiplied by `web`."""
    series, section, theta = beam.series, beam.section, temperatures(beam, minutes)
    f_y = 1.12 * series.f_y * beam.strength * _steel_left(series, theta[:3])
    f_c = (series.f_ck + 8) * beam.strength
    # Strips of steel from the top down: force in N, and depth below the top of the slab.
    h_w, flange = section.h - 2 * section.t_f, section.b * section.t_f + 0.43 * section.r**2
    sizes = np.repeat((section.t_f / 10, h_w / 40, section.t_f / 10), (10, 40, 10))
    depths = series.slab + np.cumsum(sizes) - sizes / 2
    forces = np.repeat(f_y * (flange / 10, h_w * section.t_w / 40, flange / 10), (10, 40, 10))
    y = (np.arange(40) + 0.5) / 40 * (series.slab - series.ribs)
    hot = np.interp(y, (np.arange(LAYERS) + 0.5) / LAYERS * (series.slab - series.ribs / 2), theta[:2:-1])
    layers = 0.95 * f_c * _concrete_left(hot) * min(beam.width, 280 * beam.span) * (series.slab - series.ribs) / 40
    shank, crushing = 0.75 * 500 * _steel_left(series, 0.75 * theta[0]), 0.37 * (f_c * 33000) ** 0.5
    stud = 283.5 * min(shank, crushing * _concrete_left(0.5 * theta[0])) * (0.85 if series.ribs else 1)
    shear = f_y[1] * section.properties.A_v / 3**0.5 + 0.1 * f_c**0.5 * 500 * (series.slab - series.ribs)

    shear *= web

    def moment(connection: float, rho: float) -> float:
        strips = forces * np.repeat((1, 1 - rho, 1), (10, 40, 10))
        slab = min(connection, layers.sum(), strips.sum())
        pressed = np.clip(slab - np.cumsum(layers) + layers, 0, layers)
        upper = np.clip((strips.sum() - slab) / 2 - np.cumsum(strips) + strips, 0, strips)
        return series.efficiency * float((strips - 2 * upper) @ depths - pressed @ y) / 1e6

    if beam.four_loads:
        shares, shears = (
            np.interp(PLACES, (0, 1 / 8, 3 / 8), (0, 0.5, 1)),
            np.where(PLACES <= 0.13, 4, 2 * (PLACES < 0.38)),
        )
    else:
        shares, shears = 4 * PLACES * (1 - PLACES), 4 - 8 * PLACES
    studs = PLACES * beam.span * 1e3 / beam.spacing * stud
    greatest = min(shear * beam.span / 4e3, *(moment(force, 0) / m for force, m in zip(studs, shares, strict=True)))
    rhos = np.maximum(2 * shears * greatest * 1e3 / beam.span / shear - 1, 0) ** 2
    return min(greatest, *(moment(force, rho) / m for force, rho, m in zip(studs, rhos, shares, strict=True)))


def _failure_time(beam: Beam, moment: float) -> float | None:
    low, high = 5.0, END - 20.0
    if capacity(beam, high) > moment:
        return None
    while high - low > 0.05:
        low, high = (middle, high) if capacity(beam, middle := (low + high) / 2) > moment else (low, middle)
    return round(low, 1)


def _series(rng: random.Random, cover: str) -> Series:
    slab, ribs = rng.choice(((120, 0), (150, 0), (130, 0), (140, 60)))
    return Series(
        cover,
        conductivity=rng.uniform(0.12, 0.2) if cover == "board" else rng.uniform(0.07, 0.12),
        rise=rng.uniform(1.3, 2.8),
        density={"spray": rng.uniform(280, 550), "board": rng.uniform(650, 900)}.get(cover, 0),
        moisture=rng.uniform(0.04, 0.16) if cover == "board" else rng.uniform(0.02, 0.08),
        emissivity=rng.uniform(0.35, 0.65),
        half_strength=rng.uniform(580, 615),
        efficiency=rng.uniform(0.9, 1.03),
        f_y=rng.choice((275, 355)),
        f_ck=rng.choice((25, 30, 35)),
        slab=slab,
        ribs=ribs,
    )


def _column(beam: Beam) -> dict[str, object]:
    column: dict[str, object] = {"Section": beam.section.name, "Span [m]": beam.span, "Slab width [mm]": beam.width}
    return column | {"Connector spacing [mm]": beam.spacing, "Protection thickness [mm]": beam.thickness or None}


def _test_column(beam: Beam, minutes: float, moment: float, measured: bool) -> dict[str, object]:
    series = beam.series
    column = _column(beam) | {
        "Test report": "Simulated",
        "Fire resistance [min]": minutes,
        "Failure mode": "bending",
        "Exposed faces": 3,
        "Laterally restrained": "yes",
        "Steel grade": f"S{series.f_y}",
        "Measured yield strength [N/mm²]": round(1.12 * series.f_y * beam.strength) if measured else None,
        "Concrete class": {25: "C25/30", 30: "C30/37", 35: "C35/45"}[series.f_ck],
        "Slab thickness [mm]": series.slab,
        "Rib height [mm]": series.ribs or None,
        "Sheeting factor": 0.85 if series.ribs else None,
        "Stud diameter [mm]": 19,
        "Stud height [mm]": 100,
        "Point loads [kN]": round(2 * moment / beam.span, 2),
        "Load positions [m]": "; ".join(f"{beam.span * eighths / 8:g}" for eighths in (1, 3, 5, 7)),
    }
    if series.cover != "bare":
        column |= {"Protection": series.cover, "Stickability standard": "EN 13381-4", "Stickability evidence": "SIM-1"}
        column |= {"Protection stayed in place": "yes", "Encasement": "box" if series.cover == "board" else "contour"}
    return column


def _readings(rng: random.Random, name: str, beam: Beam, end: float, record: str) -> Iterator[dict[str, object]]:
    times = [end] if record == "end only" else [*range(10, math.ceil(end), 10), end]
    for index, part in enumerate(PARTS):
        error = rng.gauss(1, 0.01)
        for time in times if record != "none" and (record != "flange only" or index == 2) else ():
            theta = round(error * temperatures(beam, time)[index])
            yield {"Beam": name, "Part": part, "Time [min]": time, "Measured [°C]": theta}


def _rectangles(name: str, beam: Beam) -> Iterator[dict[str, object]]:
    section, top = beam.section, beam.series.slab
    for part, *sizes in (
        ("Slab", 0, beam.width, top - beam.series.ribs),
        ("Top flange", top, section.b, section.t_f),
        ("Web", top + section.t_f, section.t_w, section.h - 2 * section.t_f),
        ("Bottom flange", top + section.h - section.t_f, section.b, section.t_f),
    ):
        place = {"Beam": name, "Part": part, "Material": "concrete" if part == "Slab" else "steel"}
        yield place | dict(zip(("Top [mm]", "Width [mm]", "Depth [mm]"), sizes, strict=True))


def _job(rng: random.Random, number: int) -> Job | None:
    series = _series(rng, COVERS[number % len(COVERS)])
    sizes = [item for item in family(rng.choice(("IPE", "UB", "HEA"))) if 240 <= item.h <= 620 and item.t_f <= 24]
    first = rng.choice([item for item in sizes if item.h <= 460])
    similar = [item for item in sizes if 0.75 < item.mass / first.mass < 1.9]
    usual = {"bare": 0, "coating": rng.uniform(0.6, 1.4)}.get(series.cover, rng.uniform(10, 22))
    record = rng.choice(("history", "history", "history", "flange only", "end only", "none"))
    measured, tested, tests, readings = rng.random() < 0.5, [], {}, []
    for index in range(rng.randint(1, 4)):
        section = rng.choice(similar) if index and rng.random() < 0.6 else first
        thickness = round(usual * (rng.uniform(0.7, 1.6) if index and rng.random() < 0.6 else 1), 1)
        mean = Beam(series, section, thickness, 4.4, rng.choice((700, 1000)), rng.choice((100, 125)), four_loads=True)
        specimen = replace(mean, heating=rng.gauss(1, 0.04), strength=rng.gauss(1, 0.03))
        load = round(
            2 * rng.uniform(0.3, 0.65) * (0.6 if series.cover == "bare" else 1) * capacity(mean, 0) / mean.span, 2
        )
        minutes = _failure_time(specimen, load * mean.span / 2)
        if (
            minutes is None
            or minutes < 15
            or capacity(specimen, minutes, web=0.95) < 0.96 * capacity(specimen, minutes)
        ):
            return None
        tests[name := f"T{index + 1}"] = _test_column(specimen, minutes, load * mean.span / 2, measured)
        tested.append((mean, minutes, tests[name]))
        readings += _readings(rng, name, specimen, minutes, record)

    targets, questions, beams = {}, [], dict(zip(tests, (beam for beam, _, _ in tested), strict=True))

    def ask(kind: Kind, beam: Beam, minutes: int, **more: object) -> None:
        targets[name := f"X{len(targets) + 1}"] = _column(beam) | {"Classification": f"R {minutes}"} | more
        beams[name] = beam
        questions.append(Question(name, kind, moment=capacity(beam, minutes)))

    longest = max(minutes for _, minutes, _ in tested)
    classes = [period for period in CLASSES if period - min(15, 0.2 * period) <= longest][-4:]
    mean, minutes, column = rng.choice(tested)
    loads = {label: column[label] for label in ("Point loads [kN]", "Load positions [m]")}
    ask(Kind.TESTED, mean, max(period for period in CLASSES if period <= minutes), **loads)
    for period in classes:
        ask(Kind.OTHER_CLASS, replace(mean, four_loads=False), period, **{"Load distribution": "uniform"})
    thinnest, thickest = (pick(beam.thickness for beam, _, _ in tested) for pick in (min, max))
    for _ in range(5):
        span, thickness = rng.choice((4.4, 6, 8, 10, 12)), round(rng.uniform(thinnest, thickest), 1)
        other = Beam(
            series, rng.choice(similar), thickness, span, rng.choice((2000, 3000)), rng.choice((100, 150, 200))
        )
        ask(Kind.OTHER, other, rng.choice(classes), **{"Load distribution": "uniform"})
    # Every other bare series is drawn, so that the conduction solver predicts it.
    drawn = [row for name, beam in beams.items() for row in _rectangles(name, beam)] if number % 10 == 9 else []
    for column in (*tests.values(), *targets.values()) if drawn else ():
        del column["Section"], column["Slab width [mm]"]
    sheets = {"Report": report("composite"), "Tests": columns(tests), "Targets": columns(targets)}
    sheets |= {"Section": rows(drawn)} if drawn else {}
    name = f"{number}: {series.cover}, {len(tests)} tests, thermocouples: {record}"
    return Job(name, sheets | ({"Temperatures": rows(readings)} if readings else {}), questions)


def jobs(seed: int, count: int) -> Iterator[Job]:
    """A series with a test that failed in shear or before 15 min, or that outlasted the simulation, is drawn again."""
    for number in range(count):
        rng = random.Random(f"{seed} {number}")
        while (job := _job(rng, number)) is None:
            pass
        yield job
