"""Simulated test packages of 16 specimens, and the tables that exap makes from them against what each beam needs.

Usage, from the project's folder: python -m benchmarks.furnace.package [--packages N] [--seed N] [--small]
"""

import argparse
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from random import Random

import numpy as np

import exap
from benchmarks.furnace.steel_beam import BOARD, COATING, PARTS, SPRAY, Product, Run, Specimen, simulate
from exap.sections.steel_names import section_named
from tests.books import columns, report, rows, write_book

THICKNESSES = {SPRAY: (10, 45), BOARD: (12, 40), COATING: (0.4, 3.0)}
LOADED, LOAD = "IPE 400", 0.6
# Each short section, with its thicknesses as shares of the way from the least to the greatest.
SHORT = {"HEM 280": (0, 0.35, 0.7), "HEB 300": (0, 0.35, 1), "IPE 300": (0.35, 0.7, 1), "IPE 160": (0, 0.7, 1)}
ASKED = [
    "HEM 280",
    "HEM 200",
    "HEB 400",
    "HEB 240",
    "HEA 300",
    "IPE 550",
    "HEA 200",
    "IPE 400",
    "IPE 270",
    "IPE 200",
    "IPE 160",
]
CLASSES, UTILISATIONS = (30, 45, 60, 90, 120, 180), (0.3, 0.4, 0.5, 0.6, 0.7)
HEATING_SCATTER, STRENGTH_SCATTER = 0.04, 0.03
CRACKING = 1.03  # A loaded beam's protection lets through this much more heat.
_LEVELS = 24


def _specimens(product: Product, random: Random) -> dict[str, Specimen]:
    thin, thick = THICKNESSES[product]
    plan = [(name, LOADED, share) for name, share in (("L1", 0), ("L2", 1), ("R1", 0), ("R2", 1))]
    short = [(section, share) for section, shares in SHORT.items() for share in shares]
    plan += [(f"S{number}", *item) for number, item in enumerate(short, 1)]
    return {
        name: Specimen(
            section_named(section),
            product,
            round((thin + share * (thick - thin)) * random.uniform(0.97, 1.03), 2),
            heating=random.gauss(1, HEATING_SCATTER) * (CRACKING if name[0] == "L" else 1),
        )
        for name, section, share in plan
    }


def sheets(runs: dict[str, Run], random: Random) -> dict[str, list]:
    """A workbook of the package, with no judgement, density or setting."""
    tests, readings = {}, []
    for name, run in runs.items():
        specimen = run.specimen
        tests[name] = {
            "Test report": "Simulated",
            "Section": specimen.section.name,
            "Exposed faces": 3,
            "Protection": specimen.product.name,
            "Encasement": "box" if specimen.product.boxed else "contour",
            "Protection thickness [mm]": specimen.thickness,
        }
        if name[0] == "L":
            minutes = round(run.failure_time(LOAD / random.gauss(1, STRENGTH_SCATTER)), 1)
            tests[name] |= {"Degree of utilisation": LOAD, "Failure mode": "bending", "Steel grade": "S355"}
            tests[name] |= {"Span [m]": 4.2, "Laterally restrained": "yes", "Protection stayed in place": "yes"}
        else:
            minutes = min(int(np.searchsorted(run.steel.mean(axis=1), 760)), 240)
            tests[name]["Loaded"] = "no"
        tests[name]["Fire resistance [min]"] = minutes
        readings += [
            {"Beam": name, "Part": part, "Time [min]": time, "Measured [°C]": round(float(theta))}
            for time in (*range(0, int(minutes), 4), minutes)
            for part, theta in zip(PARTS, run.at(time), strict=True)
        ]
    table = {
        "Classification": "; ".join(f"R {minutes}" for minutes in CLASSES),
        "Section": "; ".join(ASKED),
        "Degree of utilisation": "; ".join(map(str, UTILISATIONS)),
    }
    return {
        "Report": report("steel"),
        "Tests": columns(tests),
        "Temperatures": rows(readings),
        "Field": columns({"Table": table}),
    }


