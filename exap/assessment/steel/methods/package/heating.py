"""From a package's specimens to its table of times: corrected for load, fitted, and shifted to the safe side."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

import numpy as np

from exap.assessment.core.findings import met, needs_judgement
from exap.assessment.core.topics import TestTopic, Topic
from exap.assessment.steel.methods.package.fits import FITS, Fit, TimeTable, left_out_errors, safe_shift, sizes
from exap.assessment.steel.methods.package.inputs import LOGARITHMS, PackageSettings
from exap.assessment.steel.methods.package.specimens import (
    DESIGN_TEMPERATURES,
    GRADIENT_MARGIN,
    LOADED_REACH,
    UNLOADED_REACH,
    MeasuredSpecimen,
    corrected,
    reference_of,
    stickability_factors,
)
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Chart, series, table
from exap.calculation.findings import Finding, Unconfirmed
from exap.calculation.numbers import show
from exap.calculation.remedies import Advice, Justify
from exap.calculation.steps import Quantity, Work
from exap.calculation.units import Array
from exap.thermal.fires import Fire

SUPPLEMENTS = EN_15080_8.clause("4.2.4")
# A specimen is queried if its times are this ratio from the others' prediction, and far beyond the scatter.
_ODD = 1.35
_CLEARLY = 1.1  # The regression on logarithms is used unless its error is this many times that of another model.
_POOR = 0.2  # The root mean square of the errors above which no model describes the product.
_UNSEEN = 0.02  # One pair of specimens cannot show that load costs less than their scatter, or than this share of time.
_CHOICE = f"The model with the least error is used. The {LOGARITHMS} is kept if it is within 10 % of that."
_COMMON = "It follows the usual practice for such test packages (EN 13381-4 and EN 13381-8)."


@dataclass(frozen=True, eq=False)
class PackageHeating:
    """`specimens` are the `unloaded` ones with corrected times, and `table` has its times multiplied by `shift`.

    `errors` has the left-out errors of each model that was tried. `pairs` has each loaded beam, its reference if it
    has one, and its stickability factors.
    """

    share: float
    unloaded: tuple[MeasuredSpecimen, ...]
    specimens: tuple[MeasuredSpecimen, ...]
    pairs: tuple[tuple[MeasuredSpecimen, MeasuredSpecimen | None, Array], ...]
    errors: dict[str, Array]
    model: str
    fit: Fit
    shift: float
    table: TimeTable
    thicknesses: tuple[float, float]

    @property
    def ratios(self) -> Array:
        return _ratios(self.table, self.specimens)


def _ratios(times: TimeTable, specimens: Sequence[MeasuredSpecimen]) -> Array:
    return np.asarray(times.at(*sizes(specimens)) / [item.times[: len(times.temperatures)] for item in specimens])


def _rms(errors: Array) -> float:
    return float(np.sqrt(np.nanmean(errors**2)))


def _reached(unloaded: Sequence[MeasuredSpecimen]) -> int:
    """How many of the design temperatures at least half of the specimens reached."""
    counts = np.isfinite([item.times for item in unloaded]).sum(axis=0)
    return int(np.flatnonzero(counts >= len(unloaded) / 2).max(initial=-1)) + 1


def fit_package(
    loaded: Sequence[MeasuredSpecimen],
    unloaded: Sequence[MeasuredSpecimen],
    fire: Fire,
    settings: PackageSettings,
    share: float,
) -> PackageHeating:
    """The specimens' temperatures already hold `share` of their excess."""
    count, pairs, plain = _reached(unloaded), [], FITS[LOGARITHMS](unloaded, fire)
    residuals = np.log(plain.times(*sizes(unloaded)) / [item.times for item in unloaded])
    most = 1 - min(round(_rms(np.nanmean(residuals, axis=1)), 3), _UNSEEN)
    for beam in loaded:
        reference = reference_of(beam, unloaded)
        expected = plain.times(*sizes([beam]))[0]
        if reference is not None:
            # The fit carries the reference's times over to the loaded beam's own thickness and section factor.
            own = reference.times * expected / plain.times(*sizes([reference]))[0]
            expected = own if np.isfinite(own + beam.times).any() else expected
        pairs.append((beam, reference, stickability_factors(beam, expected, most)))
    factors = [(beam.thickness, found) for beam, _, found in pairs]
    within = np.where(np.arange(len(DESIGN_TEMPERATURES)) < count, 1, np.nan)
    specimens = [corrected(replace(item, times=item.times * within), factors) for item in unloaded]
    errors = {name: left_out_errors(name, specimens, fire) for name in ([settings.model] if settings.model else FITS)}
    model = min(errors, key=lambda name: _rms(errors[name]) * (1 if name == LOGARITHMS else _CLEARLY))
    fit = FITS[model](specimens, fire)
    across, down = (
        np.clip(every, own.min() / UNLOADED_REACH, own.max() * UNLOADED_REACH)
        for every, own in zip(sizes([*unloaded, *loaded]), sizes(unloaded), strict=True)
    )
    times = TimeTable.of(fit, across, down, count)
    shift, shown = safe_shift(_ratios(times, specimens), settings), sizes(loaded)[1]
    thicknesses = max(down.min(), shown.min() / LOADED_REACH), min(down.max(), shown.max() * LOADED_REACH)
    shifted = replace(times, times=shift * times.times)
    return PackageHeating(
        share, tuple(unloaded), tuple(specimens), tuple(pairs), errors, model, fit, shift, shifted, thicknesses
    )


