"""A test report's table, pasted as it is, and several logs for one test."""

import math

import pytest
from openpyxl import load_workbook

import exap
from exap.inputs.assessment import read_assessment
from exap.inputs.files import DiskFiles
from exap.resources import EXAMPLES
from tests.books import columns, report, rows, write_book
from tests.steel_books import R90, annex_b, open_topics

TIMES = range(0, 71, 10)


def web(t, test="T1"):
    return 20 + (6 if test == "T1" else 7) * t


def book(tmp_path, sheets, tests=None):
    content = {"Report": report("steel"), "Tests": columns(tests or annex_b()), "Targets": columns({"A": R90})}
    return write_book(tmp_path / "book.xlsx", content | sheets)


def logs(tmp_path, sheets, tests=None):
    return read_assessment(DiskFiles(book(tmp_path, sheets, tests)))[1].logs


def table(test, *headings):
    return [*headings, *([t, web(t, test) - 5, web(t, test) + 5] for t in TIMES)]


NAMES = ["Time", "Web 1", "Web 2"]
LAYOUTS = {
    "a column for the beam": {
        "Temperatures": [["Beam", *NAMES], *([test, *row] for test in ("T1", "T2") for row in table(test))]
    },
    "the beam named once": {
        "Temperatures": [["Test", *NAMES], *([None if r[0] else t, *r] for t in ("T1", "T2") for r in table(t))]
    },
    "one above the other": {
        "Temperatures": [*table("T1", ["Table 3: test T1"], NAMES), [], *table("T2", ["Test T2"], [], NAMES)]
    },
    "side by side": {
        "Temperatures": [
            [None, "T1", None, "T2"],
            [*NAMES, *NAMES[1:]],
            *([*a, *b[1:]] for a, b in zip(table("T1"), table("T2"), strict=True)),
        ]
    },
    "a sheet for each": {"Temperatures T1": table("T1", NAMES), "T2 temperatures": table("T2", NAMES)},
    "parts above thermocouples": {
        "Temperatures T1": table("T1", [None, "Web"], ["Time [min]", "TC1", "TC2"]),
        "Temperatures T2": table("T2", ["Time", "7", "8"], ["Part", "Web", "Web"], ["min", "°C", "°C"]),
    },
    "parts on the Channels sheet": {
        **{f"Temperatures {test}": table(test, ["Time", "TC1", "TC2"]) for test in ("T1", "T2")},
        "Channels": rows([{"Channel": name, "Role": "part", "Part": "Web"} for name in ("TC1", "TC2", "TC9")]),
    },
    "under the blank sheet's headings": {
        "Temperatures": [
            ["Beam", "Part", "Time [min]", "Measured [°C]"],
            [],
            *table("T1", ["T1"], NAMES),
            *table("T2", ["T2"], NAMES),
        ]
    },
}


@pytest.mark.parametrize("layout", LAYOUTS)
def test_layouts(tmp_path, layout):
    found = logs(tmp_path, LAYOUTS[layout])
    for test in ("T1", "T2"):
        assert found[test].parts == ("Web",)
        assert [x.tolist() for x in found[test].part_history("Web")] == [list(TIMES), [web(t, test) for t in TIMES]]


@pytest.mark.parametrize(
    ("sheet", "said"),
    [(table("T1", NAMES), "A1.*which test"), ([["Beam", *NAMES], *(["T9", *r] for r in table("T1"))], "A2.*'T9'")],
)
def test_a_table_needs_its_test(tmp_path, sheet, said):
    with pytest.raises(exap.InputError, match=said):
        logs(tmp_path, {"Temperatures": sheet})


@pytest.mark.parametrize(
    ("sheets", "topics"),
    [
        ({"Deflections T1": [["Time", "Mid-span"], *([t, t] for t in range(0, 81, 10))]}, set()),
        ({"Deflections T1": [["Time", "Mid-span"], *([t, 3 * t] for t in range(0, 81, 10))]}, {"failure time T1"}),
        (
            {"Deflections": [["Beam", "Time", "Deflection [cm]"], *(["T1", t, t / 3] for t in TIMES)]},
            {"failure time T1"},
        ),
        ({"Temperatures T1": table("T1", ["Time", "Web", "TC7"])}, {"channel roles T1"}),
        (
            {
                "Temperatures T1": [
                    ["Time", "Furnace", "Ambient"],
                    *([t, 20 + 345 * math.log10(8 * t + 1), 20] for t in range(0, 81, 10)),
                ]
            },
            set(),
        ),
    ],
)
def test_a_pasted_table_is_checked_like_a_log(tmp_path, sheets, topics):
    """The limiting deflection is 4200²/(400 × 330) = 134 mm."""
    target = exap.assess(book(tmp_path, sheets, annex_b({"Depth for deflection limits": 330}))).targets[0]
    assert {topic for topic in open_topics(target) if topic.endswith(" T1") and topic != "test T1"} == topics


