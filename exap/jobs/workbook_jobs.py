"""Which jobs a workbook is for."""

from exap.assessment.beam_types import beam_type
from exap.design.en1993_1_2.external.inputs import EXTERNAL
from exap.design.en1993_1_2.joints.inputs import JOINTS
from exap.design.schedule import MEMBERS
from exap.inputs.workbook import Book
from exap.sections.parts import SECTION
from exap.thermal.conduction.inputs import HEATING, PROBES


def jobs_for(book: Book) -> list[str]:
    """The jobs that the workbook has a sheet for, the likeliest first."""
    beams = beam_type("steel")
    signs = {
        "assess": (beams.tests, beams.targets),
        "check": (MEMBERS, JOINTS, EXTERNAL),
        "heat": (HEATING, PROBES, SECTION),
    }
    jobs = [job for job, sheets in signs.items() if any(map(book.has, sheets))]
    # A blank Members sheet that was left in a heating workbook does not decide.
    if jobs == ["check", "heat"] and book.has(HEATING) and not book.read(MEMBERS):
        return ["heat", "check"]
    return jobs
