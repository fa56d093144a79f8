"""From Section rows and a fire to temperatures, with the checks and the workings."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from exap.calculation.exhibits import Drawing
from exap.calculation.numbers import show
from exap.calculation.progress import Progress, silent
from exap.calculation.steps import Workings
from exap.calculation.units import Array
from exap.errors import InputError, OutOfRange
from exap.materials.designations import Family
from exap.materials.thermal import MaterialRow
from exap.sections.parts import Part
from exap.thermal.conduction.checks import Refinement, worst_change
from exap.thermal.conduction.drawing import ISOTHERMS, contour_drawing
from exap.thermal.conduction.field import locate
from exap.thermal.conduction.inputs import FINENESS, LONGEST_FIRE, Heating, Probe
from exap.thermal.conduction.mesh import Mesh, meshes
from exap.thermal.conduction.model import ThermalModel, build_model
from exap.thermal.conduction.network import Network, tabulate
from exap.thermal.conduction.solution import Solution
from exap.thermal.conduction.solver import Surroundings, march
from exap.thermal.conduction.steps import doubled, schedule
from exap.thermal.conduction.workings import describe
from exap.thermal.fires import Fire

MOST_NODES = 40_000
MOST_NODE_STEPS = 30_000_000  # Every step is kept, at 8 bytes a node.


@dataclass(frozen=True, eq=False)
class HeatedSection(Solution):
    """`at(minutes)` and `highest(minutes)` give a `TemperatureField`. The changes are None if the check was not run."""

    model: ThermalModel
    times: tuple[float, ...]
    probes: tuple[Probe, ...]
    mesh_change: Refinement | None
    step_change: Refinement | None

    @cached_property
    def workings(self) -> Workings:
        """The method, properties, mesh and checks, with their findings and assumptions, but no results."""
        return describe(self.model, self, self.probes, self.mesh_change, self.step_change)

    @cached_property
    def brief_workings(self) -> Workings:
        """The same findings and assumptions, for a report that has already described the method for another beam."""
        return describe(self.model, self, self.probes, self.mesh_change, self.step_change, brief=True)

    def drawing(self, *times: float, isotherms: tuple[float, ...] = ISOTHERMS, caption: str = "") -> Drawing:
        """Contours at these times side by side, by default at the last."""
        fields = [self.at(time) for time in times or self.times[-1:]]
        return contour_drawing(self.model, fields, self.probes, isotherms, caption)


def heat_section(
    parts: Sequence[Part],
    fire: Fire,
    times: Iterable[float],
    heating: Heating | None = None,
    *,
    faces: int | str | None = None,
    materials: Sequence[MaterialRow] = (),
    probes: Sequence[Probe] = (),
    expect: Family = "concrete",
    check: bool = True,
    progress: Progress = silent,
    task: str = "Heating the section",
) -> HeatedSection:
    """The temperatures of one beam's Section rows up to the last of `times`, in minutes.

    `fire`, `times` and `faces` stand in for those of `heating`, and `expect` says whether C30 is concrete or timber.
    The check solves twice more, on a coarser mesh, and compares the probes and the parts at `times`. A fault in a
    record raises `InputError` at its cell, and a time beyond the fire raises `OutOfRange`.
    """
    heating = heating or Heating()
    wanted = tuple(sorted({float(time) for time in times}))
    if not (wanted and all(0 <= time <= LONGEST_FIRE for time in wanted) and wanted[-1] > 0):
        raise OutOfRange(f"The times must lie from 0 to {show(LONGEST_FIRE, 'min')}, with at least one after 0")
    fire.temperature(wanted[-1])
    model = build_model(parts, fire, heating, faces, materials, expect)
    scale, stops = FINENESS[heating.mesh], [60 * time for time in wanted]

    def gas(seconds: Array) -> Array:
        return np.asarray(fire.temperature(seconds / 60))

    fine, coarse = meshes(model.layout, model.materials, stops[-1], scale)
    _require_inside(probes, fine)
    steps = schedule(gas, stops, scale)
    _require_size(fine, len(steps), parts[0])

    properties, around = tabulate(model.materials), Surroundings(gas, model.convection, heating.initial_temperature)
    share = 0.75 if check else 1.0

    def solve(mesh: Mesh, network: Network, ends: Array, start: float, end: float) -> Solution:
        return Solution(model.layout, mesh, march(network, around, ends, _within(progress, task, start, end)))

    result = solve(fine, Network(fine, properties), steps, 0, share)
    changes: list[Refinement | None] = [None, None]
    if check:
        network = Network(coarse, properties)
        rough = solve(coarse, network, steps, share, 0.92), solve(coarse, network, doubled(steps, stops), 0.92, 1)
        fields = [[solution.at(time) for time in wanted] for solution in (result, *rough)]
        changes = [worst_change(fields[0], fields[1], probes), worst_change(fields[1], fields[2], probes)]
    return HeatedSection(model.layout, fine, result.history, model, wanted, tuple(probes), changes[0], changes[1])


def _within(progress: Progress, task: str, start: float, end: float) -> Callable[[float], None]:
    return lambda fraction: progress(task, start + (end - start) * fraction)


def _require_inside(probes: Sequence[Probe], mesh: Mesh) -> None:
    offset, top = np.array([[probe.offset for probe in probes], [probe.top for probe in probes]], dtype=float)
    problems = [
        probe.problem(
            "offset" if mesh.y[0] <= probe.top <= mesh.y[-1] else "top",
            f"the probe '{probe.name}', at offset {show(probe.offset, 'mm')} and {show(probe.top, 'mm')} down, is "
            f"outside the solid section, which spans offsets {show(mesh.x[0])} to {show(mesh.x[-1], 'mm')} and "
            f"{show(mesh.y[0])} to {show(mesh.y[-1], 'mm')} down. Move it into a part, or onto its surface.",
        )
        for probe, weight in zip(probes, locate(mesh, offset, top)[1][0], strict=True)
        if np.isnan(weight)
    ]
    if problems:
        raise InputError(*problems)


def _require_size(mesh: Mesh, steps: int, first: Part) -> None:
    if mesh.unknowns > MOST_NODES or mesh.unknowns * steps > MOST_NODE_STEPS:
        raise first.error(
            "part",
            f"this section needs {mesh.unknowns} nodes and {steps} time steps. The limit is {MOST_NODES} nodes, and "
            f"{MOST_NODE_STEPS // 10**6} million for nodes times steps. Use fewer rectangles, line up their edges, "
            "or choose a coarser 'Mesh' on the Heating sheet.",
        )
