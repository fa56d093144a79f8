"""What a report's file shows and carries. Reading one runs nothing and fetches nothing."""

import re
from base64 import b64decode
from dataclasses import dataclass, field
from hashlib import sha256
from html.parser import HTMLParser

from exap.jobs.transcript import style_checksum, svg_text


@dataclass
class Pages:
    """`texts` has the text of each page, and HTML is one page. `faults` are what no report has as exap writes it."""

    format: str
    texts: list[str] = field(default_factory=list)
    attachments: dict[str, bytes] = field(default_factory=dict)
    from_exap: bool = False
    faults: list[str] = field(default_factory=list)
    notes: list[str] = field(default_factory=list)
    artwork: list[str] = field(default_factory=list)
    markup: list[str] = field(default_factory=list)


CUT_SHORT = "The file is cut short. Copy it again from the original."
LOCKED = "the PDF needs a password to open. Ask for a copy that opens without one."
_EMPTY = frozenset(("meta", "img", "col", "br", "hr", "link", "input", "embed", "base", "wbr"))
_INLINE = frozenset(("i", "b", "sub", "strong", "a"))
_FOREIGN = frozenset(("script", "iframe", "object", "embed", "link", "base", "input", "svg", "video", "canvas"))
_UNSEEN = frozenset(("template", "noscript", "dialog", "details", "mphantom", "annotation", "script", "del", "s"))
_HIDING = re.compile(r"display:none|visibility:|opacity:|font-size:0(?![.\d])|color:transparent")


def read_html(data: bytes) -> Pages:
    text = data.decode("utf-8-sig", "replace").replace("\r\n", "\n")
    reader = _Reader()
    try:
        reader.feed(text)
        reader.close()
    except (AssertionError, ValueError):  # The parser's ways of refusing a malformed declaration.
        reader.pages.faults.append("The HTML is damaged.")
    pages = reader.pages
    pages.texts = ["".join(reader.text)]
    pages.artwork.insert(0, style_checksum("".join(reader.style)))
    if "</html>" not in text[-1000:].lower():
        pages.faults.append(CUT_SHORT)
    return pages


class _Reader(HTMLParser):
    def __init__(self) -> None:
        super().__init__()
        self.pages = Pages("html")
        self.text: list[str] = []
        self.style: list[str] = []
        self._open: list[tuple[str, bool]] = []  # Each element, and whether it is hidden.

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        # Of a repeated attribute, a browser takes the first.
        given = {name: value or "" for name, value in reversed(attrs)}
        hidden = self._hidden or "hidden" in given or tag in _UNSEEN
        hidden = hidden or bool(_HIDING.search("".join(given.get("style", "").lower().split())))
        if tag not in _EMPTY:
            self._open.append((tag, hidden))
        if tag not in _INLINE:
            self.text.append(" ")
        if tag in _FOREIGN or any(name.startswith("on") for name in given):
            self.pages.faults.append(f"The file has a <{tag}> element that exap does not write.")
        if tag == "meta" and given.get("name") == "generator":
            self.pages.from_exap = given.get("content", "").startswith("exap ")
        if tag == "data" and given.get("class") == "attachment":
            self.pages.attachments[given.get("data-name", "")] = _decoded(given.get("value", ""))
            return
        if tag == "img" and not hidden:
            kind, _, content = given.pop("src", "").partition(",")
            image = _decoded(content)
            self.pages.artwork.append(sha256(image).hexdigest())
            self.text += [f"{words} " for words in svg_text(image)] if "svg" in kind else []
        self.pages.markup.append(f"<{tag}{''.join(f' {name}={value!r}' for name, value in sorted(given.items()))}>")

    def handle_endtag(self, tag: str) -> None:
        if self._open and self._open[-1][0] == tag:
            self._open.pop()
        if tag not in _INLINE:
            self.text.append(" ")
        if tag != "data":
            self.pages.markup.append(f"</{tag}>")

    def handle_data(self, data: str) -> None:
        if self._open and self._open[-1][0] == "style":
            self.style.append(data)
        elif not self._hidden:
            self.text.append(data)
        if data.strip():
            self.pages.markup.append(" ".join(data.split()))

    @property
    def _hidden(self) -> bool:
        return bool(self._open) and self._open[-1][1]


def _decoded(text: str) -> bytes:
    """Damage comes out as content that matches no checksum."""
    try:
        return b64decode(text)
    except ValueError:
        return b""
