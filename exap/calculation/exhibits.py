"""Tables, charts and drawings as data. A method says what to show; `report` decides how it looks."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal, TypeAlias

from exap.calculation.findings import Status


@dataclass(frozen=True)
class Sym:
    """A symbol inside text, such as Sym("μ_0")."""

    symbol: str


@dataclass(frozen=True)
class Strong:
    """Bold text, in the colour of `status` if there is one."""

    text: str
    status: Status | None = None


@dataclass(frozen=True)
class Ref:
    """The number of the heading that has this anchor, as a link."""

    anchor: str


# The keys and indices that lead to a value in a job's JSON, such as ("targets", 0, "verdict").
ResultPath: TypeAlias = tuple[str | int, ...]


@dataclass(frozen=True)
class Claim:
    """A printed verdict, class or load, without its unit. `exap verify` compares it with the result at `path`."""

    text: str | Strong
    path: ResultPath


Run: TypeAlias = str | Sym | Strong | Ref | Claim
# A str is always printed as it stands and never read as markup, so users' text is safe anywhere.
Text: TypeAlias = Run | tuple[Run, ...]
# A number is printed by `numbers.show`, and None as a dash.
Cell: TypeAlias = Text | float | None


@dataclass(frozen=True)
class Paragraph:
    text: Text


@dataclass(frozen=True)
class Table:
    """With no `header`, the first column holds labels. `widths` are relative; by default they follow the content.

    With `spans`, the last cell of a short row reaches across the rest, and a row of one cell heads a group of rows.
    """

    caption: str
    header: tuple[Text, ...]
    rows: tuple[tuple[Cell, ...], ...]
    note: Text = ""
    widths: tuple[float, ...] = ()
    spans: bool = False
    whole: bool = False  # It stays on one page.


def table(
    caption: str, header: Iterable[Text], rows: Iterable[Iterable[Cell]], note: Text = "", widths: Iterable[float] = ()
) -> Table:
    return Table(caption, tuple(header), tuple(tuple(row) for row in rows), note, tuple(widths))


SeriesStyle: TypeAlias = Literal["line", "dashed", "faint", "points", "crosses", "target"]


@dataclass(frozen=True)
class Series:
    """ "points" are measurements, "crosses" ones left out, "target" the answer. NaN breaks a line.

    `names` label the points one by one. An empty `label` keeps the series out of the legend.
    """

    label: str
    x: tuple[float, ...]
    y: tuple[float, ...]
    style: SeriesStyle = "line"
    names: tuple[str, ...] = ()


def series(
    label: str, x: Iterable[float], y: Iterable[float], style: SeriesStyle = "line", names: Iterable[str] = ()
) -> Series:
    return Series(label, tuple(map(float, x)), tuple(map(float, y)), style, tuple(names))


@dataclass(frozen=True)
class Band:
    """The shaded area between two curves: a valid range, a tolerance, a confidence band."""

    label: str
    x: tuple[float, ...]
    low: tuple[float, ...]
    high: tuple[float, ...]


@dataclass(frozen=True)
class Guide:
    """A straight line right across a chart, where `axis` has this value."""

    label: str
    axis: Literal["x", "y"]
    value: float


@dataclass(frozen=True)
class Chart:
    caption: str
    x_label: str
    y_label: str
    series: tuple[Series, ...]
    bands: tuple[Band, ...] = ()
    guides: tuple[Guide, ...] = ()
    x_limits: tuple[float, float] | None = None
    y_limits: tuple[float, float] | None = None


@dataclass(frozen=True)
class RankedBars:
    """Horizontal bars (label, value for a lower input, value for a higher input) about `base`, top to bottom."""

    caption: str
    x_label: str
    base: float
    bars: tuple[tuple[str, float, float], ...]
    legend: tuple[str, str] = ("Lower input", "Higher input")


Point: TypeAlias = tuple[float, float]
Fill: TypeAlias = Literal[
    "steel", "concrete", "reinforcement", "timber", "char", "weakened", "protection", "compression", "tension",
    "flame", "void", "outline", "dashed",
]  # fmt: skip


@dataclass(frozen=True)
class Shape:
    """A closed polygon, x across and y down. `label` goes in the legend, once."""

    points: tuple[Point, ...]
    fill: Fill
    label: str = ""


def rectangle(left: float, top: float, width: float, depth: float, fill: Fill, label: str = "") -> Shape:
    right, bottom = left + width, top + depth
    return Shape(((left, top), (right, top), (right, bottom), (left, bottom)), fill, label)


@dataclass(frozen=True)
class Marker:
    """A point with a label on a leader line. The renderer keeps labels apart."""

    at: Point
    text: str


@dataclass(frozen=True)
class Contours:
    """Temperatures on a grid, `values[row][column]` at `y[row]`, `x[column]`; NaN where there is no material."""

    x: tuple[float, ...]
    y: tuple[float, ...]
    values: Sequence[Sequence[float]]
    isotherms: tuple[float, ...] = ()


@dataclass(frozen=True)
class Panel:
    """One view of a drawing. Views stand side by side and share the vertical axis, which points down."""

    title: str
    shapes: tuple[Shape, ...] = ()
    markers: tuple[Marker, ...] = ()
    guides: tuple[Guide, ...] = ()
    contours: Contours | None = None
    x_label: str = "mm"
    to_scale: bool = True


@dataclass(frozen=True)
class Drawing:
    caption: str
    panels: tuple[Panel, ...]
    y_label: str = "Depth [mm]"


End: TypeAlias = Literal["pinned", "fixed", "continuous", "free"]


@dataclass(frozen=True)
class BeamSketch:
    """`point_loads` are places, as shares of the span. `load` stands above the beam, and `span` under it."""

    title: str
    outline: tuple[Shape, ...]
    ends: tuple[End, End]
    uniform: bool
    point_loads: tuple[float, ...]
    load: str
    span: str


@dataclass(frozen=True)
class Sketches:
    caption: str
    beams: tuple[BeamSketch, ...]


Figure: TypeAlias = Chart | RankedBars | Drawing | Sketches
