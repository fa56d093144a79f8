"""More load or length never raises a critical temperature, and more protection is never hotter, under either code."""

import random
from dataclasses import replace

import numpy as np
import pytest

from exap.design import bs5950_8 as bs
from exap.design import en1993_1_2 as en
from exap.sections.steel_names import FAMILIES, family

FORCES = ("axial_force", "moment", "minor_moment", "shear")
LENGTHS = ("buckling_length", "minor_buckling_length", "unrestrained_length")
STEPS = (1, 1.1, 1.4, 2, 3)
ROOM = en.parametric_fire(
    "Room", floor_area=100, enclosure_area=320, height=3, opening_area=30, opening_height=2, fire_load=900,
    absorptivity=600,
)  # fmt: skip


def member(chance, code):
    """Any section and forces, at a given temperature so that nothing is heated."""
    section, kind = chance.choice(family(chance.choice(FAMILIES))), chance.choice(["beam", "column", "column", "tie"])
    found = section.properties

    def force(main, full):
        return chance.uniform(0.05, 0.3) * full if main else chance.choice([None, chance.uniform(0.01, 0.15) * full])

    length = chance.uniform(10, 60) * found.i_z / 1000
    own = {"end_moment_ratio": chance.choice([None, chance.uniform(-1, 1)])} if code is en else {}
    restrained = chance.random() < 0.3 or (code is bs and not section.is_I)
    return code.Member(
        name="M",
        type=kind,
        section=section.name,
        grade=chance.choice(["S275", "S355"]),
        steel_temperature=500,
        axial_force=None if kind == "beam" else force(True, found.A * 0.2),
        moment=force(kind == "beam", found.W_el_y * 2e-4),
        minor_moment=force(False, found.W_el_z * 2e-4),
        shear=force(False, found.A_v * 0.4),
        laterally_restrained=restrained,
        buckling_length=length * chance.choice([1, 3]),
        minor_buckling_length=length,
        unrestrained_length=None if restrained else length,
        **own,
    )


def check(code, rows):
    return en.check_members(rows, en.RECOMMENDED, fires=[ROOM]) if code is en else bs.check_members(rows, fires=[ROOM])


@pytest.mark.parametrize("code", [en, bs], ids=["EN", "BS"])
@pytest.mark.parametrize("names", [FORCES, *zip(FORCES), LENGTHS], ids=lambda names: "+".join(names))
def test_more_load_or_length_never_raises_a_critical_temperature(code, names):
    chance = random.Random(19)
    members = [member(chance, code) for _ in range(60)]
    rows = [
        replace(one, **{name: getattr(one, name) * step for name in names if getattr(one, name)})
        for one in members
        for step in STEPS
    ]
    # A member that fails cold counts as 0 °C. One outside the rules has no temperature to compare.
    found = np.array([one.critical_temperature_C or (0 if one.in_scope else np.nan) for one in check(code, rows)])
    found = found.reshape(-1, len(STEPS))
    if names == ("moment",):  # More moment can lift a compressed web out of Class 4, and so above its 350 °C.
        found[found == 350] = np.nan
    assert (found[:, 0] > found[:, 2]).sum() > 5
    assert not [one for one, row in zip(members, found, strict=True) if (np.diff(row[~np.isnan(row)]) > 0.01).any()]


@pytest.mark.parametrize(
    "diagram", [{"transverse_load": "uniform"}, {"transverse_load": "central point"}, {"end_moment_ratio": -1}]
)
def test_fewer_restraints_on_one_span_never_raise_a_critical_temperature(diagram):
    beam = en.Member(
        name="B", type="beam", section="IPE 400", grade="S275", moment=40, laterally_restrained=False, length=8,
        steel_temperature=500, **diagram,
    )  # fmt: skip
    rows = [replace(beam, unrestrained_length=length) for length in (1, 2, 4, 6, 7, 7.5, 7.9, 8)]
    assert (np.diff([result.critical_temperature_C for result in check(en, rows)]) < 0).all()


@pytest.mark.parametrize("code", [en, bs], ids=["EN", "BS"])
@pytest.mark.parametrize("exposure", [{"required_time": 90}, {"fire": "Room"}], ids=["standard", "parametric"])
def test_more_protection_is_never_hotter(code, exposure):
    column = code.Member(
        name="C", type="column", section="203x203x46 UC", grade="S355", axial_force=600, buckling_length=3,
        encasement="contour", protection_conductivity=0.3, protection_density=900, protection_specific_heat=1700,
        **exposure,
    )  # fmt: skip
    rows = [replace(column, protection_thickness=thickness) for thickness in range(10, 100, 3)]
    assert (np.diff([result.peak_temperature_C for result in check(code, rows)]) < 0).all()
