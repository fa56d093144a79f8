"""Cross-sections, stress blocks and temperature fields, as views side by side."""

from dataclasses import dataclass

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Page
from matplotlib.patches import Polygon
from matplotlib.ticker import MaxNLocator

from exap.calculation.exhibits import Contours, Drawing, Fill, Panel, Point
from exap.calculation.numbers import show
from exap.report.figures import WIDTH
from exap.report.figures.placing import INK, Legend, add_axes, name_axes, size, spread, wrapped

FILLS: dict[Fill, tuple[str, str]] = {
    "steel": ("#5d6f82", ""),
    "concrete": ("#dedcd6", ".."),
    "reinforcement": ("#111111", ""),
    "timber": ("#ecd3a2", ""),
    "char": ("#3a322c", ""),
    "weakened": ("#d9a465", "////"),
    "protection": ("#f4f0d8", "xxx"),
    "compression": ("#b9cde4", "\\\\\\"),
    "tension": ("#f3c9b4", "///"),
    "flame": ("#fbd38dc0", ""),
    "void": ("white", ""),
    "outline": ("none", ""),
    "dashed": ("none", ""),
}
_LEFT, _GAP, _BAR, _TALLEST, _NARROWEST = 0.65, 0.22, 0.75, 1.6, 0.9


@dataclass(frozen=True)
class _View:
    panel: Panel
    left: float
    right: float
    notes: list[tuple[Point, str]]

    @property
    def margin(self) -> float:
        """Inches for the labels on the right."""
        return max((size(text)[0] + 0.2 for _, text in self.notes), default=0)


def _points(panel: Panel) -> list[Point]:
    points = [point for shape in panel.shapes for point in shape.points] + [marker.at for marker in panel.markers]
    if field := panel.contours:
        points += [(min(field.x), min(field.y)), (max(field.x), max(field.y))]
    return points


def _span(values: list[float]) -> tuple[float, float]:
    low, high = min(values, default=0), max(values, default=1)
    pad = 0.05 * (high - low) or 1
    return low - pad, high + pad


def _view(panel: Panel, letters: int) -> _View:
    left, right = _span([x for x, _ in _points(panel)] + [guide.value for guide in panel.guides if guide.axis == "x"])
    notes = [(marker.at, marker.text) for marker in panel.markers]
    notes += [((right, guide.value), guide.label) for guide in panel.guides if guide.axis == "y"]
    return _View(panel, left, right, [(at, wrapped(text, letters)) for at, text in notes if text])