def cells(runs: dict[str, Run], random: Random, grid: dict[str, list[Run]]) -> Iterator[tuple]:
    """For each cell: whether it is inside the tested range, its thickness over the needed one, its time over the
    class, and the model. The two ratios are None where there is no value."""
    with tempfile.TemporaryDirectory() as folder:
        result = exap.assess(write_book(Path(folder) / "package.xlsx", sheets(runs, random)))
    (table,), model = result.fields, result.calibrations[0][1].title
    thin, thick = (runs[name].specimen.thickness for name in ("L1", "L2"))
    longest = max(test.beam.fire_resistance for test in result.reference_tests)
    for (name, section, load), cell in zip(table.plan.points, table.cells, strict=True):
        minutes, tried = int(name[2:]), np.log([run.specimen.thickness for run in grid[section]])
        lasts = np.log(np.minimum([run.failure_time(load) for run in grid[section]], 999))
        needed = float(np.exp(np.interp(np.log(minutes), lasts, tried)))
        inside = thin <= needed <= thick and minutes <= longest
        if cell.value is None:
            yield inside, None, None, model
        else:
            yield (
                inside,
                cell.value / needed,
                float(np.exp(np.interp(np.log(cell.value), tried, lasts))) / minutes,
                model,
            )


def figures(product: Product, seed: int, count: int) -> list[tuple[float, float, float, str]]:
    """For each package: the share of cells in range with a value, the median thickness, the least time, the model."""
    random, (thin, thick) = Random(seed), THICKNESSES[product]
    packages = [_specimens(product, random) for _ in range(count)]
    mean = [
        Specimen(section_named(name), product, float(thickness), heating=CRACKING)
        for name in ASKED
        for thickness in np.geomspace(0.8 * thin, 1.2 * thick, _LEVELS)
    ]
    runs = iter(simulate([*mean, *(item for package in packages for item in package.values())]))
    grid = {section_named(name).name: [next(runs) for _ in range(_LEVELS)] for name in ASKED}
    found = []
    for package in packages:
        every = list(cells({name: next(runs) for name in package}, random, grid))
        inside = [ratio for within, ratio, _, _ in every if within]
        given = [ratio for ratio in inside if ratio]
        least = min((time for _, _, time, _ in every if time), default=np.nan)
        found.append((len(given) / len(inside), float(np.median(given or np.nan)), least, every[0][3]))
    return found


def main() -> bool:
    parser = argparse.ArgumentParser(description="Hold exap's thickness tables against simulated beams.")
    parser.add_argument("--packages", type=int, default=10, help="How many to simulate for each product.")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--small", action="store_true", help="One package of one product, and no targets.")
    options, met = parser.parse_args(), True
    print("The middle package, and the range over all of them.\n")
    print("| Product | Cells with a value | Median thickness / needed | Least time / class | Packages that meet all |")
    print("|---|---|---|---|---|")
    for product in list(THICKNESSES)[: 1 if options.small else None]:
        found = figures(product, options.seed, 1 if options.small else options.packages)
        values = np.array([item[:3] for item in found])
        good = (values[:, 0] >= 0.95) & (values[:, 1] <= 1.1) & (values[:, 2] >= 0.95)
        shown = (f"{np.median(column):.2f} ({column.min():.2f} to {column.max():.2f})" for column in values.T)
        print(f"| {product.name} | {' | '.join(shown)} | {good.sum()} of {len(good)} |")
        print(dict(Counter(item[3] for item in found)), file=sys.stderr)
        filled, thickness, time = np.median(values, axis=0)
        met &= bool(filled >= 0.95 and thickness <= 1.1 and time >= 0.95)
    return met or options.small


if __name__ == "__main__":
    sys.exit(not main())
