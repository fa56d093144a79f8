"""A timber beam on the Tests and Targets sheets, and the sheets that record its char."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from exap.assessment.core.beams import Beam
from exap.assessment.core.plain_text import only_words, recorded
from exap.calculation.numbers import show
from exap.calculation.parameters import Place, Record, Sheet, Tables, choice, number, text
from exap.errors import Problem
from exap.materials.timber import STRENGTH_CLASSES, StrengthClass, TimberType

SCALING, EXPONENTIAL, REDUCED_SECTION, ISOTHERM = "scaling", "exponential", "reduced section", "isotherm"
RECTANGULAR = "rectangular"
TYPE_A, TYPE_H, TYPE_F = (f"gypsum plasterboard type {letter}" for letter in "AHF")
TESTED_CLADDING, NO_CLADDING = "other", "none"

_METHODS = {
    SCALING: ("C.2.1", "C.2.2", "C.3", "cladding"),
    EXPONENTIAL: ("C.2.3", "exponential model"),
    REDUCED_SECTION: ("reduced cross-section", "reduced cross-section method", "EN 1995-1-2"),
    ISOTHERM: ("isotherm method", "300 °C isotherm", "300 isotherm", "thermal analysis"),
}
_TYPES = {
    "solid timber": ("solid", "sawn", "sawn timber", "structural timber", "solid wood"),
    "glulam": ("glued laminated", "glued laminated timber", "glue laminated timber", "GLT"),
    "LVL": ("laminated veneer lumber",),
}
_CONSTRUCTIONS = {
    RECTANGULAR: ("solid", "rectangle"),
    "glued I-beam": ("I-beam", "I-joist", "glued I", "glued", "glued box"),
    "mechanically jointed": ("jointed", "mechanically jointed beam", "nailed", "screwed"),
}
_CLADDINGS = {
    NO_CLADDING: ("no", "bare", "unprotected"),
    **{
        name: tuple(f"{start}type {name[-1]}" for start in ("", "gypsum ", "plasterboard ", "gypsum board "))
        for name in (TYPE_A, TYPE_H, TYPE_F)
    },
    "wood panelling": ("wood panel", "wood panels", "timber boards"),
    "plywood": (),
    "wood-based panel": ("OSB", "particleboard", "chipboard", "MDF", "fibreboard"),
    TESTED_CLADDING: ("tested", "tested cladding", "proprietary"),
}
_MEAN_OVER_CHARACTERISTIC = 1.5  # The greatest ratio in Table 1.
_RECTANGLE = ("rectangular", "rectangle", "square", "solid", "cross", "section", "beam", "timber", "glulam", "x", "mm")


_SECTION: Place = {"group": "Section", "clause": "5.4"}
_TIMBER: Place = {"group": "Timber", "clause": "5.5.4"}
# What was measured on a specimen does not pass to a target, whose timber is of mean quality (4.4.3).
_SPECIMEN: Place = {"group": "Timber", "clause": "5.5.4", "inherited": False}
_PARTS: Place = {"group": "Built-up beams", "clause": "5.5.4"}
_PART_SIZES: Place = {"group": "Built-up beams", "clause": "5.4"}
_FASTENERS: Place = {"group": "Built-up beams", "clause": "5.5.5"}
_CLAD: Place = {"group": "Cladding", "clause": "5.6"}
CLADDING_FIELDS = (
    "cladding",
    "cladding_thickness",
    "inner_thickness",
    "cladding_joints",
    "cladding_density",
    "cladding_fastener_length",
    "charring_start",
    "cladding_failure",
    "insulation_factor",
)


@dataclass(frozen=True, kw_only=True)
class TimberBeam(Beam):
    method: str | None = choice(
        "Method",
        _METHODS,
        help="Leave it empty and exap chooses from what the target changes.",
        group="Target",
        only="Targets",
        inherited=False,
    )

    construction: str | None = choice("Construction", _CONSTRUCTIONS, help="Rectangular if empty.", **_SECTION)
    width: float | None = number(
        "Width", "mm", help="Before the fire, without cladding.", aliases=("Breadth",), least=10, most=3000, **_SECTION
    )
    depth: float | None = number(
        "Depth", "mm", help="Before the fire, without cladding.", aliases=("Height",), least=10, most=6000, **_SECTION
    )

    timber_type: TimberType | None = choice(
        "Timber type", _TYPES, help="Follows from the strength class if empty.", aliases=("Material",), **_TIMBER
    )
    species: str | None = text("Species", help="Of the timber.", aliases=("Timber species",), **_TIMBER)
    strength_class: str | None = choice(
        "Strength class",
        tuple(STRENGTH_CLASSES),
        help="To EN 338, EN 14080 or EN 1194.",
        aliases=("Timber class", "Grade"),
        **_TIMBER,
    )
    characteristic_strength: float | None = number(
        "Characteristic bending strength",
        "N/mm²",
        help="The declared 5 % value, for LVL or other timber with no strength class.",
        aliases=("Characteristic strength",),
        least=5,
        most=150,
        **_SPECIMEN,
    )
    bending_strength: float | None = number(
        "Bending strength",
        "N/mm²",
        help="Measured, for a test; the known mean, for a target. Never the characteristic value.",
        aliases=("Measured strength", "Mean strength", "Measured bending strength", "Mean bending strength"),
        least=5,
        most=200,
        **_SPECIMEN,
    )
    shear_strength: float | None = number(
        "Characteristic shear strength", "N/mm²", help="In place of the class's.", least=0.5, most=15, **_SPECIMEN
    )
    stiffness: float | None = number(
        "Modulus of elasticity", "N/mm²", help="The mean.", aliases=("Stiffness",), least=2000, most=40000, **_SPECIMEN
    )
    density: float | None = number(
        "Density",
        "kg/m³",
        help="Measured, or the mean.",
        aliases=("Timber density",),
        least=150,
        most=1400,
        **_SPECIMEN,
    )
    charring_rate: float | None = number(
        "Notional charring rate",
        "mm/min",
        help="Corner rounding included. For a test, as measured; for a target, if its timber chars faster.",
        aliases=("Charring rate",),
        least=0.1,
        most=3,
        **_SPECIMEN,
    )
    adhesive: str | None = text("Adhesive", help="Its type.", aliases=("Glue", "Type of adhesive"), **_TIMBER)
    char_depth: float | None = number(
        "Char depth",
        "mm",
        help="Measured on the wide side at the end of the test. Or use the Char readings or Residual outline sheet.",
        aliases=("Charring depth", "Measured char depth"),
        least=1,
        most=500,
        group="Timber",
        only="Tests",
        inherited=False,
    )

    section_modulus: float | None = number(
        "Section modulus",
        "mm³",
        help="Of a built-up section before the fire, allowing for slip and for the parts' stiffness.",
        least=1e3,
        most=1e11,
        **_PART_SIZES,
    )
    cold_capacity: float | None = number(
        "Moment capacity at 20 °C",
        "kNm",
        help="The mean, for a built-up beam, in place of its section modulus and strength.",
        aliases=("Cold moment capacity", "Mean moment capacity"),
        above=0,
        most=1e6,
        **_PART_SIZES,
    )
    flange_depth: float | None = number("Flange depth", "mm", help="Of each.", least=1, most=1000, **_PART_SIZES)
    web_thickness: float | None = number("Web thickness", "mm", help="Of each.", least=1, most=1000, **_PART_SIZES)
    flange_material: str | None = text("Flange material", help="Of a built-up beam.", **_PARTS)
    web_material: str | None = text("Web material", help="Of a built-up beam.", **_PARTS)
    fastener_type: str | None = text("Fastener type", help="Between the parts of the beam.", **_FASTENERS)
    fastener_spacing: float | None = number(
        "Fastener spacing", "mm", help="Along the beam.", least=5, most=3000, **_FASTENERS
    )
    fastener_edge_distance: float | None = number(
        "Fastener edge distance", "mm", help="The least.", least=1, most=1000, **_FASTENERS
    )

    cladding: str | None = choice(
        "Cladding", _CLADDINGS, help="On every exposed face (C.3). 'other' needs tested times.", **_CLAD
    )
    cladding_thickness: float | None = number(
        "Cladding thickness", "mm", help="Of one layer: the outer, if there are two.", least=3, most=100, **_CLAD
    )
    inner_thickness: float | None = number(
        "Inner cladding thickness", "mm", help="Of a second layer of the same board.", least=3, most=100, **_CLAD
    )
    cladding_joints: str | None = choice(
        "Cladding joints",
        {"filled": ("closed", "taped", "tight"), "open": ("unfilled", "gaps")},
        help="Open if the gaps are unfilled and wider than 2 mm. Filled if empty.",
        **_CLAD,
    )
    cladding_density: float | None = number(
        "Cladding density", "kg/m³", help="Characteristic, of a wood panel.", least=150, most=1500, **_CLAD
    )
    cladding_fastener_length: float | None = number(
        "Cladding fastener length", "mm", help="Of the screws or nails that hold it.", least=10, most=400, **_CLAD
    )
    charring_start: float | None = number(
        "Start of charring",
        "min",
        help="Behind the cladding, from tests.",
        aliases=("tch",),
        least=0,
        most=240,
        **_CLAD,
    )
    cladding_failure: float | None = number(
        "Cladding failure time",
        "min",
        help="When it falls off, from tests.",
        aliases=("tf",),
        least=0,
        most=360,
        **_CLAD,
    )
    insulation_factor: float | None = number(
        "Insulation factor",
        help="k2: the share of the charring rate while the cladding stays on, from tests.",
        aliases=("k2",),
        least=0.05,
        most=1,
        **_CLAD,
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        if self.grade and self.timber_type is None:
            object.__setattr__(self, "timber_type", self.grade.timber_type)

    def not_inherited(self, tests: Sequence[Beam]) -> Iterator[str]:
        yield from super().not_inherited(tests)
        timbers = [test for test in tests if isinstance(test, TimberBeam)]
        if any(test.grade and self._conflict(test.grade) for test in timbers):
            yield "strength_class"
        if self.cladding is not None and all(test.cladding != self.cladding for test in timbers):
            yield from CLADDING_FIELDS
        thicknesses = {test.cladding_thickness for test in timbers if test.clad}
        if self.cladding_thickness is not None and thicknesses != {self.cladding_thickness}:
            yield from ("charring_start", "cladding_failure", "insulation_factor")

    def _conflict(self, grade: StrengthClass) -> str:
        if self.timber_type not in (None, grade.timber_type):
            return f"{grade.name} is a class of {grade.timber_type}, but 'Timber type' is {self.timber_type}"
        if self.characteristic_strength not in (None, grade.bending):
            stated = show(self.characteristic_strength or 0, "N/mm²")
            return f"{grade.name} has a characteristic bending strength of {grade.bending:g} N/mm², not {stated}"
        return ""

    @property
    def grade(self) -> StrengthClass | None:
        return STRENGTH_CLASSES.get(self.strength_class or "")

    @property
    def rectangular(self) -> bool:
        if self.construction is not None:
            return self.construction == RECTANGULAR
        parts = (self.flange_depth, self.web_thickness, self.flange_material, self.web_material, self.fastener_type)
        return not any(parts) and not (self.shape_unclear and (self.section_modulus or self.cold_capacity))

    @property
    def shape_unclear(self) -> bool:
        """Whether only a text gives the construction, and that text is not plainly a rectangle."""
        return self.construction is None and self.shape is not None and not only_words(self.shape, _RECTANGLE)

    @property
    def mean_density(self) -> float | None:
        return self.density or (self.grade.density if self.grade else None)

    @property
    def mean_stiffness(self) -> float | None:
        return self.stiffness or (self.grade.stiffness if self.grade else None)

    @property
    def f_v_k(self) -> float | None:
        """The characteristic shear strength: as stated, or that of the class."""
        return self.shear_strength or (self.grade.shear if self.grade else None)

    @property
    def faces(self) -> int:
        return self.exposed_faces or 3

    @property
    def n(self) -> int:
        """How many of the top and the bottom char: n of (C.4)."""
        return 2 if self.faces == 4 else 1

    @property
    def clad(self) -> bool:
        return self.cladding not in (None, NO_CLADDING)

    @property
    def bare(self) -> bool:
        return not (self.clad or self.protected)

    @property
    def protected(self) -> bool:
        """Whether 4.5 weighs the evidence. A cladding that EN 1995-1-2 covers needs none, unless some is cited."""
        if self.clad and not recorded(self.protection) and self.protection_thickness is None:
            tested = self.charring_start is not None or self.cladding_failure is not None
            cited = recorded(self.stickability_evidence) or recorded(self.stickability_standard)
            return self.cladding == TESTED_CLADDING or (tested and cited)
        return self.cladding == TESTED_CLADDING or super().protected

    @property
    def standard_fire(self) -> bool:
        return self.fire_curve in (None, "standard")

    def section_depth(self, tables: Tables) -> float | None:
        return self.depth

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.grade and (conflict := self._conflict(self.grade)):
            yield self.problem("strength_class", f"{conflict}. Correct one of them.")
        if self.char_depth is not None and self.faces >= 3 and (fault := self.burnt_through(self.char_depth)):
            yield self.problem("char_depth", f"found {show(self.char_depth, 'mm')}, {fault}. Correct one of them.")
        if self.fire_resistance is not None and self.applied_shear and self.rectangular and self.width and self.depth:
            # A test's shear sets every target's limit, so a slip in it must not pass.
            stress = 1.5e3 * self.applied_shear / (self.width * self.depth)
            if self.f_v_k and stress > _MEAN_OVER_CHARACTERISTIC * self.f_v_k:
                found = f"'Applied shear' is {show(self.applied_shear, 'kN')}, or {show(stress, 'N/mm²', 3)}"
                text = f"{found}, which would split this beam before any fire. Check the value and its unit."
                yield self.problem("applied_shear", text)
        if self.charring_start is not None and (self.cladding_failure or self.charring_start) < self.charring_start:
            yield self.problem(
                "cladding_failure", "the cladding fails before 'Start of charring'. Correct one of them."
            )

    def inside(self, loss: float = 0) -> tuple[float, float]:
        """The width and depth that are left of a rectangle after this loss from each exposed face."""
        return self.need("width", "for the section") - 2 * loss, self.need("depth", "for the section") - self.n * loss

    def check_cladding(self, stated: "TimberBeam") -> None:
        """A value for a cladding that the beam does not have is an error. `stated` is the column as typed."""
        if not self.clad and (stray := [name for name in CLADDING_FIELDS[1:] if getattr(stated, name) is not None]):
            raise stated.error(
                stray[0], f"'{self.label(stray[0])}' is given, but no 'Cladding'. Enter both or neither."
            )

    def burnt_through(self, loss: float) -> str:
        """Says so if this loss from each exposed face leaves no section; otherwise ""."""
        if self.width is not None and 2 * loss >= self.width:
            return f"which from both sides leaves nothing of the width of {show(self.width, 'mm')}"
        if self.depth is not None and self.n * loss >= self.depth:
            return f"which leaves nothing of the depth of {show(self.depth, 'mm')}"
        return ""


@dataclass(frozen=True, kw_only=True)
class CharReading(Record):
    test: str | None = text("Test", help="Its name on the Tests sheet. May be empty if there is one test.")
    station: str | None = text("Station", help="Where along the beam: a name or a distance.", aliases=("Position",))
    face: str = choice(
        "Face",
        {
            "left": ("left side",),
            "right": ("right side",),
            "side": ("sides",),
            "bottom": ("soffit", "underside"),
            "top": (),
        },
        help="'side' is either side.",
        required=True,
    )
    char_depth: float = number(
        "Char depth",
        "mm",
        help="From the original surface to the char line, away from the corners.",
        aliases=("Charring depth", "Depth"),
        least=0,
        most=500,
        required=True,
    )


@dataclass(frozen=True, kw_only=True)
class OutlinePoint(Record):
    test: str | None = text("Test", help="Its name on the Tests sheet. May be empty if there is one test.")
    station: str | None = text("Station", help="Names the slice, if a test has several.", aliases=("Position",))
    across: float = number(
        "Across", "mm", help="From the original left face.", aliases=("x",), least=0, most=3000, required=True
    )
    down: float = number(
        "Down", "mm", help="From the original top face.", aliases=("y",), least=0, most=6000, required=True
    )


CHAR_READINGS = Sheet(
    "Char readings", CharReading, "rows", "Char depths by station and face.", aliases=("Char", "Char depths")
)
RESIDUAL_OUTLINE = Sheet(
    "Residual outline",
    OutlinePoint,
    "rows",
    "The char line of a slice cut after the test, point by point in order round it.",
    aliases=("Outline", "Residual section"),
)