def draw_drawing(drawing: Drawing) -> Page:
    panels = drawing.panels or (Panel(""),)
    views = [_view(panel, max(64 // (len(panels) + 1), 10)) for panel in panels]
    depths = [y for panel in panels for _, y in _points(panel)]
    top, bottom = _span(depths + [guide.value for panel in panels for guide in panel.guides if guide.axis == "y"])
    fields = [panel.contours for panel in panels if panel.contours and np.isfinite(panel.contours.values).any()]
    fixed = _LEFT + (_BAR if fields else 0) + sum(view.margin + _GAP for view in views)
    widths, height, scale = _sizes(views, max(WIDTH - fixed, 0.3 * len(views)), bottom - top)
    middle = (top + bottom) / 2

    legend = Legend([shape.label for panel in panels for shape in panel.shapes])
    titles = [wrapped(v.panel.title, int((width + v.margin) * 15)) for v, width in zip(views, widths, strict=True)]
    upright = any(guide.axis == "x" and guide.label for panel in panels for guide in panel.guides)
    floor = legend.height + 0.55
    total = max(WIDTH, fixed + sum(widths))
    page = Page((total, floor + height + max(size(title)[1] for title in titles) + (0.3 if upright else 0.14)))
    levels = _levels(fields) if fields else []
    x = _LEFT + (total - fixed - sum(widths)) / 2
    for view, width, title in zip(views, widths, titles, strict=True):
        axes = add_axes(page, x, floor, width, height)
        centre, half = (view.left + view.right) / 2, width / scale / 2
        axes.set_xlim((centre - half, centre + half) if view.panel.to_scale else (view.left, view.right))
        axes.set_ylim(middle + height / scale / 2, middle - height / scale / 2)
        name_axes(axes, view.panel.x_label, drawing.y_label if view is views[0] else "")
        axes.set_title(title, y=1, pad=16 if upright else 5, loc="center")
        axes.tick_params(labelleft=view is views[0], length=2, width=0.5)
        axes.spines[["top", "right"]].set_visible(False)
        x += width + view.margin + _GAP
        if (field := view.panel.contours) and any(field is other for other in fields):
            _draw_field(axes, field, levels, add_axes(page, x, floor, 0.12, height) if field is fields[-1] else None)
        _draw_panel(axes, view.panel, legend)
        _draw_notes(axes, view, width, height)
    legend.draw(page)
    return page


def _sizes(views: list[_View], room: float, depth: float) -> tuple[list[float], float, float]:
    """The width and height of the views in inches, and the inches to a unit of depth."""
    least = min(_NARROWEST, room / len(views))
    free = sum(not view.panel.to_scale for view in views)
    scale = _TALLEST / depth
    while True:
        scaled = [max((view.right - view.left) * scale, least) for view in views if view.panel.to_scale]
        spare = room - sum(scaled)
        if spare >= free * min(1.3, room / len(views)) - 1e-6:
            break
        scale *= 0.97
    widths = [scaled.pop(0) if view.panel.to_scale else min(spare / free, 2.6) for view in views]
    notes = max(sum(size(text)[1] + 0.02 for _, text in view.notes) for view in views)
    return widths, min(max(depth * scale, notes, 1.0), 7.5), scale


def _levels(fields: list[Contours]) -> list[float]:
    low = min(float(np.nanmin(field.values)) for field in fields)
    high = max(float(np.nanmax(field.values)) for field in fields)
    return list(MaxNLocator(12, steps=[1, 2, 5, 10]).tick_values(low, max(high, low + 1)))


def _draw_field(axes: Axes, field: Contours, levels: list[float], bar: Axes | None) -> None:
    values = np.ma.masked_invalid(np.asarray(field.values, dtype=float))
    if min(values.shape) < 2:
        return
    # The colours darken steadily with temperature, so they read in grey too, and mean the same in every figure.
    middles = np.add(levels[1:], levels[:-1]) / 2
    colours = colormaps["YlOrRd"](np.interp(middles, (0, 600, 1200), (0, 0.56, 0.88)))
    filled = axes.contourf(field.x, field.y, values, levels, colors=colours, zorder=1.2, corner_mask=False)
    if isotherms := sorted({level for level in field.isotherms if values.min() < level < values.max()}):
        lines = axes.contour(field.x, field.y, values, isotherms, colors=INK, linewidths=0.6, zorder=2.5)
        axes.clabel(lines, fmt=lambda level: show(level), fontsize=6.5, inline_spacing=2)
    if bar:
        bar.figure.colorbar(filled, cax=bar, label="Temperature [°C]")


def _draw_panel(axes: Axes, panel: Panel, legend: Legend) -> None:
    for shape in panel.shapes:
        # Over a temperature field only the outlines are drawn, so that they do not hide it.
        colour, hatch = ("none", "") if panel.contours else FILLS[shape.fill]
        patch = Polygon(
            np.reshape(shape.points, (-1, 2)), facecolor=colour, hatch=hatch, edgecolor="#333333", linewidth=0.6,
            linestyle="--" if shape.fill == "dashed" else "-", zorder=2,
        )  # fmt: skip
        axes.add_artist(patch)
        legend.add(shape.label, patch)
    for guide in panel.guides:
        line = axes.axvline if guide.axis == "x" else axes.axhline
        line(guide.value, color=INK, linewidth=0.7, dashes=(7, 2, 1.5, 2), zorder=3)
    if panel.markers:
        x, y = zip(*(marker.at for marker in panel.markers), strict=True)
        axes.plot(x, y, "o", ms=3.5, mfc="white", mec=INK, mew=0.8, zorder=5)


def _draw_notes(axes: Axes, view: _View, width: float, height: float) -> None:
    (left, right), (bottom, top) = axes.get_xlim(), axes.get_ylim()
    places = [(bottom - y) / (bottom - top) * height for (_, y), _ in view.notes]
    sizes = [size(text)[1] + 0.02 for _, text in view.notes]
    leader = {
        "arrowstyle": "-",
        "lw": 0.45,
        "color": "#444444",
        "shrinkA": 1,
        "shrinkB": 0,
        "relpos": (0, 0.5),
        "patchA": None,
    }
    for (at, text), place in zip(view.notes, spread(places, sizes, 0, height), strict=True):
        axes.annotate(
            text, at, (1 + 0.16 / width, place / height), textcoords="axes fraction", va="center", arrowprops=leader,
            annotation_clip=False, zorder=4,
        )  # fmt: skip
    guides = [guide for guide in view.panel.guides if guide.axis == "x" and guide.label]
    texts = [wrapped(guide.label, 24, 1) for guide in guides]
    places = [(guide.value - left) / (right - left) * width for guide in guides]
    for text, place in zip(texts, spread(places, [size(t)[0] + 0.08 for t in texts], -0.3, width + 0.3), strict=True):
        axes.text(place / width, 1 + 0.04 / height, text, transform=axes.transAxes, ha="center")
