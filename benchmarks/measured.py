"""exap against measured deflections and temperatures, with nothing tuned. It redraws the plots of the manual.

Usage: python benchmarks/measured.py FOLDER    (the files and their sources are in docs/validation-mechanics.md)

With `--small` and no folder, a few synthetic rows stand in for the files, and no plot is kept.
"""

import sys
import tempfile
from itertools import product
from pathlib import Path

import numpy as np
import pandas as pd
from measure import ARGUMENTS, SMALL

from exap.calculation.exhibits import Chart, series
from exap.calculation.steps import QUIET
from exap.codes.en1363_1.deflection import DEFAULT_CRITERIA, deflection_limits
from exap.mechanics.fibres import FibreBlock, FibreHistory, fibres_of, steel_blocks
from exap.mechanics.response import respond
from exap.mechanics.span import Span
from exap.report.figures import picture
from exap.sections.parts import Part
from exap.sections.steel import SteelSection
from exap.thermal.conduction.analysis import heat_section
from exap.thermal.fires import measured, nominal
from exap.thermal.protection_fit import Specimen, fit_protection

DOCS = Path(__file__).resolve().parents[1] / "docs"
SYNTHETIC = {
    "steel-ipe80-deflection": "load_ratio,steel_C,deflection_mm\n0.5,500,5\n0.5,600,20",
    "composite-wk15-specimen": "span_mm,point_load_kN,load_positions_mm,steel_depth_mm,flange_width_mm,flange_mm,"
    "web_mm,slab_width_mm,slab_depth_mm,fy_in_model_MPa,fc_in_model_MPa\n"
    "4500,70,1500;3000,250,150,12,8,600,120,275,30",
    "composite-wk15-temperatures": "time_min,bottom_flange_C,top_flange_C\n10,400,200\n30,820,600",
    "composite-wk15-deflection": "deflection_mm,time_min_derived\n30,10",
    "slab-aci216-curves": "aggregate,depth_mm,time_min,temperature_C\nsiliceous,20,30,350",
    "steel-sprayed-nist-wtc": "time_min,steel_C,surface_C,test,member,section_factor_per_m,nominal_spray_mm\n"
    + "\n".join(
        f"{time},{20 + time * factor / mm},900,{test},bar {bar},{factor},{mm}"
        for test, (factor, mm) in enumerate(((150, 19), (150, 38), (320, 19), (320, 38), (160, 19)), 2)
        for bar, time in product((1, 2, 3), (0, 10, 20, 30))
    ),
}


def errors(name, predicted, found):
    error = np.asarray(predicted) - np.asarray(found)
    print(f"{name}: predicted less measured from {error.min():+.0f} to {error.max():+.0f} K")


def ipe_80(folder):
    """The source gives no yield strength, and the load ratio makes the failure temperature independent of it."""
    data = pd.read_csv(folder / "steel-ipe80-deflection.csv")
    section, lines = SteelSection.by_dimensions("rolled I", 80, 46, 3.8, 5.2, 5), []
    limits = deflection_limits(QUIET, DEFAULT_CRITERIA, 1.14, 80)
    heating = FibreHistory.uniform(np.array([0, 88]), np.array([20, 900]))
    for ratio, rows in data.groupby("load_ratio"):
        last = rows.iloc[-1]
        lines.append(series(f"Measured, load ratio {ratio}", rows.steel_C, rows.deflection_mm, "points"))
        for name, span in (("central", Span(1.14, points=((0.57, 1),))), ("uniform", Span(1.14, line=1))):
            loaded = span.with_moment(ratio * 355 * section.properties.W_pl_y / 1e6)
            found = respond(fibres_of(steel_blocks(section, 355)), loaded, heating, limits)
            style = "line" if name == "central" else "dashed"
            lines.append(series(f"Predicted, {name} load", found.steel, found.deflection, style))
            reached = np.interp(last.deflection_mm, found.deflection, found.steel)
            print(f"IPE 80 at {ratio}, {name} load: {reached:.0f} °C at the last reading, measured {last.steel_C:.0f}")
    axes = "Steel temperature [°C]", "Deflection [mm]"
    return Chart("Two IPE 80 beams", *axes, tuple(lines), x_limits=(450, 760), y_limits=(0, 45))