def test_several_logs_for_one_test(tmp_path):
    (tmp_path / "gas.csv").write_text("Time,PT1 [C]\n10:00:00,20\n10:01:00,20\n10:02:00,349\n10:03:00,445\n", "utf-8")
    (tmp_path / "sag.csv").write_text("Time,D1 [mm]\n09:59:30,0\n10:01:30,1\n10:03:30,4\n", "utf-8")
    write_book(
        tmp_path / "more.xlsx",
        {name: [["Time [s]", "W [°C]"], [0, 20], [90, 20 + n], [150, 30]] for n, name in enumerate(("T2", "T1", "T3"))},
    )
    inputs = {"Log": "gas.csv; sag.csv; more.xlsx", "Time zero": "10:01:00; 10:01:00; 30"}
    channels = [{"Channel": "PT1", "Role": "furnace"}, {"Channel": "D1", "Role": "deflection"}]
    channels.append({"Channel": "W", "Role": "part", "Part": "Web"})
    log = logs(tmp_path, {"Channels": rows(channels)}, {"T1": annex_b(inputs)["T1"]})["T1"]
    assert [[x.tolist() for x in log.readings(trace)] for trace in log.traces] == [
        [[-1, 0, 1, 2], [20, 20, 349, 445]],
        [[-1.5, 0.5, 2.5], [0, 1, 4]],
        [[-0.5, 1, 2], [20, 21, 30]],
    ]


def moved(tmp_path, example, how):
    """An example whose typed measurements are a pasted table, or a log, with a column for each thermocouple."""
    source = load_workbook(EXAMPLES / f"{example}.xlsx")
    typed, tests = source["Temperatures"], source["Tests"]
    top = next(row for row in typed.iter_rows() if str(row[0].value).startswith("Beam"))
    at = {cell.value.split()[0]: cell.column - 1 for cell in top}
    readings, channels = {}, {}
    for row in typed.iter_rows(min_row=top[0].row + 1):
        beam, part, time, value, tag, weight = (
            row[at[name]].value for name in ("Beam", "Part", "Time", "Measured", "Thermocouple", "Weight")
        )
        if value is not None:
            name = f"{part} {tag or ''}".strip()
            readings.setdefault(beam, {}).setdefault(time, {"Time [min]": time})[f"{name} [°C]"] = value
            channels[beam, name] = {"Test": beam, "Channel": name, "Role": "part", "Part": part, "Weight": weight}
            for cell in row if row[at["Predicted"]].value is None else [row[at["Measured"]]]:
                cell.value = None
    del source["Channels"]
    sheets = {f"{how} {test}": rows([*map(own.get, sorted(own))]) for test, own in readings.items()}
    for name, content in (sheets | {"Channels": rows(list(channels.values()))}).items():
        page = source.create_sheet(name)
        for row in content:
            page.append(row)
    names = next(row for row in tests.iter_rows() if row[0].value == "Parameter")
    log = next(row for row in tests.iter_rows() if row[0].value == "Log")
    for name, cell in zip(names, log, strict=True):
        if how == "Log" and name.value in readings:
            cell.value = f"Log {name.value}"
    source.save(tmp_path / f"{how}.xlsx")
    return tmp_path / f"{how}.xlsx"


@pytest.mark.slow
@pytest.mark.parametrize("example", ["steel-unprotected", "composite-annex-d", "concrete-annex-e"])
def test_the_same_readings_give_the_same_result_typed_pasted_or_logged(tmp_path, example):
    paths = [EXAMPLES / f"{example}.xlsx", *(moved(tmp_path, example, how) for how in ("Temperatures", "Log"))]
    typed, *others = (exap.assess(path).targets for path in paths)
    for targets in others:
        assert [target.verdict for target in targets] == [target.verdict for target in typed]
        for found, expected in zip(targets, typed, strict=True):
            assert (found.moment_resistance_kNm, found.utilisation) == pytest.approx(
                (expected.moment_resistance_kNm, expected.utilisation)
            )


@pytest.mark.parametrize("name", ["T", "t"])
def test_a_typed_row_is_never_taken_for_headings(tmp_path, name):
    typed = [["Beam", "Part", "Time", "Measured"], *([name, "Web", t, web(t)] for t in TIMES)]
    assert logs(tmp_path, {"Temperatures": typed}, {name: annex_b()["T1"]}) == {}


ONE = {"T1": annex_b()["T1"]}


@pytest.mark.parametrize(
    ("sheet", "content", "last"),
    [
        ("Temperatures", [["[h]"], ["Time", "Web"], [0, 20], [0.5, 200], [1, 400]], 400),
        ("Temperatures", [["Table 2. Temperatures (°F)"], ["Time", "Web"], [20, 392], [40, 572], [60, 752]], 400),
        ("Deflections", [[None, "cm"], ["Time", "Mid-span"], [0, 0], [30, 2], [60, 5]], 50),
        ("Deflections", [["Table 4. Deflection (in)"], ["Time", "Mid-span"], [0, 0], [30, 1], [60, 2]], 50.8),
    ],
)
def test_a_unit_above_the_table_is_its_unit(tmp_path, sheet, content, last):
    log = logs(tmp_path, {sheet: content}, ONE)["T1"]
    assert (log.times[-1], log.traces[0].values[-1]) == pytest.approx((60, last))


def test_a_rise_is_not_taken_for_a_temperature(tmp_path):
    log = logs(tmp_path, {"Temperatures": [["Temperature rise"], ["Time", "Web"], *([t, 6 * t] for t in TIMES)]}, ONE)
    assert ([trace.wanted for trace in log["T1"].proposed], log["T1"].traces) == ([True], ())


@pytest.mark.parametrize(
    ("sheet", "content", "said"),
    [
        ("Temperatures T1", [["Time", *TIMES], ["Web", *map(web, TIMES)]], "Transpose"),
        ("Temperatures T1", [["Time", "Web"], *([60 * t, web(t)] for t in TIMES)], "runs to 4200 min"),
        ("Temperatures T1", table("T2", ["Test T2"], NAMES), "names the test T2"),
    ],
)
def test_a_table_that_would_be_misread_is_refused(tmp_path, sheet, content, said):
    with pytest.raises(exap.InputError, match=said):
        logs(tmp_path, {sheet: content})
