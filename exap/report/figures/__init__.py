"""Charts and drawings as pictures. matplotlib is imported when the first one is drawn."""

import weakref
from dataclasses import dataclass
from threading import Lock
from typing import Literal

from exap.calculation.details import Photograph
from exap.calculation.exhibits import Chart, Drawing, Figure, RankedBars, Sketches

WIDTH = 6.6  # Inches: every picture is as wide as the text on an A4 page.


@dataclass(frozen=True)
class Picture:
    data: bytes
    aspect: float  # Height over width.
    kind: str  # "svg", "png" or "jpeg".
    share: float = 1.0  # Of the width of the text.


# By identity, since a figure may hold arrays. An entry goes when its figure does.
_drawn: dict[tuple[int, str], Picture] = {}
# matplotlib's settings are global, so one picture is drawn at a time.
_lock = Lock()


def picture(figure: Figure | Photograph, kind: Literal["svg", "png"]) -> Picture:
    if isinstance(figure, Photograph):
        from exap.report.figures.photographs import photograph

        return photograph(figure.source)
    from exap.report.figures.canvas import draw

    key = (id(figure), kind)
    with _lock:
        if key not in _drawn:
            _drawn[key] = draw(figure, kind)
            weakref.finalize(figure, _drawn.pop, key, None)
        return _drawn[key]


def labels(figure: Figure | Photograph) -> list[str]:
    """The name of everything that the figure shows."""
    match figure:
        case Chart():
            found = [item.label for items in (figure.series, figure.bands, figure.guides) for item in items]
            found += [name for item in figure.series for name in item.names]
        case RankedBars():
            found = [label for label, _, _ in figure.bars] + list(figure.legend)
        case Drawing():
            found = []
            for panel in figure.panels:
                found += [panel.title, *(shape.label for shape in panel.shapes)]
                found += [*(marker.text for marker in panel.markers), *(guide.label for guide in panel.guides)]
        case Sketches():
            found = [text for beam in figure.beams for text in (beam.title, beam.load, beam.span)]
        case Photograph():
            found = [figure.caption]
    return [label for label in dict.fromkeys(found) if label]


def axis_labels(figure: Figure | Photograph) -> list[str]:
    match figure:
        case Chart():
            return [figure.y_label, figure.x_label]
        case RankedBars():
            return [figure.x_label]
        case Drawing():
            return [figure.y_label, *(panel.x_label for panel in figure.panels)]
    return []


def description(figure: Figure | Photograph) -> str:
    """Words for a reader who cannot see the picture."""
    kind = f"Chart of {' against '.join(axis_labels(figure))}" if isinstance(figure, Chart | RankedBars) else "Drawing"
    shown = labels(figure)
    names = "; ".join(shown[:12]) + (f"; and {len(shown) - 12} more" if len(shown) > 12 else "")
    return f"{kind}, showing: {names}" if names else kind
