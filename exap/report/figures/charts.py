"""Charts and ranked bars. Lines differ in dashes or markers as well as in colour, so they survive a photocopier."""

from collections import Counter
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Page
from matplotlib.patches import Patch
from matplotlib.ticker import FixedFormatter, FixedLocator

from exap.calculation.exhibits import Chart, RankedBars, Series
from exap.calculation.numbers import show
from exap.calculation.units import Array
from exap.report.figures import WIDTH
from exap.report.figures.placing import INK, Legend, add_axes, inches, name_axes, size, spread, wrapped

_COLOURS = ("#1f3f66", "#c8601a", "#2f7d5b", "#8a4f9e", "#3b93c4", "#8c6d1f", "#c2456e", "#555555")
_MARKERS = "os^Dv<>Ph"
_DASHES = ((5, 2), (1.5, 1.5), (6, 1.5, 1.5, 1.5), (9, 2.5), (4, 1.5, 1, 1.5, 1, 1.5))
_BANDS = (("#dbe6f2", ""), ("#f6e3d0", "////"), ("#dcece3", "\\\\\\\\"))
_HEIGHT = 1.45
_BUCKETS = 400
_MOST_VECTOR_POINTS = 15_000


def draw_chart(chart: Chart) -> Page:
    legend = Legend([item.label for items in (chart.series, chart.bands) for item in items])
    beside = [wrapped(guide.label, 18) for guide in chart.guides if guide.axis == "y" and guide.label]
    above = [wrapped(guide.label, 24, 2) for guide in chart.guides if guide.axis == "x" and guide.label]
    right = max((size(text)[0] + 0.12 for text in beside), default=0.2)
    top = max((size(text)[1] for text in above), default=0) + 0.12
    bottom = legend.height + 0.3 + size(wrapped(chart.x_label, 90, 2))[1]
    page = Page((WIDTH, bottom + _HEIGHT + top))
    axes = add_axes(page, 0.75, bottom, WIDTH - 0.75 - right, _HEIGHT)
    axes.grid(True)

    for index, band in enumerate(chart.bands):
        colour, hatch = _BANDS[index % len(_BANDS)]
        area = axes.fill_between(
            band.x, band.low, band.high, facecolor=colour, edgecolor="#9aa7b5", linewidth=0.3, hatch=hatch, alpha=0.7
        )
        legend.add(band.label, area)
    _draw_series(axes, chart.series, legend)
    for guide in chart.guides:
        line = axes.axvline if guide.axis == "x" else axes.axhline
        line(guide.value, color="#555555", linewidth=0.7, dashes=(7, 2, 1.5, 2), zorder=1.8)
    if any(item.names for item in chart.series):
        axes.margins(0.08)
    if chart.x_limits and chart.x_limits[0] != chart.x_limits[1]:
        axes.set_xlim(chart.x_limits)
    if chart.y_limits and chart.y_limits[0] != chart.y_limits[1]:
        axes.set_ylim(chart.y_limits)
    numbers = axes.yaxis.get_major_formatter().format_ticks(list(axes.yaxis.get_majorticklocs()))
    name_axes(axes, chart.x_label, chart.y_label, min(max(size(text)[0] for text in numbers) + 0.12, 0.6))
    _name_guides(axes, chart)
    _name_points(axes, chart)
    legend.draw(page)
    return page


