"""What every beam on the Tests and Targets sheets has, whatever it is made of."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date

from exap.assessment.core.classes import CLASS_CHOICES
from exap.assessment.core.loads import Loading
from exap.assessment.core.log_inputs import LoggedTest
from exap.assessment.core.plain_text import opens_with_none, recorded
from exap.calculation.names import same_name
from exap.calculation.parameters import Place, Tables, choice, day, flag, integer, number, parameters, text
from exap.errors import Problem
from exap.thermal.fires import NOMINAL

MEASURED_CURVE = "measured"
BENDING, STOPPED = "bending", "none"
FAILURE_MODES = {
    BENDING: (
        "flexure",
        "flexural",
        "overall bending",
        "bending failure",
        "deflection",
        "rate of deflection",
        "deflection exceeded",
        "rate of deflection exceeded",
        "limiting deflection",
        "limiting rate of deflection",
        "bending rupture",
        "tension",
    ),
    STOPPED: ("stopped", "test stopped", "no failure", "not failed", "discontinued", "terminated"),
    "lateral torsional buckling": ("ltb", "buckling", "lateral buckling"),
    "shear": ("vertical shear", "shear failure"),
    "horizontal shear": ("longitudinal shear", "shear connection"),
    "connection": ("joint", "connection failure", "glue line"),
    "protection": ("stickability", "protection failure"),
    "compression": ("crushing", "concrete crushing"),
    "anchorage": ("bond",),
    "spalling": (),
    "other": (),
}
_RESTRAINT = {"none": ("no", "free", "unrestrained"), "partial": (), "full": ("yes", "restrained", "fixed")}
_STICKABILITY = {
    **{f"EN 13381-{part}": (f"ENV 13381-{part}", f"BS EN 13381-{part}") for part in (1, 3, 4, 5, 6, 7, 8, 9, 10)},
    "none": ("no",),
}
# Each yes/no row, and the description that goes with it.
FEATURES = {"is_protected": "protection", "with_openings": "openings", "with_connections": "connections"}

_TEST: Place = {"group": "Test", "only": "Tests", "inherited": False}
_HELD: Place = {"group": "Span and restraint", "clause": "5.3"}
_DETAIL: Place = {"group": "Details", "clause": "5.4"}
_PROTECTION: Place = {"group": "Protection", "clause": "5.6"}
_OBSERVED: Place = {"group": "Protection", "only": "Tests", "inherited": False}


@dataclass(frozen=True, kw_only=True)
class Beam(LoggedTest, Loading):
    """A reference test or a target. A beam type adds its own parameters, and the choices of `method`."""

    name: str

    classification: str | None = choice(
        "Classification",
        CLASS_CHOICES,
        help="The class wanted. Leave it empty, and give a load, to find the class.",
        aliases=("Class", "Target classification", "Fire class"),
        group="Target",
        only="Targets",
        inherited=False,
    )
    method: str | None = None

    test_report: str | None = text(
        "Test report",
        help="Its reference (clause 6, item 7).",
        aliases=("Test reference", "Test report number"),
        **_TEST,
    )
    laboratory: str | None = text("Laboratory", help="Who ran the test.", aliases=("Test laboratory",), **_TEST)
    test_report_date: date | None = day("Test report date", help="When the test report was issued.", **_TEST)
    test_date: date | None = day("Test date", help="When it was run.", aliases=("Date of test",), **_TEST)
    fire_resistance: float = number(
        "Fire resistance",
        "min",
        help="The time to failure, or to the end of a test that was stopped.",
        aliases=("Time to failure", "Failure time"),
        above=0,
        most=600,
        **_TEST,
    )
    failure_mode: str | None = choice(
        "Failure mode",
        FAILURE_MODES,
        help="'none' if the test was stopped before failure.",
        aliases=("Mode of failure",),
        **_TEST,
    )
    observations: str | None = text(
        "Observations", help="Printed in the summary of the test.", aliases=("Test summary",), **_TEST
    )

    fire_curve: str | None = choice(
        "Fire curve",
        NOMINAL,
        help="The curve that the furnace followed. Or name one on the Fire curves sheet, or enter 'measured' for a "
        "test's own furnace record.",
        suggestions=(MEASURED_CURVE,),
        group="Exposure",
        clause="5.2",
    )
    exposed_faces: int | None = integer(
        "Exposed faces",
        help="1 for the soffit alone, 3 under a slab, 4 all round.",
        least=1,
        most=4,
        aliases=("Exposed sides", "Number of exposed faces"),
        group="Exposure",
        clause="5.2",
    )

    axial_restraint: str | None = choice("Axial restraint", _RESTRAINT, help="Against expansion.", **_HELD)
    rotational_restraint: str | None = choice("Rotational restraint", _RESTRAINT, help="At the ends.", **_HELD)
    laterally_restrained: bool | None = flag(
        "Laterally restrained",
        help="Yes if the compressed side is braced along the span.",
        aliases=("Lateral restraint", "Braced"),
        **_HELD,
    )

    shape: str | None = text("Shape", help="Of the cross-section.", aliases=("Section shape",), **_DETAIL)
    bearings: str | None = text("Bearings", help="Their surface dimensions.", **_DETAIL)
    with_openings: bool | None = flag("Has openings", help="Yes if the beam has holes or notches.", group="Details")
    openings: str | None = text(
        "Openings", help="The position and size of holes, or 'none'.", aliases=("Holes", "Web openings"), **_DETAIL
    )
    with_connections: bool | None = flag(
        "Has connections", help="Yes if the beam has splices or joints between its parts.", group="Details"
    )
    connections: str | None = text(
        "Connections",
        help="Splices or joints between parts of the beam, or 'none'.",
        aliases=("Connection",),
        group="Details",
        clause="4.4.1",
    )

    is_protected: bool | None = flag("Protected", help="Yes if fire protection is applied.", group="Protection")
    protection: str | None = text(
        "Protection",
        help="The applied fire protection material, or 'none'.",
        aliases=("Protection material", "Fire protection", "Protection type"),
        **_PROTECTION,
    )
    protection_thickness: float | None = number(
        "Protection thickness", "mm", help="In total.", above=0, most=300, **_PROTECTION
    )
    protection_stayed: bool | None = flag(
        "Protection stayed in place", help="Until the end of the test (4.5).", **_OBSERVED
    )
    protection_cracked: bool | None = flag(
        "Protection cracked", help="Yes if large cracks or gaps were seen (A.1.2).", **_OBSERVED
    )
    stickability_standard: str | None = choice(
        "Stickability standard",
        _STICKABILITY,
        help="The part of EN or ENV 13381 to which the product has been assessed, or 'none' (4.5).",
        group="Protection",
    )
    stickability_evidence: str | None = text(
        "Stickability evidence",
        help="The reference of that assessment. With no standard above, a citation such as 'EN 13381-4 report 12'.",
        group="Protection",
    )
    protection_conductivity: float | None = number(
        "Protection conductivity", "W/mK", help="Its thermal conductivity.", above=0, most=5, **_PROTECTION
    )
    protection_specific_heat: float | None = number(
        "Protection specific heat", "J/kgK", help="Its specific heat.", least=100, most=20000, **_PROTECTION
    )
    protection_density: float | None = number(
        "Protection density", "kg/m³", help="Its density.", least=5, most=3000, **_PROTECTION
    )
    protection_layers: int | None = integer("Protection layers", help="How many.", least=1, most=50, **_PROTECTION)
    protection_joints: str | None = text("Protection joints", help="Their position and geometry.", **_PROTECTION)
    protection_fixing: str | None = text(
        "Protection fixing", help="Fasteners, spacing, edge distances and any reinforcement.", **_PROTECTION
    )
    protection_position: str | None = text("Protection position", help="Which sides it covers.", **_PROTECTION)
    protection_finish: str | None = text(
        "Protection finish", help="The surface treatment of the protection.", aliases=("Top coat",), **_PROTECTION
    )
    surface_treatment: str | None = text(
        "Surface treatment",
        help="Of the beam under the protection: blasting, primer.",
        aliases=("Primer",),
        **_PROTECTION,
    )

    def __post_init__(self) -> None:
        # The rules read the descriptions, so a "no" is written into its description.
        for name, described in FEATURES.items():
            text = getattr(self, described) or ""
            # "Without stiffeners, 200 mm holes" describes openings.
            qualified = name != "is_protected" and recorded(text) and text.casefold().startswith(("not ", "without "))
            if getattr(self, name) is False and opens_with_none(text) and not qualified:
                object.__setattr__(self, described, "none")

    @property
    def sheet(self) -> str:
        return "Targets" if self.fire_resistance is None else "Tests"

    @property
    def protection_unclear(self) -> bool:
        text = self.protection
        return self.is_protected is None and text is not None and recorded(text) and opens_with_none(text)

    @property
    def heated_only(self) -> bool:
        """Whether this is an unloaded specimen, which is no reference test."""
        return False

    @property
    def protected(self) -> bool:
        if self.is_protected is not None:
            return self.is_protected
        if self.protection is not None and not self.protection_unclear:
            return recorded(self.protection)
        described = self.protection_thickness is not None or self.protection_stayed is not None
        return described or recorded(self.stickability_evidence) or recorded(self.stickability_standard)

    @property
    def says_unprotected(self) -> bool:
        return self.protection is not None and not self.protected

    @property
    def has_openings(self) -> bool:
        return bool(self.with_openings) or recorded(self.openings)

    @property
    def has_connections(self) -> bool:
        return bool(self.with_connections) or recorded(self.connections)

    @property
    def has_weak_points(self) -> bool:
        return self.has_openings or self.has_connections

    def not_inherited(self, tests: Sequence["Beam"]) -> Iterator[str]:
        """The fields that this target may not take from the tests, because its own values contradict them."""
        for name, described in FEATURES.items():
            own = self.protection_thickness is not None if name == "is_protected" else False
            if getattr(self, described) is not None or own:
                yield name
            if (getattr(self, name) or own) and not any(recorded(getattr(test, described)) for test in tests):
                yield described
        if self.says_unprotected:
            yield from (name for name, item in parameters(type(self)).items() if item.group == "Protection")
        elif self.protection is not None and not any(same_name(self.protection, t.protection) for t in tests):
            yield from ("stickability_standard", "stickability_evidence")
        if self.stickability_evidence is not None:
            yield "stickability_standard"
        spans = [self.span] if self.span else [test.span for test in tests]
        patterns = [test.load_distribution for test in tests if test.load_distribution]
        if any(not self.suits(pattern, span) for pattern in patterns for span in spans):
            yield "load_distribution"

    def section_depth(self, tables: Tables) -> float | None:
        """The overall depth in mm of what carries the load, if the workbook fixes it."""
        return None

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        for name, described in FEATURES.items():
            answer, text = getattr(self, name), getattr(self, described)
            if answer is not None and text is not None and answer != recorded(text):
                yield self.problem(
                    name,
                    f"found '{'yes' if answer else 'no'}', but '{self.label(described)}' is '{text}'. Correct or clear "
                    "one of them.",
                )
        if self.says_unprotected and self.protection_thickness is not None:
            yield self.problem(
                "protection_thickness", "a thickness is given, but the beam has no protection. Correct one of them."
            )
