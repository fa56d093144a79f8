"""The fitted protection model on a real beam: python benchmarks/protection_fit.py [PATH/NIST_CB_Test_5.csv]

The log is of the composite beam of NIST Technical Note 2054 (Ramesh et al.), from github.com/firemodels/exp.
With `--small` and no file, a synthetic log with the same channels stands in for it.
"""

import sys
import tempfile
from pathlib import Path

import numpy as np
from measure import ARGUMENTS, SMALL, report, seconds, sized

from exap.inputs.files import DiskFiles
from exap.logs.reader import read_log
from exap.thermal.fires import measured, nominal
from exap.thermal.least_protection import least_thickness
from exap.thermal.protection_fit import STEP, Specimen, fit_protection

# A W18x35 heated on three sides, as in NIST's model of the test.
SECTION_FACTOR, THICKNESS, DENSITY, SPECIFIC_HEAT = 205.0, 19.0, 357.0, 1100.0
HEATED_MIN = 65.0


def synthetic_log(path: Path) -> Path:
    minutes = np.arange(HEATED_MIN + 1)
    columns = {"Time [min]": minutes} | {f"TCC{number}": nominal().temperature(minutes) for number in range(1, 5)}
    steel = 20 + 700 * (minutes / HEATED_MIN) ** 1.2
    columns |= {f"TC{station}_{place}": steel + place for station in range(3, 7) for place in range(12, 16)}
    np.savetxt(path, np.transpose(list(columns.values())), "%.1f", ",", header=",".join(columns), comments="")
    return path


def main(path: str | Path) -> bool:
    files = DiskFiles(path)
    log = read_log(files.read(files.name))
    channels = {channel.name: channel.values for channel in log.channels}

    def mean(names: list[str]) -> tuple[np.ndarray, np.ndarray]:
        values = np.array([channels[name] for name in names])
        kept = (log.times >= 0) & (log.times <= HEATED_MIN) & ~np.isnan(values).all(axis=0)
        return log.times[kept], np.nanmean(values[:, kept], axis=0)

    fire = measured("compartment", *mean([f"TCC{number}" for number in range(1, 5)]))

    def station(number: int) -> Specimen:
        times, steel = mean([f"TC{number}_{place}" for place in range(12, 16)])
        return Specimen(SECTION_FACTOR, THICKNESS, fire, times, steel, float(steel[0]))

    fit = fit_protection([station(4)], DENSITY, SPECIFIC_HEAT)
    found, errors = fit.protection, fit.standard_errors
    labels = {"cold": "λ at 20 °C [W/mK]", "hot": f"λ at {found.hottest:.0f} °C [W/mK]", "delay": "Plateau [min]"}
    for name, error in errors.items():
        print(f"{labels[name]}: {getattr(found, name):.3f}, standard error {error:.3f}")
    met = []
    for number, what, most in ((4, "fitted", 15), (3, "predicted", 30), (5, "predicted", 30), (6, "predicted", 30)):
        specimen = station(number)
        rms = np.sqrt(np.mean((found.predict(specimen) - specimen.temperatures) ** 2))
        met.append(report(f"Station {number}, {what}, RMS [K]", rms, most=most))
    print(f"The fit takes {seconds(lambda: fit_protection([station(4)], DENSITY, SPECIFIC_HEAT)):.2f} s")
    members = found.on(np.linspace(30, 350, sized(243, 5))[:, None, None], THICKNESS)
    classes, limits = np.array([30, 60, 90, 120, 180, 240])[:, None], np.arange(350, 701, 50)
    taken = seconds(lambda: least_thickness(members, nominal(), classes, limits, step=STEP))
    print(f"The least thickness for {len(members.section_factor)} × 6 × 8 cells takes {taken:.2f} s")
    return all(met)


if __name__ == "__main__":
    if not (ARGUMENTS or SMALL):
        raise SystemExit(__doc__)
    sys.stdout.reconfigure(errors="replace")
    with tempfile.TemporaryDirectory() as folder:
        sys.exit(not main(ARGUMENTS[0] if ARGUMENTS else synthetic_log(Path(folder, "synthetic.csv"))))
