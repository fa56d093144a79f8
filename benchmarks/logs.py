"""Reading a log: against pandas with openpyxl, and as the rows grow. Run it as `python benchmarks/logs.py`."""

import sys
import tempfile
import tracemalloc
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import numpy as np
from measure import EXAP, processes, report, seconds, sized

from exap.inputs.files import DiskFiles
from exap.jobs import log
from exap.spreadsheets.formats.base import letters

ROWS, COLUMNS = sized(14_400, 600), 100
PANDAS = "import sys, pandas; pandas.read_excel(sys.argv[1], engine='openpyxl')"
SHEET = "xl/worksheets/sheet1.xml"


def readings(rows: int) -> list[list[float]]:
    """A synthetic log at 1 Hz: the time, then thermocouples that heat at different rates, with noise."""
    times = np.arange(rows, dtype=float)[:, None]
    rise = 345 * np.log10(8 * times / 60 + 1) * np.linspace(0.2, 1, COLUMNS - 1)
    return np.hstack([times, np.round(20 + rise + np.random.default_rng(1).normal(0, 0.5, rise.shape), 1)]).tolist()


def write(path: Path, rows: int) -> Path:
    names = ["Time [s]", *(f"TC{number} [°C]" for number in range(1, COLUMNS))]
    if path.suffix == ".csv":
        path.write_text("\n".join(",".join(map(str, row)) for row in [names, *readings(rows)]) + "\n", "utf-8")
        return path
    from openpyxl import Workbook

    # openpyxl writes the frame and the names; the numbers go in directly, which takes a tenth of the time.
    book, frame = Workbook(), path.with_suffix(".frame")
    book.worksheets[0].append(names)
    book.save(frame)
    columns = [letters(column) for column in range(COLUMNS)]
    body = "".join(
        f'<row r="{row}">'
        + "".join(f'<c r="{column}{row}"><v>{value:g}</v></c>' for column, value in zip(columns, values, strict=True))
        + "</row>"
        for row, values in enumerate(readings(rows), 2)
    )
    with ZipFile(frame) as source, ZipFile(path, "w", ZIP_DEFLATED) as target:
        for name in source.namelist():
            text = source.read(name).decode()
            if name == SHEET:
                text = text.replace(f':{columns[-1]}1"', f':{columns[-1]}{rows + 1}"')
                text = text.replace("</sheetData>", f"{body}</sheetData>")
            target.writestr(name, text)
    return path


def read(path: Path) -> None:
    found = log.run(DiskFiles(path)).log
    if len(found.channels) != COLUMNS - 1 or any(channel.fault for channel in found.channels):
        raise SystemExit(f"{path.name} was misread")


def allocated(path: Path) -> float:
    """The peak that Python and NumPy allocate, which has none of the interpreter's own size in it."""
    tracemalloc.start()
    read(path)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak


def measure(folder: Path) -> list[bool]:
    large, small = folder / "large.xlsx", folder / "small.xlsx"
    # Whole processes go first: a child's peak memory counts that of its parent.
    ours, less, theirs = processes(
        (*EXAP, "log", large, "--json"),
        (*EXAP, "log", small, "--json"),
        (sys.executable, "-c", PANDAS, large),
        repeats=3,
    )
    print(f"whole process: exap {ours.seconds:.2f} s, {ours.megabytes:.0f} MB; pandas {theirs.seconds:.2f} s")
    import pandas

    read(small)
    own, other = seconds(lambda: read(large)), seconds(lambda: pandas.read_excel(large, engine="openpyxl"))
    print(f"in process: exap {own:.2f} s; pandas {other:.2f} s")
    results = [
        report("Times faster than pandas with openpyxl", other / own, least=4),
        report("Times faster as a whole process", theirs.seconds / ours.seconds, least=3),
        report("Ten times the rows, memory of the process", ours.megabytes / less.megabytes, most=12),
    ]
    for suffix in (".xlsx", ".csv"):
        many, few = large.with_suffix(suffix), small.with_suffix(suffix)
        ratio = seconds(lambda: read(many), 5) / seconds(lambda: read(few), 5)  # noqa: B023
        results.append(report(f"Ten times the rows of {suffix}, time", ratio, most=12))
        results.append(report(f"Ten times the rows of {suffix}, memory", allocated(many) / allocated(few), most=12))
    return results


def write_all(folder: Path) -> None:
    for suffix in (".xlsx", ".csv"):
        write(folder / f"large{suffix}", ROWS)
        write(folder / f"small{suffix}", ROWS // 10)


if __name__ == "__main__":
    from concurrent.futures import ProcessPoolExecutor

    with tempfile.TemporaryDirectory() as scratch:
        with ProcessPoolExecutor(1) as pool:
            pool.submit(write_all, Path(scratch)).result()
        sys.exit(not all(measure(Path(scratch))))
