"""Annex D with exap's own predicted temperatures, against the same floor beam with the annex's, as whole processes."""

import sys
import tempfile
from pathlib import Path

from measure import EXAP, processes, report
from openpyxl import load_workbook

from exap.resources import EXAMPLES


def without_predictions(source: Path, copy: Path) -> Path:
    book = load_workbook(source)
    for column in book["Temperatures"].iter_cols():
        heading = next((cell.row for cell in column if str(cell.value).startswith("Predicted")), None)
        for cell in column[heading:] if heading else ():
            cell.value = None
    book.save(copy)
    return copy


def main() -> bool:
    results = []
    with tempfile.TemporaryDirectory() as folder:
        given = Path(str(EXAMPLES / "composite-annex-d.xlsx"))
        books = given, without_predictions(given, Path(folder) / "predicted.xlsx")
        for name, options in (("with reports", ("--out", folder)), ("--json alone", ("--json",))):
            typed, solved = processes(*((*EXAP, "assess", book, *options) for book in books), repeats=3)
            print(f"{name}: given {typed.seconds:.2f} s, predicted {solved.seconds:.2f} s")
            results.append(report(f"predicted over given, {name}", solved.seconds / typed.seconds, most=3))
    return all(results)


if __name__ == "__main__":
    sys.exit(not main())
