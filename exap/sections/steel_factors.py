"""Section factors (EN 1993-1-2 4.2.5, Tables 4.2 and 4.3)."""

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.equations import equation
from exap.calculation.steps import Work
from exap.calculation.units import Mm, Mm2, PerMetre
from exap.errors import OutOfRange
from exap.sections.steel import SteelSection


@equation(EN_1993_1_2, "Tables 4.2, 4.3", symbol="A_m/V")
def perimeter_over_area(P: Mm, A: Mm2) -> PerMetre:
    """Section factor."""
    return 1000 * P / A


def heated_perimeter(section: SteelSection, exposed_faces: int = 4, encasement: str = "contour") -> float:
    """In mm, round the steel ("contour", also for bare steel) or the "box" that holds it. On 3 faces, less the top."""
    if exposed_faces not in (3, 4) or (exposed_faces == 3 and section.shape == "CHS" and encasement != "box"):
        raise OutOfRange(
            f"EN 1993-1-2 Tables 4.2 and 4.3 give no section factor for {section.name} "
            f"heated on {exposed_faces} of its faces"
        )
    if encasement not in ("box", "contour"):
        raise OutOfRange(f"'{encasement}' is not an encasement. Use box or contour.")
    whole = 2 * (section.h + section.b) if encasement == "box" else section.properties.perimeter
    return whole - (section.b if exposed_faces == 3 else 0)


def section_factor(section: SteelSection, exposed_faces: int = 4, encasement: str = "contour") -> float:
    """A_m/V or A_p/V in 1/m. Bare steel has the "contour" value."""
    return float(
        perimeter_over_area.function(heated_perimeter(section, exposed_faces, encasement), section.properties.A)
    )


def record_section_factor(work: Work, section: SteelSection, exposed_faces: int, encasement: str, symbol: str) -> float:
    """`section_factor`, with its steps."""
    around = "the bounding box" if encasement == "box" else "the steel"
    perimeter = work.look_up(
        f"Heated perimeter of {around}",
        perimeter_over_area.clause,
        "P",
        heated_perimeter(section, exposed_faces, encasement),
        f"From the dimensions of {section.name}, on {exposed_faces} faces.",
        "mm",
    )
    title = "Box value of the section factor" if encasement == "box" else ""
    return work.apply(perimeter_over_area, perimeter, section.properties.A, title=title, symbol=symbol)
