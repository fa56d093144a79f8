"""`exap check` on 10,000 varied members, as JSON and as reports, against the import of the scientific libraries.

Usage: python benchmarks/members.py [WORKBOOK]    With a name, it only writes the schedule there.
"""

import random
import sys
import tempfile
from pathlib import Path

from measure import ARGUMENTS, EXAP, IMPORTS, processes, report, sized
from openpyxl import Workbook

from exap.sections.steel_names import catalogue

COUNT = sized(10_000, 200)
HEADINGS = (
    "Name", "Type", "Section", "Grade", "Exposed faces", "Supports slab", "Laterally restrained",
    "Required time [min]", "Moment in fire [kNm]", "Axial force in fire [kN]", "Buckling length [m]",
    "Unrestrained length [m]", "Encasement", "Protection thickness [mm]", "Protection conductivity [W/mK]",
    "Protection density [kg/m3]", "Protection specific heat [J/kgK]",
)  # fmt: skip


def row(number: int, chance: random.Random) -> list[object]:
    """Half are beams, a fifth of those unrestrained, and two in three are protected."""
    section = chance.choice(catalogue())
    grade, share = chance.choice((235, 275, 355)), chance.uniform(0.1, 0.6)
    minutes, length = chance.choice((30, 60, 90, 120)), round(chance.uniform(1.5, 4), 2)
    if number % 2:
        restrained, moment = (
            chance.random() < 0.8 and section.shape != "CHS",
            round(share * section.properties.W_el_y * grade / 1e6, 2),
        )
        use = [3, "yes", "yes", minutes, moment] if restrained else [4, "no", "no", minutes, moment / 2]
        use += [None, None, None if restrained else length]
    else:
        force = round(share * section.properties.A * grade / 2e3, 1)
        use = [4, "no", None, minutes, None, force, length, None]
    if chance.random() < 2 / 3:
        use += [chance.choice(("box", "contour")), chance.randint(8, 40)]
        use += chance.choice(((0.2, 800, 1700), (0.12, 300, 1200), (0.15, 600, 1200)))
    return [f"M{number}", "beam" if number % 2 else "column", section.name, f"S{grade}", *use]


def write(path: Path) -> None:
    book, chance = Workbook(write_only=True), random.Random(1)
    sheet = book.create_sheet("Members")
    sheet.append(HEADINGS)
    for number in range(COUNT):
        sheet.append(row(number, chance))
    book.save(path)


def main() -> bool:
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder, "members.xlsx")
        write(path)
        check = *EXAP, "check", path
        plain, reports, imports = processes((*check, "--json"), (*check, "--out", folder), IMPORTS, repeats=3)
    print(f"{COUNT} members: {plain.seconds:.2f} s as JSON")
    print(f"As HTML and PDF: {reports.seconds:.2f} s, in {reports.megabytes:.0f} MB")
    print(f"The imports take {imports.seconds:.2f} s")
    return all(
        [
            report("--json over the imports", plain.seconds / imports.seconds, most=2),
            report("--json, peak MB", plain.megabytes, most=500),
            report("HTML and PDF over the imports", reports.seconds / imports.seconds, most=6),
        ]
    )


if __name__ == "__main__":
    if ARGUMENTS:
        write(Path(ARGUMENTS[0]))
    else:
        sys.exit(not main())
