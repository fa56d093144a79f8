"""Each verdict, class and load that a report prints, compared with its result at the printed precision.

A report's record lists these claims, so the wording round them is free to change.
"""

import re
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from exap.calculation.exhibits import ResultPath
from exap.calculation.numbers import round_down, round_up
from exap.jobs.transcript import PrintedClaim
from exap.review.passages import Placed
from exap.review.results import TOLERANCE, shown, words
from exap.review.unlisted_claims import find_claims

Results = Mapping[str, Any]
_LIMITS = ("utilisation", "moment_resistance_kNm", "shear_resistance_kN")


def false_claims(
    items: Sequence[Placed], listed: Sequence[PrintedClaim] | None, stored: Results, recomputed: Results
) -> Iterator[str]:
    """A claim is held against the stored result, or against the recomputed one where none is stored."""
    claims = list(find_claims(items, recomputed) if listed is None else listed)
    for (index, text), count in Counter((claim.passage, claim.text) for claim in claims).items():
        if len(re.findall(rf"(?<![\w.]){re.escape(text)}(?!\w|\.\d)", items[index].text)) < count:
            yield f"{items[index].where}: the report prints '{items[index].text[:240]}', where exap wrote '{text}'."
    for claim in claims:
        value = _at(stored, claim.path)
        value = _at(recomputed, claim.path) if value is None else value
        if not _agrees(claim, value, strict=listed is not None):
            told = f"{_name(recomputed, claim.path)} is printed as {claim.text}. The result is {shown(value, 5)}."
            yield f"{items[claim.passage].where}: {told}"
    printed = {claim.path[:2] for claim in claims if claim.path[-1] == "verdict"}
    for key in ("targets", "members"):
        for index, subject in enumerate(recomputed.get(key, ())):
            if (key, index) not in printed and subject.get("kind") != "material":
                yield f"The verdict on {subject['name']} is missing. The result is {shown(subject['verdict'])}."


def _at(results: Any, path: ResultPath) -> Any:
    try:
        for step in path:
            results = results[step]
    except (LookupError, TypeError):
        return None
    return results


def _name(results: Results, path: ResultPath) -> str:
    return f"the {words(str(path[-1]))} of {_at(results, (*path[:2], 'name'))}"


def _agrees(claim: PrintedClaim, value: Any, strict: bool) -> bool:
    """If `strict`, a target's limit must be rounded down. The first release also printed it to the nearest figure."""
    if isinstance(value, str):
        return claim.text.casefold() in (shown(value).casefold(), "not verified" if value == "fail" else None)
    if not isinstance(value, int | float) or not re.fullmatch(r"-?\d{1,15}(\.\d{1,12})?", claim.text):
        return False
    of_target, key = claim.path[0] == "targets", str(claim.path[-1])
    # Trailing zeros are not printed, so 0.5 stands for 0.500 and cannot pass for 0.46.
    least = (3 if of_target else 2) if key.endswith("utilisation") else int(abs(value) < 1000)
    places = max(len(claim.text.partition(".")[2]), least)
    limit = of_target and key in _LIMITS
    # A target's applied load may be rounded down too, so that it is not printed above its limit.
    safe_side = round_down if of_target else round_up
    # Another machine may have the value just across a rounding boundary.
    near = [value * (1 + slack) for slack in (0, -TOLERANCE, TOLERANCE)]
    nearest = [] if limit and strict else [round(one, places) for one in near]
    return float(claim.text) in (*nearest, *(safe_side(one, places) for one in near))
