import numpy as np
import pytest

from exap import InputError, check
from exap.calculation.exhibits import Chart, Table
from exap.design.en1993_1_2.steel_curves import SteelCurve, _curve
from exap.jobs.check import summary
from exap.materials.steel_grades import GRADES
from exap.report.check import document
from exap.report.writers import render
from tests.books import rows, write_book

ROW = {"Name": "Curve", "Grade": "S355", "Temperature [°C]": 500}


def run(tmp_path, *changes, members=()):
    sheets = {"Steel curves": rows([ROW | one for one in changes])} | ({"Members": rows(members)} if members else {})
    return check(write_book(tmp_path / "a.xlsx", sheets))


def exhibit(result, kind):
    (found,) = (item for item in result.workings.items if isinstance(item, kind))
    return found


@pytest.mark.parametrize(
    ("changes", "stresses", "elongation"),
    [
        # f_p = 127.8, f_y = 276.9, E = 126000: c = 10.62, a = 0.019028, b = 159.72.
        ({"Strains": "0.0005; 0.01; 0.1; 0.175"}, [63, 253.07, 276.9, 138.45], 6.7584e-3),
        ({}, [127.8, 276.9, 276.9, 0], 6.7584e-3),
        # f_u = 355 x (2 - 0.0025 x 350) = 399.4.
        ({"Temperature [°C]": 350, "Strain hardening": "yes", "Strains": "0.03; 0.1"}, [377.19, 399.38], 4.4484e-3),
        ({"Grade": "1.4301", "Yield strength": 210, "Tensile strength": 520}, [0.54 * 210, 0.67 * 520], 8.6804e-3),
        ({"Grade": "1.4462"}, [0.65 * 450, 0.71 * 640], None),
    ],
)
def test_stresses_and_elongation(tmp_path, changes, stresses, elongation):
    (result,) = run(tmp_path, changes).members
    assert [row[1] for row in exhibit(result, Table).rows] == pytest.approx(stresses, abs=0.02)
    found = {step.result.symbol: step.result.value for step in result.workings.steps}
    assert found.get("Δl/l") == (elongation and pytest.approx(elongation, rel=1e-4))


@pytest.mark.parametrize("grade", GRADES)
def test_every_grade_has_a_curve_at_every_temperature(grade):
    for theta in (20, *range(50, 1200, 50), 1199):
        curve = exhibit(_curve(SteelCurve(name="C", grade=grade, temperature=theta)), Chart).series[0]
        assert np.diff(np.array(curve.y)[np.array(curve.x) <= 15]).min() > -1e-6


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"Strains": 0.3}, "cell D2: strain 0.3 is outside"),
        ({"Grade": "S999"}, "not a known steel grade"),
        ({"Grade": "1.4301", "Strain hardening": "yes"}, "for carbon steel"),
        ({"Tensile strength": 500}, "does not use it"),
        ({"Grade": "1.4301", "Yield strength": 600}, "above the yield strength"),
        ({"Grade": "1.4003", "Tensile strength": 1000}, "has no curve"),
    ],
)
def test_a_row_outside_the_laws_is_named(tmp_path, changes, words):
    with pytest.raises(InputError, match=words):
        run(tmp_path, changes)


def test_the_report_shows_the_steps(tmp_path):
    hardening = {"Temperature [°C]": 200, "Strain hardening": "yes", "Strains": "0.0001; 0.01; 0.03; 0.1; 0.18"}
    page = render(document(run(tmp_path, hardening, {"Name": "Other", "Grade": "1.4401"})), "html").decode()
    for words in ("nothing verified", "(A.1a)", "Figure C.1", "stress against strain at 200 °C", "thermal elongation"):
        assert words in page


def test_a_curve_is_not_a_check_that_passes(tmp_path):
    tie = {"Name": "T", "Type": "tie", "Section": "IPE 300", "Grade": "S275", "Required time [min]": 60}
    tie["Axial force in fire [kN]"] = 900
    for members, tally in (([tie], "Checks that pass: 0 of 1."), ([], "Properties only, with nothing verified.")):
        result = run(tmp_path, {}, members=members)
        page = render(document(result), "html").decode()
        assert (summary(result)[-1], page.count(">Properties<"), page.count(">Pass<")) == (tally, 2, 0)
        assert tally in page
        assert summary(result)[-2].startswith("Curve: Properties only")
    with pytest.raises(InputError, match="already a name on the Members sheet"):
        run(tmp_path, {"Name": "T"}, members=[tie])
