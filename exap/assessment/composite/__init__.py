"""Composite steel and concrete beams: EN 15080-8 Annex D."""

from exap.assessment.composite.advice import ADVICE
from exap.assessment.composite.comparison import CompositeComparer
from exap.assessment.composite.description import describe
from exap.assessment.composite.inputs import PLASTIC, CompositeBeam
from exap.assessment.composite.methods.advanced import CompositeAdvancedModel
from exap.assessment.composite.methods.plastic.model import PlasticModel
from exap.assessment.composite.section_changes import with_section_parameters
from exap.assessment.core.conduction import SHEETS
from exap.assessment.core.model import BeamType
from exap.assessment.core.spans import ADVANCED
from exap.assessment.core.temperatures import TEMPERATURES
from exap.sections.parts import SECTION

BEAM_TYPE = BeamType(
    "composite",
    CompositeBeam,
    {PLASTIC: PlasticModel, ADVANCED: CompositeAdvancedModel},
    lambda _case, _target: PLASTIC,
    (SECTION, TEMPERATURES, *SHEETS),
    with_section_parameters,
    comparer=CompositeComparer,
    describe=describe,
    advice=ADVICE,
    any_span=False,
)
