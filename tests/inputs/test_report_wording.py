"""Values as a test report words them."""

import pytest

from exap.assessment.concrete.inputs import ConcreteBeam
from exap.calculation.parameters import parameters
from exap.inputs.cells import BadCell, CellReader


def read(field, cell):
    return CellReader(parameters(ConcreteBeam)[field]).read(cell)


@pytest.mark.parametrize(
    ("field", "cell", "value"),
    [
        ("stickability_standard", "EN 13381-4:2013", "EN 13381-4"),
        ("stickability_standard", "BS EN 13381-8 (2013)", "EN 13381-8"),
        ("fire_curve", "Standard fire curve (EN 1363-1:2020)", "standard"),
        ("aggregate", "Siliceous gravel", "siliceous"),
        ("aggregate", "Limestone aggregate", "calcareous"),
        ("failure_mode", "Bending (rate of deflection exceeded)", "bending"),
        ("failure_mode", "No failure, test stopped", "none"),
        ("axial_restraint", "No axial restraint", "none"),
        ("exposed_faces", "3 sides", 3),
        ("exposed_faces", "4-sided", 4),
        ("bar_count", "4 bars", 4),
        ("point_loads", "2 x 230", (230, 230)),
        ("point_loads", "4 × 12500 N", (12.5,) * 4),
        ("point_loads", "2 × 10³", (2000,)),
    ],
)
def test_plain_wording_is_read(field, cell, value):
    assert read(field, cell) == value


@pytest.mark.parametrize(
    ("field", "cell"),
    [
        ("aggregate", "limestone gravel"),
        ("aggregate", "aggregate"),
        ("failure_mode", "bending / shear"),
        ("failure_mode", "no shear failure"),
        ("failure_mode", "not bending"),
        ("failure_mode", "Test stopped (failure)"),
        ("failure_mode", "Failure, terminated"),
        ("failure_mode", "bending?"),
        ("stickability_standard", "not EN 13381-4:2013"),
        ("stickability_standard", "EN 13381-4/8"),
        ("classification", "R 30/60"),
        ("exposed_faces", "3 bars"),
        ("point_loads", "1 x 230"),
        ("load_positions", "2 x 1.4"),
    ],
)
def test_wording_that_says_more_is_refused(field, cell):
    with pytest.raises(BadCell):
        read(field, cell)


@pytest.mark.parametrize(("cell", "area"), [("3 Ø 20", "942.5"), ("2H20 + 1H16", "829.4")])
def test_bars_in_place_of_an_area_are_added_up_for_the_user(cell, area):
    with pytest.raises(BadCell, match=f"type {area} mm²"):
        read("reinforcement_area", cell)
