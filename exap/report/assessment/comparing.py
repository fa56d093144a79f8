"""Tables and lists about several beams, in which what they share is printed once."""

from collections.abc import Hashable, Iterable, Iterator, Mapping, Sequence
from typing import TypeVar

from exap.calculation.exhibits import Cell, Table, Text
from exap.calculation.remedies import listed

T = TypeVar("T")
H = TypeVar("H", bound=Hashable)
MOST_COLUMNS = 5


def in_groups(items: Sequence[T], most: int = MOST_COLUMNS) -> Iterator[Sequence[T]]:
    """As few groups as fit across a page, of nearly one size."""
    count = -(-len(items) // most)
    for index in range(count):
        yield items[-(-index * len(items) // count) : -(-(index + 1) * len(items) // count)]


def everyone(count: int) -> str:
    return "Both" if count == 2 else "All"


def side_by_side(columns: Sequence[Mapping[str, Text]]) -> list[tuple[Cell, ...]]:
    """A row for each label that some beam has a value for. A value that they all share spans the row."""
    labels: list[str] = []
    for column in columns:
        at = 0
        for label in column:
            if label not in labels:
                labels.insert(at, label)
            at = labels.index(label) + 1
    rows: list[tuple[Cell, ...]] = []
    for label in labels:
        first, *others = cells = [column.get(label) or None for column in columns]
        if isinstance(first, str) and others and set(others) == {first}:
            rows.append((label, f"{everyone(len(cells))}: {first}"))
        elif any(cells):
            rows.append((label, *cells))
    return rows


def comparison(
    caption: str, corner: str, names: Sequence[str], rows: Iterable[tuple[Cell, ...]], note: str = ""
) -> Table:
    widths = (1.15, *[min(3.6 / len(names), 1.5)] * len(names))
    return Table(caption, (corner, *names), tuple(rows), note, widths, spans=True)


def owners(items: Mapping[str, Iterable[H]]) -> dict[H, str]:
    """Each item, with the names that have it, or "" if they all do. Those that all have come first."""
    found: dict[H, list[str]] = {}
    for name, own in items.items():
        for item in dict.fromkeys(own):
            found.setdefault(item, []).append(name)
    named = {item: "" if len(names) == len(items) else listed(names) for item, names in found.items()}
    return dict(sorted(named.items(), key=lambda pair: bool(pair[1])))