def composite_test_15(folder):
    beam = pd.read_csv(folder / "composite-wk15-specimen.csv").iloc[0]
    heat = pd.read_csv(folder / "composite-wk15-temperatures.csv")
    data = pd.read_csv(folder / "composite-wk15-deflection.csv")
    h, b, t_w, t_f, slab = beam.steel_depth_mm, beam.flange_width_mm, beam.web_mm, beam.flange_mm, beam.slab_depth_mm
    parts = [
        Part(part="slab", material="C30/37", top=0, width=beam.slab_width_mm, depth=slab),
        Part(part="top flange", material="S275", top=slab, width=b, depth=t_f),
        Part(part="web", material="S275", top=slab + t_f, width=t_w, depth=h - 2 * t_f),
        Part(part="bottom flange", material="S275", top=slab + h - t_f, width=b, depth=t_f),
    ]
    solved = heat_section(parts, nominal(), heat.time_min, faces=1, check=False)
    for part in ("bottom flange", "top flange"):
        means = [solved.at(time).mean(part) for time in heat.time_min]
        errors(f"Test 15, {part}, by conduction", means, heat[f"{part.replace(' ', '_')}_C"])

    # The steel is at its measured temperatures. The slab's were not measured, so they are the solver's.
    width, strength = beam.slab_width_mm, beam.fc_in_model_MPa
    blocks = [
        FibreBlock(0, slab, slab * share, strength, True, "slab", at)
        for share, at in ((b, b / 4), (width - b, width / 3))
    ]
    blocks += steel_blocks(SteelSection.by_dimensions("welded I", h, b, t_w, t_f), beam.fy_in_model_MPa, slab)
    fibres = fibres_of(blocks)
    history = FibreHistory.of_solution(fibres, solved)
    times = np.append(0, heat.time_min)
    for part, values in (
        ("bottom flange", heat.bottom_flange_C),
        ("web", heat.bottom_flange_C - 20),
        ("top flange", heat.top_flange_C),
    ):
        own = np.array(fibres.parts) == part
        history.temperatures[:, own] = np.interp(history.minutes, times, np.append(20, values))[:, None]
    points = tuple((float(at) / 1000, beam.point_load_kN) for at in beam.load_positions_mm.split(";"))
    weight = (78.5 * (2 * b * t_f + (h - 2 * t_f) * t_w) + 24 * width * slab) / 1e6
    span = Span(beam.span_mm / 1000, line=weight, points=points)
    limits = deflection_limits(QUIET, DEFAULT_CRITERIA, span.length, h + slab)
    found = respond(fibres, span, history, limits)
    predicted = np.interp(data.time_min_derived, found.minutes, found.movement, right=np.nan)
    for time, ours, theirs in zip(data.time_min_derived, predicted, data.deflection_mm, strict=True):
        print(f"Test 15 at {time} min: {ours:.0f} mm, measured {theirs:.0f}")
    reached = np.interp(limits.deflection, found.movement, found.minutes)
    print(f"Test 15 fails at {found.failure:.1f} min, and reaches {limits.deflection:.0f} mm at {reached:.1f} min")
    lines = (
        series("Predicted", found.minutes, found.movement),
        series("Measured", data.time_min_derived, data.deflection_mm, "points"),
    )
    return Chart("Wainman and Kirby's test 15", "Time [min]", "Deflection [mm]", lines)


def sprayed_steel(folder):
    """(4.27), fitted on three bars under 19 mm. The spray's measured surface temperature stands for the fire."""
    data = pd.read_csv(folder / "steel-sprayed-nist-wtc.csv").dropna()
    specimens = {
        key: Specimen(
            rows.section_factor_per_m.iloc[0],
            rows.nominal_spray_mm.iloc[0],
            measured("surface", rows.time_min.to_numpy(), rows.surface_C.to_numpy()),
            rows.time_min.to_numpy(),
            rows.steel_C.to_numpy(),
            rows.steel_C.iloc[0],
        )
        for key, rows in data.groupby(["test", "member"])
    }
    fitted = [specimens.pop((6, f"bar {number}")) for number in (1, 2, 3)]
    protection = fit_protection(fitted).protection
    # The chords have twice the section factor of the rest, and the source leaves that figure in doubt.
    for thickness, chords in product((19, 38), (False, True)):
        others = [
            item for item in specimens.values() if item.thickness == thickness and (item.section_factor > 300) == chords
        ]
        peaks = [(protection.predict(item).max(), item.temperatures.max()) for item in others]
        name = f"{len(others)} {'chords' if chords else 'bars or columns'} under {thickness} mm of spray, at their peak"
        errors(name, *zip(*peaks, strict=True))


def slabs(folder):
    data = pd.read_csv(folder / "slab-aci216-curves.csv").query("aggregate == 'siliceous'")
    minutes = np.arange(0, 241.0)
    # ASTM E119, by Lie's formula.
    fire = measured(
        "E119", minutes, 20 + 750 * (1 - np.exp(-3.79553 * np.sqrt(minutes / 60))) + 170.41 * np.sqrt(minutes / 60)
    )
    slab = [Part(part="slab", material="C30/37", top=0, width=100, depth=178)]
    solved = heat_section(slab, fire, data.time_min, faces=1, check=False)
    predicted = [solved.at(row.time_min).temperature(0, 178 - row.depth_mm) for row in data.itertuples()]
    errors("Siliceous concrete slabs", predicted, data.temperature_C)


def main(folder: Path, plots: Path) -> None:
    for name, chart in (("ipe80", ipe_80(folder)), ("test15", composite_test_15(folder))):
        (plots / f"validation-{name}.png").write_bytes(picture(chart, "png").data)
    sprayed_steel(folder)
    slabs(folder)


if __name__ == "__main__":
    sys.stdout.reconfigure(errors="replace")
    if ARGUMENTS:
        main(Path(ARGUMENTS[0]), DOCS)
    elif SMALL:
        with tempfile.TemporaryDirectory() as scratch:
            for name, rows in SYNTHETIC.items():
                Path(scratch, f"{name}.csv").write_text(rows)
            main(Path(scratch), Path(scratch))
    else:
        sys.exit(__doc__)
