"""A report made by this very build of exap, compared passage by passage with the one that is made again."""

import re
from collections.abc import Iterator, Sequence
from decimal import Decimal
from difflib import SequenceMatcher
from math import isclose

from exap.calculation.exhibits import Table
from exap.calculation.steps import Step
from exap.jobs.transcript import Passage, Transcript
from exap.report.document import Document
from exap.report.writers import render
from exap.review.pages import read_html
from exap.review.passages import contrast, placed
from exap.review.results import TOLERANCE

# A number that stands alone, and so is no part of a name (T1), a clause (4.2.1, B.1) or a standard (1993-1-2).
_NUMBER = r"(?<![\w.])(?<!\w-)-?[0-9]{1,40}(?:\.[0-9]{1,40})?(?:e-?[0-9]{1,3})?(?![\w]|[.-][0-9])"
_NOISE = 1e-9


def _split(text: str) -> tuple[tuple[str, ...], list[str]]:
    """The wording, and the numbers in its gaps."""
    pieces = re.split(f"({_NUMBER})", text)
    return tuple(pieces[::2]), pieces[1::2]


def _unit(number: str) -> float:
    """The worth of the last digit."""
    return 10.0 ** min(int(Decimal(number).as_tuple().exponent), 300)


def _tied(old: str, new: str, values: Sequence[float]) -> bool:
    """Whether the two are the same, or are roundings of a value so near halfway that machines may differ on it."""
    if old == new:
        return True
    first, second = float(old), float(new)
    if max(abs(first), abs(second)) < _NOISE:
        return True
    adjacent = isclose(abs(first - second), min(_unit(old), _unit(new))) and abs(first - second) < 0.011 * abs(second)
    return adjacent and any(isclose(abs(value), abs(first + second) / 2, rel_tol=TOLERANCE) for value in values)


def _lettering(passage: Passage) -> str:
    return "".join("".join(cell.split()) for cell in passage.cells if re.search(r"[^\W\d]", cell))


def passage_changes(old: Transcript, new: Transcript, values: Sequence[float]) -> Iterator[str]:
    """`values` are the recomputed numbers, unrounded."""

    def alike(first: Passage, second: Passage) -> bool:
        if first.kind == second.kind == "picture" and old.drawn_by != new.drawn_by:
            return _lettering(first) == _lettering(second)
        (words, numbers), (other_words, others) = (_split(" \n ".join(item.cells)) for item in (first, second))
        same_words = (first.kind, words) == (second.kind, other_words)
        return same_words and all(_tied(*pair, values) for pair in zip(numbers, others, strict=True))

    if (old.head, old.foot) != (new.head, new.foot):
        yield "The head or foot of the pages is not as it should be."
    if old.passages == new.passages:
        return
    before, after = placed(old.passages), placed(new.passages)
    for tag, start, end, low, high in SequenceMatcher(None, old.passages, new.passages).get_opcodes():
        if tag == "equal":
            continue
        groups = [(before[start:end], after[low:high])]
        if end - start == high - low:
            pairs = zip(*groups[0], strict=True)
            groups = [([first], [second]) for first, second in pairs if not alike(first.passage, second.passage)]
        for was, now in groups:
            printed, recomputed = contrast(*(" ".join(item.text for item in side) for side in (was, now)))
            yield f"{(now or was)[0].where}: the report prints {printed}. Recomputed: {recomputed}."


def markup_changes(was: list[str], document: Document) -> Iterator[str]:
    """The words of an HTML report may be right while its markup hides one, moves it or adds another."""
    now = read_html(render(document, "html")).markup
    if was != now:
        changes = (change for change in SequenceMatcher(None, was, now).get_opcodes() if change[0] != "equal")
        _, start, end, low, high = next(changes)
        has, should = contrast(" ".join(was[start:end]), " ".join(now[low:high]))
        before = next((text for text in reversed(was[:start]) if not text.startswith("<")), "")
        yield f"After '{before[-60:]}', the HTML has {has} where exap writes {should}."


def numbers_in(value: object) -> Iterator[float]:
    """Every number in JSON results, or in the steps and tables of a document."""
    match value:
        case float():
            yield value
        case Step():
            yield from (quantity.value for quantity in (value.result, *value.inputs))
        case Table():
            yield from numbers_in(value.rows)
        case dict() | list() | tuple():
            for item in value.values() if isinstance(value, dict) else value:
                yield from numbers_in(item)
