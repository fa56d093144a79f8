"""Grades of structural steel and their strengths at 20 °C."""

import re
from bisect import bisect_left
from dataclasses import dataclass
from functools import lru_cache

from exap.calculation.clauses import EN_10025_2, Clause, Standard
from exap.calculation.numbers import show
from exap.errors import OutOfRange

_FINE_GRAIN = Standard("EN 10025-3").clause("Table 4")
_STAINLESS = Standard("EN 1993-1-4").clause("Table 2.1")
_BANDS = (16.0, 40.0, 63.0, 80.0, 100.0, 150.0)


@dataclass(frozen=True)
class Grade:
    """`strengths` are the least yield strengths, in N/mm², up to each of `thicknesses`, in mm."""

    name: str
    strengths: tuple[float, ...]
    f_u: float
    source: Clause
    thicknesses: tuple[float, ...] = _BANDS
    E: float = 210_000.0
    stainless: bool = False

    def band(self, thickness: float) -> int:
        """Which band of thickness a plate is in, from 0 for the thinnest."""
        if not 0 < thickness <= self.thicknesses[-1]:
            raise OutOfRange(
                f"a thickness of {show(thickness, 'mm')} is outside {self.source} for {self.name}, "
                f"which is held up to {show(self.thicknesses[-1], 'mm')}"
            )
        return bisect_left(self.thicknesses, thickness)


def _stainless(name: str, f_y: float, f_u: float, E: float = 200_000.0) -> Grade:
    return Grade(name, (f_y,), f_u, _STAINLESS, (75.0,), E, stainless=True)


GRADES = {
    grade.name: grade
    for grade in (
        Grade("S235", (235, 225, 215, 215, 215, 195), 360, EN_10025_2.clause("Table 7")),
        Grade("S275", (275, 265, 255, 245, 235, 225), 410, EN_10025_2.clause("Table 7")),
        Grade("S355", (355, 345, 335, 325, 315, 295), 470, EN_10025_2.clause("Table 7")),
        Grade("S420", (420, 400, 390, 370, 360, 340), 520, _FINE_GRAIN),
        Grade("S460", (460, 440, 430, 410, 400, 380), 540, _FINE_GRAIN),
        Grade("A36", (250,), 400, Standard("ASTM A36").clause(""), (150.0,)),
        Grade("A572-50", (345,), 450, Standard("ASTM A572").clause(""), (100.0,)),
        Grade("A992", (345,), 450, Standard("ASTM A992").clause(""), (150.0,)),
        # The least values among the product forms: strip, plate, bars and sections.
        _stainless("1.4301", 190, 500),
        _stainless("1.4401", 200, 500),
        _stainless("1.4571", 200, 500),
        _stainless("1.4003", 250, 450, E=220_000.0),
        _stainless("1.4462", 450, 640),
    )
}
# A quality such as JR, J2+N, JRG2, NL, J2H or +Z25 does not change the strength.
_QUALITY = r"(?:(?:J[R0O2]|K2)(?:G[1-4])?C?|[NM]L?)?(?:H|WP?)?(?:\+[A-Z]+|[+-]?Z[123]5)*"
# Each grade's spellings: its own, then those of BS 4360, DIN 17100 and EN 10025:1990, which it replaced.
_SPELLINGS = {
    "S235": rf"S235{_QUALITY}|40[A-E]{{0,2}}|[RU]?ST37(?:[-.][23])?[NU]?|FE360[A-D]?[12]?",
    "S275": rf"S275{_QUALITY}|43[A-E]{{0,2}}1?|ST44(?:[-.][23])?[NU]?|FE430[A-D]?[12]?",
    "S355": rf"S355{_QUALITY}|50[A-F]{{0,2}}|ST52(?:[-.]3)?[NU]?|FE510[A-D]{{0,2}}[12]?",
    "S420": rf"S420{_QUALITY}",
    "S460": rf"S460{_QUALITY}",
    "A36": r"A36M?",
    "A572-50": r"A572M?-?(?:50|345)",
    "A992": r"A992M?(?:/A992M)?(?:-?50)?",
    "1.4401": r"1\.4404",
}
_STANDARDS = re.compile(r"(?:BS)?EN10(?:025|210|219)(?:-[1-6])?|BS4360|DIN17100|ASTM|GRADE|GR\.?(?=\d)")


@lru_cache(maxsize=256)
def steel_grade(name: str) -> Grade:
    """The grade that a name such as "S355J2+N", "St 37", "grade 43A", "A992" or "1.4301" means."""
    typed = "".join(name.upper().split()).replace(",", ".")
    bare = _STANDARDS.sub("", typed).strip("-.()")
    # Alone, "Grade 50" could be the 355 N/mm² of BS 4360 or the 345 N/mm² of ASTM.
    if bare.isdigit() and bare != "43" and "BS4360" not in typed:
        bare = ""
    found = GRADES.get(next((grade for grade, spelt in _SPELLINGS.items() if re.fullmatch(spelt, bare)), bare))
    if found is None:
        raise OutOfRange(
            f"'{name}' is not a known steel grade. Use one of {', '.join(GRADES)}, or an older name such as 43A, 50B "
            "or St 37."
        )
    return found


def nominal_yield_strength(grade: str) -> float:
    """The yield strength in the grade's name, in N/mm², whatever the thickness."""
    return float(steel_grade(grade).strengths[0])


def yield_strength(grade: str, thickness: float) -> float:
    """The least yield strength of the product standard, in N/mm², for a thickness in mm."""
    found = steel_grade(grade)
    return float(found.strengths[found.band(thickness)])
