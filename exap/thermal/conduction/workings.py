"""What a report says of a thermal analysis: the method, the properties, the mesh and the checks."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from exap.calculation.clauses import EN_1991_1_2, EN_1995_1_2, EN_15080_8
from exap.calculation.exhibits import Drawing, Paragraph, table
from exap.calculation.findings import met, needs_judgement
from exap.calculation.numbers import round_up, show
from exap.calculation.steps import Quantity, Work, Workings
from exap.thermal.conduction.checks import MOST_IMBALANCE, Refinement
from exap.thermal.conduction.drawing import model_drawing
from exap.thermal.conduction.inputs import Probe
from exap.thermal.conduction.layout import AMBIENT, FIRE, INSULATED
from exap.thermal.conduction.model import ThermalModel
from exap.thermal.conduction.network import AMBIENT_TRANSFER, VOID_CONVECTION
from exap.thermal.conduction.solution import Solution

CLAUSE = EN_15080_8.clause("4.3")
_SHOWN = np.array([20.0, 110.0, 200.0, 400.0, 600.0, 800.0, 1000.0])


def describe(
    model: ThermalModel,
    solution: Solution,
    probes: Sequence[Probe],
    mesh_change: Refinement | None,
    step_change: Refinement | None,
    brief: bool = False,
) -> Workings:
    work = Work()
    work.heading("Thermal model")
    work.add(
        Paragraph(
            "Heat conduction across the section is solved by finite volumes on a graded rectangular mesh, with "
            "implicit time steps of second order. Stored heat is tracked as enthalpy, so that no peak of specific "
            f"heat is stepped over. The section starts at {show(model.heating.initial_temperature, '°C')}."
        ),
        model.fire.workings,
    )
    _surfaces(work, model)
    work.add(model_drawing(model, probes))
    _properties(work, model, solution)
    work.heading("Mesh, time steps and checks")
    _mesh(work, solution)
    _checks(work, solution, mesh_change, step_change)
    if not brief:
        return work.done()
    short = Work()
    sources = "; ".join(f"{material.name}, {material.source}" for material in model.materials)
    short.add(*model.fire.workings.items, Paragraph(f"The thermal properties are: {sources}."))
    _mesh(short, solution)
    return replace(work.done(), items=(*short.items, *(item for item in work.items if isinstance(item, Drawing))))


def _surfaces(work: Work, model: ThermalModel) -> None:
    layout = model.layout
    heated = (
        f"Convection at {show(model.convection, 'W/m²K')} and radiation, {EN_1991_1_2.clause('3.1')}, with the fire's "
        "emissivity and the configuration factor both 1"
    )
    kinds = (
        ("In the fire", FIRE, heated),
        ("Unexposed", AMBIENT, f"Loses {show(AMBIENT_TRANSFER, 'W/m²K')} to the air, radiation included"),
        ("Insulated or cut", INSULATED, "No heat passes"),
    )
    rows = [(name, length, rule) for name, what, rule in kinds if (length := layout.length_facing(what))]
    work.add(table("Surfaces of the section", ("Surface", "Length [mm]", "Heat transfer"), rows, widths=(2, 2, 7)))
    work.assume(
        "Heat flows only across the section, and its parts stay in place and in full contact.",
        "The beam and the fire are uniform along the span. Spalling, cracks, gaps and falling off are not modelled.",
    )
    if (layout.fill[1:-1, 1:-1] == FIRE).any():
        work.assume(
            "Re-entrant faces receive the full radiation of the fire, with no shadow.", "That is on the safe side."
        )
    if layout.voids:
        work.assume(
            f"The walls of each closed void ({layout.voids} in the section) exchange heat with one void temperature, "
            f"by convection at {show(VOID_CONVECTION, 'W/m²K')} and by radiation as between parallel plates.",
            "Parallel plates exchange the most radiation, which is on the safe side for what lies behind a void.",
        )


def _properties(work: Work, model: ThermalModel, solution: Solution) -> None:
    materials = model.materials
    work.add(
        table(
            "Materials of the thermal model",
            ("Material", "Properties", "Emissivity"),
            [(material.name, material.source, material.emissivity) for material in materials],
            widths=(2, 7, 1.5),
        ),
        table(
            "Conductivity λ [W/mK] and heat capacity ρc [kJ/m³K]",
            ("Material", "Property", *(show(theta, "°C") for theta in _SHOWN)),
            [
                (material.name, symbol, *(material.values(law, _SHOWN) * factor).tolist())
                for material in materials
                for symbol, law, factor in (("λ", material.conductivity, 1), ("ρc", material.capacity, 1e-3))
            ],
        ),
    )
    work.add(*model.assumptions)
    mesh, highest = solution.mesh, solution.highest(solution.minutes[-1]).grid
    for number, material in enumerate(materials):
        j, i = np.nonzero(mesh.fill[1:-1, 1:-1] == number)
        hottest = max(highest[j + down, i + across].max(initial=-np.inf) for down in (0, 1) for across in (0, 1))
        if hottest > material.limits[1] + 0.5:
            text = (
                f"{material.name} reaches {hottest:.0f} °C. Its properties end at {show(material.limits[1], '°C')}, "
                "and the last values are used above that."
            )
            if material.fill == "protection":
                remedy = "Add rows to the Materials sheet up to that temperature, or justify the last values."
                work.add(needs_judgement(CLAUSE, "material table", text, remedy))
            else:
                work.assume(text, "Material that hot carries no load.")
    if model.fire.decays and any(material.cooling_capacity for material in materials):
        work.assume(
            "On cooling, water that has boiled off and timber that has charred do not come back, and materials other "
            "than steel keep the conductivity of their highest temperature.",
            "The changes are permanent. Heat from smouldering is not modelled.",
        )
    if model.fire.name != "standard" and any(material.fill == "timber" for material in materials):
        work.add(
            needs_judgement(
                EN_1995_1_2.clause("Annex B"),
                "timber properties",
                f"The properties of timber are calibrated for the standard fire, and the fire is '{model.fire.name}'.",
                "Justify them for this fire, or enter properties that suit it on the Materials sheet.",
            )
        )


def _mesh(work: Work, solution: Solution) -> None:
    mesh, steps = solution.mesh, np.diff(solution.history.seconds)
    solid = mesh.owner >= 0
    sizes = np.concatenate([np.diff(mesh.x)[solid.any(axis=0)], np.diff(mesh.y)[solid.any(axis=1)]])
    piece = ("the whole section", "half the section, by symmetry", "a quarter of the section, by symmetry")
    work.say(
        f"The mesh has {mesh.unknowns} nodes in {piece[sum(mesh.mirrored)]}. Its cells measure from "
        f"{show(sizes.min(), digits=2)} to {show(sizes.max(), 'mm', 2)}. There are {len(steps)} time steps of "
        f"up to {show(steps.max(), 's', 2)}."
    )


def _checks(work: Work, solution: Solution, mesh_change: Refinement | None, step_change: Refinement | None) -> None:
    history = solution.history
    work.record(
        "integration",
        "Error in the energy balance",
        CLAUSE,
        Quantity("e", round(100 * history.imbalance, 4), "%"),
        "The heat stored in the section against the net heat that crossed its surfaces, per metre of beam.",
        [Quantity("Q_stored", history.stored / 1e3, "kJ/m"), Quantity("Q_in", history.received / 1e3, "kJ/m")],
    )
    remedy = "Choose a finer 'Mesh' on the Heating sheet, or justify the accuracy."
    error = round_up(100 * history.imbalance + 1e-6, 3)
    balance = f"Energy balances within {show(error, '%')}; the limit is {show(100 * MOST_IMBALANCE, '%')}."
    results = [("energy balance", balance, history.imbalance <= MOST_IMBALANCE)]
    for topic, what, found in (("mesh", "cells", mesh_change), ("time step", "time steps", step_change)):
        if found is not None:
            text = (
                f"With {what} twice as large, the result that changes most against its limit is {found.what} at "
                f"{show(found.minutes, 'min')}: by {abs(found.change):.1f} K, where the limit is {found.limit:.1f} K."
            )
            results.append((topic, text, found.met))
    for topic, text, good in results:
        work.add(met(CLAUSE, topic, text) if good else needs_judgement(CLAUSE, topic, text, remedy))
    if mesh_change is None:
        work.say("The mesh and the time steps were not checked in this run.")
    else:
        work.say(
            "As a check, the section was solved again with cells twice as large, and then with time steps twice "
            "as long too. The error that remains in the results is about a third of the changes found."
        )
