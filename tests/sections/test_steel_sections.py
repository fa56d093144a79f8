"""Expected values are from published section tables, or worked from the shape's own formulas."""

import csv
import re
from importlib.resources import files
from math import pi

import pytest

from exap.codes.en1993_1_1.classification import SectionForces, classify, epsilon_in_fire
from exap.codes.en1993_1_5.effective_widths import effective_section
from exap.errors import OutOfRange
from exap.sections.steel import SteelSection
from exap.sections.steel_factors import section_factor
from exap.sections.steel_names import FAMILIES, catalogue, common_sections, family, section_named

shape = SteelSection.by_dimensions
CM = {"A": 1e2, "I_y": 1e4, "I_z": 1e4, "W_el_y": 1e3, "W_pl_y": 1e3, "W_pl_z": 1e3, "I_t": 1e4, "I_w": 1e6}


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("533x210x122 UB", (155, 76000, 3390, 2790, 3200, 500, 178, 2.32e6)),
        ("203x203x60 UC", (76.4, 6120, 2060, 584, 656, 305, 47.2, 0.197e6)),
        ("IPE 300", (53.8, 8356, 604, 557, 628, 125, 19.9, 126e3)),
        ("HE 200 B", (78.1, 5696, 2003, 570, 643, 306, 59.6, 171e3)),
        ("SHS 200x200x10", (74.9, 4470, 4470, 447, 531, 531, 7030, 0)),
        ("RHS 200x100x8", (44.8, 2230, 739, 223, 282, 172, 1800, 0)),
        ("CHS 168.3x8", (40.3, 1297, 1297, 154, 206, 206, 2595, 0)),
    ],
)
def test_properties_match_the_tables(name, published):
    found = section_named(name).properties
    assert [getattr(found, key) / scale for key, scale in CM.items()] == pytest.approx(published, rel=0.006)


def test_every_catalogue_section_has_its_published_mass_and_modulus():
    assert len(catalogue()) == sum(len(family(name)) for name in FAMILIES) > 1500
    assert len(common_sections()) == 243
    rows = csv.DictReader(files("exap.sections").joinpath("steel_catalogue.csv").read_text("utf-8").splitlines())
    for section, row in zip(catalogue(), rows, strict=True):
        found = section.properties.A * 7850e-6, section.properties.W_el_y / 1000
        assert found == pytest.approx((section.mass, float(row["W_el"])), rel=0.015), section.name
        assert section_named(section.name) is section


@pytest.mark.parametrize(
    ("name", "published"),
    [
        ("UPN 200", {"I_z": 148e4, "W_pl_y": 228e3, "W_pl_z": 51.8e3, "I_w": 9.07e9, "y_c": 20.1}),
        ("IPN 500", {"I_z": 2480e4, "W_pl_y": 3240e3, "W_pl_z": 456e3, "perimeter": 1630}),
        ("CFSHS 120x120x10", {"A": 4060, "I_y": 777e4}),
        ("round bar 40", {"A": pi * 400, "W_pl_y": 40**3 / 6, "I_y": pi * 40**4 / 64, "perimeter": pi * 40}),
    ],
)
def test_tapers_cold_formed_corners_and_bars(name, published):
    found = section_named(name).properties
    assert {key: getattr(found, key) for key in published} == pytest.approx(published, rel=0.015)


def test_a_bar_is_solid_and_as_thick_as_it_is_wide():
    for bar in map(section_named, ("Ø50", "square bar 50")):
        assert (bar.is_hollow, bar.is_solid, bar.thickness) == (False, True, 50)


@pytest.mark.parametrize(
    ("typed", "families"),
    [("UPN 210", {"UPN"}), ("200x90x31 PFC", {"PFC"}), ("W21x58", {"W"}), ("HD 400x200", {"HD"}), ("UAP 200", set())],
)
def test_a_suggestion_stays_within_the_family(typed, families):
    with pytest.raises(OutOfRange) as caught:
        section_named(typed)
    offered = re.findall(r"nearest are (.*?)\. For", str(caught.value))
    assert {section_named(name).family for names in offered for name in names.split(", ")} == families


