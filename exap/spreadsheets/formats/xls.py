"""Excel 97-2003 files, with xlrd: calamine does not tell their error cells or percentages from others."""

from datetime import time, timedelta
from functools import partial
from io import StringIO
from typing import Any

import xlrd  # type: ignore[import-untyped, unused-ignore]

from exap.spreadsheets.formats.base import (
    PASSWORD,
    Content,
    ErrorCell,
    Loader,
    Looks,
    Position,
    Unreadable,
    Value,
    format_suffix,
    place,
)


def loaders(data: bytes) -> dict[str, Loader]:
    # An .xlsx with a password is wrapped in the same container as an .xls.
    if "EncryptedPackage".encode("utf-16-le") in data:
        raise Unreadable(PASSWORD)
    _check_chains(data)
    try:
        book = xlrd.open_workbook(
            file_contents=data, formatting_info=True, on_demand=True, ragged_rows=True, logfile=StringIO()
        )
    except xlrd.XLRDError as error:
        if "encrypted" in str(error):
            raise Unreadable(PASSWORD) from None
        raise
    return {name: partial(_load, book, index) for index, name in enumerate(book.sheet_names())}


def _check_chains(data: bytes) -> None:
    """In a damaged file a chain of short sectors can loop, and xlrd would follow it until memory ran out."""
    container = xlrd.compdoc.CompDoc(data, logfile=StringIO())
    for entry in container.dirlist:
        if entry.etype == 2 and entry.tot_size < container.min_size_std_stream:
            sector, seen = entry.first_SID, set()
            while 0 <= sector < len(container.SSAT):
                if sector in seen:
                    raise ValueError("a chain of sectors loops")
                seen.add(sector)
                sector = container.SSAT[sector]


def _load(book: Any, index: int) -> Content:
    sheet = book.sheet_by_index(index)
    formats = [getattr(book.format_map.get(style.format_key), "format_str", None) or "" for style in book.xf_list]
    suffix = [format_suffix(text) for text in formats]
    strikes = [book.font_list[style.font_index].struck_out for style in book.xf_list]
    values: dict[Position, Value] = {}
    suffixes, struck = {}, set()
    for row in range(sheet.nrows):
        for column, (kind, value) in enumerate(zip(sheet.row_types(row), sheet.row_values(row), strict=True)):
            if value == "":
                continue
            style = sheet.cell_xf_index(row, column)
            if strikes[style]:
                struck.add((row, column))
            if kind == xlrd.XL_CELL_ERROR:
                value = ErrorCell(xlrd.error_text_from_code.get(value, "#N/A"))
            elif kind == xlrd.XL_CELL_BOOLEAN:
                value = bool(value)
            elif kind == xlrd.XL_CELL_DATE:
                value = _moment(value, book.datemode, formats[style])
            elif kind == xlrd.XL_CELL_NUMBER and (shown := suffix[style]):
                suffixes[row, column] = shown
            values[row, column] = value
    rows: list[list[Value]] = []
    place(rows, values)
    merged = tuple(((top, left), (bottom - 1, right - 1)) for top, bottom, left, right in sheet.merged_cells)
    hidden = ({place for place, item in info.items() if item.hidden} for info in (sheet.rowinfo_map, sheet.colinfo_map))
    looks = Looks(suffixes, struck, next(hidden), next(hidden), bool(sheet.visibility), bool(sheet.cell_note_map))
    book.unload_sheet(index)
    return Content(rows, merged, lambda _: looks)


def _moment(serial: float, date_mode: int, number_format: str) -> Value:
    try:
        if serial < 0 or any(elapsed in number_format.lower() for elapsed in ("[h", "[m]", "[mm]", "[s")):
            return timedelta(milliseconds=round(serial * 86_400_000))
        moment = xlrd.xldate_as_datetime(serial, date_mode)
    except (OverflowError, ValueError):
        return serial
    found: Value = moment.time() if serial < 1 else moment.date() if moment.time() == time() else moment
    return found
