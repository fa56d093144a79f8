"""Timber cases built in memory."""

import pytest

from exap.assessment.core.case import Case
from exap.assessment.engine import Assessor
from exap.assessment.timber import BEAM_TYPE, TimberBeam
from exap.calculation.parameters import Tables

# 140 × 400 GL24h: 31.2 N/mm², 116.48 kNm at 20 °C, notional char 42.12 mm, effective section 41.76 × 350.88.
TESTED = {
    "fire_curve": "standard",
    "support": "simply supported",
    "exposed_faces": 3,
    "span": 6.0,
    "laterally_restrained": True,
    "failure_mode": "bending",
    "strength_class": "GL24h",
    "width": 140,
    "depth": 400,
    "char_depth": 39,
    "applied_moment": 26,
    "fire_resistance": 60,
}


def _assessor(*tests, sheets=None):
    beams = tuple(TimberBeam(**{"name": f"T{n}"} | TESTED | test) for n, test in enumerate(tests or [{}], 1))
    return Assessor(BEAM_TYPE, Case(beams, (), Tables(sheets or {})))


def _assess(minutes, target=None, *tests, sheets=None):
    stated = TimberBeam(name="X", classification=minutes and f"R {minutes}", **target or {})
    return _assessor(*tests, sheets=sheets).assess(stated)


@pytest.fixture(scope="session")
def assessor():
    """assessor(*tests): each test is its changes to the beam above."""
    return _assessor


@pytest.fixture(scope="session")
def assess():
    """assess(minutes, target, *tests): the target is its stated values."""
    return _assess
