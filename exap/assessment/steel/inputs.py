"""The parameters of a steel beam."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import lru_cache
from typing import Any

from exap.assessment.core.beams import Beam
from exap.assessment.core.spans import ADVANCED_NAMES, axial_stiffness
from exap.calculation.numbers import same
from exap.calculation.parameters import Place, Tables, choice, flag, integer, number, numbers, text
from exap.errors import OutOfRange, Problem
from exap.materials.steel_grades import steel_grade
from exap.sections.steel import SteelSection
from exap.sections.steel_names import section_named, shape_named

HEATING_RATE, SHIFTED_LAW = "heating rate", "shifted material law"
UNPROTECTED, FITTED_PROTECTION = "unprotected", "fitted protection"
PACKAGE = "package"
METHODS = {
    HEATING_RATE: ("annex b", "hrp", "heating rate parameter", "eccs"),
    SHIFTED_LAW: ("a.5", "material law", "shifted law"),
    UNPROTECTED: ("unprotected steel", "bare steel", "4.25"),
    FITTED_PROTECTION: ("fitted", "protection fit", "fitted protection model", "4.27"),
    PACKAGE: ("test package",),
    **ADVANCED_NAMES,
}


_SECTION: Place = {"group": "Steel section", "clause": "5.4"}
_STEEL: Place = {"group": "Steel section", "clause": "5.5.2"}


_DETAIL: Place = {"group": "Details", "clause": "5.4"}
DIMENSIONS = ("depth", "width", "web_thickness", "flange_thickness", "root_radius")
_ROLLING = 0.15  # How far a measured dimension may be from that of the named section.


def _dimension(label: str, help: str) -> Any:
    return number(label, "mm", help=help, least=1, most=6000, **_SECTION)


def _positions(label: str, what: str) -> Any:
    help = f"Of the {what}, from the left support: 1.2; 3. If empty, forces are compared along the whole span."
    return numbers(label, "m", help=help, least=0, most=100, **_DETAIL)


@dataclass(frozen=True, kw_only=True)
class SteelBeam(Beam):
    method: str | None = choice(
        "Method",
        METHODS,
        help="If empty: 'package' if there are unloaded specimens; "
        "'unprotected' for bare beams of a known section; 'fitted protection' if every test has steel "
        "temperatures, a thickness and a section factor; otherwise the 'heating rate' of Annex B. "
        "'advanced' analyses the whole beam, for other supports or restraint.",
        group="Target",
        only="Targets",
    )
    axial_stiffness: float | None = axial_stiffness()
    utilisation: float | None = number(
        "Degree of utilisation",
        help="The load over the failure load at 20 °C with the actual yield strength. Or give a section and a load.",
        aliases=("Utilisation", "Utilization", "Degree of utilization", "μ0", "mu0"),
        above=0,
        most=1.5,
        group="Load",
        clause="5.3",
        inherited=False,
    )
    critical_temperature: float | None = number(
        "Critical temperature",
        "°C",
        help="In place of a load. The steel must stay below it, and carry the load for which EN 1993-1-2 (4.22) "
        "gives it.",
        aliases=("Design temperature", "Limiting temperature"),
        least=300,
        most=1000,
        group="Load",
        only="Targets",
        inherited=False,
    )
    under_load: bool | None = flag(
        "Loaded",
        help="'no' for an unloaded specimen of a test package. It informs the heating only, and its 'Fire resistance' "
        "is how long it was heated.",
        group="Test",
        only="Tests",
        inherited=False,
    )
    reference_for: str | None = text(
        "Reference for",
        help="For an unloaded specimen: the loaded beam that was heated beside it. If empty, exap pairs each loaded "
        "beam with the specimen that is most like it.",
        group="Test",
        only="Tests",
        inherited=False,
    )
    hollow_rule: bool | None = flag(
        "Hollow section rule",
        help="For the method 'package'. Yes declares the product passive, and gives a hollow section the thickness of "
        "an I section: as it is if boxed, and up to 25 % more if it follows the contour.",
        group="Protection",
        only="Targets",
        inherited=False,
    )
    section: str | None = text(
        "Section",
        help="A catalogue name such as IPE 400 supplies the values below that are left empty. For another section, "
        "enter its shape, such as 'welded I', and its dimensions.",
        aliases=("Steel section", "Profile", "Section size"),
        group="Steel section",
        clause="5.4",
    )
    depth: float | None = _dimension("Depth", "Overall; the diameter of a circular section.")
    width: float | None = _dimension("Width", "Of the flanges.")
    web_thickness: float | None = _dimension("Web thickness", "Or of the wall of a hollow section.")
    flange_thickness: float | None = _dimension("Flange thickness", "Alone, it stands for the thickest plate.")
    root_radius: float | None = number("Root radius", "mm", help="Of a rolled section.", least=0, most=200, **_SECTION)
    section_modulus: float | None = number(
        "Section modulus",
        "mm³",
        help="Plastic for Classes 1 and 2, elastic for Class 3.",
        aliases=("Plastic modulus", "Plastic section modulus"),
        least=5e3,
        most=1e9,
        **_SECTION,
    )
    shear_area: float | None = number("Shear area", "mm²", help="For the shear check.", least=100, most=1e6, **_SECTION)
    thickest_plate: float | None = number(
        "Thickest plate", "mm", help="Usually the flange.", least=1, most=250, **_SECTION
    )
    section_factor: float | None = number(
        "Section factor",
        "1/m",
        help="The heated perimeter over the area; inside the protection, if there is any.",
        aliases=("A/V", "Ap/V", "Am/V", "Hp/A"),
        least=5,
        most=2000,
        **_STEEL,
    )
    section_class: int | None = integer("Section class", help="In fire, to EN 1993-1-2.", least=1, most=4, **_STEEL)
    web_stiffeners: str | None = text("Web stiffeners", help="Their size and position, or 'none'.", **_STEEL)
    grade: str | None = text(
        "Steel grade",
        help="Gives the mean strength of Table 1.",
        aliases=("Grade", "Steel specification"),
        suggestions=("S235", "S275", "S355", "S420", "S460"),
        **_STEEL,
    )
    measured_yield: float | None = number(
        "Measured yield strength",
        "N/mm²",
        help="Of the tested beam at 20 °C (4.4.3).",
        aliases=("Yield strength", "Measured strength", "Actual yield strength"),
        least=150,
        most=1000,
        group="Steel section",
        only="Tests",
        inherited=False,
    )
    mean_yield: float | None = number(
        "Mean yield strength",
        "N/mm²",
        help="Of the steel to be used, if known. Otherwise Table 1 applies.",
        aliases=("Mean strength",),
        least=150,
        most=1000,
        group="Steel section",
        only="Targets",
        inherited=False,
    )
    opening_positions: tuple[float, ...] | None = _positions("Opening positions", "centres of the openings")
    splice_positions: tuple[float, ...] | None = _positions("Splice positions", "splices")
    encasement: str | None = choice(
        "Encasement",
        {"contour": ("profile", "profiled", "spray"), "box": ("boxed", "hollow", "board")},
        help="Whether the protection follows the steel or boxes it in.",
        group="Protection",
        clause="5.6",
    )
    steel_temperature: float | None = number(
        "Steel temperature",
        "°C",
        help="Of the hottest flange, at a test's end or at a target's class time.",
        least=20,
        most=1190,
        group="Temperature",
        inherited=False,
    )

    @property
    def loaded(self) -> bool:
        return super().loaded or self.utilisation is not None or self.critical_temperature is not None

    @property
    def named_section(self) -> SteelSection | None:
        """None if no section is named, or if the name is only a description."""
        return _named(self.section) if self.section else None

    def cross_section(self) -> SteelSection | None:
        """By the name, with any stated dimension in place of its own. `OutOfRange` if the dimensions give none."""
        named, sizes = self.named_section, [getattr(self, name) for name in DIMENSIONS]
        if not any(sizes):
            return named
        if named is not None:
            listed = named.h, named.b, named.t_w, named.t_f, named.r
            own = [value if size is None else size for size, value in zip(sizes, listed, strict=True)]
            if all(map(same, own, listed)):
                return named
            h, b, t_w, t_f, r = own
            if named.is_hollow and self.flange_thickness is None:
                t_f, b = t_w, h if named.shape == "CHS" else b
            return replace(named, name=f"{named.name}, as dimensioned", h=h, b=b, t_w=t_w, t_f=t_f, r=r, mass=None)
        if not any(sizes[:3]):
            return None
        usual = "rolled I" if self.root_radius else "welded I"
        return SteelSection.by_dimensions(
            shape_named(self.section or "") or shape_named(self.shape or "") or usual, *sizes
        )

    def section_depth(self, tables: Tables) -> float | None:
        return self.depth or (named.h if (named := self.named_section) else None)

    @property
    def has_openings(self) -> bool:
        return super().has_openings or bool(self.opening_positions)

    @property
    def has_connections(self) -> bool:
        return super().has_connections or bool(self.splice_positions)

    def not_inherited(self, tests: Sequence[Beam]) -> Iterator[str]:
        yield from super().not_inherited(tests)
        if self.openings is not None and not self.has_openings:
            yield "opening_positions"
        if self.connections is not None and not self.has_connections:
            yield "splice_positions"

    @property
    def heated_only(self) -> bool:
        return self.under_load is False

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.heated_only and self.loaded:
            yield self.problem("under_load", f"'Loaded' is 'no', but {self.name} has a load. Clear one of them.")
        if self.reference_for is not None and not self.heated_only:
            yield self.problem("reference_for", "only an unloaded specimen is a reference. Enter 'no' under 'Loaded'.")
        if self.critical_temperature is not None and (super().loaded or self.utilisation is not None):
            yield self.problem(
                "critical_temperature",
                "a critical temperature stands in place of a load, but both are given. Clear one.",
            )
        if self.grade is not None:
            try:
                steel_grade(self.grade)
            except OutOfRange as error:
                yield self.problem("grade", str(error))
        yield from self._check_dimensions()
        for name in ("opening_positions", "splice_positions"):
            if self.span and (furthest := max(getattr(self, name) or (0,))) > self.span:
                yield self.problem(name, f"found {furthest:g} m, beyond the span of {self.span:g} m. Correct one.")

    def _check_dimensions(self) -> Iterator[Problem]:
        if (named := self.named_section) is not None:
            for name, listed in zip(DIMENSIONS, (named.h, named.b, named.t_w, named.t_f), strict=False):
                if (size := getattr(self, name)) and abs(size - listed) > _ROLLING * listed:
                    yield self.problem(
                        name,
                        f"found {size:g} mm, but {named.name} has {listed:g} mm. Correct it, or enter the shape, "
                        "such as 'welded I', under 'Section'.",
                    )
        elif self.sheet == "Tests":
            # A target may take the dimensions that it lacks from the tests.
            yield from self.faulty_dimensions()

    def faulty_dimensions(self) -> Iterator[Problem]:
        try:
            self.cross_section()
        except OutOfRange as error:
            yield self.problem(next(name for name in DIMENSIONS if getattr(self, name)), str(error))


@lru_cache(maxsize=4096)
def _named(name: str) -> SteelSection | None:
    try:
        return section_named(name)
    except OutOfRange:
        return None
