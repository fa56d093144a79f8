"""A log in an assessment: it is never passed over, and nothing from after the heating is used."""

import math

import pytest

from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.rules.temperature_correction import Measured
from exap.inputs.assessment import read_assessment
from exap.inputs.files import DiskFiles
from tests.steel_books import open_topics, outcome, reference, steel_book


def furnace(t):
    return 20 + 345 * math.log10(8 * t + 1)


def logged(tmp_path, columns, channels=(), **inputs):
    """The open topics. With IPE 400 on 4.2 m the limiting deflection is 110.25 mm."""
    log = [{"Time [min]": t} | {name: value(t) for name, value in columns.items()} for t in range(87)]
    test = reference(86, 0.6, {"Log": "Data", "Section": "IPE 400", "Steel grade": "S355"} | inputs)
    sheets = {"Data": log} | ({"Channels": channels} if channels else {})
    return {topic for topic in open_topics(outcome(tmp_path, {"T1": test}, sheets=sheets)) if topic.endswith(" T1")}


@pytest.mark.parametrize(
    ("columns", "channels", "expected"),
    [
        ({"Deflection (mm)": lambda t: 1.5 * t}, (), {"failure time T1"}),
        ({"Deflection (mm)": lambda t: t}, (), set()),
        ({"PT1": furnace, "D1 [cm]": lambda t: 0.15 * t}, [{"Channel": "PT1", "Role": "furnace"}], {"failure time T1"}),
        ({"Furnace [°C]": lambda t: 0.8 * furnace(t)}, (), {"furnace area T1", "furnace band T1"}),
        ({"Lower flange [°C]": lambda t: 20 + 6 * t}, (), {"channel roles T1"}),
        ({"X": lambda t: t % 7}, (), {"channel roles T1"}),
    ],
)
def test_channels_with_no_role_are_checked_or_asked_about(tmp_path, columns, channels, expected):
    assert logged(tmp_path, columns, channels) == expected


def test_a_degree_of_utilisation_is_held_against_the_logged_load(tmp_path):
    # 0.6 of 1307 cm³ at about 400 N/mm² is about 310 kNm, which takes about 445 kN at the third points.
    inputs = {"Load distribution": "third points"}
    assert logged(tmp_path, {"Load [kN]": lambda t: 450}, **inputs) == set()
    assert logged(tmp_path, {"Load [kN]": lambda t: 300}, **inputs) == {"logged load T1"}


def measured(tmp_path, typed, times, off=None, **inputs):
    """The web gains 5 K a minute. The test fails at 78 min, and a logged furnace is shut off at `off`."""
    if typed:
        rows = [{"Beam": "T1", "Part": "Web", "Time": t, "Measured": 20 + 5 * t} for t in times]
        sheets = {"Temperatures": rows}
    else:
        rows = [{"Time [min]": t, "W [°C]": 20 + 5 * t} for t in times]
        sheets = {"Data": rows, "Channels": [{"Channel": "W", "Role": "part", "Part": "Web"}]}
        if off:
            for row, t in zip(rows, times, strict=True):
                row["Gas [°C]"] = furnace(min(t, off)) - 15 * max(t - off, 0)
            sheets["Channels"].append({"Channel": "Gas", "Role": "furnace"})
        inputs["Log"] = "Data"
    path = steel_book(tmp_path / "book.xlsx", {"T1": reference(78, 0.6, inputs)}, sheets=sheets)
    _, case, _ = read_assessment(DiskFiles(path))
    assert all(row.measured is not None for row in case.tables.of(TEMPERATURES))
    values = {t: Measured(case).at(case.tests[0], "Web", t) for t in (60, 65, 78, 85, 90, 100)}
    return {t: round(value.theta, 6) for t, value in values.items() if value}, Measured(case).times(case.tests[0])


@pytest.mark.parametrize(
    ("step", "inputs", "known"),
    [(1, {}, [60, 65, 78]), (0.7, {}, [60, 65, 78]), (10, {}, [60, 78]), (10, {"End of heating": 92}, [60, 90])],
)
def test_typed_and_logged_readings_agree_and_end_with_the_heating(tmp_path, step, inputs, known):
    times = [round(step * n, 6) for n in range(int(110 / step))]
    typed, logged_ = (measured(tmp_path, kind, times, **inputs) for kind in (True, False))
    assert typed == logged_
    assert typed[0] == {t: 20 + 5 * t for t in known}


@pytest.mark.parametrize(("off", "last"), [(78, 78), (86, 85), (200, 100), (66, 65)])
def test_a_logged_furnace_shows_when_the_heating_ended(tmp_path, off, last):
    assert max(measured(tmp_path, False, range(110), off)[0]) == last
