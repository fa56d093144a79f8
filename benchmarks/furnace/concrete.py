"""Simulated test series on reinforced concrete beams, with the targets that a sponsor would ask for."""

from dataclasses import replace
from random import Random

from benchmarks.furnace.concrete_beam import F_Y, Beam, Materials
from benchmarks.furnace.score import Job, Kind, Question
from tests.books import columns, report, rows

HEATING_SCATTER, STRENGTH_SCATTER = 0.04, 0.03
CLASSES = (30, 45, 60, 90, 120, 180)
TIME, MOMENT = "Fire resistance [min]", "Applied moment [kNm]"


def jobs(seed, count):
    for number in range(count):
        yield _job(Random(f"concrete {seed} {number}"), f"concrete {number}")


def _column(beam, counted):
    return {
        "Span [m]": beam.span,
        "Load distribution": "uniform",
        "Exposed faces": beam.faces,
        "Width [mm]": beam.width,
        "Depth [mm]": beam.depth,
        "Axis distance [mm]": beam.axis,
        "Reinforcement area [mm²]": round(beam.area),
        "Number of bars": beam.count if counted else None,
        "Stirrup axis distance [mm]": beam.stirrup_axis,
        "Stirrup area [mm²]": beam.stirrup_area,
        "Stirrup spacing [mm]": beam.stirrup_spacing,
    }


def _tested_beam(random):
    materials = Materials(
        conductivity=random.uniform(1.3, 2.1),
        moisture=round(random.uniform(1.5, 2.9), 1),
        emissivity=random.uniform(0.5, 0.9),
        convection=random.uniform(15, 35),
        steel_half=random.uniform(560, 620),
        concrete_half=random.uniform(540, 660),
    )
    width = random.choice((200, 250, 300, 400))
    count = random.choice([n for n in (2, 3, 4, 5, 6) if 45 <= (width - 90) / (n - 1) <= 160])
    depth, axis = random.choice((400, 450, 500, 600)), random.choice((35, 40, 45, 50, 60))
    return Beam(materials, width, depth, axis, count, random.choice((16, 20, 25)), random.choice((4.2, 5, 6)))


def _test(random, beam, counted, measured):
    """The test's column, and its bars' temperatures by part and time. A fifth of the tests are stopped at a class."""
    scatter = {name: random.gauss(1, STRENGTH_SCATTER) for name in ("steel", "concrete")}
    specimen = replace(beam, heating=random.gauss(1, HEATING_SCATTER), **scatter)
    moment = round(random.uniform(0.4, 0.68) * beam.moment(0), 1)
    failed = specimen.failure_time(moment)
    minutes, mode = 180, "none"
    if failed is not None:
        resistances = specimen.resistances(failed)
        minutes, mode = int(failed), min(resistances, key=resistances.get)
    if random.random() < 0.2 and minutes > CLASSES[0]:
        minutes, mode = min(max(period for period in CLASSES if period < minutes) + 3, minutes), "none"
    column = _column(beam, counted) | {
        TIME: minutes,
        MOMENT: moment,
        "Failure mode": mode,
        "Laterally restrained": "yes",
        "Concrete class": "C30/37",
        "Aggregate": "siliceous",
        "Concrete moisture [%]": beam.materials.moisture,
        "Reinforcement grade": "B500B",
        "Measured reinforcement strength [N/mm²]": round(F_Y * specimen.steel) if random.random() < 0.5 else None,
    }
    readings = {}
    for time in (*(period for period in CLASSES if period < minutes), minutes) if measured else ():
        bars = specimen.bar_temperatures(time)
        readings["Corner bars", time] = bars[0] + random.gauss(0, 5)
        if beam.count > 2:
            readings["Inner bars", time] = bars[1:-1].mean() + random.gauss(0, 5)
    return column, readings


def _other_beams(random, beam, counted):
    """Without a count of the bars, a target keeps to the printed condition: no more of its steel in the corners."""
    larger = replace(beam, width=beam.width + 100, depth=beam.depth + 200, count=beam.count + 1, span=beam.span + 3)
    found = [
        replace(beam, span=1.5 * beam.span),
        replace(beam, span=0.6 * beam.span, diameter=beam.diameter + 4),
        replace(larger, diameter=25, stirrup_spacing=random.choice((100, 150, 250))),
        replace(beam, depth=beam.depth - 100, diameter=32, span=beam.span + 2),
        replace(beam, depth=beam.depth + 150, axis=beam.axis + 8, span=beam.span + 2),
        replace(beam, width=beam.width - 40, span=beam.span + 2),
        replace(beam, axis=beam.axis - random.choice((5, 10)), span=beam.span + 2),
        replace(beam, faces=4, span=beam.span + 2),
    ]
    if counted and beam.count > 2:
        found.append(replace(beam, count=2, diameter=beam.diameter + 7, span=beam.span + 2))
    return random.sample(found, 5)


def _job(random, name):
    beam, counted = _tested_beam(random), random.random() < 0.75
    measured = counted and random.random() < 0.5
    beams = [
        beam,
        beam,
        replace(beam, depth=beam.depth + 100, axis=beam.axis + 5),
        replace(beam, width=beam.width + 50),
    ]
    tests, readings = {}, []
    for number, item in enumerate(beams[: random.choice((1, 1, 2, 2, 3, 4))], 1):
        tests[f"T{number}"], found = _test(random, item, counted, measured)
        for (part, time), theta in found.items():
            readings.append({"Beam": f"T{number}", "Part": part, "Time [min]": time, "Measured [°C]": round(theta)})

    targets, questions = {}, []

    def ask(item, minutes, kind, moment=None):
        target = f"B{len(targets) + 1}"
        method = "isotherm" if kind is not Kind.TESTED and random.random() < 0.25 else None
        targets[target] = _column(item, counted) | {"Classification": f"R {minutes}", "Method": method, MOMENT: moment}
        questions.append(Question(target, kind, moment=item.moment(minutes)))

    longest = max(test[TIME] for test in tests.values())
    classes = [period for period in CLASSES if period - min(15, 0.2 * period) <= longest]
    first = tests["T1"]
    if reached := [period for period in CLASSES if period <= first[TIME]]:
        ask(beam, reached[-1], Kind.TESTED, first[MOMENT])
    for minutes in classes[-3:]:
        ask(beam, minutes, Kind.OTHER_CLASS)
    for item in _other_beams(random, beam, counted):
        ask(item, random.choice(classes[-2:]), Kind.OTHER)
    sheets = {"Report": report("concrete"), "Tests": columns(tests), "Targets": columns(targets)}
    return Job(name, sheets | ({"Temperatures": rows(readings)} if readings else {}), questions)