def record(work: Work, heating: PackageHeating, settings: PackageSettings) -> None:
    count = len(heating.table.temperatures)
    across = [f"{theta:g} °C" for theta in heating.table.temperatures]

    def shown(values: Array, places: int = 1) -> list[str | None]:
        return [f"{value:.{places}f}" if np.isfinite(value) else None for value in values[:count]]

    work.heading("Heating of the specimens")
    every = [*(beam for beam, _, _ in heating.pairs), *heating.unloaded]
    rows = [(item.name, f"{item.factor:.0f}", item.thickness, *shown(item.times)) for item in every]
    parts = "; ".join(dict.fromkeys(item.history.part for item in every))
    note = f"From the measured parts ({parts}). A dash: the temperature was not reached."
    method = f"{GRADIENT_MARGIN} times the share at which (4.22) gives the loaded beams their loads, and from 0 to 1"
    work.record("solution", "Share of the excess over the mean", SUPPLEMENTS, Quantity("w", heating.share), method)
    text = "The mean of a section's measured parts stands for the whole beam."
    if heating.share:
        text += (
            f" It is raised by {show(heating.share)} of the way to the uniform temperature that leaves the same "
            "plastic moment as the flanges and the web have at their own."
        )
    work.assume(
        text,
        "At that temperature, EN 1993-1-2 (4.22) is held against the loaded beams.",
    )
    work.add(table("Measured times [min]", ("Specimen", "A/V [1/m]", "Thickness [mm]", *across), rows, note))
    pairs = [(beam.name, other.name if other else "the fit", *shown(k, 3)) for beam, other, k in heating.pairs]
    note = (
        "The loaded beam's time over that of its reference, brought to the same thickness and section factor. It is "
        f"at most 1 less the specimens' scatter, which counts up to {_UNSEEN}, because one pair cannot show a smaller "
        "loss. Each unloaded specimen's time is multiplied by it, linear on thickness between the loaded beams. "
        "Above a loaded beam's last reading, its last ratio is kept."
    )
    work.add(table("Correction for the effect of load", ("Loaded beam", "Reference", *across), pairs, note))
    text = "Where a loaded beam heats faster than its reference, the unloaded specimens' times are cut by that ratio."
    work.add(Unconfirmed(text, _COMMON))
    text = f"The loaded beams cover thicknesses to {100 * (LOADED_REACH - 1):.0f} % beyond their own."
    work.add(Unconfirmed(text, _COMMON))

    work.heading("Model of the heating")
    compared = [
        (name, f"{100 * _rms(e):.1f}", f"{100 * np.expm1(np.nanmax(e)):+.1f}", "yes" if name == heating.model else "")
        for name, e in heating.errors.items()
    ]
    header = ("Model", "Root mean square error [%]", "Greatest excess [%]", "Used")
    note = "The model was named." if settings.model else _CHOICE
    work.add(table("Each specimen's times, predicted from the other specimens", header, compared, note))
    work.add(heating.fit.described(), *_doubts(heating))
    _record_acceptance(work, heating, settings)
    ratios = heating.ratios
    both = [
        (
            item.name,
            *(
                f"{time * ratio:.0f} / {time:.0f}" if time > 0 else None
                for time, ratio in zip(item.times, own, strict=False)
            ),
        )
        for item, own in zip(heating.specimens, ratios, strict=True)
    ]
    work.add(table("Predicted / corrected measured times [min]", ("Specimen", *across), both))
    measured = np.array([item.times[:count] for item in heating.specimens])
    known, ends = np.isfinite(ratios), np.array([0, 1.05 * np.nanmax(measured)])
    drawn = (
        series("Specimens", measured[known], (measured * ratios)[known], "points"),
        series("Equal", ends, ends),
        series(f"{settings.greatest_excess:g} % over", ends, ends * (1 + settings.greatest_excess / 100), "dashed"),
    )
    work.add(Chart("Predicted against measured times", "Corrected measured time [min]", "Predicted time [min]", drawn))


