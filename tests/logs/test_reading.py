"""Each form in which a logger or a spreadsheet saves the same three readings."""

from datetime import datetime, time, timedelta
from pathlib import Path
from zipfile import ZipFile

import numpy as np
import pytest

from exap.calculation.sources import Source
from exap.errors import InputError
from exap.logs import cells as tables
from exap.logs.reader import read_log
from tests.books import write_book

CLEAN = "Time [s],TC1 [°C],TC2 [°C]\n0,20.5,21\n30,520.5,31\n60,1020.5,41\n"
BODY = CLEAN.partition("\n")[2]
VALUES = ("20.5,21", "520.5,31", "1020.5,41")
FAHRENHEIT = "0,68.9,69.8\n30,968.9,87.8\n60,1868.9,105.8\n"
CLOCK = ("10:00:00", "10:00:30", "10:01:00")


def read(text, **options):
    return read_log(Source("log.csv", text if isinstance(text, bytes) else text.encode()), **options)


def read_book(tmp_path, sheets, **options):
    return read_log(Source("log.xlsx", write_book(tmp_path / "log.xlsx", sheets).read_bytes()), **options)


def timed(heading, *times):
    return f"{heading},TC1 [°C],TC2 [°C]\n" + "".join(f"{t},{v}\n" for t, v in zip(times, VALUES, strict=True))


def assert_clean(log):
    assert log.times.tolist() == [0, 0.5, 1]
    assert [(channel.name, channel.unit, channel.status) for channel in log.channels] == [
        ("TC1", "°C", "ok"),
        ("TC2", "°C", "ok"),
    ]
    assert log.channels[0].values == pytest.approx([20.5, 520.5, 1020.5])
    assert log.channels[1].values == pytest.approx([21, 31, 41])


