"""The beam model against closed forms, and against moment and curvature."""

from dataclasses import replace
from math import inf

import numpy as np
import pytest

from exap.calculation.steps import QUIET
from exap.codes.en1363_1.deflection import DeflectionLimits, deflection_limits
from exap.mechanics import elements
from exap.mechanics.capacity import HotSection, capacity
from exap.mechanics.elements import BeamElements
from exap.mechanics.fibres import FibreBlock, FibreHistory, fibres_of, steel_blocks
from exap.mechanics.response import Ending, march, respond
from exap.mechanics.span import CANTILEVER, CONTINUOUS, FIXED, SIMPLE, Span
from exap.sections.parts import Part
from exap.sections.steel import SteelSection
from exap.sections.steel_names import section_named
from exap.thermal.conduction.analysis import heat_section
from exap.thermal.fires import nominal
from tests.mechanics import by_hand
from tests.mechanics.by_hand import AREA, F_Y, INERTIA, PLASTIC, E, H, free_strain, retained

BLOCKS = steel_blocks(SteelSection.by_dimensions("welded I", H, by_hand.B, by_hand.T_W, by_hand.T_F), F_Y)
PLATES = fibres_of(BLOCKS)
L = 6.0
CENTRAL = ((L / 2, 1.0),)


def ramp(*temperatures):
    """At ten kelvin a minute."""
    return FibreHistory.uniform(np.cumsum([0, *np.abs(np.diff(temperatures))]) / 10, np.array(temperatures))


def by_deflection(mm):
    return DeflectionLimits(mm, 1e9, False)


def run(span, history, limit=225.0, fibres=PLATES):
    return march(BeamElements(fibres, span), history, by_deflection(limit), 1.55 * limit, 1)


@pytest.mark.parametrize(
    ("support", "line", "point", "factor", "moment"),
    [
        (SIMPLE, 1, 0, 5 / 384, 1 / 8),
        (SIMPLE, 0, 1, 1 / 48, 1 / 4),
        (FIXED, 1, 0, 1 / 384, 1 / 12),
        (FIXED, 0, 1, 1 / 192, 1 / 8),
        (CONTINUOUS, 1, 0, 1 / 184.6, 1 / 8),
        (CONTINUOUS, 0, 1, 1 / 107.3, 3 / 16),
        (CANTILEVER, 1, 0, 1 / 8, 1 / 2),
        (CANTILEVER, 0, 1, 5 / 48, 1 / 2),
    ],
)
def test_elastic_deflection(support, line, point, factor, moment):
    total = 30.0
    span = Span(L, support, line * total / L, ((L / 2, total),) if point else ())
    found = run(span, ramp(20, 100))
    assert found.deflection[-1] == pytest.approx(factor * 1e3 * total * (1e3 * L) ** 3 / (E * INERTIA), rel=3e-3)
    assert span.elastic()[0] == pytest.approx(moment * total * L, rel=1e-4)


@pytest.mark.parametrize("name", ["IPE 400", "CHS 168.3x8", "RHS 200x100x8"])
def test_the_fibres_have_the_properties_of_their_section(name):
    section = section_named(name)
    fibres = fibres_of(steel_blocks(section, 355))
    z = fibres.level - fibres.axis
    found = fibres.area.sum(), fibres.area @ z**2, fibres.area @ np.abs(z)
    assert found == pytest.approx((section.properties.A, section.properties.I_y, section.properties.W_pl_y), rel=6e-3)


def test_free_bowing():
    """A gradient that is linear in the free strain bends the beam with no stress."""
    strains = free_strain(500) * PLATES.level / H
    theta = (np.sqrt(1.2e-5**2 + 1.6e-8 * (2.416e-4 + strains)) - 1.2e-5) / 0.8e-8
    history = FibreHistory(np.array([0.0, 50]), np.array([np.full_like(theta, 20), theta]))
    assert run(Span(L), history).deflection[-1] == pytest.approx(free_strain(500) / H * (1e3 * L) ** 2 / 8, rel=2e-3)


@pytest.mark.parametrize("spring", [inf, 2000.0])
def test_a_restrained_bar(spring):
    flexibility = 500 / (E * AREA) + 1 / (1e3 * spring)
    found = run(Span(0.5, FIXED, spring=spring), ramp(20, 100))
    assert found.axial[-1] == pytest.approx(-free_strain(100) * 500 / flexibility / 1e3, rel=1e-4)


def test_a_restrained_bar_yields_and_unloads_into_tension():
    """Heated to 200 °C it shortens plastically, and that strain is left as an elastic one when it has cooled."""
    hot = float(by_hand.stress(np.array(free_strain(200)), 200))
    plastic = free_strain(200) - hot / (0.9 * E)
    found = run(Span(0.5, FIXED, spring=inf), ramp(20, 200, 20))
    assert found.axial[np.argmax(found.steel)] == pytest.approx(-hot * AREA / 1e3, rel=2e-3)
    assert found.axial[-1] == pytest.approx(plastic * E * AREA / 1e3, rel=5e-3)


@pytest.mark.parametrize(
    ("support", "line", "points", "collapse"),
    [
        (SIMPLE, 1, (), 8 / L**2),
        (SIMPLE, 0, CENTRAL, 4 / L),
        (FIXED, 1, (), 16 / L**2),
        (FIXED, 0, CENTRAL, 8 / L),
        (CONTINUOUS, 1, (), 11.657 / L**2),
        (CANTILEVER, 1, (), 2 / L**2),
    ],
)
def test_the_plastic_collapse_load(support, line, points, collapse):
    """Under half its collapse load, the beam runs away where the steel has half its strength."""
    found = run(Span(L, support, line, points).times(0.5 * collapse * PLASTIC), ramp(20, 800), limit=400)
    assert found.ending in (Ending.DEFLECTION, Ending.COLLAPSE)
    assert retained(found.steel[-1])[0] == pytest.approx(0.5, rel=0.012)


