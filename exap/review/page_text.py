"""The text on a report's pages, compared with its record of what was printed. Spaces and breaks do not count."""

import re
import unicodedata
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate

from exap.jobs.transcript import Passage, Transcript
from exap.review.pages import Pages
from exap.review.passages import Placed, contrast, placed, plain

# How many passages to try, and how far ahead, to find the place again after a difference.
_MOST_TRIED, _MOST_AHEAD = 60, 20_000
_SIGNS = frozenset("–—‘’“”…‰€→−∞≈≠≤≥⋅⁄\u0338")
_ALIKE = {"′": "'", "∆": "Δ", "∗": "*", "‐": "-", "ı": "i", "ȷ": "j"}
# In a PDF's formula these are drawn from pieces, or as rules.
_STRETCHED = frozenset("()[]{}|")


@cache
def _kept(letter: str, format: str) -> str:
    """A PDF shapes or reorders some scripts and has its own letters for maths, so less of its text can be compared."""
    if letter.isspace() or letter in "\x02\x03":
        return ""
    if format == "html":
        return letter
    parts = (_ALIKE.get(part, part) for part in unicodedata.normalize("NFKD", letter))
    return "".join(
        part for part in parts if part in _SIGNS or (part < "\u0530" and unicodedata.category(part)[0] not in "CMZ")
    )


def squeezed(text: str, format: str) -> str:
    return "".join([_kept(letter, format) for letter in text])


class _Body:
    """The pages' text with no spaces, running heads or feet."""

    def __init__(self, pages: Pages, printed: Transcript) -> None:
        self.format = pages.format
        self.faults: list[str] = []
        self._raw = [self._stripped(text, n, len(pages.texts), printed) for n, text in enumerate(pages.texts, 1)]
        texts = [squeezed(text, self.format) for text in self._raw]
        self.text = "".join(texts)
        self.starts = [0, *accumulate(map(len, texts))][:-1]

    def _stripped(self, text: str, number: int, count: int, printed: Transcript) -> str:
        if self.format == "html":
            return text
        head = printed.head[min(number, len(printed.head)) - 1] if printed.head else ""
        for expected, step, name in ((head, 1, "head"), (f"{printed.foot} Page {number} of {count}", -1, "foot")):
            wanted, text = squeezed(expected, self.format), text[::step]
            end = self._index(text, len(wanted))
            if squeezed(text[:end][::step], self.format) == wanted:
                text = text[end:]
            else:
                self.faults.append(f"Page {number}: its {name} does not read '{' '.join(expected.split())}'.")
            text = text[::step]
        return text

    def _index(self, raw: str, count: int) -> int:
        """Where the first `count` characters that are compared end."""
        for index, letter in enumerate(raw):
            if count <= 0:
                return index
            count -= len(_kept(letter, self.format))
        return len(raw)

    def page(self, at: int) -> str:
        return f"Page {bisect_right(self.starts, at)}. " if self.format == "pdf" else ""

    def between(self, start: int, end: int) -> str:
        raw = " ".join(self._raw)
        return raw[self._index(raw, start) : self._index(raw, end)]

    def match(self, item: Placed, at: int) -> int | None:
        """Where the passage ends, if it starts here."""
        passage = item.passage
        wanted = squeezed("".join(passage.cells), self.format)
        if self.format == "html":
            return at + len(wanted) if self.text.startswith(wanted, at) else None
        header = squeezed("".join(item.header), self.format) if passage.kind == "row" else ""
        if header and at in self.starts and self.text.startswith(header, at):
            at += len(header)
        if self.text.startswith(wanted, at):
            return at + len(wanted)
        if passage.kind == "formula":
            return self._formula(passage, at)
        found, end = self.text[at : at + len(wanted)], at + len(wanted)
        # The cells of a tall row take turns across a page break, and text from right to left is drawn backwards.
        breaks = [start for start in self.starts if at < start < end] if passage.kind == "row" else []
        if breaks:
            found, end = self._across(at, len(wanted), header)
        backwards = any(unicodedata.bidirectional(letter) in ("R", "AL") for letter in "".join(passage.cells))
        if backwards:
            found, wanted = (text.translate(str.maketrans(")]}>", "([{<")) for text in (found, wanted))
        return end if (breaks or backwards) and sorted(found) == sorted(wanted) else None

    def _across(self, at: int, count: int, header: str) -> tuple[str, int]:
        found = ""
        for start in self.starts:
            if at < start < at + count - len(found):
                found += self.text[at:start]
                at = start + len(header) * self.text.startswith(header, start)
        end = at + count - len(found)
        return found + self.text[at:end], end

    def _formula(self, passage: Passage, at: int) -> int | None:
        """The typesetter chooses the order of a formula's pieces, such as a subscript and a power."""
        if len(passage.cells) != 5:
            return None
        title, clause, symbol, working, result = (squeezed(cell, self.format) for cell in passage.cells)
        if not self.text.startswith(title + clause, at):
            return None
        at += len(title + clause)
        wanted = [letter for letter in symbol + working if letter not in _STRETCHED]
        found = ""
        while len(found) < len(wanted) and at < len(self.text):
            found += "" if self.text[at] in _STRETCHED else self.text[at]
            at += 1
        whole = all(number in found for number in re.findall(r"[0-9][0-9.]*", passage.cells[3]))
        agrees = whole and sorted(found) == sorted(wanted) and self.text.startswith(result, at)
        return at + len(result) if agrees else None


