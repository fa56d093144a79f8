"""Finds the claims in a report of the first release, whose record does not list them. That wording is fixed."""

import re
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from exap.calculation.exhibits import ResultPath
from exap.jobs.transcript import PrintedClaim
from exap.report.typeset.characters import visible
from exap.review.passages import Placed, plain

_NUMBER = r"(-?\d+(?:\.\d+)?)"
_TARGET = {
    "target_classification": r"(?:^|\. |, )(R \d+)(?=[:.]| up to|$)",
    "utilisation": rf"(?:utilisation of |\((?=[\d.]+ to three places)){_NUMBER}",
    "moment_resistance_kNm": rf"a moment of {_NUMBER}",
    "shear_resistance_kN": rf"a shear force of {_NUMBER}",
    "applied_moment_kNm": rf"Applied: {_NUMBER} kNm",
    "applied_utilisation": rf"Applied: {_NUMBER}\.(?!\d)",
}


def find_claims(items: Sequence[Placed], results: Mapping[str, Any]) -> Iterator[PrintedClaim]:
    targets = {plain(visible(target["name"])): index for index, target in enumerate(results.get("targets", ()))}
    checks = _checks(results.get("members", ()))
    for at, item in enumerate(items):
        cells = [plain(cell) for cell in item.passage.cells]
        if item.passage.kind == "row" and item.caption == "Summary of the checks":
            kind, path = next(checks, ("material", ()))
            for key, text in zip(("verdict", "utilisation"), reversed(cells), strict=False):
                if kind != "material" and text != "–":
                    yield PrintedClaim(at, (*path, key), text)
        elif statement := _statement(item, cells, targets):
            index, verdict, texts = statement
            yield PrintedClaim(at, ("targets", index, "verdict"), verdict)
            for key, pattern in _TARGET.items():
                found = (value for text in texts for value in re.findall(pattern, text.partition("Refused by")[0]))
                yield from (PrintedClaim(at, ("targets", index, key), value) for value in found)


def _checks(members: Sequence[Mapping[str, Any]]) -> Iterator[tuple[str, ResultPath]]:
    """The summary has a row for each member, in order, or for each code of a member that is checked to both."""
    for index, member in enumerate(members):
        for code, _ in enumerate(member.get("codes") or [member]):
            yield member["kind"], ("members", index, "codes", code) if member.get("codes") else ("members", index)


def _statement(item: Placed, cells: list[str], targets: Mapping[str, int]) -> tuple[int, str, list[str]] | None:
    """The target, its verdict and the texts, from the first page's table, a target's box or the closing list."""
    kind, heading = item.passage.kind, item.headings[0]
    if kind == "row" and item.header[:3] == ("Target", "Sought", "Verdict") and len(cells) > 3 and cells[0] in targets:
        return targets[cells[0]], cells[2], [cells[1], cells[3]]
    if kind == "box" and cells and heading.startswith("Target "):
        index = targets.get(heading, targets.get(heading.removeprefix("Target ")))
        return None if index is None else (index, cells[0].partition(": ")[2], cells[:2])
    if kind == "item" and heading == "Classification and signatures":
        name = max((name for name in targets if item.text.startswith(f"{name}: ")), key=len, default="")
        verdict, _, rest = item.text.removeprefix(f"{name}: ").partition(". ")
        return (targets[name], verdict, [rest]) if name else None
    return None
