"""Steel beams: Annex B, the shifted material law of A.5, and the two heating models of EN 1993-1-2."""

from exap.assessment.core.advice import TypeAdvice
from exap.assessment.core.case import Case, Target
from exap.assessment.core.model import BeamType
from exap.assessment.core.spans import ADVANCED
from exap.assessment.core.temperatures import TEMPERATURES
from exap.assessment.steel.advice import (
    FIELD_ROWS,
    AdvancedAdviser,
    ShiftedLawAdviser,
    SteelAdviser,
    UnprotectedAdviser,
)
from exap.assessment.steel.comparison import SteelComparer
from exap.assessment.steel.description import describe
from exap.assessment.steel.design_code import with_design_code
from exap.assessment.steel.inputs import FITTED_PROTECTION, HEATING_RATE, PACKAGE, SHIFTED_LAW, UNPROTECTED, SteelBeam
from exap.assessment.steel.methods.advanced import SteelAdvancedModel, replayed
from exap.assessment.steel.methods.annex_b.advice import HeatingRateAdviser
from exap.assessment.steel.methods.annex_b.model import HeatingRateModel, stronger_than_their_readings
from exap.assessment.steel.methods.fitted_advice import FittedProtectionAdviser
from exap.assessment.steel.methods.fitted_protection import FittedProtectionModel
from exap.assessment.steel.methods.package.advice import PackageAdviser
from exap.assessment.steel.methods.package.inputs import PACKAGE_SHEET
from exap.assessment.steel.methods.package.model import PackageModel
from exap.assessment.steel.methods.shifted_law import ShiftedLawModel
from exap.assessment.steel.methods.unprotected import UnprotectedModel
from exap.assessment.steel.section import catalogue_section
from exap.assessment.steel.temperatures import steel_history
from exap.calculation.steps import QUIET


def _for_loaded_tests(case: Case[SteelBeam]) -> tuple[str, ...]:
    """The method that uses most of what the tests measured comes first."""
    tests = case.tests
    histories = [steel_history(QUIET, case, test) for test in tests]
    ends = all(found and found.at(test.fire_resistance) for test, found in zip(tests, histories, strict=True))
    last = (SHIFTED_LAW,) if ends else ()
    if not any(test.protected for test in tests):
        known = any(test.section_factor or catalogue_section(test) for test in tests)
        return UNPROTECTED if known else HEATING_RATE, *last
    fitted = [not FittedProtectionModel.unsuitable(*pair) for pair in zip(tests, histories, strict=True)]
    if all(fitted):
        return FITTED_PROTECTION, HEATING_RATE, *last
    return HEATING_RATE, *([FITTED_PROTECTION] if any(fitted) else []), *last


def _by_data(case: Case[SteelBeam]) -> tuple[str, ...]:
    return (PACKAGE, *_for_loaded_tests(case)) if case.specimens else _for_loaded_tests(case)


def _choose(case: Case[SteelBeam], target: Target[SteelBeam]) -> tuple[str, ...]:
    """Annex B's temperature stands for a strength, so the fitted method stays first where the true one matters.

    That is for a stated critical temperature, and for shear and buckling after the last reading.
    """
    methods, by_load = _by_data(case), target.stated.critical_temperature is None
    measured = all(target.minutes <= test.fire_resistance for test in case.tests)
    if methods[0] == FITTED_PROTECTION and by_load and measured and stronger_than_their_readings(case):
        return HEATING_RATE, FITTED_PROTECTION, *methods[2:]
    return methods


def _advanced(case: Case[SteelBeam]) -> SteelAdvancedModel:
    """On the first of the usual methods that can use a test."""
    for method in _by_data(case):
        base = BEAM_TYPE.methods[method](case)
        if any(test.used for test in base.calibration.tests):
            break
    return SteelAdvancedModel(case, base, measured=method != HEATING_RATE)


BEAM_TYPE: BeamType[SteelBeam] = BeamType(
    "steel",
    SteelBeam,
    {
        HEATING_RATE: HeatingRateModel,
        SHIFTED_LAW: ShiftedLawModel,
        UNPROTECTED: UnprotectedModel,
        FITTED_PROTECTION: FittedProtectionModel,
        PACKAGE: PackageModel,
        ADVANCED: _advanced,
    },
    _choose,
    (
        TEMPERATURES,
        PACKAGE_SHEET,
    ),
    with_design_code,
    comparer=SteelComparer,
    describe=describe,
    advice=TypeAdvice(
        SteelAdviser,
        {
            HEATING_RATE: HeatingRateAdviser,
            SHIFTED_LAW: ShiftedLawAdviser,
            UNPROTECTED: UnprotectedAdviser,
            FITTED_PROTECTION: FittedProtectionAdviser,
            PACKAGE: PackageAdviser,
            ADVANCED: AdvancedAdviser,
        },
        FIELD_ROWS,
        sizing=lambda case: (PACKAGE, FITTED_PROTECTION) if case.specimens else (FITTED_PROTECTION, PACKAGE),
        other_supports=ADVANCED,
        replayed=lambda case, _model, test: replayed(case, test),
    ),
)
