"""An example with ten times its tests, and with ten times its targets, to HTML and PDF as whole processes.

Usage: python benchmarks/scaling.py [EXAMPLE ...]    By default, one or two for each beam type.
"""

import sys
import tempfile
from pathlib import Path

from measure import ARGUMENTS, EXAP, processes, report, sized
from openpyxl import Workbook, load_workbook

from exap.resources import EXAMPLES

NAMES = (
    "steel-annex-b", "steel-fitted-protection", "steel-package", "timber-glulam-range", "composite-floor-beam",
    "concrete-annex-e",
)  # fmt: skip
TIMES = sized(10, 2)
# Each copy is a little larger or less loaded than the last, so that little work can be used twice.
VARIED = {"Protection thickness": 1.002, "Width": 1.002, "Depth": 1.002, "Degree of utilisation": 0.998}


def multiplied(source: Path, which: str, path: Path) -> Path:
    """Copy each beam of the sheet `which`, with the rows of other sheets that name it."""
    sheets = {sheet.title: [list(row) for row in sheet.values] for sheet in load_workbook(source)}
    heading = next(row for row in sheets[which] if row[0] == "Parameter")
    beams = {at: name for at, name in enumerate(heading) if at > 1 and name not in (None, "Help")}
    end = max(beams) + 1
    for row in sheets[which]:
        # A target may take a size from tests that all have the same, so such a row stays as it is.
        factor = VARIED.get(row[0], 1) if which == "Targets" or len({row[at] for at in beams}) > 1 else 1
        row[end:end] = [
            f"{name} {copy}x"
            if row is heading
            else row[at] * factor**copy
            if isinstance(row[at], int | float)
            else row[at]
            for copy in range(1, TIMES)
            for at, name in beams.items()
        ]
    for title, rows in sheets.items():
        named = [row for row in rows if row[0] in beams.values() and title not in ("Tests", "Targets")]
        rows += [[f"{row[0]} {copy}x", *row[1:]] for copy in range(1, TIMES) for row in named]
    book = Workbook(write_only=True)
    for title, rows in sheets.items():
        sheet = book.create_sheet(title)
        for row in rows:
            sheet.append(row)
    book.save(path)
    return path


def main(names: list[str]) -> bool:
    met = []
    with tempfile.TemporaryDirectory() as folder:
        for name in names or sized(NAMES, NAMES[:1]):
            source = EXAMPLES / f"{name}.xlsx"
            books = [multiplied(source, which, Path(folder, f"{which}.xlsx")) for which in ("Tests", "Targets")]
            commands = ((*EXAP, "assess", book, "--out", Path(folder, "reports")) for book in (source, *books))
            own, *larger = processes(*commands, repeats=1)
            for which, cost in zip(("tests", "targets"), larger, strict=True):
                title = f"{name}, {TIMES} times the {which} ({cost.seconds:.1f} s, {cost.megabytes:.0f} MB)"
                met.append(report(title, cost.seconds / own.seconds, most=12))
    return all(met)


if __name__ == "__main__":
    sys.exit(not main(ARGUMENTS))
