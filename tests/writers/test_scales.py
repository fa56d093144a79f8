"""exap's own scales, against those that matplotlib draws."""

from io import BytesIO

import numpy as np
import pytest
from PIL import Image

from exap.calculation.exhibits import Chart, Drawing, Marker, Panel, RankedBars, series
from exap.report.figures.canvas import draw

PANEL = Panel("Section", markers=(Marker((-40, 10), "A"), Marker((60, 300), "B")))
FIGURES = {
    "chart": Chart("", "Time [min]", "Load", (series("T1", [0, 90], [-0.2, 0.63]),), x_limits=(0, 90)),
    "powers of ten": Chart("", "Time [min]", "Modulus", (series("T1", [0, 90], [1e9, 4e9]),)),
    "bars": RankedBars("", "Change [%]", 0, (("Load", -5, 6), ("Depth", 2, -3)), ("Lower", "Higher")),
    "drawing": Drawing("", (PANEL, PANEL)),
}


def pixels(figure):
    return np.asarray(Image.open(BytesIO(draw(figure, "png").data)), dtype=int)


@pytest.mark.parametrize("name", FIGURES)
def test_the_picture_is_the_same(name, monkeypatch):
    own = pixels(FIGURES[name])
    monkeypatch.setattr("exap.report.figures.placing.Scales", lambda axes: None)
    assert (np.abs(own - pixels(FIGURES[name])) > 60).sum() == 0
