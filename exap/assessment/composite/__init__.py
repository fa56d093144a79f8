"""Composite steel and concrete beams: EN 15080-8 Annex D."""

from exap.assessment.composite.advice import ADVICE
from exap.assessment.composite.inputs import PLASTIC, CompositeBeam
from exap.assessment.composite.methods.plastic.model import PlasticModel
from exap.assessment.composite.section_changes import as_drawn
from exap.assessment.composite.sheet_checks import unknown_names
from exap.assessment.core.case import Case, Target
from exap.assessment.core.conduction import SHEETS
from exap.assessment.core.model import BeamType
from exap.assessment.core.temperatures import TEMPERATURES
from exap.errors import InputError
from exap.sections.parts import SECTION


def _choose(case: Case[CompositeBeam], target: Target[CompositeBeam]) -> str:
    # Checked here, where the case is whole: a model may be built from some of its tests.
    if problems := list(unknown_names(case)):
        raise InputError(*problems)
    return target.stated.method or PLASTIC


BEAM_TYPE = BeamType(
    "composite",
    CompositeBeam,
    {PLASTIC: PlasticModel},
    _choose,
    (SECTION, TEMPERATURES, *SHEETS),
    as_drawn,
    advice=ADVICE,
)
