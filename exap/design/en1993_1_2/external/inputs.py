"""The External sheet."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from exap.calculation.numbers import at_most, show
from exap.calculation.parameters import Record, Sheet, choice, number, text
from exap.errors import Problem
from exap.thermal.external.place import FACES, Kind
from exap.thermal.external.steel import ExternalSteel

TYPES = {
    "column": (),
    "parallel beam": ("beam parallel to wall", "spandrel beam"),
    "perpendicular beam": ("beam perpendicular to wall",),
}


@dataclass(frozen=True, kw_only=True)
class External(Record):
    name: str = text("Name", help="What the member is called in the report.", required=True)
    type: Kind = choice("Type", TYPES, help="A beam runs parallel or perpendicular to the wall.", required=True)
    compartment: str = text("Compartment", help="A name on the Compartments sheet.", required=True)
    d_1: float = number(
        "Size d1",
        "mm",
        help="Of a column, at right angles to the wall. Of a beam, its width.",
        least=10,
        most=3000,
        required=True,
    )
    d_2: float = number(
        "Size d2", "mm", help="Of a column, along the wall. Of a beam, its depth.", least=10, most=3000, required=True
    )
    distance: float = number(
        "Distance from wall",
        "m",
        help="To the centre line; for a perpendicular beam, to its far end.",
        above=0,
        most=30,
        required=True,
    )
    position: float | None = number(
        "Position",
        "m",
        help="Of the centre line, to the right from the left edge of the first opening. Not for a parallel beam.",
        least=-100,
        most=200,
    )
    level: float | None = number(
        "Height above opening", "m", help="From the top of the openings up to a beam's underside.", least=-10, most=30
    )
    shielded: str | None = text(
        "Shielded faces",
        help="Those behind a heat screen, with semicolons between: inner (towards the wall), outer, left, right, "
        "bottom, top.",
    )
    critical_temperature: float | None = number(
        "Critical temperature", "°C", help="Or name a member.", least=20, most=1200
    )
    member: str | None = text(
        "Member",
        help="A row of the Members sheet, which gives the critical temperature. This check then replaces that row's.",
    )

    @property
    def screens(self) -> frozenset[str]:
        return frozenset(re.findall(r"[^\s;,]+", (self.shielded or "").casefold())) - {"none", "no", "and"}

    @property
    def steel(self) -> ExternalSteel:
        sizes = self.d_1 / 1000, self.d_2 / 1000
        return ExternalSteel(self.type, *sizes, self.distance, self.position or 0.0, self.level or 0.0, self.screens)

    def check(self) -> Iterator[Problem]:
        for name, wanted in (("position", self.type != "parallel beam"), ("level", self.type != "column")):
            if wanted and getattr(self, name) is None:
                yield self.problem(name, f"a {self.type} needs '{self.label(name)}'. Enter it.")
            elif not wanted and getattr(self, name) is not None:
                yield self.problem(name, f"a {self.type} has no '{self.label(name)}'. Clear it.")
        if unknown := sorted(self.screens - set(FACES[self.type])):
            faces = ", ".join(FACES[self.type])
            yield self.problem("shielded", f"a {self.type} has no face '{unknown[0]}'. Its faces are {faces}.")
        if self.type != "perpendicular beam" and not at_most(self.d_1 / 2000, self.distance):
            yield self.problem(
                "distance",
                f"the steel is in the wall. Enter the distance to its centre, {show(self.d_1 / 2000, 'm')} or more.",
            )
        if (self.critical_temperature is None) == (self.member is None):
            yield self.problem("critical_temperature", "give either 'Critical temperature' or 'Member'.")


EXTERNAL = Sheet(
    "External", External, "rows", "Bare steel outside a burning compartment (EN 1993-1-2 Annex B).", unique="name"
)