def misprints(pages: Pages, printed: Transcript) -> Iterator[str]:
    body, items = _Body(pages, printed), placed(printed.passages)
    yield from body.faults
    at = index = 0
    while index < len(items):
        item = items[index]
        end = body.match(item, at)
        if end is not None:
            index, at = index + 1, _after_page_number(body, items, index, end)
            continue
        following, end = _place_again(body, items, index, at)
        written = " ".join(plain(cell) for other in items[index:following] for cell in other.passage.cells)
        shows, wrote = contrast(body.between(at, end), written)
        yield f"{body.page(at)}{item.where}: the report shows {shows} where exap wrote {wrote}."
        index, at = following, end
    if at < len(body.text):
        yield f"{body.page(at)}At the end, {contrast(body.between(at, len(body.text)), '')[0]} was added."
    if pages.format == "html" and tuple(pages.artwork) != printed.artwork:
        same_style = tuple(pages.artwork[:1]) == printed.artwork[:1]
        yield "A picture was changed, added or removed." if same_style else "The style sheet was changed."


def _after_page_number(body: _Body, items: Sequence[Placed], index: int, at: int) -> int:
    """In a PDF, a line of the contents ends with its page, and the next line starts with a digit too."""
    if body.format == "pdf" and items[index].passage.kind == "contents":
        following = next((item for item in items[index + 1 :] if item.passage.cells), None)
        for end in range(at + 1, at + 6):
            if body.text[at:end].isdigit() and following and body.match(following, end) is not None:
                return end
    return at


def _place_again(body: _Body, items: Sequence[Placed], index: int, at: int) -> tuple[int, int]:
    """The nearest place at which a passage, from this one on, is printed as it should be."""
    best = None
    skipped = 0
    for later in range(index, min(index + _MOST_TRIED, len(items))):
        wanted = squeezed("".join(items[later].passage.cells), body.format)
        start = body.text.find(wanted[:12], at, at + _MOST_AHEAD) if len(wanted) >= 8 else -1
        while start >= 0 and body.match(items[later], start) is None:
            start = body.text.find(wanted[:12], start + 1, at + _MOST_AHEAD)
        if start >= 0 and (best is None or skipped + start - at < best[0]):
            best = (skipped + start - at, later, start)
        skipped += len(wanted)
        if best and skipped > best[0]:
            break
    return (best[1], best[2]) if best else (len(items), len(body.text))
