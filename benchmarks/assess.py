"""Every example to HTML and PDF, and `exap --help`, as whole processes against the time to import the libraries.

Usage: python benchmarks/assess.py [EXAMPLE ...]    For instance steel-annex-b. By default, all of them.
"""

import statistics
import sys
import tempfile

from measure import ARGUMENTS, EXAP, IMPORTS, processes, report, sized

from exap.resources import EXAMPLES

SMALLEST = "steel-annex-b"
JOBS = {"members": "check", "heating": "heat"}
BETWEEN_IMPORTS = 6  # The machine's speed drifts, so the imports are timed again after this many examples.


def main(names: list[str]) -> bool:
    names = names or sized(sorted(path.stem for path in EXAMPLES.glob("*.xlsx")), [SMALLEST])
    with tempfile.TemporaryDirectory() as folder:
        commands = {"--help": (*EXAP, "--help")}
        for index, name in enumerate(names):
            commands |= {} if index % BETWEEN_IMPORTS else {index: IMPORTS}
            job = JOBS.get(name.partition("-")[0], "assess")
            commands[name] = (*EXAP, job, EXAMPLES / f"{name}.xlsx", "--out", folder)
        costs = dict(zip(commands, processes(*commands.values(), repeats=3 if names[3:] else 7), strict=True))
    imports = statistics.median(costs[index].seconds for index in range(0, len(names), BETWEEN_IMPORTS))
    print(f"The imports take {imports:.2f} s")
    met = [report("--help over the imports", costs["--help"].seconds / imports, most=0.2)]
    for name in names:
        met.append(
            report(f"{name} over the imports", costs[name].seconds / imports, most=1.2 if name == SMALLEST else 1.8)
        )
    largest = max(names, key=lambda name: costs[name].megabytes)
    return report(f"Peak MB, of {largest}", costs[largest].megabytes, most=350) and all(met)


if __name__ == "__main__":
    sys.exit(not main(ARGUMENTS))
