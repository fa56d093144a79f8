"""The section on how far to trust the results."""

from collections.abc import Iterator, Sequence

from exap.assessment.core.advice import HeatingComparison
from exap.assessment.core.results import Verdict
from exap.calculation.exhibits import Cell, Paragraph, RankedBars, Strong, table
from exap.calculation.findings import Status
from exap.calculation.numbers import show, show_limit
from exap.calculation.remedies import listed
from exap.calculation.steps import Subheading
from exap.report.assessment.comparing import in_groups
from exap.report.assessment.conclusions import VERDICTS
from exap.report.document import Block, Bullets, Callout, Heading
from exap.studies.confidence.results import ModelConfidence, Sensitivity, Shift, TargetConfidence
from exap.studies.results import Assessment

_ABSENT = "not available"
_ERRORS = (
    " The errors are those of the model that is fitted on all the tests, and a positive one is an overestimate. A.4 "
    "gives most weight to the error in time."
)


def confidence_section(result: Assessment) -> Iterator[Block]:
    found = result.confidence
    if not found.models:
        return
    yield Heading("Confidence in the results", anchor="confidence")
    opening = "This section changes no verdict, and allows no load."
    yield Paragraph(opening + _ERRORS * any(model.errors for model in found.models))
    titles = {method: calibration.title for method, calibration in result.calibrations}
    for model in found.models:
        yield Subheading(titles[model.name])
        yield from _model(model)
        factors = (target.modelling_factor for target in result.targets if target.method == model.name)
        yield from _overestimates(model, min(filter(None, factors), default=1))
    if found.targets:
        yield from _sensitivity(result)
        yield from _strength(found.targets)
    if found.heating:
        yield from _heating(found.heating)


def confidence_summary(result: Assessment) -> list[str]:
    """What a reviewer should not miss."""
    lines = []
    for model in result.confidence.models:
        unsafe = [
            item.name
            + (f" ({item.predicted_min:.1f} against {show(item.measured_min, 'min')})" if item.predicted_min else "")
            for item in model.leave_one_out
            if item.unsafe
        ]
        if unsafe:
            lines.append(
                f"Confidence: from the other tests, the method '{model.name}' overestimates {', '.join(unsafe)}."
            )
    return lines + [f"Confidence: {item.warning}" for item in result.confidence.heating if item.warning]


def _signed(value: float | None) -> str:
    if value is None:
        return _ABSENT
    return f"{value:+.1f}".replace("-", "−") if round(value, 1) else "0.0"


def _fixed(value: float | None) -> str:
    return _ABSENT if value is None else f"{value:.1f}"


def _model(model: ModelConfidence) -> Iterator[Block]:
    left_out = {item.name: item for item in model.leave_one_out}
    header = ["Test", "Measured [min]", "Error in time [min]", "Error in time [%]", "Error in resistance [%]"]
    header += ["From the other tests [min]"] * bool(left_out)
    rows = []
    for error in model.errors:
        row: list[Cell] = [error.name, error.measured_min]
        row += map(_signed, (error.time_error_min, error.time_error_percent, error.resistance_error_percent))
        if item := left_out.get(error.name):
            row += [_fixed(item.predicted_min)]
        rows.append(row)
    if rows:
        caption = "Errors (A.4)" + ", and each test predicted from the others" * bool(left_out)
        yield table(caption, header, rows, model.note)
    else:
        yield Paragraph(model.note)
        return
    intervals = [
        f"{item.name[0].lower()}{item.name[1:]}, {show(item.low, digits=3)} to {show(item.high, item.unit, 3)}"
        for item in model.intervals
    ]
    if text := model.band_note + (f" The 95 % intervals are: {'; '.join(intervals)}." if intervals else ""):
        yield Paragraph(text)


def _overestimates(model: ModelConfidence, factor: float) -> Iterator[Block]:
    over = [item for item in model.leave_one_out if item.unsafe]
    if not over:
        return
    amounts = [
        f"{item.name} by {item.predicted_min - item.measured_min:.1f} min "
        f"({100 * (item.predicted_min / item.measured_min - 1):.1f} %)"
        if item.predicted_min
        else f"{item.name} beyond the time that it can calculate"
        for item in over
    ]
    reduced = f" Its resistance is also multiplied by the modelling factor, {show(factor)}." if factor < 1 else ""
    yield Paragraph(
        f"Fitted on the other tests alone, the model overestimates {listed(amounts)}. The model that gives the results "
        f"is fitted with {'that test' if len(over) == 1 else 'those tests'} as well.{reduced} "
        "A beam that is no better than one that failed is never granted its load for longer than it lasted."
    )


def _flips(target: TargetConfidence, verdict: Verdict) -> Iterator[str]:
    for item in target.sensitivity:
        for side, shift in (("lower", item.lower), ("higher", item.higher)):
            if shift.verdict not in (None, verdict):
                outcome = VERDICTS[Verdict(shift.verdict or "")].lower() + (
                    f" ({shift.reason})" if shift.reason else ""
                )
                yield f"{item.name.lower()} {item.step_percent:g} % {side}: {outcome}"


def _cell(item: Sensitivity | None, verdict: Verdict) -> Cell:
    def run(shift: Shift) -> str | Strong:
        flips = shift.verdict not in (None, verdict)
        text = _signed(shift.change_percent)
        if shift.change_percent is None and shift.verdict == Verdict.NOT_POSSIBLE:
            text = "refused"
        text += "*" * bool(shift.method)
        return Strong(text) if flips else text

    if item and item.lower.verdict is None and item.higher.verdict is None:
        return _ABSENT
    return None if item is None else (run(item.lower), " / ", run(item.higher))