def _look(style: str, index: int, x: Array) -> dict[str, Any]:
    colour, marker = _COLOURS[index % len(_COLOURS)], _MARKERS[index % len(_MARKERS)]
    match style:
        case "line":
            along = np.cumsum(np.nan_to_num(abs(np.diff(x, prepend=x[:1]))))
            at = np.searchsorted(along, (np.arange(8) + index * 0.38 % 1) / 8 * along.max(initial=0))
            marks = {"marker": marker, "markevery": at[at < len(x)].tolist(), "ms": 3.2, "mfc": "white"}
            return {"color": colour, "linewidth": 1.3} | (marks if index else {})
        case "dashed":
            return {"color": colour, "linewidth": 1.1, "dashes": _DASHES[index % len(_DASHES)]}
        case "faint":
            return {"color": "#a9b0b8", "linewidth": 0.5, "zorder": 1.6}
        case "points":
            return {
                "color": colour,
                "linestyle": "",
                "marker": marker,
                "ms": 5,
                "mec": "white",
                "mew": 0.4,
                "zorder": 3,
            }
        case "crosses":
            return {"color": INK, "linestyle": "", "marker": "x+12"[index % 4], "ms": 6, "mew": 1.2, "zorder": 3}
    fill = ("#d8402f", "white", "#f0b429", INK)[index % 4]
    return {"linestyle": "", "marker": "*", "ms": 11, "mfc": fill, "mec": INK, "mew": 0.6, "zorder": 4}


def _draw_series(axes: Axes, series: tuple[Series, ...], legend: Legend) -> None:
    # A series takes the look of an earlier one with its label or, if it has none, of the last in its style.
    counts: Counter[str] = Counter()
    indices: dict[tuple[str, str], int] = {}
    groups: dict[tuple[str, int], list[Series]] = {}
    for item in series:
        if item.label and item.style != "faint" and (item.style, item.label) not in indices:
            indices[item.style, item.label] = counts[item.style]
            counts[item.style] += 1
        index = indices.get((item.style, item.label), max(counts[item.style] - 1, 0))
        groups.setdefault((item.style, index), []).append(item)
    gap = np.full((2, 1), np.nan)
    joined = {
        key: np.hstack([part for item in items for part in (gap, _thinned(item))]) for key, items in groups.items()
    }
    crowded = sum(points.shape[1] for points in joined.values()) > _MOST_VECTOR_POINTS
    for (style, index), points in joined.items():
        look = _look(style, index, points[0, 1:])
        (line,) = axes.plot(*points[:, 1:], rasterized=crowded and points.shape[1] > 200, **look)
        for item in groups[style, index]:
            legend.add(item.label, line)


