"""The grid, ticks and numbers of a plot. matplotlib makes five artists for each tick, which is slow."""

from typing import Any

import numpy as np
from matplotlib import rcParams
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backend_bases import RendererBase
from matplotlib.lines import Line2D
from matplotlib.markers import TICKDOWN, TICKLEFT
from matplotlib.text import Text

_PAD = 3.5  # Points between a tick and its number.


class Scales(Artist):
    """Stands in for the two axes of a plot, and follows their locators, formatters and tick settings."""

    zorder = 0.5

    def __init__(self, axes: Axes) -> None:
        super().__init__()
        self._plot = axes
        axes.xaxis.set_visible(False)
        axes.yaxis.set_visible(False)
        axes.add_artist(self)

    def draw(self, renderer: RendererBase) -> None:
        axes = self._plot
        self._draw(renderer, axes.xaxis, axes.get_xaxis_text1_transform, across=True)
        self._draw(renderer, axes.yaxis, axes.get_yaxis_text1_transform, across=False)

    def _draw(self, renderer: RendererBase, axis: Any, beside: Any, *, across: bool) -> None:
        places, formatter = axis.get_majorticklocs(), axis.get_major_formatter()
        numbers = formatter.format_ticks(places)
        if formatter.get_offset():
            # The numbers share a power of ten, which only matplotlib's own axis prints.
            axis.set_visible(True)
            axis.draw(renderer)
            axis.set_visible(False)
            return
        low, high = sorted(axis.get_view_interval())
        shown = np.flatnonzero(np.abs(np.subtract(places, (low + high) / 2)) <= (high - low) / 2 * (1 + 1e-9))
        places, settings = np.take(places, shown), axis.get_tick_params()
        frame = self._plot.get_xaxis_transform() if across else self._plot.get_yaxis_transform()

        def point(along: Any, other: Any) -> Any:
            return (along, other) if across else (other, along)

        def line(along: Any, other: Any, **look: Any) -> None:
            drawn = Line2D(*point(along, other), transform=frame, figure=self.figure, **look)
            drawn.draw(renderer)

        if settings["gridOn"]:
            ends = np.tile([0, 1, np.nan], len(places))
            line(np.repeat(places, 3), ends, c=rcParams["grid.color"], lw=rcParams["grid.linewidth"])
        if length := settings.get("length", 0):
            mark = TICKDOWN if across else TICKLEFT
            line(places, 0 * places, ls="", c="black", marker=mark, ms=length, mew=settings["width"])
        if across or settings["labelleft"]:
            transform, vertical, horizontal = beside(_PAD + length)
            text = Text(va=vertical, ha=horizontal, color="black", transform=transform, figure=self.figure)
            for index, place in zip(shown, places, strict=True):
                text.set_text(numbers[index])
                text.set_position(point(place, 0))
                text.draw(renderer)
        axis.label.draw(renderer)
