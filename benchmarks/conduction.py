"""The conduction solver against a general finite element solution of a 300 x 600 mm concrete beam.

Usage: python benchmarks/conduction.py [PATH/TO/skfem_beam.py]    (needs `pip install scikit-fem`)

Both are measured against a converged solution that owes nothing to exap: the baseline's own, with second-order
time steps, extrapolated from 5 and 2.5 mm meshes. That takes a minute or so. Without the script, exap alone is timed.
"""

import runpy
import sys
import tempfile
from pathlib import Path

import numpy as np
from measure import ARGUMENTS, EXAP, processes, report, seconds
from threadpoolctl import threadpool_limits

from exap.inputs.templates import workbook_bytes
from exap.jobs.heat import SHEETS
from exap.sections.parts import Part
from exap.thermal.conduction.analysis import heat_section
from exap.thermal.conduction.inputs import Heating, Probe
from exap.thermal.fires import nominal

TIMES = (30, 60, 90, 120)
BEAM = [Part(part="Beam", material="C30/37", top=0, width=300, depth=600)]
HEATING = Heating(exposed_faces="3", times=TIMES, concrete_conductivity="lower")
EMBEDDED = [
    Part(part="Slab", material="C30/37", top=0, width=2500, depth=322),
    Part(part="Top flange", material="S275", top=50, width=250, depth=15),
    Part(part="Web", material="S275", top=65, width=22, depth=257),
    Part(part="Bottom flange", material="S275", top=322, width=350, depth=25),
]


def main(script: str | None = None) -> bool:
    baseline = runpy.run_path(script) if script else {"POINTS_MM": [(40, 40)]}
    probes = [Probe(name=f"{x}, {y}", offset=x - 150, top=600 - y) for x, y in baseline["POINTS_MM"]]

    def theirs(step: float = 30, cell: float = 5, scheme: str = "be", half: bool = False) -> np.ndarray:
        rows = baseline["run"](step, cell, scheme, half)[1]
        return np.array([rows[time] for time in TIMES])

    def ours() -> np.ndarray:
        heated = heat_section(BEAM, nominal(), TIMES, HEATING, probes=probes)
        return np.array([[heated.at(time).temperature(p.offset, p.top) for p in probes] for time in TIMES])

    our_time = seconds(ours, 9)
    embedded = seconds(lambda: heat_section(EMBEDDED, nominal(), (60, 69), faces=1))
    with tempfile.TemporaryDirectory() as folder:
        book = Path(folder) / "beam.xlsx"
        book.write_bytes(workbook_bytes(SHEETS, {"Heating": [HEATING], "Section": BEAM, "Probes": probes}))
        others = [(sys.executable, script, "--dt", 30)] if script else []
        fast, *slow = processes((*EXAP, "heat", book, "--json"), *others, repeats=3)
    print(f"exap, with its mesh and time step check: {our_time:.3f} s, and {fast.seconds:.2f} s as a whole process")
    print(f"a steel beam embedded in a slab, to 69 min, with the check: {embedded:.2f} s")
    if not script:
        return True

    with threadpool_limits(1):  # On a busy machine, threads make this many times slower.
        converged = (4 * theirs(15, 2.5, "bdf2", True) - theirs(15, 5, "bdf2", True)) / 3
    their_error, our_error = (float(np.abs(solve() - converged).max()) for solve in (theirs, ours))
    their_time = seconds(theirs)
    print(f"baseline: {their_time:.2f} s, and {slow[0].seconds:.2f} s as a whole process")
    print(f"greatest error: baseline {their_error:.2f} K, exap {our_error:.2f} K")
    return all(
        [
            report("error, exap over baseline", our_error / their_error, most=1),
            report("solution, times faster", their_time / our_time, least=10),
            report("whole process, times faster", slow[0].seconds / fast.seconds, least=2.5),
        ]
    )


if __name__ == "__main__":
    sys.exit(not main(*ARGUMENTS))