FORMS = {
    "clean": CLEAN,
    "titles": "Furnace 2\nOperator,A N Other\nStart time,10:00:00\nInterval,30,s\n\n" + CLEAN,
    "title touching the names": "Test 12,,\nDate,2026-03-16,\n" + CLEAN,
    "setting touching the names": "Interval,30,s\n" + CLEAN,
    "channel list above": "No,Name,Range\n1,Gas,1200\n2,Web,1200\n3,Spare,1200\n4,Spare,1200\n\n" + CLEAN,
    "settings between": "Time [s],TC1 [°C],TC2 [°C]\nGain,1,1\nOffset,0,0\n" + BODY,
    "details on right": "Time [s],TC1 [°C],TC2 [°C],,Test,12\n0,20.5,21,,Span,4.2\n30,520.5,31,,,\n60,1020.5,41,,,\n",
    "details on left": "Lab,North,,Time [s],TC1 [°C],TC2 [°C]\nSpan,4.2,,0,20.5,21\n,,,30,520.5,31\n,,,60,1020.5,41\n",
    "summary between": "Time [s],TC1 [°C],TC2 [°C]\nMax,1020.5,41\nMin,20.5,21\n" + BODY,
    "many settings between": "Time 1 - slow rate,TC1,TC2\ns,C,C\n" + "Amplifier,Type K,Type K\n" * 20 + "\n" + BODY,
    "wide title": "TOA5,Station,CR1000,1234,Program,Table\n" + CLEAN,
    "empty remarks": CLEAN.replace("C]\n", "C],Comment\n"),
    "stray byte": CLEAN.encode() + b"\xff\0\0\n",
    "date number first": timed("Stamp,Time [s]", "46097.5,0", "46097.5003,30", "46097.5007,60"),
    "unit row": "Time,TC1,TC2\ns,C,C\n" + BODY,
    "unit row in brackets": "Time,TC1,TC2\n[sec],(deg C),[degC]\n" + BODY,
    "unit row first": "s,C,C\nTime,TC1,TC2\n" + BODY,
    "group row": ",Furnace,Beam\nTime,TC1,TC2\ns,°C,°C\n" + BODY,
    "time named above": "Time,Temperature [°C],\ns,TC1,TC2\n" + BODY,
    "numbers above names": "Channel,101,102\nTime,TC1,TC2\ns,°C,°C\n" + BODY,
    "units in names": "time_s,TC1_degC,TC2 °C\n" + BODY,
    "units after slashes": "t/s,TC1/°C,TC2 in °C\n" + BODY,
    "units in cells": "Time,TC1,TC2\n0 s,20.5 °C,21°C\n30 s,520.5 °C,31°C\n60 s,1020.5 °C,41°C\n",
    "line breaks in names": '"Time\n[s]","TC1\n[°C]","TC2\n[°C]"\n' + BODY,
    "padded": CLEAN.replace(",", "   ,  "),
    "quoted": "".join('"' + line.replace(",", '","') + '"\n' for line in CLEAN.splitlines()),
    "trailing delimiter": CLEAN.replace("\n", ",\n"),
    "blank rows": CLEAN.replace("\n", "\n\n,,\n"),
    "footer": CLEAN + "Max,1020.5,41\nEnd of data\n",
    "remark": CLEAN.replace("30,", "Burners lit\n30,"),
    "page heading": CLEAN.replace("30,", CLEAN.partition("\n")[0] + "\n30,"),
    "remarks column": "Time [s],TC1 [°C],TC2 [°C],Comment\n0,20.5,21,lit\n30,520.5,31,\n60,1020.5,41,smoke\n",
    "time last": "TC1 [°C],TC2 [°C],Time [s]\n20.5,21,0\n520.5,31,30\n1020.5,41,60\n",
    "newest first": "Time [s],TC1 [°C],TC2 [°C]\n60,1020.5,41\n30,520.5,31\n0,20.5,21\n",
    "repeated time": CLEAN.replace("60,", "30,520.5,31\n60,"),
    "cut short": CLEAN + "90,10",
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", "|"),
    "spaces": "# " + CLEAN.replace(",", "   "),
    "declared delimiter": "sep=;\n" + CLEAN.replace(",", ";"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "decimal commas with tabs": CLEAN.replace(",", "\t").replace(".", ","),
    "quoted decimal commas": 'Time [s],TC1 [°C],TC2 [°C]\n0,"20,5",21\n30,"520,5",31\n60,"1020,5",41\n',
    "thousands comma": CLEAN.replace("1020.5", '"1,020.5"'),
    "thousands point": CLEAN.replace(",", ";").replace(".", ",").replace("1020", "1.020"),
    "thousands space": CLEAN.replace(",", ";").replace(".", ",").replace("1020", "1\u00a0020"),
    "thousands apostrophe": CLEAN.replace("1020", "1'020"),
    "signs and powers": CLEAN.replace("20.5,21", "+ 20.5,2.1E+01"),
    "windows lines": CLEAN.replace("\n", "\r\n"),
    "old mac lines": CLEAN.replace("\n", "\r"),
    "kelvin and fahrenheit": "Time [s],TC1 [K],TC2 [°F]\n0,293.65,69.8\n30,793.65,87.8\n60,1293.65,105.8\n",
    "type K": CLEAN.replace("TC1 [°C]", "TC1 (K)"),
    "minutes": timed("Zeit (min)", 0, 0.5, 1),
    "headed by its unit": timed("Minutes", 0, 0.5, 1),
    "milliseconds": timed("Time [ms]", 0, 30000, 60000),
    "elapsed": timed("Time", "00:00:00", "00:00:30", "00:01:00"),
    "minutes and seconds": timed("Time [mm:ss]", "00:00", "00:30", "01:00"),
    "midnight": timed("Time", "23:59:30", "00:00:00", "00:00:30"),
    "twelve hours": timed("Time", "11:59:30 AM", "12:00:00 PM", "12:00:30 PM"),
    "stamps": timed("Stamp", "2026-03-16T23:59:30", "2026-03-17T00:00:00", "2026-03-17T00:00:30"),
    "either month": timed("Stamp", "03/04/2026 23:59:30", "04/04/2026 00:00:00", "04/04/2026 00:00:30"),
    "date beside": timed("Date,Time", "16.03.2026,23:59:30", "17.03.2026,00:00:00", "17.03.2026,00:00:30"),
    "excel numbers": timed("Time", *(46097.5 + seconds / 86400 for seconds in (0, 30, 60))),
    "unit from the clock": timed("Clock,Time", "10:00:00,0", "10:00:30,30", "10:01:00,60"),
    "first elapsed column": timed("Clock,Time [min],Time 2 [s]", "10:00:00,0,5", "10:00:30,0.5,35", "10:01:00,1,65"),
    "merged headings": "Time [s],Temperatures [°C],\n,TC1,TC2\n" + BODY,
    "merged headings and a date": timed("Date,Time,Temperatures,\n,", *(f"16.03.2026,{t}" for t in CLOCK)),
    "counts under the headings": "Time,TC1,TC2\ns,C,C\n3,3,3\n" + BODY,
    "zeros at the end": CLEAN + "0,0,0\n0,0,0\n",
    "summary table": CLEAN + "\nSummary\n" + CLEAN.partition("\n")[0] + "\n30,520.5,31\n",
    "overlapping exports": CLEAN.replace("60,", BODY.partition("60,")[0] + "60,"),
    "labview": "Y_Unit_Label,Deg C,Deg C\nX_Dimension,Time,Time\nX0,0,0\nDelta_X,30,30\nX_Value,TC1,TC2\n" + BODY,
    "time zone column": timed("Stamp,TZ", *(f"{t},n" for t in CLOCK)),
    "units beside": "Time [s],TC1,Unit,TC2,\n0,20.5,C,69.8,°F\n30,520.5,C,87.8,°F\n60,1020.5,C,105.8,°F\n",
    "units in the titles": "Temperature unit:,°F\nTime unit:,s\n\nTime,TC1,TC2\n" + FAHRENHEIT,
    "unit over the names": ",Temperatures (°F),\nTime [s],TC1,TC2\n" + FAHRENHEIT,
    "a title that the readings belie": "Ambient 68 °F\n\nTime [s],TC1,TC2\n" + BODY,
    "compound word": timed("Versuchsdauer in min", 0, 0.5, 1),
    "unit within the name": timed("Time (s) since start", 0, 30, 60),
    "unit after a dash": timed("Time from ignition - minutes", 0, 0.5, 1),
    "since 1970": timed("Unix time", *(1772628000 + seconds for seconds in (0, 30, 60))),
    "twelve hours unmarked": timed("Time", "12:59:30", "01:00:00", "01:00:30"),
    "year last": timed("Stamp", *(f"Wed Mar  4 {t} 2026" for t in CLOCK)),
    "date last": timed("Stamp", *(f"{t} 16/03/2026" for t in CLOCK)),
    "dotted clock": timed("Aika", *(f"16.3.2026 {t.replace(':', '.')}" for t in CLOCK)),
    "days first": timed("Time", "0 days 00:00:00", "0 days 00:00:30", "0 days 00:01:00"),
    "lettered parts": timed("Time", "0h 0m 0s", "0h 0m 30s", "0h 1m 0s"),
    "packed clock": timed("Time (hhmmss)", 105930, 110000, 110030),
    "packed minutes": timed("Time (min.sec)", "0.00", "0.30", "1.00"),
    "a column for each part": timed("Hour,Minute,Second", "23,59,30", "0,0,0", "0,0,30"),
    "minutes beside seconds": timed("Min,Sec", "0,0", "0,30", "1,0"),
    "milliseconds beside": timed("Time,ms", *(f"{t},250" for t in CLOCK)),
    **{
        encoding: CLEAN.encode(encoding)
        for encoding in (
            "utf-8-sig",
            "utf-16",
            "utf-16-le",
            "utf-16-be",
            "utf-32",
            "cp1252",
            "cp850",
            "mac_roman",
            "cp932",
        )
    },
}


@pytest.mark.parametrize("form", FORMS)
def test_each_form_reads_as_the_clean_log(form):
    assert_clean(read(FORMS[form]))


@pytest.mark.parametrize(
    ("form", "said"),
    [
        ("titles", "rows 1 to 5"),
        ("footer", "no time: rows 5"),
        ("repeated time", "same time as the row before: row 4"),
        ("cut short", "cut short: row 5"),
        ("remarks column", "'Comment'"),
        ("details on right", "F ('12')"),
        ("decimal commas", "decimal marks"),
        ("kelvin and fahrenheit", "°F to °C: TC2"),
        ("units in the titles", "°F to °C: TC1, TC2"),
        ("summary table", "earlier row: row 8"),
        ("counts under the headings", "every column: row 3"),
        ("milliseconds beside", "sum of columns A, B"),
        ("midnight", "midnight"),
        ("midnight", "--time-zero"),
        ("cp1252", "1252"),
    ],
)
def test_nothing_is_interpreted_or_skipped_silently(form, said):
    assert said in " ".join(read(FORMS[form]).notes)


@pytest.mark.parametrize(
    "times",
    [
        [0, 30, 60],
        ["0", " 30 ", "60"],
        [time(0, 0), time(0, 0, 30), time(0, 1)],
        [time(23, 59, 30), time(0, 0), time(0, 0, 30)],
        [timedelta(seconds=seconds) for seconds in (0, 30, 60)],
        [datetime(2026, 3, 16, 23, 59, 30) + timedelta(seconds=seconds) for seconds in (0, 30, 60)],
    ],
)
def test_time_cells_of_a_workbook(tmp_path, times):
    name = "Time [s]" if isinstance(times[0], int | str) else "Time"
    rows = [[t, *values] for t, values in zip(times, [(20.5, 21), ("520,5", 31), (1020.5, 41)], strict=True)]
    sheets = {"About": [["Operator", "A N Other"]], "Data": [["Title"], [], [name, "TC1 [°C]", "TC2 [°C]"], *rows]}
    assert_clean(read_book(tmp_path, sheets))


def test_an_open_document_spreadsheet(tmp_path):
    def cell(text):
        kind = f'"float" office:value="{text}"' if text[0].isdigit() else '"string"'
        return f"<table:table-cell office:value-type={kind}><text:p>{text}</text:p></table:table-cell>"

    rows = "".join(
        f"<table:table-row>{''.join(map(cell, row.split(',')))}</table:table-row>" for row in CLEAN.splitlines()
    )
    spaces = " ".join(f'xmlns:{n}="urn:oasis:names:tc:opendocument:xmlns:{n}:1.0"' for n in ("office", "table", "text"))
    with ZipFile(tmp_path / "log.ods", "w") as archive:
        archive.writestr("mimetype", "application/vnd.oasis.opendocument.spreadsheet")
        archive.writestr(
            "content.xml",
            f'<office:document-content {spaces}><office:body><office:spreadsheet><table:table table:name="Log">{rows}'
            "</table:table></office:spreadsheet></office:body></office:document-content>",
        )
    assert_clean(read_log(Source("log.ods", (tmp_path / "log.ods").read_bytes())))


def test_the_sheet_can_be_chosen(tmp_path):
    sheets = {name: [["Time [min]", "TC1"], *([t, 20 + t] for t in range(n))] for name, n in (("A", 3), ("B", 5))}
    assert len(read_book(tmp_path, sheets, sheet="a").times) == 3
    assert "not 'A'" in read_book(tmp_path, sheets).notes[0]
    with pytest.raises(InputError, match="the sheets are: A, B"):
        read_book(tmp_path, sheets, sheet="C")


def test_a_formula_with_no_value_is_not_a_gap(tmp_path):
    with pytest.raises(InputError, match=r"B3.*no stored value"):
        read_book(tmp_path, {"Log": [["Time [s]", "TC1"], [0, 20], [1, "=B2+1"], [2, 22], [3, 23]]})


@pytest.mark.parametrize(
    ("text", "options", "expected"),
    [
        (timed("Time", 0, 30, 90), {"time_unit": "seconds"}, [0, 0.5, 1.5]),
        (timed("Time [s]", -30, 0, 45), {}, [-0.5, 0, 0.75]),
        (timed("Time [s]", 0, 30, 60), {"time_zero": "30"}, [-0.5, 0, 0.5]),
        (timed("Time [s]", 0, 30, 60), {"time_zero": "0,5 min"}, [-0.5, 0, 0.5]),
        (timed("Time [s]", 0, 30, 60), {"time_zero": "0:00:30"}, [-0.5, 0, 0.5]),
        (timed("Time", "00:02:00", "00:02:30", "00:03:00"), {}, [2, 2.5, 3]),
        (FORMS["midnight"], {"time_zero": "00:00"}, [-0.5, 0, 0.5]),
        (FORMS["midnight"], {"time_zero": "23:59:00"}, [0.5, 1, 1.5]),
        (FORMS["stamps"], {"time_zero": "30 s"}, [-0.5, 0, 0.5]),
        (FORMS["unit from the clock"], {"time_zero": "10:00:15"}, [-0.25, 0.25, 0.75]),
        (timed("Time", "00:00", "00:30", "01:00"), {"time_unit": "s"}, [0, 0.5, 1]),
        (timed("Time", "00:00", "00:30", "01:00"), {"time_unit": "min"}, [0, 30, 60]),
        (timed("Elapsed", "59:00.0", "59:30.0", "00:00.0"), {}, [59, 59.5, 60]),
        (timed("Time", "59:30", "1:00:00", "1:00:30"), {}, [59.5, 60, 60.5]),
        (timed("Date,Time", *(f"16/03/2026,10:0{minute}" for minute in "013")), {}, [0, 1, 3]),
        (timed("Time,ms", "10:00:00,0", "10:00:00,600", "10:00:01,200"), {}, [0, 0.01, 0.02]),
        (timed("Time [s]", 900, '"1,200"', '"1,500"'), {}, [15, 20, 25]),
        ("Zeit [s];TC1\n900;20\n1.200;21\n1.500;22\n", {}, [15, 20, 25]),
        ("Zeit [min];TC1\n0,000;20\n1,200;21\n1,500;22\n", {}, [0, 1.2, 1.5]),
    ],
)
def test_times(text, options, expected):
    assert read(text, **options).times.tolist() == expected


@pytest.mark.parametrize(
    ("heading", "names"),
    [
        ("Time [s],TC,TC,TC (2)", ["TC", "TC (3)", "TC (2)"]),
        ("Time [s],Web,,Flange\n,1,2,1", ["Web 1", "2", "Flange 1"]),
        ("Time,A,B,C\ns,°C,°C,°C", ["A", "B", "C"]),
        (",Web,,Flange\nTime [s],1,2,1", ["Web 1", "2", "Flange 1"]),
        ("Time [s],101,102,103", ["101", "102", "103"]),
        ("Time [s],TC (N),Slab 25 mm,Quadrant C", ["TC (N)", "Slab 25 mm", "Quadrant C"]),
        ("Time [s],Température,Печь,炉温", ["Température", "Печь", "炉温"]),
        ("Time [s],Min,Max,", ["Min", "Max", "Column D"]),
    ],
)
def test_names(heading, names):
    assert [channel.name for channel in read(f"{heading}\n0,1,2,3\n1,2,3,4\n2,3,4,5\n").channels] == names


@pytest.mark.parametrize(
    ("name", "first", "celsius"),
    [
        ("TC1_K", 293.15, 20),
        ("TC1_F", 68, 20),
        ("TC1_F", 20, 20),
        ("TC1 Type K", 20, 20),
        ('"Temp, °F (serial 123)"', 68, 20),
        ("TC1 under 500 °F paint", 20, 20),
    ],
)
def test_a_scale_within_a_name(name, first, celsius):
    (channel,) = read(f"Time [s],{name}\n0,{first}\n60,{first + 9}\n").channels
    assert channel.values[0] == pytest.approx(celsius)


def test_a_likely_scale_with_no_hint_is_pointed_out():
    assert "room temperature in °F" in read("Time [s],TC1,TC2\n" + FAHRENHEIT).notes[-1]


def test_aligned_columns_may_have_spaces_in_their_names():
    log = read("Time (s)   Lower flange   Web 1\n   0   20   21\n  30   40   31\n  60   60   41\n")
    assert [(channel.name, channel.values[-1]) for channel in log.channels] == [("Lower flange", 60), ("Web 1", 41)]


def test_whole_numbers_in_a_sheet_settle_a_thousands_comma(tmp_path):
    log = read_book(tmp_path, {"Log": [["Time [s]", "TC1"], [900, 20], [960, 21], ["1,020", 22]]})
    assert log.times.tolist() == [15, 16, 17]


def test_an_excel_97_workbook():
    """Saved by LibreOffice, with a title, merged headings and time cells that pass midnight."""
    assert_clean(read_log(Source("log.xls", (Path(__file__).parent / "data" / "log.xls").read_bytes())))


def test_a_macro_enabled_workbook(tmp_path):
    plain = write_book(tmp_path / "log.xlsx", {"Log": [line.split(",") for line in CLEAN.splitlines()]})
    kinds = (b"openxmlformats-officedocument.spreadsheetml.sheet.main", b"ms-excel.sheet.macroEnabled.main")
    with ZipFile(plain) as source, ZipFile(tmp_path / "log.xlsm", "w") as archive:
        for name in source.namelist():
            archive.writestr(name, source.read(name).replace(*kinds))
        archive.writestr("xl/vbaProject.bin", bytes(512))
    assert_clean(read_log(Source("log.xlsm", (tmp_path / "log.xlsm").read_bytes())))


def test_a_cyrillic_code_page():
    (channel,) = read("Время, с;Температура, °С\n0;20,5\n60;30\n".encode("cp1251")).channels
    assert (channel.name, channel.unit) == ("Температура", "°C")


@pytest.mark.parametrize("mark", ["NaN", "#DIV/0!", "#N/A", "OPEN", "+OVER", "----", "inf", "Bruch", ""])
def test_a_mark_is_a_missing_reading(mark):
    channel = read(CLEAN.replace("520.5", mark)).channels[0]
    np.testing.assert_array_equal(channel.values, [20.5, np.nan, 1020.5])
    assert channel.note == f"1 reading missing{f' ({mark!r})' if mark else ''}, at 0.5 min"


@pytest.mark.parametrize(
    ("text", "options", "said"),
    [
        (timed("Time", 0, 30, 60), {}, "--time-unit"),
        (BODY, {}, "--time-unit"),
        (timed("Time", "00:00", "00:30", "01:00"), {}, "ambiguous.*--time-unit"),
        (CLEAN, {"time_unit": "min"}, "in seconds"),
        (CLEAN, {"time_unit": "weeks"}, "--time-unit is 'weeks'"),
        (CLEAN, {"time_zero": "noon"}, "--time-zero is 'noon'"),
        (CLEAN, {"time_zero": "60"}, "no reading after"),
        (FORMS["midnight"], {"time_zero": "12:00:00"}, "outside"),
        (FORMS["midnight"], {"time_zero": "5"}, "no unit"),
        (CLEAN, {"sheet": "Data"}, "no sheets"),
        (timed("Elapsed", "0:49:00", "0:50:00", "0:00:00"), {}, "A4.*goes back"),
        (CLEAN + "10,1,1\n", {}, "A5.*goes back"),
        ('Time [s],Load [kN]\n0,"1,200"\n1,"1,250"\n', {}, "B2.*'1,200' is ambiguous"),
        (CLEAN.replace(".", ","), {}, "D2.*comma"),
        ("Time [s] Lower flange\n0 20\n1 21\n", {}, "3 names stand over 2"),
        ("Time 1 [s],Time 2 [s],TC1,Sag\n0,0,20,0\n10,30,30,2\n20,60,40,4\n", {}, "different rates"),
        ("Time [s],TC1,Time,Sag\n0,20,0,0\n10,30,1,2\n20,40,2,4\n", {}, "column C.*--time-unit"),
        (timed("Stamp", "x0", "x1", "x2"), {"time_unit": "s"}, "A2.*'x0', are in no form"),
        ("TC1,TC2\n20,20\n30,25\n40,30\n", {"time_unit": "s"}, "no time column"),
        (CLEAN + "Time [s],TC2 [°C],TC1 [°C]\n90,51,1100\n", {}, "A5.*headings differ"),
        (CLEAN + "Time [min],TC1 [°C],TC2 [°C]\n90,1100,51\n", {}, "A5.*headings differ"),
        ("Time [s],Tag,Value\n0,A,20\n0,B,20\n9,A,30\n9,B,25\n18,A,40\n18,B,29\n", {}, "B2.*column for each channel"),
        (timed("Time at 5 s steps", 0, 1, 2), {}, "--time-unit"),
        ("A,B\n3,4\n3,2\n1,5\n", {}, "no time column"),
        ("Time [s],TC1\n", {}, "no table"),
        ("", {}, "empty"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR" + bytes(range(256)), {}, "not text"),
        ("Time [s],TC1\n" + "1," * 20_000, {}, "16,384 columns"),
    ],
    ids=lambda value: str(value)[:30],
)
def test_refusals(text, options, said):
    with pytest.raises(InputError, match=said):
        read(text, **options)


def test_the_limits_are_well_above_six_hours_of_500_channels():
    assert tables.MOST_CELLS > 3 * 6 * 3600 * 501
    with pytest.raises(InputError, match="1,048,576"):
        read("Time [s],TC1\n" + "1,2\n" * 1_048_576)


@pytest.mark.parametrize("last", ["60*", "60 †", "60¹", "60¹⁾"])
def test_a_time_with_a_footnote_mark_keeps_its_row(last):
    assert_clean(read(timed("Time [s]", 0, 30, last)))


def test_a_footnote_mark_is_no_digit_of_a_reading():
    log = read("Time [s],TC1 [°C]\n0,20\n30,40\n60,59¹\n90,80\n120,99\n")
    assert np.nanmax(log.channels[0].values) == 99
