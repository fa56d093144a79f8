"""A timber beam in words and in outline."""

from exap.assessment.core.case import Case
from exap.assessment.core.description import Description, covered, protection_of, size_of, stated_rows
from exap.assessment.timber.char_depth import measured_char
from exap.assessment.timber.inputs import TESTED_CLADDING, TimberBeam
from exap.assessment.timber.specimens import strength
from exap.calculation.exhibits import Shape, rectangle
from exap.calculation.numbers import show
from exap.calculation.steps import QUIET
from exap.errors import InputError

_DETAILS = (
    *("species", "adhesive", "flange_depth", "web_thickness", "fastener_type", "fastener_spacing"),
    *("cladding_joints", "cladding_fastener_length"),
)
_SAID = ("width", "depth", "strength_class", "timber_type", "cladding", "cladding_thickness", "inner_thickness")


def describe(case: Case[TimberBeam], beam: TimberBeam) -> Description:
    try:
        mean = strength(QUIET, beam, "")
    except InputError:
        mean = None
    form = "" if beam.rectangular else beam.construction or beam.shape or "built up"
    return Description(
        section=", ".join(filter(None, (size_of(beam.width, beam.depth), form))),
        material=" ".join(filter(None, (beam.strength_class, beam.timber_type))),
        protection=_cladding(beam) if beam.clad else protection_of(beam),
        strength=f"mean bending strength, {show(mean, 'N/mm²')}" if mean else "mean bending strength of the timber",
        details=stated_rows(beam, _DETAILS),
        said=_SAID,
        derived=_char(case, beam),
        outline=_outline(beam),
    )


def _char(case: Case[TimberBeam], beam: TimberBeam) -> tuple[tuple[str, str], ...]:
    try:
        char = measured_char(QUIET, beam, case.tables) if beam in case.tests else None
    except InputError:
        char = None
    return (("Notional char depth", show(char.depth, "mm", 3)),) if char else ()


def _cladding(beam: TimberBeam) -> str:
    product = (beam.protection or "the tested cladding") if beam.cladding == TESTED_CLADDING else str(beam.cladding)
    layers = " + ".join(show(layer) for layer in (beam.cladding_thickness, beam.inner_thickness) if layer)
    return f"{layers} mm of {product}" if layers else product


def _outline(beam: TimberBeam) -> tuple[Shape, ...]:
    if not (beam.width and beam.depth):
        return ()
    whole = rectangle(0, 0, beam.width, beam.depth, "timber" if beam.rectangular else "dashed")
    parts = [whole]
    if not beam.rectangular and (flange := beam.flange_depth) and (web := beam.web_thickness):
        parts = [rectangle(0, top, beam.width, flange, "timber") for top in (0, beam.depth - flange)]
        parts.append(rectangle((beam.width - web) / 2, flange, web, beam.depth - 2 * flange, "timber"))
    cladding = (beam.cladding_thickness or 0) + (beam.inner_thickness or 0)
    layer = covered([whole], cladding if beam.clad else beam.protected and beam.protection_thickness, beam.faces)
    return (*layer, *[Shape(whole.points, "void")] * bool(layer), *parts)
