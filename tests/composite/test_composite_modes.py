"""Studs at each critical section, the least connection, web buckling and the effective width, against hand sums."""

import pytest

from exap.calculation.findings import worst
from tests.books import rows
from tests.composite.annex_d import open_topics, step
from tests.composite.floor_beam import FloorBeam

STUD = 0.8 * 1.1 * 102.07  # kN, on a flange at 450 °C.


@pytest.fixture
def book(tmp_path):
    return FloorBeam(tmp_path)


def test_the_studs_up_to_an_early_point_load_govern(book):
    loads = {"Point loads [kN]": "270; 72", "Load positions [m]": "1.5; 6"}
    book.target |= {"Span [m]": 12, "Connector spacing [mm]": 250, "Slab width [mm]": 3000} | loads
    target = book.assess()
    assert step(target, "N_c") == pytest.approx([6 * STUD], abs=0.1)
    # The steel yields at 2015.7 kN. What the studs do not balance puts 11.8 mm of the top flange in compression.
    steel = 844.5 * 136.75 + 666.4 * 330 + 504.8 * 523.25 - (2015.7 - 6 * STUD) * (130 + 11.8 / 2)
    assert step(target, "M_x") == pytest.approx([(steel - 6 * STUD * 2.8) / 1e3], abs=0.5)
    assert target.calculated_resistance_kNm == pytest.approx(step(target, "M_x")[0] * 418.5 / 408.375)
    assert target.refused_for_load


def test_a_small_load_near_a_support_costs_next_to_nothing(book):
    book.target |= {"Span [m]": 10, "Connector spacing [mm]": 200, "Line load [kN/m]": 30}
    plain = book.assess().moment_resistance_kNm
    book.target |= {"Point loads [kN]": 2, "Load positions [m]": 0.4}
    assert book.assess().moment_resistance_kNm == pytest.approx(plain, rel=0.002)


def test_a_moment_with_a_high_shear_has_few_studs_before_it(book):
    book.target |= {"Span [m]": 10, "Applied moment [kNm]": 280, "Applied shear [kN]": 200}
    assert step(book.assess(), "N_c") == pytest.approx([1400 / 140 * STUD], abs=0.1)


def test_a_tested_number_of_studs_does_not_crowd_a_shorter_span(book):
    book.tests["T1"] |= {"Connector spacing [mm]": None, "Number of connectors": 42}
    book.target["Span [m]"] = 4
    assert step(book.assess(), "s_sc") == pytest.approx([6000 / 42])


@pytest.mark.parametrize(("spacing", "topics"), [(330, set()), (340, {"shear connection"})])
def test_the_least_degree_of_connection_grows_with_the_span(book, spacing, topics):
    """S355 on 20 m needs 0.85 of 2864 kN: 29.8 studs of 81.7 kN in 10 m."""
    book.target |= {"Span [m]": 20, "Connector spacing [mm]": spacing, "Slab width [mm]": 3000}
    assert open_topics(book.assess()) == topics


def test_a_low_degree_that_was_tested_holds_on_no_longer_a_span(book):
    book.tests["T1"] |= {"Connector spacing [mm]": 290, "Applied moment [kNm]": 380}
    book.target["Span [m]"] = 6.05
    book.target["Concrete class"] = "C35/45"
    book.target["Connector spacing [mm]"] = 250
    assert "shear connection" in open_topics(book.assess())
    book.target |= {"Span [m]": 6, "Concrete class": None, "Connector spacing [mm]": 280}
    assert book.assess().verdict == "extended"


def test_a_stated_effective_width_is_no_more_than_the_span_allows(book):
    book.target |= {"Span [m]": 7, "Slab width [mm]": 3000}
    by_span = book.assess().moment_resistance_kNm
    book.target["Effective width [mm]"] = 3000
    assert book.assess().moment_resistance_kNm == pytest.approx(by_span)


def test_the_greatest_load_on_a_short_span_is_set_by_shear(book):
    book.target["Span [m]"] = 2
    target = book.assess()
    # IPE 400 has a shear area of 4269 mm², here at 0.532 × 390.5 N/mm².
    shear = target.modelling_factor * 4269 * 0.532 * 0.3905 / 3**0.5
    assert target.shear_resistance_kN == pytest.approx(shear, rel=0.001)
    assert target.moment_resistance_kNm == pytest.approx(shear * 2 / 4, rel=0.001)


