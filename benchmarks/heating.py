"""Heating 10,000 protected members for 120 min at 5 s steps, against a plain Python loop."""

import math
import sys

import numpy as np
from measure import report, seconds, sized

from exap.thermal.fires import nominal
from exap.thermal.least_protection import least_thickness
from exap.thermal.lumped import Protected, heat

MEMBERS, SAMPLE, MINUTES = sized(10_000, 1000), sized(300, 20), 120
SECTIONS = sized(243, 5)


def gas(minutes: float) -> float:
    return 20 + 345 * math.log10(8 * minutes + 1)


def specific_heat(theta: float) -> float:
    if theta < 600:
        return 425 + 0.773 * theta - 1.69e-3 * theta**2 + 2.22e-6 * theta**3
    if theta < 735:
        return 666 + 13002 / (738 - theta)
    return 545 + 17820 / (theta - 731) if theta < 900 else 650.0


def plain(factor: float, thickness: float, conductivity: float, density: float, c_p: float) -> float:
    """EN 1993-1-2 (4.27) for one member, as it is written."""
    theta, d_p = 20.0, thickness / 1000
    for step in range(MINUTES * 12):
        now, following = gas(step / 12), gas((step + 1) / 12)
        capacity = specific_heat(theta) * 7850
        phi = c_p * density / capacity * d_p * factor
        rise = conductivity * factor * (now - theta) / (d_p * capacity * (1 + phi / 3)) * 5
        rise -= (math.exp(phi / 10) - 1) * (following - now)
        theta += max(rise, 0.0) if following > now else rise
    return theta


def main() -> bool:
    # No two members are alike, so nothing is gained by merging them.
    random = np.random.default_rng(0)
    columns = [random.uniform(*span, MEMBERS) for span in ((40, 300), (10, 50), (0.1, 0.25), (300, 900), (900, 1700))]
    sample = np.transpose(columns)[:SAMPLE].tolist()
    fire, members = nominal("standard"), Protected(*columns)
    differences = heat(members, fire, MINUTES).temperature[:SAMPLE] - [plain(*row) for row in sample]
    # About one member in a hundred is heavy enough to be heated by conduction as well, and may then be hotter.
    difference = np.abs(differences[~members.conducts(fire)[:SAMPLE]]).max()
    loop = seconds(lambda: [plain(*row) for row in sample]) * MEMBERS / SAMPLE
    batch = seconds(lambda: heat(members, fire, MINUTES), repeats=5)
    print(f"exap {batch:.3f} s; plain loop {loop:.1f} s, scaled from {SAMPLE} members")

    alone = seconds(lambda: [heat(Protected(*row), fire, MINUTES) for row in sample]) * MEMBERS / SAMPLE
    print(f"One member at a time is {loop / alone:.1f} times faster than the loop")

    sections = Protected(np.linspace(30, 330, SECTIONS)[:, None, None], 0, 0.12, 350, 1200)
    periods, limits = np.array([30, 60, 90, 120, 180, 240.0])[:, None], np.linspace(350, 700, 8)
    field = seconds(lambda: least_thickness(sections, fire, periods, limits))
    print(f"Least thickness for {SECTIONS} sections, 6 periods and 8 temperatures: {field:.2f} s")
    agrees = report("Greatest difference from the loop, K", float(difference), most=0.05)
    return report("Times faster than the loop", loop / batch, least=220) and agrees


if __name__ == "__main__":
    sys.exit(not main())
