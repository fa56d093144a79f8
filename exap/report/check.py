"""The report of `exap check`, and the same checks as a part of an assessment's report."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import astuple, replace
from functools import partial
from itertools import groupby, pairwise
from typing import TypeGuard

from exap.calculation.exhibits import Cell, Chart, Claim, Paragraph, Ref, ResultPath, Strong, Table, table
from exap.calculation.findings import Status
from exap.calculation.numbers import round_down, round_up, show
from exap.calculation.remedies import listed
from exap.calculation.steps import Item, Step, Subheading
from exap.design.editions import BRITISH, EDITIONS
from exap.design.quantities import totals
from exap.design.results import MATERIAL, MemberResult, Schedule
from exap.report import blocks, issue
from exap.report.annex import annex
from exap.report.document import Block, Callout, Contents, Document, Heading, Repeated
from exap.report.standards import cited

# A member's steps fill about two pages.
MOST_WORKINGS = 25
_MOST_NAMED = 5
# The headings of the quantities that the signed part repeats from the steps, by symbol.
_ACTIONS = {
    "N_fi,Ed": "Axial force [kN]",
    "M_y,fi,Ed": "Moment, y [kNm]",
    "M_z,fi,Ed": "Moment, z [kNm]",
    "V_fi,Ed": "Shear [kN]",
}
_PROTECTION = {
    "d_p": "Thickness [mm]",
    "λ_p": "Conductivity [W/mK]",
    "ρ_p": "Density [kg/m³]",
    "c_p": "Specific heat [J/kgK]",
}
_LIMITATIONS = (
    "The checks are calculations to a design code for the stated members, loads and fires. They are not a "
    "fire test, and give no class. They do not replace the design at normal temperature.",
)


def tally(results: Sequence[MemberResult]) -> str:
    results = [result for result in results if result.kind != MATERIAL]
    if not results:
        return "Properties only, with nothing verified."
    passing = sum(result.verdict == "pass" for result in results)
    outside = sum(not result.in_scope for result in results)
    text = f"Checks that pass: {passing} of {len(results)}."
    return f"{text} Outside the rules, and so counted as failing: {outside}." if outside else text


def member_status(result: MemberResult) -> Status | None:
    if result.kind == MATERIAL:
        return None
    return Status.MET if result.verdict == "pass" else Status.NOT_MET


def member_verdict(result: MemberResult) -> str:
    if result.kind == MATERIAL:
        return "Properties"
    return result.verdict.capitalize() if result.in_scope else "Not verified"


def _verdict(result: MemberResult, path: ResultPath) -> Cell:
    word = Strong(member_verdict(result), member_status(result))
    return word if result.kind == MATERIAL else Claim(word, (*path, "verdict"))


def _checks(results: Iterable[MemberResult]) -> list[MemberResult]:
    """A result for each code that a member is checked to."""
    return [one for result in results for one in result.codes or (result,)]


def _row(result: MemberResult, path: ResultPath, codes: bool) -> list[Cell]:
    notes = [result.description]
    notes += [f"at least {result.least_thickness_mm:g} mm"] if result.least_thickness_mm else []
    notes += [f"fire: {result.fire}"] if result.fire not in ("", "standard") else []
    notes += [result.code] if codes else []
    time, used = result.fire_resistance_min, result.utilisation
    return [
        result.name,
        ", ".join(filter(None, notes)) or result.kind,
        result.critical_temperature_C,
        result.peak_temperature_C,
        result.required_time_min,
        None if time is None else round_down(time, 1),
        None if used is None else Claim(show(round_up(used, 2), digits=12), (*path, "utilisation")),
        _verdict(result, path),
    ]


def _summary(results: Sequence[MemberResult]) -> Table:
    codes = {result.code for result in _checks(results)}
    header = ("Name", "Description", "Critical [°C]", "Steel [°C]", "Required [min]", "Lasts [min]")
    note = (
        "The steel temperature is the highest within the required time, and the utilisation is at that temperature. "
        "Times are rounded down, and utilisations up."
    )
    if any(one.fire_resistance_min is None for one in _checks(results)):
        note += " A dash under 'Lasts' means that the method gives no time, or that the member outlasts the fire."
    if any(one.in_scope and one.verdict != "pass" and (one.utilisation or 1) < 1 for one in _checks(results)):
        note += " A member can fail a limit on its temperature at a utilisation below 1."
    if any(one.fire == "standard" for one in _checks(results)):
        note += " The fire is the standard one, unless another is named."
    if BRITISH in codes:
        note += f" To {BRITISH}, the critical temperature is the limiting one, and the steel's is the design one."
    rows = (
        _row(one, ("members", index, "codes", code) if result.codes else ("members", index), len(codes) > 1)
        for index, result in enumerate(results)
        for code, one in enumerate(result.codes or (result,))
    )
    widths = (1.9, 4.4, 1.0, 0.85, 1.15, 0.85, 1.3, 1.05)
    return table("Summary of the checks", (*header, "Utilisation", "Verdict"), rows, note, widths)


def _written_out(results: Sequence[MemberResult]) -> list[int]:
    """The indices of those that ask for it, then of the nearest to their limit, where the steps matter most."""
    asked = [index for index, result in enumerate(results) if result.show_workings]
    others = sorted(
        (index for index, result in enumerate(results) if not result.show_workings),
        key=lambda index: abs((results[index].utilisation or 0) - 1),
    )
    return sorted(asked + others[: max(MOST_WORKINGS - len(asked), 0)])


def _in_detail(results: Sequence[MemberResult]) -> list[MemberResult]:
    return _checks(results[index] for index in _written_out(results))


def member_summary(results: Sequence[MemberResult]) -> Iterator[Block]:
    """The table of all the checks, and the reason for each verdict that the table does not explain."""
    yield _summary(results)
    shown = set(_written_out(results))
    if len(shown) < len(results):
        yield Paragraph(
            f"All {len(results)} checks were made in the same way. The steps, assumptions and readings are those of "
            f"{len(shown)}: the members that were chosen for it, and those nearest to their limit."
        )
    rows = [
        (result.name, _verdict(result, ("members", index)), _reason(result))
        for index, result in enumerate(results)
        if index in shown or not result.in_scope or result.fire_resistance_min == 0 or result.unused_inputs
    ]
    yield table("Reasons for the verdicts", ("Name", "Verdict", "Reason"), rows, widths=(2, 1.1, 9))
    steps = [(one.name, one.workings.steps) for one in _in_detail(results) if one.code != BRITISH]
    yield from _quantities("Actions in fire, to EN 1993-1-2", _ACTIONS, steps)
    stated = [(name, list(filter(_is_input, own))) for name, own in steps]
    yield from _quantities("Protection as stated, for EN 1993-1-2", _PROTECTION, stated)
    if quantities := totals(results):
        header = ("Product", "Thickness [mm]", "Members", "Of which fail", "Area [m²]", "Volume [m³]", "Mass [kg]")
        note = "The volume is the heated surface times the thickness, with nothing for corners or waste."
        yield table("Quantities of protection", header, map(astuple, quantities), note)


def _quantities(caption: str, headings: dict[str, str], steps: Sequence[tuple[str, Sequence[Step]]]) -> Iterator[Table]:
    found = ((name, {step.result.symbol: step.result.value for step in own}) for name, own in steps)
    members = [(name, values) for name, values in found if headings.keys() & values.keys()]
    if symbols := [symbol for symbol in headings if any(symbol in values for _, values in members)]:
        rows = ((name, *map(values.get, symbols)) for name, values in members)
        yield table(caption, ("Name", *(headings[symbol] for symbol in symbols)), rows)


def _reason(result: MemberResult) -> str:
    if not result.codes:
        return result.reason
    return "\n".join(("The verdict is the worse of the two.", *(f"{one.code}: {one.reason}" for one in result.codes)))


def member_basis(results: Sequence[MemberResult]) -> Iterator[Block]:
    found = (item for result in _in_detail(results) for item in result.workings.assumptions)
    yield from blocks.assumptions(found, "Assumptions of the design checks")


def member_calculations(results: Sequence[MemberResult]) -> Iterator[Block]:
    """Each member's steps, to stand under a level 1 heading."""
    checks = _in_detail(results)
    # In a long schedule, charts would take more time than all the rest. A member that asks for its workings has them.
    plotted = len(results) <= MOST_WORKINGS
    earlier: dict[tuple[Item, ...], str] = {}
    for result in checks:
        title = f"{result.name} ({result.code})"
        yield Heading(title, 2)
        items = [i for i in result.workings.items if plotted or result.show_workings or not isinstance(i, Chart)]
        for first, passages in groupby(_passages(items), partial(_first_with, title=title, earlier=earlier)):
            together = [item for passage in passages for item in passage]
            yield from _as_for(first, together) if first else together
        home = BRITISH if result.code == BRITISH else ""
        yield from blocks.findings(result.workings.findings, f"Findings for {result.name}", home)
    yield Heading("Readings of the design codes", anchor="code-readings")
    yield from blocks.readings(item for result in checks for item in result.workings.readings)


