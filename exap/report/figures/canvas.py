"""Draws a figure under fixed settings, whatever the user's own matplotlib settings are."""

import io
import warnings
from typing import Any

import matplotlib

from exap.calculation.exhibits import Chart, Drawing, Figure, RankedBars, Sketches
from exap.report.figures import Picture, axis_labels, fonts, labels
from exap.report.figures.charts import draw_bars, draw_chart
from exap.report.figures.drawings import draw_drawing
from exap.report.figures.placing import INK, POINTS
from exap.report.figures.sketches import draw_sketches

_SETTINGS = {
    "font.size": POINTS,
    "text.parse_math": False,
    "text.color": INK,
    "axes.edgecolor": "#666666",
    "axes.linewidth": 0.6,
    "axes.titlesize": POINTS + 0.5,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.limits": (-5, 7),
    "grid.color": "#e4e4e4",
    "grid.linewidth": 0.5,
    "hatch.linewidth": 0.4,
    "xtick.major.size": 0,
    "ytick.major.size": 0,
    "legend.frameon": False,
    "path.simplify_threshold": 0.2,
    "svg.fonttype": "none",
    "svg.hashsalt": "exap",
}
_METADATA: dict[str, dict[str, Any]] = {
    "svg": {"Date": None, "Creator": None, "Format": None, "Type": None},
    "png": {"Software": None},
}


def draw(figure: Figure, kind: str) -> Picture:
    families = [fonts.FAMILY, *fonts.fallbacks("".join(labels(figure) + axis_labels(figure)))]
    settings: Any = {key: value for key, value in matplotlib.rcParamsDefault.items() if key != "backend"}
    settings |= _SETTINGS | {"font.family": families}
    with matplotlib.rc_context(settings), warnings.catch_warnings():
        # A character that no font has is drawn as a box, which says as much as the warning.
        warnings.filterwarnings("ignore", "Glyph .* missing")
        match figure:
            case Chart():
                page = draw_chart(figure)
            case RankedBars():
                page = draw_bars(figure)
            case Drawing():
                page = draw_drawing(figure)
            case Sketches():
                page = draw_sketches(figure)
        file = io.BytesIO()
        page.savefig(file, format=kind, dpi=200, transparent=kind == "svg", metadata=_METADATA[kind])
    data = file.getvalue()
    if kind == "svg":
        # A browser may not have the font. Verdana has nearly the same widths.
        family = ", ".join(f"'{name}'" for name in families)
        data = data.replace(f": {family}".encode(), f": {family}, Verdana, sans-serif".encode())
    return Picture(data, page.get_figheight() / page.get_figwidth(), kind)
