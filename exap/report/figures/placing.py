"""Where things go on a figure, in inches. Margins are worked out here because matplotlib's layout engines are slow."""

import textwrap
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.figure import Figure as Page
from matplotlib.lines import Line2D

from exap.calculation.units import Array
from exap.report.figures import WIDTH
from exap.report.figures.scales import Scales
from exap.report.typeset.characters import text_width, visible

INK = "#1c1c1c"
POINTS = 7.5
LINE = 1.3 * POINTS / 72
_MOST_KEYS = 24


def wrapped(text: str, letters: int, lines: int = 3) -> str:
    letters = max(int(letters / max(text_width(text) / max(len(text), 1) / 0.55, 1)), 6)
    return "\n".join(textwrap.wrap(visible(text), letters, max_lines=lines, placeholder="…"))


def size(text: str) -> tuple[float, float]:
    lines = text.split("\n")
    return max(map(text_width, lines)) * 1.2 * POINTS / 72, len(lines) * LINE


def add_axes(page: Page, left: float, bottom: float, width: float, height: float) -> Axes:
    across, up = page.get_size_inches()
    axes = page.add_axes((left / across, bottom / up, width / across, height / up))
    axes.locator_params(axis="x", nbins=max(min(int(width / 0.5), 9), 1), steps=[1, 2, 2.5, 5, 10])
    return axes


def inches(axes: Axes) -> Array:
    """The width and height."""
    return np.divide(axes.bbox.size, axes.figure.dpi)


def name_axes(axes: Axes, x_label: str, y_label: str, left: float = 0.45) -> None:
    """`left` is the room for the numbers on the y axis."""
    width, height = inches(axes)
    axes.set_xlabel(wrapped(x_label, int(width * 17) + 6, 2), va="top")
    axes.xaxis.set_label_coords(0.5, -0.21 / height)
    axes.set_ylabel(wrapped(y_label, int(height * 17) + 6, 2))
    axes.yaxis.set_label_coords(-left / width, 0.5)
    axes.set_title("", y=1)  # With a fixed place, matplotlib does not measure the whole axes to find one.
    Scales(axes)


def spread(places: Sequence[float], sizes: Sequence[float], low: float, high: float) -> list[float]:
    """The centres nearest to `places`, in the same order, at which labels of these sizes do not overlap."""
    order = sorted(range(len(places)), key=lambda index: places[index])
    centres = list(places)
    edge = low
    for index in order:
        centres[index] = max(centres[index], edge + sizes[index] / 2)
        edge = centres[index] + sizes[index] / 2
    edge = high
    for index in reversed(order):
        centres[index] = min(centres[index], edge - sizes[index] / 2)
        edge = centres[index] - sizes[index] / 2
    return centres


class Legend:
    """A key under the plot, where it can hide nothing."""

    def __init__(self, labels: Sequence[str]) -> None:
        self.labels = [label for label in dict.fromkeys(labels) if label]
        self.texts = [wrapped(label, 90, 2) for label in self.labels[:_MOST_KEYS]]
        if len(self.labels) > _MOST_KEYS:
            self.texts.append(f"and {len(self.labels) - _MOST_KEYS} more")
        self.columns = next((count for count in range(min(len(self.texts), 6), 1, -1) if self._fits(count)), 1)
        tallest = max((sum(size(text)[1] + 0.04 for text in column) for column in self._in(self.columns)), default=0)
        self.height = tallest + 0.06 if self.texts else 0
        self.keys: dict[str, Artist] = {}

    def _in(self, columns: int) -> list[list[str]]:
        short, longer = divmod(len(self.texts), columns)
        starts = [column * short + min(column, longer) for column in range(columns + 1)]
        return [self.texts[start:end] for start, end in pairwise(starts)]

    def _fits(self, columns: int) -> bool:
        return sum(max(size(text)[0] for text in column) + 0.55 for column in self._in(columns)) <= WIDTH

    def add(self, label: str, key: Artist) -> None:
        self.keys.setdefault(label, key)

    def draw(self, page: Page) -> None:
        if self.texts:
            keys = [*(self.keys[label] for label in self.labels[:_MOST_KEYS]), Line2D([], [], linestyle="")]
            page.legend(
                keys[: len(self.texts)], self.texts, loc="lower center", ncols=self.columns, handlelength=2.6,
                columnspacing=1.6, borderaxespad=0, labelspacing=0.45,
            )  # fmt: skip
