"""A composite beam on the Tests and Targets sheets. Its geometry and materials are on the Section sheet."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from exap.assessment.core.beams import Beam
from exap.assessment.core.case import Target, near
from exap.assessment.core.concrete_specification import ConcreteSpecification
from exap.assessment.core.spans import ADVANCED_NAMES, axial_stiffness
from exap.calculation.parameters import Limits, Place, Tables, choice, integer, number, text
from exap.errors import OutOfRange, Problem
from exap.materials.designations import designation
from exap.sections.overlay import rows_of
from exap.sections.parts import SECTION
from exap.sections.steel_names import UnknownSection, section_named

PLASTIC = "plastic"
METHODS = {PLASTIC: ("plastic analysis", "plastic moment", "Annex D"), **ADVANCED_NAMES}
STUDS, PROFILED = "headed studs", "profiled sheeting"
STUD_FIELDS = ("connectors", "connector_spacing", "stud_diameter", "stud_height", "stud_strength", "sheeting_factor")
# Where the tests differ in one of these, an empty target cell cannot mean "as tested".
_MUST_AGREE = (
    *("span", "spacing", "connector_type", "connection_degree", "stud_shank_factor", "stud_concrete_ratio"),
    *("lightweight_law", "slab_type", *STUD_FIELDS),
)

_STEEL: Place = {"group": "Steel", "clause": "5.5.2"}
_SLAB: Place = {"group": "Slab", "clause": "5.5.3"}
_CONNECTION: Place = {"group": "Shear connection", "clause": "5.5.3"}
_MEASURED: Place = {"group": "Steel", "only": "Tests", "inherited": False}
_MEAN: Place = {"group": "Steel", "only": "Targets", "inherited": False}
_STUD_RULE: Limits = {"group": "Shear connection", "above": 0, "most": 1}


@dataclass(frozen=True, kw_only=True)
class CompositeBeam(ConcreteSpecification):
    method: str | None = choice(
        "Method",
        METHODS,
        help="Empty: the plastic analysis of Annex D. 'advanced' analyses the whole beam, for other supports or "
        "restraint.",
        group="Target",
        only="Targets",
        inherited=False,
    )
    axial_stiffness: float | None = axial_stiffness()
    hogging_moment: float | None = number(
        "Hogging moment",
        "kNm",
        help="At the supports of a continuous or fixed span. 'Applied moment' is then the sagging one.",
        aliases=("Support moment",),
        above=0,
        most=1e6,
        group="Load",
        only="Targets",
        inherited=False,
    )

    section: str | None = text(
        "Section",
        help="A rolled I section such as IPE 400 or 406x178x60 UB. Draw any other on the Section sheet.",
        aliases=("Steel section", "Profile", "Section size"),
        group="Steel",
        clause="5.4",
    )
    steel_grade: str | None = text(
        "Steel grade",
        help="Of the named section, or of rows of the Section sheet that say only 'steel'.",
        aliases=("Grade",),
        suggestions=("S235", "S275", "S355", "S420", "S460"),
        **_STEEL,
    )
    measured_yield: float | None = number(
        "Measured yield strength", "N/mm²", help="At 20 °C (4.4.3).", least=150, most=1000, **_MEASURED
    )
    mean_yield: float | None = number(
        "Mean yield strength", "N/mm²", help="In production. Empty: from Table 1.", least=150, most=1000, **_MEAN
    )
    section_factor: float | None = number("Section factor", "1/m", help="Of the steel.", above=0, most=2000, **_STEEL)
    section_class: int | None = integer("Section class", help="In fire, to EN 1993-1-2.", least=1, most=4, **_STEEL)
    web_stiffeners: str | None = text("Web stiffeners", help="Their size and position, or 'none'.", **_STEEL)

    slab_type: str | None = choice(
        "Slab type",
        {
            "solid": ("flat", "flat slab", "solid slab"),
            PROFILED: ("profiled", "composite", "steel deck", "decking"),
            "precast": (),
        },
        help="On the Section sheet, leave out ribs that run across the beam. With a named section, give 'Rib height'.",
        **_SLAB,
    )
    slab_thickness: float | None = number("Slab thickness", "mm", help="Overall.", least=10, most=2000, **_SLAB)
    rib_height: float | None = number("Rib height", "mm", help="Of profiled sheeting.", above=0, most=300, **_SLAB)
    slab_width: float | None = number(
        "Slab width",
        "mm",
        help="On a named section. Empty for a target: its beam spacing, or else as tested.",
        least=50,
        most=3e4,
        group="Slab",
        clause="5.4",
    )
    measured_concrete_strength: float | None = number(
        "Measured concrete strength",
        "N/mm²",
        help="Of cylinders, at 20 °C (4.4.3).",
        least=5,
        most=150,
        group="Slab",
        only="Tests",
        inherited=False,
    )
    effective_width: float | None = number(
        "Effective width",
        "mm",
        help="Of the slab. Empty: from the span and the beam spacing, to EN 1994-1-1. A target gets no more than that.",
        least=50,
        most=3e4,
        group="Slab",
        inherited=False,
    )
    lightweight_law: str | None = choice(
        "Lightweight strength law",
        ("lightweight", "normal weight"),
        help="The row of EN 1994-1-2 Table 3.3 for lightweight concrete. Empty: lightweight.",
        group="Slab",
    )

    connector_type: str | None = choice(
        "Connector type",
        {STUDS: ("studs", "stud", "headed stud", "shear studs"), "embedment": ("encased", "bond"), "other": ()},
        help="Only headed studs are calculated.",
        aliases=("Type of shear connectors", "Shear connector type"),
        **_CONNECTION,
    )
    connectors: int | None = integer(
        "Number of connectors",
        help="On the whole span, evenly spaced. Or give their spacing.",
        aliases=("Number of shear connectors", "Number of studs"),
        least=1,
        most=10000,
        **_CONNECTION,
    )
    connector_spacing: float | None = number(
        "Connector spacing",
        "mm",
        help="The length of beam for each connector: half the pitch if they are in pairs.",
        aliases=("Stud spacing",),
        least=10,
        most=3000,
        **_CONNECTION,
    )
    stud_diameter: float | None = number("Stud diameter", "mm", help="Of the shank.", least=5, most=50, **_CONNECTION)
    stud_height: float | None = number("Stud height", "mm", help="After welding.", least=20, most=600, **_CONNECTION)
    stud_strength: float | None = number(
        "Stud strength", "N/mm²", help="Ultimate. Empty: 450 N/mm².", least=200, most=1200, **_CONNECTION
    )
    sheeting_factor: float | None = number(
        "Sheeting factor",
        help="Reduces a stud in the rib of profiled sheeting (k_t or k_l of EN 1994-1-1 6.6.4).",
        above=0,
        most=1,
        **_CONNECTION,
    )
    connection_degree: float | None = number(
        "Degree of shear connection", help="At 20 °C. 1 is full connection.", above=0, most=5, **_CONNECTION
    )
    stud_shank_factor: float | None = number(
        "Stud shank factor", help="On the shank's resistance in fire (EN 1994-1-2 4.3.4.2.5). Empty: 0.8.", **_STUD_RULE
    )
    stud_concrete_ratio: float | None = number(
        "Stud concrete temperature ratio",
        help="The concrete at a stud over the top flange, both in °C (EN 1994-1-2 4.3.4.2.5). Empty: 0.4.",
        **_STUD_RULE,
    )
    encasement: str | None = choice(
        "Encasement",
        {"contour": ("profile", "profiled", "spray"), "box": ("boxed", "hollow", "board")},
        help="Whether the protection follows the steel or boxes it in.",
        group="Protection",
        clause="5.6",
    )

    @property
    def profiled(self) -> bool:
        return self.slab_type == PROFILED or self.rib_height is not None

    @property
    def other_connectors(self) -> bool:
        return self.connector_type not in (None, STUDS)

    @property
    def has_studs(self) -> bool:
        """Whether the beam has headed studs that can be calculated."""
        return not self.other_connectors and self.stud_diameter is not None

    def not_inherited(self, tests: Sequence[Beam]) -> Iterator[str]:
        yield from super().not_inherited(tests)

        def changed(*names: str) -> bool:
            stated = ((name, value) for name in names if (value := getattr(self, name)) is not None)
            return any(not near(value, getattr(test, name)) for name, value in stated for test in tests)

        if self.connectors is not None or self.connector_spacing is not None:
            yield from ("connectors", "connector_spacing")
        if changed("section"):
            yield from ("section_factor", "section_class")
        if changed("spacing", "effective_width"):
            yield "slab_width"
        if changed("slab_type"):
            yield "rib_height"
        if changed("slab_type", "rib_height", "stud_height"):
            yield "sheeting_factor"
        # Studs that can be calculated give the degree of another span or section.
        studs = self.has_studs or all(isinstance(test, CompositeBeam) and test.has_studs for test in tests)
        if studs and changed("span", "section", *STUD_FIELDS):
            yield "connection_degree"

    @property
    def hogging(self) -> bool:
        """Whether 'Applied moment' hogs."""
        return self.support == "cantilever"

    def section_depth(self, tables: Tables) -> float | None:
        if self.section is not None:
            return self.slab_thickness and self.slab_thickness + section_named(self.section).h
        rows = [
            row
            for row in rows_of(tables.of(SECTION), self.name)
            if (material := designation(row.material)) and material.family in ("steel", "concrete")
        ]
        return max(row.top + row.depth for row in rows) - min(row.top for row in rows) if rows else None

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.section is not None:
            try:
                if not section_named(self.section).is_I:
                    yield self.problem("section", "this is not an I section. Draw it on the Section sheet instead.")
            except OutOfRange as error:
                reason = error.reason if isinstance(error, UnknownSection) else error
                yield self.problem("section", f"{reason} Draw any other on the Section sheet.")
        if self.rib_height is not None and self.slab_type not in (None, PROFILED):
            yield self.problem(
                "rib_height", f"a {self.slab_type} slab has no ribs. Clear this, or correct 'Slab type'."
            )
        found = designation(self.steel_grade or "")
        if self.steel_grade is not None and not (found and found.kind == "carbon" and found.strength):
            yield self.problem(
                "steel_grade", f"found '{self.steel_grade}'. Enter a carbon steel, such as S275 or S355."
            )


def assessed_beam(target: Target[CompositeBeam]) -> CompositeBeam:
    """The target's beam. A number of studs that is taken from the tests stands no closer than it did there."""
    beam, stated = target.beam, target.stated
    for name in _MUST_AGREE:
        target.optional(name)
    if beam.hogging_moment is not None and (beam.simply_supported or beam.hogging):
        text = "a hogging moment is for a continuous or fixed span. Correct 'Support', or leave this empty."
        raise stated.error("hogging_moment", text)
    longest = max((test.span for test in target.tests if test.span), default=0)
    if beam.connectors and stated.connectors is None and beam.span and beam.span < longest:
        return replace(beam, connectors=max(int(beam.connectors * beam.span / longest + 1e-9), 1))
    return beam
