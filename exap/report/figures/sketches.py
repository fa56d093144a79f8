"""Beams two abreast: the cross-section with its protection, and beside it the span with its supports and loads."""

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Page
from matplotlib.patches import Polygon

from exap.calculation.exhibits import BeamSketch, Sketches
from exap.report.figures import WIDTH
from exap.report.figures.drawings import FILLS
from exap.report.figures.placing import INK, POINTS, wrapped

# Inches.
_CELL, _ROW, _SECTION, _DEEP, _START, _LENGTH = WIDTH / 2, 0.98, 1.0, 0.66, 1.3, 1.75
_PROTECTION = "#e3cf7a"
_LOAD = "#1f3f66"


def draw_sketches(figure: Sketches) -> Page:
    height = _ROW * -(-len(figure.beams) // 2)
    page = Page((WIDTH, height))
    axes = page.add_axes((0, 0, 1, 1), xlim=(0, WIDTH), ylim=(height, 0))
    axes.set_axis_off()
    # One scale for all, so that the sections can be compared.
    sizes = [np.ptp(_points(beam), axis=0) for beam in figure.beams if beam.outline]
    scale = min((min(_SECTION / across, _DEEP / down) for across, down in sizes), default=1)
    for index, beam in enumerate(figure.beams):
        left, top = index % 2 * _CELL, index // 2 * _ROW
        axes.text(left + 0.02, top + 0.13, wrapped(beam.title, 56, 1), fontsize=POINTS)
        _section(axes, beam, (left + 0.05 + _SECTION / 2, top + 0.22 + _DEEP / 2), scale)
        _span(axes, beam, left + _START, top + 0.6)
    return page


def _points(beam: BeamSketch) -> np.ndarray:
    return np.array([point for shape in beam.outline for point in shape.points], dtype=float)


def _note(axes: Axes, x: float, y: float, text: str, letters: int, lines: int = 1) -> None:
    axes.text(x, y, wrapped(text, letters, lines), ha="center", va="center", fontsize=POINTS - 1, color="#444444")


def _section(axes: Axes, beam: BeamSketch, centre: tuple[float, float], scale: float) -> None:
    if not beam.outline:
        _note(axes, *centre, "Dimensions not stated", 12, 2)
        return
    points = _points(beam)
    middle = (points.min(axis=0) + points.max(axis=0)) / 2
    for shape in beam.outline:
        colour = _PROTECTION if shape.fill == "protection" else FILLS[shape.fill][0]
        # Plates and layers overlap, so only whole bodies have an edge.
        edge = {"steel": colour, "protection": colour, "void": "none"}.get(shape.fill, INK)
        corners = (np.array(shape.points) - middle) * scale + centre
        dashes = "--" if shape.fill == "dashed" else "-"
        axes.add_artist(Polygon(corners, facecolor=colour, edgecolor=edge, linewidth=0.35, linestyle=dashes))


def _span(axes: Axes, beam: BeamSketch, left: float, level: float) -> None:
    right = left + _LENGTH

    def stroke(*points: tuple[float, float], colour: str = INK, weight: float = 0.6, closed: bool = False) -> None:
        axes.add_artist(Polygon(points, closed=closed, fill=False, edgecolor=colour, linewidth=weight))

    def arrow(share: float, length: float) -> None:
        x, tip = left + share * _LENGTH, level - 0.025
        head = ((x - 0.02, tip - 0.045), (x, tip), (x + 0.02, tip - 0.045))
        stroke((x, tip - length), (x, tip), *head, colour=_LOAD)

    beyond = 0.13 * (beam.ends == ("continuous", "continuous"))
    stroke((left - beyond, level), (right + beyond, level), weight=2.2)
    for x, end in zip((left, right), beam.ends, strict=True):
        if end == "fixed":
            stroke((x, level - 0.12), (x, level + 0.12), weight=2.2)
        elif end != "free":
            stroke((x, level + 0.02), (x - 0.05, level + 0.11), (x + 0.05, level + 0.11), closed=True)
    if beam.uniform:
        stroke((left, level - 0.135), (right, level - 0.135), colour=_LOAD)
        for share in np.linspace(0, 1, 13):
            arrow(share, 0.11)
    for share in beam.point_loads:
        arrow(share, 0.21)
    _note(
        axes,
        (left + right) / 2,
        level - (0.33 if beam.point_loads else 0.26),
        beam.load,
        42,
        1 if beam.point_loads else 2,
    )
    _note(axes, (left + right) / 2, level + 0.2, beam.span, 40)