def test_shapes_with_one_axis_of_symmetry():
    tee = shape("tee", 100, 100, 10, 10).properties
    assert tee.z_c == pytest.approx((1000 * 5 + 900 * 55) / 1900)
    assert tee.W_pl_y == pytest.approx(950 * 4.75 + 50 * 0.25 + 900 * 45.5)
    channel = shape("channel", 300, 100, 9, 16.5, 15).properties  # 300x100x46 PFC
    assert (channel.A, channel.I_y, channel.I_z, channel.W_pl_y) == pytest.approx((5800, 8230e4, 568e4, 641e3), 0.005)
    angle = shape("angle", 100, 100, 10).properties
    assert angle.i_min == pytest.approx(((1_800_044 - 1_065_789) / 1900) ** 0.5, rel=1e-5)


@pytest.mark.parametrize(
    ("typed", "name"),
    [
        ("IPE300", "IPE 300"),
        ("ipe-300", "IPE 300"),
        ("HEB 200", "HE 200 B"),
        ("HE200A", "HE 200 A"),
        ("HE-M 200", "HE 200 M"),
        ("533 x 210 x 122 UKB", "533x210x122 UB"),
        ("UB 533×210×122", "533x210x122 UB"),
        ("203X203X60", "203x203x60 UC"),
        ("200x200x10 SHS", "RHS 200x200x10"),
        ("CHS 168,3 x 8", "CHS 168.3x8"),
        ("L100x10", "angle 100x100x10"),
        ("PFC 200x90x30", "200x90x30 PFC"),
        ("UNP200", "UPN 200"),
        ("INP 240", "IPN 240"),
        ("IPE 300 A", "IPE A 300"),
        ("IPEO 400", "IPE O 400"),
        ("HEAA 200", "HE 200 AA"),
        ("HD 400 x 216", "HD 400x216"),
        ("HL 1000 B", "HL 1000 B"),
        ("W 21 X 57", "W21x57"),
        ("W530x85", "W21x57"),
        ("120x120x10 SHS cold formed", "CFSHS 120x120x10"),
        ("CFRHS 205x100x6", "cold formed RHS 205x100x6"),
        ("HFCHS 168.3x8", "CHS 168.3x8"),
        ("RD 30", "round bar 30"),
        ("30 mm round bar", "round bar 30"),
        ("CHS 168.3 x 8.0mm", "CHS 168.3x8"),
        ("W 310 x 310 x 97", "W12x65"),
        ("UC 203x203x46.1", "203x203x46 UC"),
        ("HP 220x57.2", "HP 220x57"),
    ],
)
def test_names_as_people_type_them(typed, name):
    assert section_named(typed).name == name


@pytest.mark.parametrize(
    ("typed", "hint"),
    [
        ("IPE 310", "nearest are IPE 300"),
        ("533x210x120 UB", "nearest are 533x210x122 UB"),
        ("203x203x60 UB", "nearest are 203x203x60 UC"),
        ("HE 200", "HE 200 B"),
        ("RHS 200x100", "RHS 200x100x8"),
        ("SHS 20x20x10", "do not fit"),
        ("CHS 100x0", "above zero"),
        ("girder", "enter its shape"),
    ],
)
def test_an_unknown_name_gets_help(typed, hint):
    with pytest.raises(OutOfRange, match=hint):
        section_named(typed)


