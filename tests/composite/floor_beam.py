"""A synthetic test of a named section under a slab, as a workbook that a test can change."""

from exap.assessment.engine import Assessor
from exap.inputs.assessment import read_assessment
from exap.inputs.files import DiskFiles
from tests.books import columns, report, rows, write_book

PARTS = ("Top flange", "Web", "Bottom flange")
TEST = {
    "Test report": "Synthetic",
    "Fire resistance [min]": 66,
    "Failure mode": "bending",
    "Span [m]": 6,
    "Applied moment [kNm]": 420,
    "Load distribution": "uniform",
    "Section": "IPE 400",
    "Steel grade": "S355",
    "Concrete class": "C30/37",
    "Slab thickness [mm]": 130,
    "Slab width [mm]": 1050,
    "Stud diameter [mm]": 19,
    "Stud height [mm]": 100,
    "Connector spacing [mm]": 140,
    "Protection": "Spray",
    "Protection thickness [mm]": 16,
    "Stickability evidence": "EN 13381-4",
}


class FloorBeam:
    def __init__(self, folder):
        self.path, self.more = folder / "book.xlsx", {}
        self.tests, self.target = {"T1": dict(TEST)}, {"Classification": "R 60"}
        self.readings = {"T1": {30: (220, 320, 320), 60: (450, 580, 580), 66: (480, 610, 610)}}

    def assess(self):
        """The target's result, without the studies."""
        measured = [
            {"Beam": beam, "Part": part, "Time [min]": time, "Measured [°C]": theta}
            for beam, history in self.readings.items()
            for time, values in history.items()
            for part, theta in zip(PARTS, values, strict=True)
            if theta
        ]
        sheets = {"Report": report("composite"), "Tests": columns(self.tests), "Targets": columns({"A": self.target})}
        sheets |= {"Temperatures": rows(measured)} if measured else {}
        kind, case, _ = read_assessment(DiskFiles(write_book(self.path, sheets | self.more)))
        return Assessor(kind, case).assess(case.targets[0])