def _sensitivity(result: Assessment) -> Iterator[Block]:
    targets, verdicts = result.confidence.targets, {target.name: target.verdict for target in result.targets}
    step = targets[0].sensitivity[0].step_percent
    yield Subheading("Sensitivity to the inputs" + " (EN 1993-1-2 4.3.4)" * (result.beam_type == "steel"))
    yield Paragraph(
        f"Each input in turn is made {step:g} % lower and {step:g} % higher, in all the tests together or in the "
        "target, and the target is assessed again. The result is the greatest load allowed, divided by the applied "
        "load where there is one."
    )
    yield from _chart(max(targets, key=lambda target: target.sensitivity[0].greatest), len(targets) > 1)
    flips = {target.name: list(_flips(target, verdicts[target.name])) for target in targets}
    for group in in_groups(targets):
        items = [{item.name: item for item in target.sensitivity} for target in group]
        ranked = sorted((item for own in items for item in own.values()), key=lambda item: -round(item.greatest, 3))
        rows = [
            (name, *(_cell(own.get(name), verdicts[target.name]) for target, own in zip(group, items, strict=True)))
            for name in dict.fromkeys(item.name for item in ranked)
        ]
        note = "Bold: the verdict changes." if any(flips[target.name] for target in group) else ""
        if any(None in row for row in rows):
            note += " A dash: not varied for that target."
        if any(shift.verdict is None for item in ranked for shift in (item.lower, item.higher)):
            note += " Not available: the changed input is out of range, or needs another thermal analysis."
        if any(shift.method for item in ranked for shift in (item.lower, item.higher)):
            note += " *: the change takes the target to another method."
        caption = "Change in the result [%], for a lower / a higher input"
        yield table(caption, ("Input", *(target.name for target in group)), rows, note.strip())
    if any(flips.values()):
        yield Paragraph("These small changes alter a verdict:")
        yield Bullets(tuple((Strong(f"{name}: "), f"{'; '.join(own)}.") for name, own in flips.items() if own))
    else:
        yield Paragraph("None of the changes that could be assessed alters a verdict.")
    if omitted := result.confidence.omitted:
        yield Paragraph(f"The {len(targets)} targets nearest to their limit are studied, and not {', '.join(omitted)}.")


def _chart(target: TargetConfidence, several: bool) -> Iterator[Block]:
    """One chart serves the report, since each takes time to draw and the table has every figure."""
    bars = []
    for item in target.sensitivity:
        sides = {"lower": item.lower, "higher": item.higher}
        absent = [
            f"{side}: {'refused' if shift.verdict else _ABSENT}"
            for side, shift in sides.items()
            if shift.change_percent is None
        ]
        if len(absent) < 2:
            label = f"{item.name} ({absent[0]})" if absent else item.name
            bars.append((label, item.lower.change_percent or 0.0, item.higher.change_percent or 0.0))
    if bars:
        step = f"{target.sensitivity[0].step_percent:g} %"
        caption = f"Sensitivity of {target.name}{', the most sensitive target' * several}"
        yield RankedBars(
            caption, "Change in the result [%]", 0, tuple(bars), (f"Input {step} lower", f"Input {step} higher")
        )


def _strength(targets: Sequence[TargetConfidence]) -> Iterator[Block]:
    rows: list[tuple[Cell, ...]] = []
    for target in targets:
        if (effect := target.characteristic_strength) is None:
            rows.append((target.name, None, _ABSENT, _ABSENT, "No characteristic strength is known"))
            continue
        moment = effect.moment_resistance_kNm
        load = show_limit(moment, "kNm") if moment else f"{show_limit(effect.utilisation or 0)} of the mean capacity"
        rows.append(
            (target.name, load, *map(_signed, (effect.load_change_percent, effect.time_change_min)), effect.note)
        )
    yield Subheading("Characteristic against mean strength (A.2)")
    yield table(
        "If the target had only its characteristic strength",
        ("Target", "Greatest load", "Change in load [%]", "Change in time [min]", "Source of the time"),
        rows,
        "The results use mean strengths, as 4.4.3 requires. The load is that for the same class, in bending, and the "
        "time is that under the same load.",
        (1.6, 2, 1.3, 1.4, 3),
    )


def _heating(compared: Sequence[HeatingComparison]) -> Iterator[Block]:
    yield Subheading("Annex B's heating formula against EN 1993-1-2")
    rows = (
        (
            item.name,
            item.hrp_m2K_W,
            f"{item.temperature_C:.0f}",
            _fixed(item.annex_b_min),
            _fixed(item.en1993_min),
            _signed(item.longer_percent),
        )
        for item in compared
    )
    yield table(
        "Time to reach the steel temperature, for the same protection",
        ("Beam", "HRP [m²K/W]", "Steel [°C]", "By (B.1) [min]", "By (4.27) [min]", "(B.1) is longer by [%]"),
        rows,
        "Both take light, dry protection in the standard fire. The fit absorbs the difference for the tested beam, "
        "but not for one to which the heating rate parameter is scaled.",
    )
    if warnings := tuple(item.warning for item in compared if item.warning):
        yield Callout("The heating rate parameter is scaled", warnings, Status.NEEDS_JUDGEMENT)
