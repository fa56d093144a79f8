"""What the name of a material means, as people type it."""

import re
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal, TypeAlias

from exap.calculation.names import label_key
from exap.errors import OutOfRange
from exap.materials.steel_grades import steel_grade

Family: TypeAlias = Literal["steel", "concrete", "reinforcement", "prestressing", "timber", "protection", "void"]


@dataclass(frozen=True)
class Designation:
    """`strength` is characteristic, in N/mm² (f_y, f_ck, f_yk, f_pk or f_m,k), or None if the name gives none.

    `kind` is, for steel, "carbon" or "stainless"; for concrete, "normal" or "lightweight"; for reinforcement,
    "hot rolled" or "cold worked"; for prestressing, "strand", "wire" or "bar"; for timber, "softwood", "hardwood",
    "glulam" or "LVL".
    """

    name: str
    family: Family
    strength: float | None = None
    kind: str = ""


# Cylinder and cube strengths, from EN 206.
_CONCRETE = {8: 10, 12: 15, 16: 20, 20: 25, 25: 30, 28: 35, 30: 37, 32: 40, 35: 45, 40: 50, 45: 55, 50: 60, 55: 67}
_CONCRETE |= {60: 75, 70: 85, 80: 95, 90: 105, 100: 115}
_SOFTWOOD = (14, 16, 18, 20, 22, 24, 27, 30, 35, 40, 45, 50)
_WORDS: tuple[tuple[Family, str, tuple[str, ...]], ...] = (
    ("void", "", ("void", "air", "hole", "cavity", "gap", "empty")),
    ("protection", "", ("protection", "fireprotection", "insulation")),
    ("steel", "carbon", ("steel", "carbonsteel", "structuralsteel")),
    ("steel", "stainless", ("stainless", "stainlesssteel")),
    ("concrete", "normal", ("concrete", "normalconcrete", "normalweightconcrete", "nwc")),
    ("concrete", "lightweight", ("lightweightconcrete", "lwc")),
    ("reinforcement", "hot rolled", ("reinforcement", "reinforcingsteel", "rebar", "hotrolled")),
    ("reinforcement", "cold worked", ("coldworked", "coldworkedreinforcement", "mesh")),
    ("prestressing", "strand", ("strand", "prestressingstrand", "prestressingsteel")),
    ("prestressing", "wire", ("prestressingwire",)),
    ("prestressing", "bar", ("prestressingbar",)),
    ("timber", "softwood", ("timber", "wood", "softwood")),
    ("timber", "hardwood", ("hardwood",)),
    ("timber", "glulam", ("glulam",)),
    ("timber", "LVL", ("lvl",)),
)


@lru_cache(maxsize=512)
def designation(name: str, expect: Family = "concrete") -> Designation | None:
    """The material that `name` means, or None if it is not known.

    C30 is a class of both concrete and timber, and `expect` decides. C24 is always timber, and C30/37 concrete.
    """
    for family, kind, words in _WORDS:
        if label_key(name) in words:
            return Designation(name.strip(), family, None, kind)
    typed = "".join(name.upper().split())
    return _steel(name) or _bars(typed) or _timber(typed, expect) or _concrete(typed)


def _steel(name: str) -> Designation | None:
    try:
        grade = steel_grade(name)
    except OutOfRange:
        return None
    return Designation(grade.name, "steel", float(grade.strengths[0]), "stainless" if grade.stainless else "carbon")


def _bars(typed: str) -> Designation | None:
    found = re.fullmatch(r"(B([2-7]\d\d)([ABC]?))[,(-]?(COLD-?WORKED|CW|HOT-?ROLLED|HR)?\)?", typed)
    if found:
        # Ductility class A is nearly always cold worked, which is also the weaker kind from 300 to 800 °C.
        cold = found[4].startswith("C") if found[4] else found[3] == "A"
        kind = "cold worked" if cold else "hot rolled"
        return Designation(f"{found[1]} {kind}" if found[4] else found[1], "reinforcement", float(found[2]), kind)
    found = re.fullmatch(r"Y([12]\d{3})(S\d?G?|C|H)?(?:-[\d.,]+)?", typed)
    if found:
        kind = {"C": "wire", "H": "bar"}.get(found[2], "strand")
        return Designation(typed, "prestressing", float(found[1]), kind)
    return None


def _timber(typed: str, expect: Family) -> Designation | None:
    if found := re.fullmatch(r"GL(2[02468]|3[026])([HC]?)", typed):
        return Designation(f"GL{found[1]}{found[2].lower()}", "timber", float(found[1]), "glulam")
    if found := re.fullmatch(r"D(18|24|27|[3-7][05]|80)", typed):
        return Designation(typed, "timber", float(found[1]), "hardwood")
    found = re.fullmatch(r"C(\d\d)", typed)
    if found and int(found[1]) in _SOFTWOOD and (expect == "timber" or int(found[1]) not in _CONCRETE):
        return Designation(typed, "timber", float(found[1]), "softwood")
    return None


def _concrete(typed: str) -> Designation | None:
    found = re.fullmatch(r"(L?)C(\d{1,3})(?:/(\d{1,3}))?", typed)
    if not found or int(found[2]) not in _CONCRETE or (found[3] and not 1 < int(found[3]) / int(found[2]) < 1.3):
        return None
    return Designation(typed, "concrete", float(found[2]), "lightweight" if found[1] else "normal")
