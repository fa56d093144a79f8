"""Units as people write them, and conversion to the unit that a parameter declares."""

import math
import re
import unicodedata
from decimal import Decimal
from fractions import Fraction
from functools import lru_cache

_LENGTH = {"mm": "0.001", "cm": "0.01", "dm": "0.1", "m": "1", "in": "0.0254", "ft": "0.3048"}
_FORCE = {"N": "1", "daN": "10", "kN": "1e3", "MN": "1e6", "lbf": "4.4482216152605", "kip": "4448.2216152605"}
_TIME = {"s": "1", "min": "60", "h": "3600"}
_MASS = {"g": "0.001", "kg": "1", "t": "1000"}
_ENERGY = {"J": "1", "kJ": "1e3", "MJ": "1e6", "GJ": "1e9", "kWh": "3.6e6"}
_POWER = {"W": "1", "kW": "1e3", "MW": "1e6"}
_PRESSURE = {"Pa": "1", "kPa": "1e3", "MPa": "1e6", "GPa": "1e9", "bar": "1e5"}
_PRESSURE |= {"psi": "6894.757293168", "ksi": "6894757.293168"}

_WORDS = {
    r"millimet(?:re|er)s?": "mm",
    r"centimet(?:re|er)s?": "cm",
    r"met(?:re|er)s?": "m",
    r'inch(?:es)?|"': "in",
    r"feet|foot": "ft",
    r"kilonewtons?": "kn",
    r"newtons?": "n",
    r"sec(?:ond)?s?|sek(?:unden)?": "s",
    r"mins|minut(?:es?|en|os?|i)": "min",
    r"hours?|hrs?|std|stunden?|heures?|horas?": "h",
    r"tonnes?": "t",
    r"per ?cent|pct": "%",
    r"(?:°|deg(?:rees?)?\.?|o)? ?(?:c|celsius|centigrade)": "°c",
    r"(?:°|deg(?:rees?)?\.?|o)? ?(?:f|fahrenheit)": "°f",
    r"(?:°|deg(?:rees?)?\.?) ?k|kelvins?": "k",
    r"deg(?:rees?)?": "°",
    r"radians?": "rad",
    r"per": "/",
}
_NO_UNIT = {"", "-", "--", "–", "—", "1", "/", "none", "ratio", "n/a", "no", "nr", "number", "dimensionless"}


class WrongUnit(ValueError):
    """The message says what was found and what was expected."""


@lru_cache(maxsize=1024)
def spelling(unit: str) -> str:
    """One spelling for all the ways of writing a unit: "W m⁻¹ K⁻¹", "W/(m·K)" and "W/m°C" are "w/mk"."""
    text = unicodedata.normalize("NFKC", re.sub("[º˚]", "°", unit)).casefold().replace("−", "-").replace("⁄", "/")
    text = re.sub(r"[][(){}^]", "", text).strip()
    if text.rstrip(".") in _NO_UNIT:
        return ""
    for pattern, symbol in _WORDS.items():
        text = re.sub(rf"(?<![a-z°])(?:{pattern})(?![a-z])", symbol, text)
    above, *below = text.split("/")
    inverse = r"([a-z°]+)-(\d)"
    below += [name + power.replace("1", "") for name, power in re.findall(inverse, above)]
    top, bottom = (re.sub(r"[\s·⋅*×.-]", "", part) for part in (re.sub(inverse, "", above), "".join(below)))
    text = f"{top or 1}/{bottom}" if bottom else top
    return text if text == "°c" else text.replace("°c", "k")


def _table() -> dict[str, tuple[str, Fraction]]:
    def sizes(units: dict[str, str], power: int = 1) -> dict[str, Fraction]:
        return {name + (str(power) if power > 1 else ""): Fraction(size) ** power for name, size in units.items()}

    def per(top: dict[str, Fraction], bottom: dict[str, Fraction], tail: str = "") -> dict[str, Fraction]:
        return {f"{a}/{b}{tail}": x / y for a, x in top.items() for b, y in bottom.items()}

    length, area, volume = (sizes(_LENGTH, power) for power in (1, 2, 3))
    force, time, mass, energy, power = map(sizes, (_FORCE, _TIME, _MASS, _ENERGY, _POWER))
    one = {"1": Fraction(1)}
    kinds = {
        "a length": length,
        "an area": area,
        "a volume or section modulus": volume,
        "a second moment of area": sizes(_LENGTH, 4),
        "a warping constant": sizes(_LENGTH, 6),
        "a section factor": per(one, length) | per(area, volume),
        "an area per length": per(area, length),
        "a volume per length": per(volume, length),
        "a force": force,
        "a moment": {a + b: x * y for a, x in force.items() for b, y in length.items()},
        "a force per length": per(force, length),
        "a stress or pressure": per(force, area) | sizes(_PRESSURE),
        "a weight per volume": per(force, volume),
        "a time": time,
        "a rate": per(one, time),
        "a speed": per(length, time),
        "a heating rate": per({"K": Fraction(1)}, time),
        "a mass": mass,
        "a mass per length": per(mass, length),
        "a mass per area": per(mass, area),
        "a density": per(mass, volume),
        "an energy": energy,
        "an energy per area": per(energy, area),
        "an energy per mass": per(energy, mass),
        "a specific heat": per(energy, mass, "K"),
        "a heat capacity per volume": per(energy, volume, "K"),
        "a power": power,
        "a heat flux": per(power, area),
        "a conductivity": per(power, length, "K"),
        "a heat transfer coefficient": per(power, area, "K"),
        "a thermal resistance": per({f"{a}K": x for a, x in area.items()} | {"Km2": Fraction(1)}, power),
        "an angle": {"°": Fraction(1), "rad": Fraction(180 / math.pi)},
        "a ratio": {"": Fraction(1), "%": Fraction(1, 100), "‰": Fraction(1, 1000)},
        "a temperature": {"°C": Fraction(1), "K": Fraction(1), "°F": Fraction(5, 9)},
    }
    return {name.casefold(): (kind, size) for kind, units in kinds.items() for name, size in units.items()}


_UNITS = _table()
_FREEZING = {"k": Decimal("273.15"), "°f": Decimal(32)}


def is_unit(text: str) -> bool:
    """True for a known unit, and for a mark such as "-" that says there is none."""
    return spelling(text) in _UNITS


def kind_of(unit: str) -> str:
    """What a unit measures, such as "a length". Empty if it is not known."""
    return _UNITS.get(spelling(unit), ("",))[0]


def convert(value: float, unit: str, declared: str) -> float:
    """`value`, written in `unit`, in the `declared` unit. No unit means the declared one; a declared K is a rise."""
    found, wanted = spelling(unit), spelling(declared)
    if found in ("", wanted) or (found == "°" and wanted in ("°c", "k")):
        return value
    kind, size = _UNITS.get(found, ("", Fraction(1)))
    wanted_kind, wanted_size = _UNITS.get(wanted, ("", Fraction(1)))
    if not kind or kind != wanted_kind:
        expected = f"{wanted_kind or 'a value'} in {declared}" if wanted else "a plain number or a percentage"
        what = f"is the unit of {kind}" if kind else "is not a unit that exap knows"
        raise WrongUnit(f"'{unit}' {what}. Expected {expected}.")
    # In decimal, so that 4200 mm is exactly the number that 4.2 m is.
    exact = Decimal(repr(value)) - (_FREEZING.get(found, 0) if wanted == "°c" else 0)
    ratio = size / wanted_size
    return float(exact * ratio.numerator / ratio.denominator)