def _record_acceptance(work: Work, heating: PackageHeating, settings: PackageSettings) -> None:
    method = "The greatest, up to 1, at which the acceptance criteria hold"
    work.record("solution", "Factor on the model's times", SUPPLEMENTS, Quantity("k_t", heating.shift), method)
    excess = 100 * (heating.ratios[np.isfinite(heating.ratios)] - 1)
    criteria = (
        f"no predicted time is more than {settings.greatest_excess:g} % above the measured one",
        f"the mean difference is below {settings.mean_excess:g} %",
        f"at most {settings.share_over:g} % of the times are above",
    )
    work.add(Unconfirmed(f"The model is accepted if {criteria[0]}, {criteria[1]}, and {criteria[2]}.", _COMMON))
    text = (
        f"With its times multiplied by {show(heating.shift)}, the model meets the acceptance criteria on {len(excess)} "
        f"measured times. The greatest excess is {excess.max():.1f} %, the mean difference is {excess.mean():.1f} %, "
        f"and {100 * (excess > 0).mean():.0f} % of the times are above."
    )
    work.add(met(SUPPLEMENTS, Topic.ACCEPTANCE, text))


def _doubts(heating: PackageHeating) -> Iterator[Finding]:
    errors = heating.errors[heating.model]
    means = np.nanmean(errors, axis=1)
    # A slab cools a section, so each is compared with those that were heated on as many faces.
    faces = np.array([item.beam.exposed_faces or 0 for item in heating.specimens])
    means -= [np.median(means[faces == own]) if (faces == own).sum() > 1 else 0 for own in faces]
    worst = int(np.abs(means).argmax())
    if abs(means[worst]) > max(np.log(_ODD), 4 * np.median(np.abs(means))):
        item = heating.specimens[worst]
        text = (
            f"{item.name} took {show(np.exp(-means[worst]), digits=2)} times as long to heat as the other specimens "
            f"predict for its {show(item.thickness, 'mm')} and {show(item.factor, '1/m', 3)}."
        )
        check = Advice(f"check the thickness, the section and the readings of {item.name}")
        yield needs_judgement(SUPPLEMENTS, TestTopic.of(item.name), text, check, Justify("keeping it in the fit"))
    elif _rms(errors) > _POOR:
        text = f"The model predicts each specimen from the others only within {100 * _rms(errors):.0f} %."
        check = Advice("check the specimens' thicknesses, sections and readings")
        yield needs_judgement(SUPPLEMENTS, Topic.FIT, text, check, Justify("the model for this product"))
