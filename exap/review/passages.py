"""Printed passages with their place in the report, and how to quote them."""

import re
from collections.abc import Iterable
from dataclasses import dataclass

from exap.jobs.transcript import CLOSE, OPEN, Passage

_CONTEXT, _MOST_QUOTED = 30, 160
_ASIDE = re.compile(f"{OPEN}[^{OPEN}{CLOSE}]*{CLOSE}")


def plain(text: str) -> str:
    """The text as it is printed."""
    return " ".join(text.replace(OPEN, "").replace(CLOSE, "").split())


@dataclass(frozen=True)
class Placed:
    """A passage under its three levels of heading. A row has its table's `caption` and `header`."""

    passage: Passage
    headings: tuple[str, str, str]
    caption: str = ""
    header: tuple[str, ...] = ()

    @property
    def text(self) -> str:
        return plain(" ".join(self.passage.cells))

    @property
    def where(self) -> str:
        kind, cells = self.passage.kind, self.passage.cells
        section = self.headings[1] or self.headings[0]
        parts = [f"Section '{section}'" if section else "First page"]
        parts += [f"table '{self.caption}'"] if self.caption else []
        if cells and kind in ("row", "given", "formula", "step"):
            parts.append(f"{'row' if kind == 'row' else 'step'} '{plain(cells[0])[:80]}'")
        return ", ".join([*parts, "a figure"] if kind == "picture" else parts)


def placed(passages: Iterable[Passage]) -> list[Placed]:
    found, headings, caption = [], ("", "", ""), ""
    header: tuple[str, ...] = ()
    for passage in passages:
        if passage.kind not in ("row", "header"):
            caption, header = "", ()
        words = plain(_ASIDE.sub("", " ".join(passage.cells))) if passage.kind.startswith(("heading", "table")) else ""
        match passage.kind:
            case "heading1":
                headings = (words, "", "")
            case "heading2":
                headings = (headings[0], words, "")
            case "heading3":
                headings = (headings[0], headings[1], words)
            case "table":
                caption = words
            case "header":
                header = tuple(map(plain, passage.cells))
        found.append(Placed(passage, headings, caption, header))
    return found


def _in_common(first: str, second: str) -> int:
    pairs = enumerate(zip(first, second, strict=False))
    return next((index for index, (one, other) in pairs if one != other), min(len(first), len(second)))


def contrast(first: str, second: str) -> tuple[str, str]:
    """Two texts in quotes, each cut down to where they differ."""
    texts = plain(first), plain(second)
    tight = [text.replace(" ", "") for text in texts]
    start = _in_common(*tight)
    end = _in_common(*(text[start:][::-1] for text in tight))

    def quoted(text: str) -> str:
        if not text:
            return "nothing"
        letters = [index for index, letter in enumerate(text) if letter != " "] + [len(text)]
        low, high = max(letters[start] - _CONTEXT, 0), letters[len(letters) - 1 - end] + _CONTEXT
        low = text.rfind(" ", max(low - _CONTEXT, 0), low) + 1 or (low if low > _CONTEXT else 0)
        high = min(high, low + _MOST_QUOTED)
        high = space if (space := text.find(" ", high, high + _CONTEXT)) > 0 else high + _CONTEXT
        return f"'{'…' * (low > 0)}{text[low:high]}{'…' * (high < len(text))}'"

    return quoted(texts[0]), quoted(texts[1])
