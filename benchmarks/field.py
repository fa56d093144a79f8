"""Thickness for every catalogue section, 6 classes and 8 critical temperatures, against the workbook without it."""

import runpy
import sys
import tempfile
from collections.abc import Iterator
from pathlib import Path

from measure import EXAP, processes, report, sized

import exap
from exap.calculation.findings import Status

SOURCES = Path(__file__).resolve().parents[1] / "reference_tests" / "sources"
CATALOGUE = {
    "name": "Catalogue",
    "classification": "R 30 to R 180",
    "section": sized("all", "IPE"),
    "critical_temperature": "350 to 700 step 50",
}


def compare(example: str) -> Iterator[bool]:
    workbook = runpy.run_path(str(SOURCES / f"steel_{example}.py"))["workbook"]
    with tempfile.TemporaryDirectory() as folder:
        without, whole = Path(folder, "without.xlsx"), Path(folder, "with.xlsx")
        without.write_bytes(workbook([]))
        whole.write_bytes(workbook([CATALOGUE]))
        (table,) = exap.assess(whole).fields
        assert len(table.cells) >= sized(243, 1) * 6 * 8
        print(f"The {example} example: {len(table.cells)} cells, of which {table.count(Status.MET)} are extended")
        for name, flags in (("--json", ("--json",)), ("HTML and PDF", ("--out", folder))):
            bare, field = processes(*((*EXAP, "assess", book, *flags) for book in (without, whole)), repeats=3)
            print(f"{name}: {bare.seconds:.2f} s without the field, {field.seconds:.2f} s with it")
            yield report(f"{name}, with the field over without", field.seconds / bare.seconds, most=1.5)


def main() -> bool:
    met = [*compare("package"), *compare("manufacturer")]
    return all(met)


if __name__ == "__main__":
    sys.exit(not main())
