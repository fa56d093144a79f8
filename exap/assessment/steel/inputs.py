"""The parameters of a steel beam."""

from collections.abc import Iterator
from dataclasses import dataclass

from exap.assessment.core.beams import Beam
from exap.calculation.parameters import Place, Tables, choice, flag, integer, number, text
from exap.errors import OutOfRange, Problem
from exap.materials.steel_grades import steel_grade
from exap.sections.steel_names import section_named

HEATING_RATE, SHIFTED_LAW = "heating rate", "shifted material law"
UNPROTECTED, FITTED_PROTECTION = "unprotected", "fitted protection"
PACKAGE = "package"
METHODS = {
    HEATING_RATE: ("annex b", "hrp", "heating rate parameter", "eccs"),
    SHIFTED_LAW: ("a.5", "material law", "shifted law"),
    UNPROTECTED: ("unprotected steel", "bare steel", "4.25"),
    FITTED_PROTECTION: ("fitted", "protection fit", "fitted protection model", "4.27"),
    PACKAGE: ("test package",),
}


_SECTION: Place = {"group": "Steel section", "clause": "5.4"}
_STEEL: Place = {"group": "Steel section", "clause": "5.5.2"}


@dataclass(frozen=True, kw_only=True)
class SteelBeam(Beam):
    method: str | None = choice(
        "Method",
        METHODS,
        help="If empty: 'package' if there are unloaded specimens; "
        "'unprotected' for bare beams of a known section; 'fitted protection' if every test has steel "
        "temperatures, a thickness and a section factor; otherwise the 'heating rate' of Annex B.",
        group="Target",
        only="Targets",
    )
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
        help="A catalogue name such as IPE 400 supplies the values below that are left empty.",
        aliases=("Steel section", "Profile", "Section size"),
        group="Steel section",
        clause="5.4",
    )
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
        "Thickest plate", "mm", help="Usually the flange.", aliases=("Flange thickness",), least=1, most=250, **_SECTION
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
        help="For the shifted material law: of the critical part, at a test's end or at a target's class time.",
        least=20,
        most=1190,
        group="Temperature",
        inherited=False,
    )

    @property
    def loaded(self) -> bool:
        return super().loaded or self.utilisation is not None or self.critical_temperature is not None

    def section_depth(self, tables: Tables) -> float | None:
        try:
            return section_named(self.section).h if self.section else None
        except OutOfRange:
            return None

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
