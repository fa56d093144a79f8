"""What a report says is held against the facts of its case."""

import math
import re

import pytest

from exap.calculation.numbers import show_applied
from exap.jobs.assess import summary
from exap.report.writers.parts import parts
from tests.report.printed import ASSESSED, IPE_400, buildable, example, made, signed, tables, text, texts
from tests.steel_books import R90, annex_b, steel_book

R60 = {"Classification": "R 60"}
LIMITS = {
    "Greatest degree of utilisation": ("utilisation", ""),
    "Greatest moment": ("moment_resistance_kNm", " kNm"),
    "Greatest shear force": ("shear_resistance_kN", " kN"),
}


def report(folder, target, tests=IPE_400):
    return made(steel_book(folder / "book.xlsx", annex_b(tests), {"A": target})).document


def test_another_section_takes_nothing_of_the_tested_one(tmp_path):
    tested = IPE_400 | {"Section factor [1/m]": 152, "Section modulus [mm³]": 1_307_000}
    document = report(tmp_path, R60 | {"Section": "IPE 600"}, tested)
    own = buildable(document, "A")
    # IPE 600 on three faces: (2.015 - 0.22) m over 156 cm².
    assert (own["Section"], float(own["Section factor"].split()[0])) == ("IPE 600", pytest.approx(115, abs=0.5))
    assert "1307000" not in str(own)
    as_tested = re.findall(r"(?:same as in the tests|as tested)[^.\n]*", text(signed(document)))
    assert as_tested
    assert [claim for claim in as_tested if "section" in claim.lower()] == []


@pytest.mark.parametrize("name", ASSESSED)
def test_what_is_called_the_same_as_in_the_tests_is_so(name):
    found = example(name)
    (same,) = re.findall(r"The same as in the tests: ([^.]*)\.", text(signed(found.document)))
    changes = [change for target in found.result.targets for change in target.changes]
    for label in same.split(", "):
        values = {(change.tested, change.assessed) for change in changes if change.label.lower() == label.lower()}
        assert values
        assert all(assessed in (tested, "") for tested, assessed in values), label


@pytest.mark.parametrize(
    ("thickness", "lacking"), [(25, "conductivity, so"), (None, "thickness or conductivity, so")], ids=str
)
def test_only_what_is_not_stated_is_called_so(tmp_path, thickness, lacking):
    document = report(tmp_path, R90, IPE_400 | {"Protection thickness [mm]": thickness})
    assert f"The protection has no stated {lacking}" in text(parts(document))


@pytest.mark.parametrize("name", ASSESSED)
def test_a_load_is_no_changed_parameter_and_no_column_lists_what_its_beam_lacks(name):
    body = signed(example(name).document)
    (changes,) = tables(body, "Changes from the tests (clause 5)")
    assert not {row[1] for row in changes} & {"Load positions", "Point loads", "Applied moment", "Line load"}
    assert "greatest allowed" not in text(body)
    for rows in (*tables(body, "What may be built"), *tables(body, "Test data, by their source")):
        assert [row for row in rows[1:] if row[1:] and set(row[1:]) == {"–"}] == []


def test_a_bare_glulam_beam_has_no_word_on_cladding():
    body = signed(example("timber-glulam-range").document)
    (data,) = tables(body, "Test data, by their source")
    assert len(data) < 35
    assert not re.search("(?i)cladding|fastener", str(data))
    bare = buildable(example("timber-glulam-range").document, "Smaller")
    assert (bare["Protection"], bare["Cladding fastener length"], bare["Density"]) == ("none", "–", "as tested")


@pytest.mark.parametrize("name", ["composite-floor-beam", "steel-fitted-protection"])
def test_a_finding_does_not_offer_two_reasons_without_choosing(name):
    assert not re.search(r"Class 1 or 2[^.]* or ", text(parts(example(name).document)))


def test_the_field_says_what_may_be_built():
    own = buildable(example("steel-fitted-protection").document, "Given load")
    assert own.items() >= {
        "Class": "R 60",
        "Section": "IPE 330",
        "Grade or class": "S355",
        "Span": "6 m",
        "Support and restraint": "simply supported, laterally restrained",
        "Fire exposure": "standard curve, on three faces",
        "Applied moment": "150 kNm",
        "Applied shear force": "100 kN",  # 4 M / L
        "Strength taken": "mean yield strength, 390.5 N/mm²",  # 1.1 × 355
    }.items()  # fmt: skip
    assert own["Protection"].startswith("16 mm of Sprayed mineral fibre")


def test_the_printed_load_gives_the_printed_moment():
    floor = buildable(example("composite-floor-beam").document, "Longer")
    assert floor["Load"] == "5 kN/m² permanent and 0.5 × 5 kN/m² imposed on 4 m of floor"
    assert floor["Applied moment"] == f"{(5 + 0.5 * 5) * 4 * 8**2 / 8:g} kNm"
    glulam = buildable(example("timber-glulam-range").document, "Larger R30")
    assert glulam["Load"] == "21 kN/m, self weight 5.2 kN"
    assert glulam["Applied moment"] == f"{21 * 9**2 / 8 + 5.2 * 9 / 8:.1f} kNm"