def _passages(items: Sequence[Item]) -> Iterator[Sequence[Item]]:
    """The opening, and each subheading with what stands under it."""
    starts = [index for index, item in enumerate(items) if isinstance(item, Subheading)]
    return (items[start:end] for start, end in pairwise((0, *starts, len(items))) if start < end)


def _is_input(item: Item) -> TypeGuard[Step]:
    return isinstance(item, Step) and item.kind == "given"


def _first_with(passage: Sequence[Item], title: str, earlier: dict[tuple[Item, ...], str]) -> str:
    """The earlier member that has this passage, number for number, or "". Only the cells of its inputs may differ."""
    worked = any(isinstance(item, Step) and not _is_input(item) for item in passage)
    plain = all(isinstance(item, Subheading | Step | Paragraph | Table) for item in passage)
    if not (worked and plain and isinstance(passage[0], Subheading)):
        return ""
    first = earlier.setdefault(tuple(replace(item, method="") if _is_input(item) else item for item in passage), title)
    return "" if first == title else first


def _as_for(first: str, items: Sequence[Item]) -> Iterator[Block]:
    """Shared passages keep only the member's own inputs."""
    topics = listed([f"“{item.text}”" for item in items if isinstance(item, Subheading)])
    yield from (Subheading(f"As for {first}"), Paragraph(f"Its steps and results under {topics} hold here too."))
    yield from (item if _is_input(item) else Repeated(item) for item in items if isinstance(item, Step))