@pytest.mark.parametrize(
    ("section", "faces", "encasement", "expected"),
    [
        (section_named("533x210x122 UB"), 3, "contour", 108),
        (section_named("533x210x122 UB"), 3, "box", 83.9),
        (section_named("203x203x60 UC"), 4, "contour", 158.4),
        (section_named("203x203x60 UC"), 4, "box", 108.7),
        (shape("flat", 10, 100), 4, "contour", 2 * (100 + 10) / (100 * 10) * 1000),
        (shape("flat", 10, 100), 3, "contour", (100 + 2 * 10) / (100 * 10) * 1000),
        (shape("CHS", 200, t_w=5), 4, "contour", pi * 200 / (pi * 195 * 5) * 1000),
        (shape("angle", 100, 100, 10), 4, "contour", 400 / 1900 * 1000),
    ],
)
def test_section_factors(section, faces, encasement, expected):
    assert section_factor(section, faces, encasement) == pytest.approx(expected, rel=0.004)


@pytest.mark.parametrize(("name", "faces"), [("IPE 300", 2), ("CHS 168.3x8", 3)])
def test_an_exposure_outside_the_tables_is_refused(name, faces):
    with pytest.raises(OutOfRange, match="no section factor"):
        section_factor(section_named(name), faces)


@pytest.mark.parametrize(
    ("name", "f_y", "loading", "expected"),
    [
        ("533x210x122 UB", 265, SectionForces(major=True), 1),
        ("533x210x122 UB", 265, SectionForces(compression=True), 4),  # Web 37.5, over 42ε = 33.6.
        ("533x210x122 UB", 265, SectionForces(True, True, eccentricity=5000), 1),
        ("203x203x60 UC", 355, SectionForces(compression=True), 1),  # Flange 6.20, within 9ε = 6.22.
        ("HE 200 A", 355, SectionForces(major=True), 3),  # Flange 7.88, over 10ε = 6.92.
        ("HE 200 A", 235, SectionForces(major=True), 2),  # Within 10ε = 8.5.
        ("HE 300 A", 460, SectionForces(major=True), 3),  # Flange 8.48, within 14ε = 8.51.
        ("SHS 200x200x6.3", 355, SectionForces(compression=True), 3),  # 28.7, within 42ε = 29.0.
        ("CHS 323.9x6.3", 355, SectionForces(compression=True), 4),  # 51.4, over 90ε² = 43.0.
        ("L 100x100x12", 235, SectionForces(compression=True), 3),
        ("L 100x100x10", 235, SectionForces(compression=True), 4),  # 10, over 11.5ε = 9.78.
    ],
)
def test_class_in_fire(name, f_y, loading, expected):
    assert classify(section_named(name), epsilon_in_fire(f_y, 210_000), loading)[0] == expected


def test_effective_section_of_a_plate_girder():
    """Plate by plate, with the stress ratio of the web from the effective flange and the gross web."""
    found = effective_section(shape("welded I", 1020, 406, 6, 10), 1.0)
    flange = 20 / (28.4 * 0.43**0.5)
    top = (6 + 400 * (flange - 0.188) / flange**2) * 10
    web = 1000 / 6 / (28.4 * 2)
    assert pytest.approx(2 * top + 6000 * (web - 0.22) / web**2) == found.A

    axis = (top * 5 + 6000 * 510 + 4060 * 1015) / (top + 10060)
    psi = -(1010 - axis) / (axis - 10)
    web = 1000 / 6 / (28.4 * (7.81 - 6.29 * psi + 9.78 * psi**2) ** 0.5)
    kept = (web - 0.055 * (3 + psi)) / web**2 * (axis - 10)
    plates = [(0, 10, top / 10), (10, 10 + 0.4 * kept, 6), (axis - 0.6 * kept, 1010, 6), (1010, 1020, 406)]
    axis = sum(w * (b**2 - a**2) / 2 for a, b, w in plates) / sum(w * (b - a) for a, b, w in plates)
    assert found.W_y == pytest.approx(sum(w * ((b - axis) ** 3 - (a - axis) ** 3) / 3 for a, b, w in plates) / axis)


def test_a_stocky_section_is_wholly_effective():
    section = section_named("HE 200 B")
    gross = section.properties
    assert effective_section(section, 1.0) == pytest.approx((gross.A, gross.W_el_y, gross.W_el_z))
