"""What would meet a rule, as types. Code asks which type a remedy is; only reports read its words."""

from collections.abc import Sequence
from dataclasses import dataclass

from exap.calculation.numbers import show, show_limit


def listed(items: Sequence[str]) -> str:
    """ "A", "A and B" or "A, B and C"."""
    *first, last = items
    return f"{', '.join(first)} and {last}" if first else last


@dataclass(frozen=True)
class Remedy:
    @property
    def words(self) -> str:
        """A phrase with no capital and no full stop."""
        raise NotImplementedError


@dataclass(frozen=True)
class Advice(Remedy):
    """A remedy of no particular kind, such as "check the readings"."""

    text: str

    @property
    def words(self) -> str:
        return self.text


@dataclass(frozen=True)
class Justify(Remedy):
    """An engineer's judgement. `claim` completes "justify ...", as in "that shear does not govern"."""

    claim: str

    @property
    def words(self) -> str:
        return f"justify {self.claim}"


@dataclass(frozen=True)
class Enter(Remedy):
    """Data that the workbook lacks: `rows` are labels on `sheet`. `note` follows them, as in "for T1"."""

    sheet: str
    rows: tuple[str, ...]
    note: str = ""

    @property
    def words(self) -> str:
        rows = listed([f"'{row}'" for row in self.rows])
        return f"enter {rows} on the {self.sheet} sheet {self.note}".rstrip()


@dataclass(frozen=True)
class Redesign(Remedy):
    """A change to the beam that is assessed, such as "more protection"."""

    change: str

    @property
    def words(self) -> str:
        return self.change


@dataclass(frozen=True)
class UseMethod(Remedy):
    method: str
    note: str = ""

    @property
    def words(self) -> str:
        return f"the method '{self.method}' {self.note}".rstrip()


@dataclass(frozen=True)
class NewTest(Remedy):
    """A further test. `kind` completes "a test ...", as in "of the unprotected beam"."""

    kind: str

    @property
    def words(self) -> str:
        return f"a test {self.kind}"


@dataclass(frozen=True)
class LongerTest(Remedy):
    """A further test that lasts at least `minutes`. `kind` is as for `NewTest`."""

    minutes: float
    kind: str = "to EN 1365-3"

    @property
    def words(self) -> str:
        return f"a test {self.kind} that lasts at least {show(self.minutes, 'min')}"


@dataclass(frozen=True)
class CarryLoad(Remedy):
    """A load within `limit`, or a test that carries the `applied` one. `what` is such as "moment" or "shear force"."""

    what: str
    limit: float
    applied: float
    unit: str
    minutes: float

    @property
    def words(self) -> str:
        return (
            f"a {self.what} of at most {show_limit(self.limit, self.unit)}, or a test that carries "
            f"{show(self.applied, self.unit)} for {show(self.minutes, 'min')}"
        )


def sentence(remedies: Sequence[Remedy]) -> str:
    """The alternatives as one sentence, or "" if there is none."""
    text = ", or ".join(remedy.words for remedy in remedies)
    return f"{text[:1].upper()}{text[1:]}." if text else ""
