"""What every beam on the Tests and Targets sheets has, whatever it is made of."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

from exap.assessment.core.classes import CLASS_CHOICES
from exap.assessment.core.loads import Loading
from exap.assessment.core.log_inputs import LoggedTest
from exap.calculation.names import label_key
from exap.calculation.parameters import Place, choice, day, flag, integer, number, text
from exap.errors import Problem
from exap.thermal.fires import NOMINAL

BENDING, STOPPED = "bending", "none"
FAILURE_MODES = {
    BENDING: (
        "flexure",
        "flexural",
        "overall bending",
        "bending failure",
        "deflection",
        "rate of deflection",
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
_NOTHING = {
    "",
    "none",
    "no",
    "na",
    "nil",
    "0",
    "false",
    "unprotected",
    "bare",
    "notapplicable",
    "noholes",
    "noopenings",
    "noconnections",
    "noprotection",
}

_TEST: Place = {"group": "Test", "only": "Tests", "inherited": False}
_HELD: Place = {"group": "Span and restraint", "clause": "5.3"}
_DETAIL: Place = {"group": "Details", "clause": "5.4"}
_PROTECTION: Place = {"group": "Protection", "clause": "5.6"}
_OBSERVED: Place = {"group": "Protection", "only": "Tests", "inherited": False}


def recorded(value: str | None) -> bool:
    """Whether a description names something, rather than being empty or saying "none"."""
    return value is not None and label_key(value) not in _NOTHING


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
        "Fire curve", NOMINAL, help="The nominal curve of the furnace.", group="Exposure", clause="5.2"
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
    openings: str | None = text(
        "Openings", help="The position and size of holes, or 'none'.", aliases=("Holes", "Web openings"), **_DETAIL
    )
    connections: str | None = text(
        "Connections",
        help="Splices or joints between parts of the beam, or 'none'.",
        aliases=("Connection",),
        group="Details",
        clause="4.4.1",
    )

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
    stickability_evidence: str | None = text(
        "Stickability evidence",
        help="The assessment to a part of ENV or EN 13381, with its reference (4.5).",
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

    @property
    def protected(self) -> bool:
        if self.protection is not None:
            return recorded(self.protection)
        described = self.protection_thickness is not None or self.protection_stayed is not None
        return described or recorded(self.stickability_evidence)

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.protection is not None and not self.protected and self.protection_thickness is not None:
            yield self.problem(
                "protection_thickness",
                f"a thickness is given, but 'Protection' is '{self.protection}'. Correct one of them.",
            )
