"""The class of a cross-section to BS 5950-1."""

from math import sqrt

from exap.calculation.exhibits import Cell, table
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work
from exap.errors import OutOfRange
from exap.sections.steel import SteelSection


def plates(section: SteelSection, p_y: float, minor: bool = False, r_2: float = 0.0) -> dict[str, tuple[float, ...]]:
    """The width over thickness of each part, and its Class 2 and Class 3 limits. `r_2` is axial stress over p_y."""
    e, shape = sqrt(275 / p_y), section.shape
    h, b, t, T = section.h, section.b, section.t_w, section.t_f
    squashed = max(120 / (1 + 2 * r_2), 40) * e
    match shape:
        case "flat":
            return {}
        case "CHS":
            return {"Wall": (h / t, 50 * e**2, (80 if r_2 else 140) * e**2)}
        case "RHS":
            web, flange = (b / T - 3, h / t - 3) if minor else (h / t - 3, b / T - 3)
            return {
                "Flange": (flange, min(32 * e, 62 * e - web / 2), 40 * e),
                "Web": (web, (40 if r_2 else 80) * e, squashed),
            }
        case "angle":
            legs = {"Leg": (max(h, b) / t, 10 * e, 15 * e)}
            return {**legs, "Both legs": ((h + b) / t, 24 * e, 24 * e)} if r_2 else {**legs}
        case "tee":
            return {"Flange": (b / 2 / T, 10 * e, 15 * e), "Stem": (h / t, 9 * e, 18 * e)}
        case "channel":
            return {"Flange": (b / T, 10 * e, 15 * e), "Web": (section.clear_sizes[0] / t, 40 * e, 40 * e)}
    outstand = (b / 2 / T, 10 * e, 15 * e) if shape == "rolled I" else ((b - t) / 2 / T, 9 * e, 13 * e)
    return {"Flange": outstand, "Web": (section.clear_sizes[0] / t, (40 if r_2 else 100) * e, squashed)}


def _class(slenderness: float, compact: float, semi_compact: float) -> int:
    return 2 if at_most(slenderness, compact) else 3 if at_most(slenderness, semi_compact) else 4


def classify(work: Work, parts: dict[str, tuple[float, ...]]) -> int:
    """2 for Class 1 or 2, which are treated alike; else 3 or 4."""
    rows: list[tuple[Cell, ...]] = [
        (name, *part, {2: "1 or 2"}.get(_class(*part), str(_class(*part)))) for name, part in parts.items()
    ]
    header = ("Part", "Width/thickness", "Class 2 limit", "Class 3 limit", "Class")
    shown = table("", header, rows, note="The limits of BS 5950-1 Tables 11 and 12.")
    if rows and shown not in work.items:
        work.add(shown)
    return max((_class(*part) for part in parts.values()), default=2)


def require_compact_web(work: Work, section: SteelSection, p_y: float, minor: bool = False) -> None:
    parts = plates(section, p_y, minor)
    classify(work, parts)
    for name, part in parts.items():
        if name != "Flange" and _class(*part) > 2:
            raise OutOfRange(
                f"8.4.4 needs a web of Class 1 or 2. Its depth is {show(part[0])} times its thickness, and the limit "
                f"is {show(part[1])}"
            )