def test_the_strength_that_is_named_is_the_one_that_is_used(tmp_path):
    document = report(tmp_path, R90, {"Section": "IPE 400", "Measured yield strength [N/mm²]": 310})
    own = buildable(document, "A")
    assert own["Strength taken"] == "lowest yield strength that was measured in the tests, 310 N/mm²"
    moment = float(own["Greatest degree of utilisation"]) * 1307e3 * 310 / 1e6
    assert float(own["Greatest moment"].split()[0]) == pytest.approx(moment, rel=0.003)


def test_a_slab_that_the_result_gains_from_is_a_condition():
    first_page = signed(example("steel-fitted-protection").document)[:8]
    assert "has a concrete or composite slab on the fourth" in text(first_page)


@pytest.mark.parametrize("name", [*ASSESSED, "steel-annex-b"])
def test_each_limit_has_one_figure_in_the_report_the_findings_and_the_terminal(name):
    found = example(name)
    for target in found.result.targets:
        own, granted = buildable(found.document, target.name), set()
        (line,) = (line for line in summary(found.result) if line.startswith(f"{target.name}: "))
        for label, (key, unit) in LIMITS.items():
            if (value := getattr(target, key)) is not None:
                scale = 10 if unit else 1000
                figure = f"{math.floor(value * scale) / scale:g}{unit}"
                assert own[label] == figure
                assert f" of {figure}" in line
                granted.add(figure)
        said = " ".join(item.text for item in (*target.findings, *target.conditions))
        limits = re.findall(r"within the ([\d.]+(?: kNm?)?) allowed|(?:up to|at most) ([\d.]+ kNm?)\b", said)
        assert {"".join(pair) for pair in limits} <= granted
    assert "to three places" not in " ".join((*texts(parts(found.document)), *summary(found.result)))


def test_a_load_within_its_limit_is_never_printed_above_it(tmp_path):
    assert [show_applied(load, 116.19, "kNm") for load in (100.04, 116.16, 116.3)] == [
        "100 kNm",
        "116.1 kNm",
        "116.3 kNm",
    ]
    found = made(steel_book(tmp_path / "book.xlsx", targets={"A": R90 | {"Degree of utilisation": 0.4936}}))
    assert buildable(found.document, "A")["Applied degree of utilisation"] == "0.493"
    assert "0.493, is within the 0.493 allowed" in text(parts(found.document))


def test_a_joint_has_one_figure_for_its_utilisation():
    body = signed(example("members-office").document)
    (rows,) = tables(body, "Summary of the checks")
    # 188 kN on a web of 4915 mm² at 265 N/mm² is just over a quarter.
    assert rows[-1][-2] == f"{math.ceil(100 * 188 / (4915 * 265 / 3**0.5 / 1000)) / 100}"
    assert f"The greatest utilisation is {rows[-1][-2]}," in text(body)


def test_an_overestimate_is_stated_with_its_size():
    # T2 lasted 75 min. With T1 alone, (B.1) gives 86 min × (525.8 - 140) / (554.3 - 140) = 80.1 min.
    assert "overestimates T2 by 5.1 min (6.8 %)" in text(parts(example("steel-annex-b").document))


@pytest.mark.parametrize("name", [*ASSESSED, "steel-annex-b"])
def test_what_a_step_calls_the_modelling_factor_is_one(name):
    result = example(name).result
    for target in result.targets:
        named = [item.value for step in target.workings.steps for item in step.inputs if item.symbol == "k_mf"]
        assert named == [pytest.approx(target.modelling_factor)] * len(named)


def test_a_change_that_all_targets_share_names_them_all():
    body = signed(example("steel-fitted-protection").document)
    (changes,) = tables(body, "Changes from the tests (clause 5)")
    assert [row[2:4] for row in changes if row[1] == "Span"] == [["4.2 m", "All: 6 m"]]
    assert "does not name" not in text(body)


def test_the_composite_beam_has_its_encasement_and_each_of_its_point_loads():
    document = example("composite-floor-beam").document
    assert buildable(document, "Longer")["Protection"] == "20 mm of Example spray, following the profile"
    assert ["Point loads", "4 × 145 kN"] in tables(signed(document), "Test data, by their source")[0]


def test_a_deflection_that_was_not_measured_is_not_called_so():
    assert "measured deflection" not in text(parts(example("composite-floor-beam").document))


@pytest.mark.parametrize(("name", "cited"), [("steel-fitted-protection", True), ("timber-glulam-range", False)])
def test_a_cited_assessment_of_the_protection_is_supporting_information(name, cited):
    assert ("No other test evidence is relied on" not in text(signed(example(name).document))) == cited