def _thinned(item: Series) -> Array:
    """A long line cut down to the highest and lowest point of each short stretch, with its ends and breaks."""
    points = np.array((item.x, item.y), dtype=float).reshape(2, -1)
    count = points.shape[1]
    if count <= 3 * _BUCKETS or item.style not in ("line", "dashed", "faint"):
        return points
    stretch = -(-count // _BUCKETS)
    values = np.pad(points[1], (0, -count % stretch), "edge").reshape(-1, stretch)
    starts = np.arange(len(values)) * stretch
    missing = np.isnan(values)
    picks = (np.where(missing, np.inf, values).argmin(1), np.where(missing, -np.inf, values).argmax(1))
    breaks = (starts + missing.argmax(1))[missing.any(1)]
    kept = np.concatenate(([0, count - 1], starts + picks[0], starts + picks[1], breaks))
    return points[:, np.unique(np.minimum(kept, count - 1))]


def _placed(axes: Axes, points: Any) -> Array:
    """Data points as inches from the corner of the axes."""
    axes.autoscale_view()
    found: Array = (axes.transData.transform(np.reshape(points, (-1, 2))) - axes.bbox.min) / axes.figure.dpi
    return found


def _name_guides(axes: Axes, chart: Chart) -> None:
    """Outside the frame, at the end of each line."""
    extent = inches(axes)
    for along, axis in enumerate("xy"):
        guides = [guide for guide in chart.guides if guide.axis == axis and guide.label]
        found = [(_placed(axes, (guide.value, guide.value))[0, along], guide.label) for guide in guides]
        found = [(place, label) for place, label in found if -0.01 <= place <= extent[along] + 0.01]
        texts = [wrapped(label, 18) if along else wrapped(label, 24, 2) for _, label in found]
        sizes = [size(text)[along] + (0.02 if along else 0.08) for text in texts]
        for text, place in zip(texts, spread([at for at, _ in found], sizes, -0.1, extent[along] + 0.1), strict=True):
            if along:
                axes.text(1.01, place / extent[1], text, transform=axes.transAxes, va="center")
            else:
                axes.text(place / extent[0], 1.015, text, transform=axes.transAxes, ha="center", va="bottom")


def _name_points(axes: Axes, chart: Chart) -> None:
    """Each name goes on the side of its point where it covers least."""
    named = [(x, y, name) for item in chart.series for x, y, name in zip(item.x, item.y, item.names, strict=False)]
    if not named:
        return
    extent = inches(axes)
    ink = np.vstack([_placed(axes, _traced(item)) for item in chart.series])
    taken: list[tuple[Array, Array]] = []
    for x, y, name in named:
        text, point = wrapped(name, 28, 2), _placed(axes, (x, y))[0]
        if not text or not ((point >= -0.01) & (point <= extent + 0.01)).all():
            continue
        half = np.array(size(text)) / 2
        sides = np.array([(1, 1), (-1, -1), (1, -1), (-1, 1), (1.2, 0), (-1.2, 0), (0, 1.3), (0, -1.3)])
        centres = np.vstack([point + np.sign(sides) * half + sides * gap for gap in (0.05, 0.2, 0.4)])
        costs = np.arange(len(centres)) // len(sides) * 4.0
        costs += 1000 * ((centres - half < 0) | (centres + half > extent)).any(1)
        costs += np.minimum((abs(centres[:, None] - ink) < half + 0.025).all(2).sum(1) * 5, 60)
        for centre, other in taken:
            costs += 200 * (abs(centres - centre) < half + other).all(1)
        best = int(costs.argmin())
        taken.append((centres[best], half))
        leader = {"arrowstyle": "-", "lw": 0.4, "color": "#666666", "shrinkA": 0} if best >= len(sides) else None
        axes.annotate(
            text, (x, y), tuple((centres[best] - point) * 72), textcoords="offset points", ha="center", va="center",
            arrowprops=leader, annotation_clip=False, zorder=5,
        )  # fmt: skip


def _traced(item: Series) -> Array:
    points = np.array((item.x, item.y), dtype=float).reshape(2, -1)
    if item.style in ("line", "dashed", "faint") and len(item.x) > 1:
        along = np.linspace(0, len(item.x) - 1, 150)
        return np.column_stack([np.interp(along, np.arange(len(item.x)), values) for values in points])
    return points.T


def draw_bars(chart: RankedBars) -> Page:
    legend = Legend(chart.legend)
    names = [wrapped(label, 44, 2) for label, _, _ in chart.bars]
    left = max((size(name)[0] for name in names), default=0) + 0.15
    height = min(max(len(names), 2) * (max(size(name)[1] for name in ("", *names)) + 0.06), 7.5)
    bottom = legend.height + 0.45
    page = Page((WIDTH, bottom + height + 0.22))
    axes = add_axes(page, left, bottom, WIDTH - left - 0.2, height)
    rows = np.arange(len(names))
    for side, (label, colour) in enumerate(zip(chart.legend, ("#b9cde4", _COLOURS[0]), strict=True)):
        changes = [(low, high)[side] - chart.base for _, low, high in chart.bars]
        # Half a row each, so neither hides the other when both move the same way.
        axes.barh(rows + 0.36 * side - 0.18, changes, 0.36, chart.base, color=colour, edgecolor=INK, linewidth=0.4)
        legend.add(label, Patch(facecolor=colour, edgecolor=INK, linewidth=0.4))
    axes.use_sticky_edges = False
    axes.axvline(chart.base, color=INK, linewidth=0.8)
    axes.text(chart.base, 1 + 0.04 / height, show(chart.base), transform=axes.get_xaxis_transform(), ha="center")
    axes.yaxis.set_major_locator(FixedLocator(rows.tolist()))
    axes.yaxis.set_major_formatter(FixedFormatter(names))
    axes.set_ylim(max(len(names), 1) - 0.4, -0.6)
    axes.grid(True, axis="x")
    name_axes(axes, chart.x_label, "")
    legend.draw(page)
    return page
