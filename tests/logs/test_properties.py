"""Whatever the bytes, the reader returns sound data or raises the input error."""

import json
from datetime import date, datetime, time, timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exap.errors import InputError
from exap.inputs.files import MemoryFiles
from exap.jobs import log as job
from exap.logs.cells import LogCells, LogOptions
from exap.logs.faults import find_faults
from exap.logs.reader import read_tables

pytestmark = pytest.mark.filterwarnings("error")

WORDS = [
    *("", "Time", "Time [s]", "t", "min", "s", "°F", "K", "TC1", "TC1 [K]", "Load (kN)", "hh:mm", "Date", '"', "#"),
    *("NaN", "OPEN", "#N/A", "inf", "1e308", "-1e308", "1e-320", "3320", "0", "-5", "1,200", "1.2.3", "20,5", "٣", "²"),
    *("10:00", "23:59:59", "00:00:01", "-0:00:30", "03/04/2026 10:00", "31/31/2026 1:00 pm", "46000.5", "5 ft"),
]
TEXT = st.sampled_from(WORDS) | st.text(max_size=4)
VALUE = TEXT | st.floats() | st.sampled_from([True, time(), date.min, datetime.max, timedelta(days=-1), timedelta()])
CLEAN = [["Time [s]", "TC1 [°C]", "Load", "Clock"], *([60.0 * t, 20.0 + 90 * t, 5.0, f"10:0{t}:00"] for t in range(9))]
OPTIONS = {
    "time_unit": st.sampled_from([None, None, None, "s", "min", "d", "x"]),
    "time_zero": st.sampled_from([None] * len(WORDS) + WORDS),
}


@st.composite
def tables(draw, cell):
    """A good log with cells, rows and columns spoilt, since a table of pure noise is refused at the door."""
    rows = [list(row) for row in CLEAN]
    for _ in range(draw(st.integers(0, 8))):
        row, column, value = draw(st.integers(0, len(rows) - 1)), draw(st.integers(0, 3)), draw(cell)
        action = draw(st.sampled_from(["cell", "cell", "column", "insert", "cut", "end"]))
        if action == "insert":
            rows.insert(row, draw(st.lists(cell, max_size=5)))
        elif action == "end":
            del rows[row + 3 :]
        elif action == "cut":
            del rows[row][column:]
        else:
            for cells in rows[row : row + 1 if action == "cell" else None]:
                cells[column : column + 1] = [value]
    return rows


def assert_sound(log):
    assert np.isfinite(log.times).all()
    assert (np.diff(log.times) > 0).all()
    assert len({channel.name for channel in log.channels}) == len(log.channels) > 0
    assert all(
        len(channel.values) == len(channel.times) and not np.isinf(channel.values).any() for channel in log.channels
    )


def run(data, **options):
    try:
        result = job.run(MemoryFiles("log", {"log": data}), **options)
    except InputError as error:
        message = str(error)
    else:
        assert_sound(result.log)
        job.document(result)
        message = json.dumps(job.as_json(result), allow_nan=False)
    assert "log" in message or "rows" in message


@settings(max_examples=200)
@given(
    tables(TEXT),
    st.sampled_from(",;\t "),
    st.sampled_from(["utf-8", "utf-16", "cp1252"]),
    st.fixed_dictionaries(OPTIONS),
)
def test_spoilt_text(rows, delimiter, encoding, options):
    run("\n".join(delimiter.join(map(str, row)) for row in rows).encode(encoding, "replace"), **options)


@settings(max_examples=200)
@given(tables(VALUE), st.fixed_dictionaries(OPTIONS))
def test_spoilt_sheets(rows, options):
    try:
        log = find_faults(read_tables([(LogCells("book.xlsx", "Log", rows), LogOptions(**options))]))
    except InputError:
        return
    assert_sound(log)


@given(st.sampled_from([b"", b"PK\x03\x04", b"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", b"\xff\xfe"]), st.binary())
def test_any_bytes(start, data):
    run(start + data)
