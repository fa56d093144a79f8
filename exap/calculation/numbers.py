"""How numbers are printed and compared, the same in every output."""

import math

# Lets a value that equals its limit pass, whichever unit it was typed in.
TOLERANCE = 1e-9


def at_most(value: float, limit: float) -> bool:
    return value <= limit + TOLERANCE * abs(limit)


def same(first: float, second: float) -> bool:
    return math.isclose(first, second, rel_tol=TOLERANCE, abs_tol=1e-12)


def show(value: float, unit: str = "", digits: int = 4) -> str:
    """`digits` significant figures, every digit before the point, no trailing zeros; then the unit."""
    if value == 0 or not math.isfinite(value):
        text = f"{abs(value) if value == 0 else value:g}"
    elif not 1e-5 <= abs(value) < 1e10:
        mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
        text = f"{float(mantissa):g}e{int(exponent)}"
    else:
        text = f"{value:.{max(digits - 1 - math.floor(math.log10(abs(value))), 0)}f}"
        text = text.rstrip("0").rstrip(".") if "." in text else text
    return f"{text} {unit}".strip()


def round_down(value: float, places: int) -> float:
    return float(math.floor(value * 10**places + TOLERANCE) / 10**places)


def round_up(value: float, places: int) -> float:
    return float(math.ceil(value * 10**places - TOLERANCE) / 10**places)


def show_limit(value: float, unit: str = "") -> str:
    """An allowed load, rounded down so that the printed figure is itself allowed. Every output prints it so."""
    places = 3 if not unit else 2 if value < 10 else 1 if value < 1000 else 0
    return show(round_down(value, places), unit, digits=9)


def show_applied(value: float, limit: float | None, unit: str = "") -> str:
    """An applied load. One that is within its `limit` is never printed above the printed limit."""
    if limit is not None and at_most(value, limit) and float(show(value)) > float(show_limit(limit, unit).split()[0]):
        return show_limit(limit, unit)
    return show(value, unit)
