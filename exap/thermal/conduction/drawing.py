"""Drawings of a thermal model and of its temperatures."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from exap.calculation.exhibits import Contours, Drawing, Marker, Panel, Shape, rectangle
from exap.calculation.numbers import show
from exap.thermal.conduction.field import TemperatureField
from exap.thermal.conduction.inputs import Probe
from exap.thermal.conduction.layout import FIRE
from exap.thermal.conduction.model import ThermalModel

ISOTHERMS = (300.0, 500.0)


def model_drawing(model: ThermalModel, probes: Sequence[Probe]) -> Drawing:
    """The materials, with a band along every surface that the fire heats."""
    layout = model.layout
    band = min(max(np.ptp(layout.x), np.ptp(layout.y)) / 90, np.ptp(layout.y) / 35)
    shapes = [
        rectangle(x0 - band, y0 - band, 2 * band, y1 - y0 + 2 * band, "flame", "Heated by the fire")
        if x0 == x1
        else rectangle(x0, y0 - band, x1 - x0, 2 * band, "flame", "Heated by the fire")
        for faced, x0, x1, y0, y1 in layout.surfaces()
        if faced == FIRE
    ]
    for box in layout.boxes:
        size = box.left, box.top, box.right - box.left, box.bottom - box.top
        material = None if box.material is None else model.materials[box.material]
        shapes.append(rectangle(*size, material.fill, material.name) if material else rectangle(*size, "void", "Void"))
    markers = tuple(Marker((probe.offset, probe.top), probe.name) for probe in probes)
    return Drawing("The thermal model and its heated surfaces", (Panel("", tuple(shapes), markers),))


def contour_drawing(
    model: ThermalModel,
    fields: Sequence[TemperatureField],
    probes: Sequence[Probe],
    isotherms: tuple[float, ...],
    caption: str,
) -> Drawing:
    panels = tuple(
        Panel(
            show(field.minutes, "min"),
            _outlines(model),
            tuple(
                Marker((probe.offset, probe.top), f"{field.temperature(probe.offset, probe.top):.0f} °C")
                for probe in probes
            ),
            contours=_contours(field, isotherms),
        )
        for field in fields
    )
    lines = " and ".join(show(theta) for theta in isotherms)
    return Drawing(caption or (f"Temperatures, with the {lines} °C isotherms" if lines else "Temperatures"), panels)


def cropped(drawing: Drawing, left: float, right: float) -> Drawing:
    """Only what lies between two offsets, so that a beam in a wide floor can be read."""

    def clipped(shape: Shape) -> Shape:
        return replace(shape, points=tuple((min(max(x, left), right), y) for x, y in shape.points))

    def crop(panel: Panel) -> Panel:
        shapes = (shape for shape in map(clipped, panel.shapes) if len({x for x, _ in shape.points}) > 1)
        contours = panel.contours
        if contours:
            x = np.unique(np.clip(contours.x, left, right))
            values = tuple(tuple(np.interp(x, contours.x, row).tolist()) for row in contours.values)
            contours = replace(contours, x=tuple(x.tolist()), values=values)
        return replace(panel, shapes=tuple(shapes), contours=contours)

    return replace(drawing, panels=tuple(map(crop, drawing.panels)))


def _outlines(model: ThermalModel) -> tuple[Shape, ...]:
    return tuple(
        rectangle(box.left, box.top, box.right - box.left, box.bottom - box.top, "outline")
        for box in model.layout.boxes
    )


def _contours(field: TemperatureField, isotherms: tuple[float, ...]) -> Contours:
    mesh, x, y = field.mesh, field.mesh.x, field.mesh.y
    # A gap one cell wide has a temperature at every corner, so it gets a line through its middle that has none.
    known = mesh.index >= 0
    j, i = np.nonzero(known[1:, 1:] & known[1:, :-1] & known[:-1, 1:] & known[:-1, :-1] & (mesh.owner < 0))
    x, y = np.union1d(x, (x[i] + x[i + 1]) / 2), np.union1d(y, (y[j] + y[j + 1]) / 2)
    values = field.temperatures(x[None, :], y[:, None])
    return Contours(tuple(x.tolist()), tuple(y.tolist()), tuple(map(tuple, values.tolist())), isotherms)