def _named(label: str, results: Sequence[MemberResult]) -> Iterator[str]:
    if results:
        more = f", and {len(results) - 10} more" * (len(results) > 10)
        yield f"{label}: {'; '.join(result.name for result in results[:10])}{more}."


def _outcome(results: Sequence[MemberResult], with_reasons: bool) -> Callout:
    failing = [result for result in results if result.verdict != "pass"]
    if with_reasons and len(failing) <= _MOST_NAMED:
        lines = [f"{result.name}: {result.reason}" for result in failing]
    else:
        passing = [result for result in results if member_status(result) is Status.MET]
        lines = [*_named("Passed", passing), *_named("Not passed", failing)]
    passed = Status.MET if any(map(member_status, results)) else None
    return Callout(tally(results), tuple(lines), Status.NOT_MET if failing else passed)


def _blocks(schedule: Schedule) -> Iterator[Block]:
    results, provenance, details = schedule.members, schedule.provenance, schedule.provenance.details
    summary, *reasons = member_summary(results)
    yield from issue.identity(details)
    yield from (Paragraph(text) for text in (details.description, details.scope) if text)
    yield _outcome(results, with_reasons=True)
    short = len(_checks(results)) <= MOST_WORKINGS
    yield from (summary, Contents()) if short else (Contents(),)
    yield Heading("Results", anchor="summary")
    yield from reasons if short else (summary, *reasons)
    yield from provenance.photographs
    if basis := list(member_basis(results)):
        yield from (Heading("Assumptions", anchor="assumptions"), *basis)
    yield from issue.terms(provenance, _LIMITATIONS, member_standards(results))
    yield Heading("Conclusion and signatures", anchor="signatures")
    yield _outcome(results, with_reasons=False)
    responsible = f". {issue.PROGRAM} The persons who sign are responsible for the inputs and the conclusions."
    yield Paragraph(("Each verdict has its reason in section ", Ref("summary"), responsible))
    yield issue.signatures(details)
    yield from annex(provenance, (Heading("Calculations", anchor="calculations"), *member_calculations(results)))


def member_standards(results: Sequence[MemberResult]) -> list[str]:
    return cited((result.workings for result in _in_detail(results)), {result.code for result in _checks(results)})


def document(schedule: Schedule) -> Document:
    codes = ", and to ".join(
        dict.fromkeys(EDITIONS.get(result.code, result.code) for result in _checks(schedule.members))
    )
    return issue.frame(schedule.provenance, "Fire design of steel members", f"Checks to {codes}", _blocks(schedule))
