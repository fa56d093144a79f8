"""References to standards, as data."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Clause:
    """A clause ("4.2.1"), table ("Table 1") or equation ("(4.22)") of a standard."""

    standard: str
    number: str

    def __str__(self) -> str:
        return f"{self.standard} {self.number}".strip()


@dataclass(frozen=True)
class Standard:
    name: str

    def clause(self, number: str) -> Clause:
        return Clause(self.name, number)


EN_15080_8 = Standard("EN 15080-8")
ASTM_E119 = Standard("ASTM E119")
EN_338 = Standard("EN 338")
EN_1194 = Standard("EN 1194")
EN_1363_1 = Standard("EN 1363-1")
EN_1363_2 = Standard("EN 1363-2")
EN_1990 = Standard("EN 1990")
EN_1991_1_2 = Standard("EN 1991-1-2")
EN_1992_1_1 = Standard("EN 1992-1-1")
EN_1992_1_2 = Standard("EN 1992-1-2")
EN_1993_1_1 = Standard("EN 1993-1-1")
EN_1993_1_2 = Standard("EN 1993-1-2")
EN_1993_1_5 = Standard("EN 1993-1-5")
EN_1993_1_8 = Standard("EN 1993-1-8")
EN_1994_1_1 = Standard("EN 1994-1-1")
EN_1994_1_2 = Standard("EN 1994-1-2")
EN_1995_1_1 = Standard("EN 1995-1-1")
EN_1995_1_2 = Standard("EN 1995-1-2")
EN_10025_2 = Standard("EN 10025-2")
EN_13501_2 = Standard("EN 13501-2")
EN_14080 = Standard("EN 14080")
BS_476_20 = Standard("BS 476-20")
BS_5950_1 = Standard("BS 5950-1")
BS_5950_3_1 = Standard("BS 5950-3.1")
BS_5950_8 = Standard("BS 5950-8")

# For steps that need no standard: statics, geometry, section properties.
MECHANICS = Standard("Mechanics")