def test_a_hanging_cable_at_high_temperature():
    """A thin strip between fixed points hangs as a parabola whose length is that of the hot, stretched steel."""
    strip = fibres_of([FibreBlock(0, 4, 400, F_Y)])
    found = run(Span(L, SIMPLE, 0.4, spring=inf), ramp(20, 700), limit=1000, fibres=strip)
    sags = np.linspace(300, 700, 4000)
    pull = 0.4 * (1e3 * L) ** 2 / (8 * sags)
    stretch = 8 / 3 * (sags / (1e3 * L)) ** 2 - free_strain(700)
    sag = np.interp(0, by_hand.stress(np.maximum(stretch, 0), 700) * 400 - pull, sags)
    assert found.deflection[-1] == pytest.approx(sag, rel=0.01)
    assert found.axial[-1] == pytest.approx(0.4 * (1e3 * L) ** 2 / (8e3 * sag), rel=0.01)


def test_against_moment_and_curvature():
    limits = deflection_limits(QUIET, "EN 1363-1:2012", 4.5, H)
    found = respond(PLATES, Span(4.5, line=1).with_moment(0.5 * PLASTIC), ramp(20, 700), limits)
    for theta in (20, 200, 300, 400, 500, 550, 570, 580):
        expected = by_hand.deflection(theta, 0.5 * PLASTIC, 4.5)
        assert np.interp(theta, found.steel, found.deflection) == pytest.approx(expected, rel=0.015)
    at_limit = np.interp(limits.deflection, found.deflection, found.steel)
    assert by_hand.deflection(at_limit - 1, 0.5 * PLASTIC, 4.5) < limits.deflection
    assert by_hand.deflection(at_limit + 1, 0.5 * PLASTIC, 4.5) > limits.deflection
    assert np.diff(found.steel).max() <= 10
    assert found.change < 0.01


def test_a_composite_beam_collapses_at_its_plastic_moment():
    """The cold slab's block is a few millimetres deep, so the steel's whole force acts at a known arm."""
    slab = FibreBlock(-120, 120, 120 * 2000, 38, concrete=True, part="slab")
    fibres, force = fibres_of([slab, *BLOCKS]), 0.47 * AREA * F_Y
    moment = force * (H / 2 + 120 - force / (2000 * 38) / 2) / 1e6
    heating = FibreHistory.by_part(fibres, np.array([0, 78]), lambda part: [20, 20 if part == "slab" else 800])
    found = run(Span(L, line=1).with_moment(moment), heating, 300, fibres)
    assert found.steel[-1] == pytest.approx(600, abs=8)


def test_the_conduction_solver_bows_a_beam_towards_the_fire():
    """Steel that is still elastic bows by the first moment of its free strains, which is summed here on a grid."""
    bar = SteelSection.by_dimensions("flat", 100, 40, None, None)
    solved = heat_section([Part(part="bar", material="S355", top=0, width=40, depth=100)], nominal(), [3], faces=1)
    z = np.arange(0.5, 100)
    theta = solved.at(3).temperatures(np.zeros(100), z)
    curvature = free_strain(theta) @ (z - 50) / ((z - 50) @ (z - 50))
    fibres = fibres_of(steel_blocks(bar, F_Y))
    found = run(Span(2.0), FibreHistory.of_solution(fibres, solved), fibres=fibres)
    assert theta[-1] > theta[0] + 10
    assert np.interp(3, found.minutes, found.deflection) == pytest.approx(curvature * 2000**2 / 8, rel=0.02)


@pytest.mark.parametrize("theta", [450, 600, 750])
def test_the_greatest_load_within_the_limiting_deflection(theta):
    def moved(share):
        moment = share * retained(theta)[0] * PLASTIC
        return by_hand.deflection(theta, moment, L) - by_hand.deflection(20, moment, L)

    section = HotSection(tuple(BLOCKS), tuple((block.part, theta) for block in BLOCKS))
    found = capacity(section, Span(L, line=1).with_moment(1))
    assert found.plastic_moment == pytest.approx(retained(theta)[0] * PLASTIC, rel=0.002)
    assert moved(found.share - 0.002) < 1e6 * L**2 / (400 * H) < moved(found.share + 0.01)
    # A spring of next to no stiffness takes the other path, on which the beam is heated under load.
    assert capacity(section, Span(L, line=1, spring=1e-6).with_moment(1)).share == pytest.approx(found.share, abs=0.012)


def test_a_load_that_the_cold_beam_does_not_carry_is_a_collapse():
    found = run(Span(L, line=1).with_moment(1.05 * PLASTIC), ramp(20, 100))
    assert (found.ending, found.failure) == (Ending.COLLAPSE, 0)


def test_loss_of_convergence_is_no_collapse_and_no_pass(monkeypatch):
    monkeypatch.setattr(elements, "_MOST_ITERATIONS", 2)
    monkeypatch.setattr(elements, "_TOLERANCE", 1e-11)
    found = run(Span(L, line=1).with_moment(0.3 * PLASTIC), ramp(20, 600))
    assert (found.ending, found.failure) == (Ending.NO_CONVERGENCE, None)
    assert not found.lasts(58)


def test_a_result_that_moves_with_the_mesh_is_no_pass():
    found = run(Span(L, line=1).with_moment(0.3 * PLASTIC), ramp(20, 300))
    assert found.lasts(28)
    assert not replace(found, change=0.05).lasts(28)