def girder(book, shear):
    """A 700 × 6 web, tested under this shear."""
    plates = {
        "Slab": (0, 2000, 130),
        "Top flange": (130, 200, 15),
        "Web": (145, 6, 700),
        "Bottom flange": (845, 200, 15),
    }
    book.more["Section"] = rows(
        [
            {"Part": part, "Material": "concrete" if part == "Slab" else "steel"}
            | dict(zip(("Top [mm]", "Width [mm]", "Depth [mm]"), sizes, strict=True))
            for part, sizes in plates.items()
        ]
    )
    book.tests["T1"] |= {"Section": None, "Slab width [mm]": None, "Fire resistance [min]": 60}
    book.tests["T1"] |= {"Span [m]": 4 * 720 / shear, "Applied moment [kNm]": 720, "Connector spacing [mm]": 100}
    book.readings["T1"] = {60: (450, 600, 650)}
    book.target["Span [m]"] = 6


@pytest.mark.parametrize("tested", [120, 206])
def test_a_slender_web_carries_its_buckling_load_or_its_tested_stress(book, tested):
    girder(book, tested)
    target = book.assess()
    buckles = target.modelling_factor * 0.83 * 86.4 * 0.6916 * 36 * 0.47 * 0.3905 / 3**0.5
    assert 120 < buckles < 206
    assert (target.verdict, target.shear_resistance_kN) == ("extended", pytest.approx(max(buckles, tested), rel=0.001))
    assert target.moment_resistance_kNm == pytest.approx(target.shear_resistance_kN * 6 / 4)


@pytest.mark.parametrize(("stiffeners", "status"), [(None, "not_met"), ("At 700 mm", "needs_judgement")])
def test_more_shear_on_a_slender_web_is_not_extended(book, stiffeners, status):
    girder(book, 206)
    book.tests["T1"]["Web stiffeners"] = stiffeners
    book.target["Line load [kN/m]"] = 120
    assert worst(finding for finding in book.assess().findings if finding.topic == "vertical shear") == status


@pytest.mark.parametrize("pattern", ["two point loads", "four point loads", "other"])
def test_a_pattern_that_does_not_fix_the_shear_is_checked_as_uniform(book, pattern):
    girder(book, 206)
    book.target |= {"Applied moment [kNm]": 540, "Load distribution": pattern}
    target = book.assess()
    assert (target.verdict, target.applied_shear_kN) == ("not_possible", pytest.approx(4 * 540 / 6))


def test_a_shear_that_no_such_web_carries_proves_nothing(book):
    """The cold web yields at 700 × 6 × 390.5 / √3 = 947 kN."""
    girder(book, 206)
    book.tests["T1"]["Applied shear [kN]"] = 2060
    book.target["Line load [kN/m]"] = 120
    assert open_topics(book.assess()) == {"test T1"}


def test_a_load_that_no_such_beam_carries_is_not_granted(book):
    book.tests["T1"]["Applied moment [kNm]"] = book.target["Applied moment [kNm]"] = 4200
    assert book.assess().verdict != "extended"


def test_the_greatest_moment_with_no_load_holds_only_for_the_loads_that_its_condition_names(book):
    book.target |= {"Span [m]": 9, "Connector spacing [mm]": 250, "Slab width [mm]": 3000}
    book.tests["T1"]["Load distribution"] = None
    free = book.assess()
    assert "The load is uniform, apart from any point load at mid-span." in [
        item.text for item in free.workings.assumptions
    ]
    book.target |= {"Point loads [kN]": 50, "Load positions [m]": "3; 6", "Line load [kN/m]": 1}
    assert book.assess().moment_resistance_kNm < free.moment_resistance_kNm
    book.target |= {"Point loads [kN]": None, "Load positions [m]": None}
    assert book.assess().moment_resistance_kNm >= free.moment_resistance_kNm


def test_readings_that_stop_early_give_no_higher_modelling_factor(book):
    """The full readings go on rising at nearly their earlier pace, so the fit must not make the test hotter."""
    book.tests["T1"]["Applied moment [kNm]"] = 380
    book.readings["T1"][66] = (483, 617, 617)
    full = book.assess().modelling_factor
    del book.readings["T1"][66]
    assert book.assess().modelling_factor <= full < 1
