"""The standards that a report cites, each with the edition that exap follows."""

import re
from collections.abc import Iterable, Iterator

from exap.calculation.exhibits import Paragraph, Table
from exap.calculation.steps import Step, Workings

EDITIONS = {
    "EN 15080-8": (2009, "Extended application of results from fire resistance tests: beams"),
    "EN 206": (2013, "Concrete"),
    "EN 338": (2016, "Structural timber: strength classes"),
    "EN 1194": (1999, "Glued laminated timber: strength classes"),
    "EN 1363-1": (2012, "Fire resistance tests: general requirements"),
    "EN 1363-2": (1999, "Fire resistance tests: alternative and additional procedures"),
    "EN 1365-3": (1999, "Fire resistance tests for loadbearing elements: beams"),
    "EN 1990": (2002, "Basis of structural design"),
    "EN 1991-1-2": (2002, "Actions on structures exposed to fire"),
    "EN 1992-1-1": (2004, "Concrete structures: general rules"),
    "EN 1992-1-2": (2004, "Concrete structures: fire design"),
    "EN 1993-1-1": (2005, "Steel structures: general rules"),
    "EN 1993-1-2": (2005, "Steel structures: fire design"),
    "EN 1993-1-4": (2006, "Steel structures: stainless steels"),
    "EN 1993-1-5": (2006, "Steel structures: plated elements"),
    "EN 1993-1-8": (2005, "Steel structures: joints"),
    "EN 1994-1-1": (2004, "Composite structures: general rules"),
    "EN 1994-1-2": (2005, "Composite structures: fire design"),
    "EN 1995-1-1": (2004, "Timber structures: general rules"),
    "EN 1995-1-2": (2004, "Timber structures: fire design"),
    "EN 10025-2": (2004, "Hot rolled structural steels: non-alloy steels"),
    "EN 10210-2": (2006, "Hot finished hollow sections: dimensions"),
    "EN 10219-2": (2006, "Cold formed hollow sections: dimensions"),
    "ENV 13381": (2002, "Contribution of protection to the fire resistance of structural members, parts 2 to 7"),
    "EN 13381-4": (2013, "Applied passive protection to steel members"),
    "EN 13381-8": (2013, "Applied reactive protection to steel members"),
    "EN 13501-2": (2016, "Fire classification from fire resistance tests"),
    "EN 14080": (2013, "Glued laminated timber"),
    "BS 476-20": (1987, "Fire tests: fire resistance, general principles"),
    "BS 5950-1": (2000, "Structural steelwork: rolled and welded sections"),
    "BS 5950-3.1": (1990, "Structural steelwork: composite beams"),
    "BS 5950-4": (1994, "Structural steelwork: composite slabs"),
    "BS 5950-8": (2003, "Structural steelwork: fire resistant design"),
}
_NAME = re.compile(r"\bENV \d+|\b(?:EN|BS) \d+(?:-\d+)*(?:\.1\b)?")
_QUOTED = re.compile("“[^”]*”")  # The user's own citation, whose edition is not known.


def dated(name: str) -> str:
    return f"{name}:{EDITIONS[name][0]}" if name in EDITIONS else name


def cited(workings: Iterable[Workings], texts: Iterable[str]) -> list[str]:
    """Each standard that these name, with its edition and subject."""
    named = set(_NAME.findall("\n".join({*texts, *(text for done in workings for text in _texts(done))})))
    return [f"{dated(name)}, {subject}" for name, (_, subject) in EDITIONS.items() if name in named]


def _texts(done: Workings) -> Iterator[str]:
    for item in done.items:
        if isinstance(item, Step):
            yield from (item.clause.standard if item.clause else "", item.method)
        elif isinstance(item, Paragraph | Table):
            yield str(item)
    yield from (f"{item.clause.standard}: {_QUOTED.sub('', item.text)}" for item in done.findings)
    yield from (f"{item.clause.standard}: {item.text}" for item in done.readings)
    yield from (f"{item.text} {item.reason}" for item in done.assumptions)
