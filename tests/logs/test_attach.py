"""From the Tests and Channels sheets to a test's log."""

import pytest

from exap.assessment.core.beams import Beam
from exap.calculation.parameters import Sheet
from exap.errors import InputError
from exap.inputs.channel_roles import read_test_logs
from exap.inputs.files import DiskFiles
from exap.inputs.workbook import Book
from tests.books import columns, report, rows, write_book

# B opens at 20 min, A misses its reading at 5 min, C reads the room and S sticks at 10 min.
LOG = [["Time [min]", "A [°C]", "B [°C]", "C [°C]", "S [°C]", "Raw", "Sag [cm]"]] + [
    [
        t,
        "" if t == 5 else 20 + 10 * t,
        20 + 20 * t if t < 20 else "OPEN",
        20 + t % 2,
        20 + 20 * min(t, 10),
        68 + 18 * t,
        t,
    ]
    for t in range(31)
]


def web(channel, **more):
    return {"Channel": channel, "Role": "part", "Part": "Web"} | {name.replace("_", " "): v for name, v in more.items()}


def attach(tmp_path, channels, log=LOG, **test):
    test = {"Fire resistance [min]": 30, "Log": "Data"} | {name.replace("_", " "): v for name, v in test.items()}
    sheets = {"Report": report("steel"), "Tests": columns({"T1": test}), "Channels": rows(channels), "Data": log}
    book = Book(DiskFiles(write_book(tmp_path / "book.xlsx", sheets)))
    logs = read_test_logs(book, book.read(Sheet("Tests", Beam, "columns", "")))
    book.finish()
    return logs["T1"]


def test_a_part_is_the_weighted_mean_of_the_channels_still_good(tmp_path):
    log = attach(tmp_path, [web("a", Weight=3), web("B [°C]", Test="t1"), web("C")])
    assert log.parts == ("Web",)
    assert log.part_temperature("web", 10.5) == pytest.approx((3 * 125 + 230) / 4)
    assert log.part_temperature("web", 5) == pytest.approx((3 * 70 + 120) / 4)
    assert log.part_temperature("web", 25) == 270
    assert [log.part_temperature(*where) for where in (("web", 31), ("web", -1), ("flange", 5))] == [None] * 3
    assert log.part_history("Web")[1][[0, 10, 30]].tolist() == [20, 145, 320]
    assert log.cite("Web", 25).endswith("at 25 min: weighted mean of A (270 °C, weight 3)")
    assert "B (weight 1, until 20 min)" in log.cite("Web")
    assert {flag.channel: flag.action.split(",")[0] for flag in log.flags} == {
        "A": "Used",
        "B": "Left out from 20 min.",
        "C": "Left out.",
        "S": "It has no role",
    }
    assert log.furnace() is None


@pytest.mark.parametrize(
    ("use", "expected"),
    [
        (web("S"), [120, None, None]),
        (web("S", Overrule="keep"), [120, 220, 220]),
        (web("S", Overrule="keep", Overrule_time=15), [120, 220, None]),
        (web("B", Overrule="keep"), [120, 320, None]),
        (web("A", Overrule="leave out"), [None, None, None]),
        (web("A", Overrule="leave out", Overrule_time=20), [70, 170, None]),
        (web("Raw", Channel_unit="°F"), [70, 170, 270]),
    ],
)
def test_overruling_and_units(tmp_path, use, expected):
    log = attach(tmp_path, [use])
    assert [log.part_temperature("Web", t) for t in (5, 15, 25)] == pytest.approx(expected)
    assert any("Overruled" in flag.action for flag in log.flags) == ("Overrule" in use)


def test_a_file_beside_the_workbook_with_its_own_time_zero(tmp_path):
    (tmp_path / "logs").mkdir()
    (tmp_path / "logs" / "t1.csv").write_text("Time;Gas;Sag [cm]\n0;20;0\n60;20,5;0\n120;400;0,5\n", "utf-8")
    channels = [{"Channel": "Gas", "Role": "furnace"}, {"Channel": "Sag", "Role": "deflection"}]
    log = attach(tmp_path, channels, Log="logs\\t1.csv", Time_unit="seconds", Time_zero=60)
    assert [array.tolist() for array in log.furnace()] == [[0, 1], [20.5, 400]]
    assert log.traces[1].values.tolist() == [0, 0, 5]


@pytest.mark.parametrize(
    ("channels", "inputs", "said"),
    [
        ([web("Sagg")], {}, "Channels, cell A2.*Did you mean 'Sag'"),
        ([web("A"), web("a")], {}, "cell A3.*already named"),
        ([web("A", Test="T9")], {}, "not on the Tests sheet"),
        ([web("Sag")], {}, "is in cm"),
        ([{"Channel": "A", "Role": "deflection"}], {}, "is in °C"),
        ([{"Channel": "A", "Role": "part"}], {}, "Name the part"),
        ([web("Raw")], {}, "looks like °F"),
        ([web("A", Channel_unit="K")], {}, "gives 'A' in °C"),
        ([web("A")], {"Log": "gone.csv"}, "Tests, cell C3.*no such file"),
        ([web("A")], {"Log": None}, "'Log' is empty"),
        ([web("A")], {"log": [["Time", "A"], [0, 20], [1, 30]]}, "Tests, cell C3.*the row 'Time unit'"),
    ],
)
def test_problems_name_their_cell(tmp_path, channels, inputs, said):
    with pytest.raises(InputError, match=said):
        attach(tmp_path, channels, **inputs)
