"""Two sets of results, as the JSON has them, compared value by value."""

import math
from collections import Counter
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import Any

from exap.calculation.numbers import show

# Wider than the difference between two machines in a fit or a root, and far below what a report prints.
TOLERANCE = 1e-6
# Another build may solve in other steps. This is still less than the last figure that a report prints.
_BETWEEN_BUILDS = 1e-4
# Wording, and how the solver got there. Another version may change these and still have the same results.
_INCIDENTAL = frozenset(
    ("format", "text", "remedy", "reason", "notes", "note", "fault", "missing", "nodes", "time_steps")
) | {
    "mesh_change_K",
    "time_step_change_K",
    "unused_inputs",
    "confidence",
    "next_test",
    "leave_one_out_note",
    "conditions",
}
# These list the findings behind a verdict, to which a later exap may add.
_FROM_FINDINGS = ("refused_by", "reasons", "key")
_SUBJECTS = ("targets", "members", "probes", "channels")
_UNITS = {"_kNm": "kNm", "_kN": "kN", "_per_min": "1/min", "_min": "min", "_C": "°C", "_mm": "mm", "_m2K_W": "m²K/W"}
ABSENT = "(absent)"


@dataclass(frozen=True)
class Mismatch:
    """`path` leads to the value, as in ("target R90", "utilisation")."""

    path: tuple[str, ...]
    before: Any
    after: Any

    @property
    def place(self) -> str:
        text = ", ".join(self.path)
        return text[:1].upper() + text[1:]

    def shown(self) -> tuple[str, str]:
        """With as many figures as it takes to tell them apart."""
        for digits in range(4, 18):
            before, after = (shown(value, digits) for value in (self.before, self.after))
            if before != after:
                break
        return before, after


def shown(value: Any, digits: int = 4) -> str:
    match value:
        case None | []:
            return "none"
        case bool():
            return "yes" if value else "no"
        case int() | float():
            return show(value, digits=digits)
        case list():
            return "; ".join(shown(item, digits) for item in value)
        case dict():
            return "present"
        case "needs_judgement" | "not_possible" | "not_met":
            return str(value).replace("_", " ")
    return str(value)


def mismatches(before: Mapping[str, Any], after: Mapping[str, Any], *, level: str) -> list[Mismatch]:
    """At the `level` "all", everything counts.

    At "conclusions", wording does not count, and nor does a key that only one side has. At "results", `after` is from a
    later exap, and what that adds does not count either: a finding, a clause that refuses, a value where there was
    none, or an item of a lesser list.
    """
    return list(_compare((), before, after, level))


def _compare(path: tuple[str, ...], before: Any, after: Any, level: str) -> Iterator[Mismatch]:
    if isinstance(before, Mapping) and isinstance(after, Mapping):
        by_time = bool(path) and path[-1].endswith("temperatures [°C]")
        for key in dict.fromkeys([*before, *after]):
            here = (*path, f"at {key} min" if by_time else words(key))
            if level != "all" and key in _INCIDENTAL:
                continue
            if level == "results" and (key in _FROM_FINDINGS or before.get(key) is None):
                continue
            if key not in before or key not in after:
                if level == "all" or by_time or level == "results":
                    yield Mismatch(here, before.get(key, ABSENT), after.get(key, ABSENT))
            elif key == "rests_on" and isinstance(before[key], list) and isinstance(after[key], list):
                yield from _compare(here, sorted(before[key], key=str), sorted(after[key], key=str), level)
            elif not (_is_named(before[key]) and _is_named(after[key])):
                yield from _compare(here, before[key], after[key], level)
            elif key == "findings" and level != "all":
                yield from _findings(path, before[key], after[key], level)
            else:
                yield from _named(path, key, before[key], after[key], level)
    elif not _equal(before, after, _BETWEEN_BUILDS if level == "results" else TOLERANCE):
        yield Mismatch(path, before, after)


def _equal(before: Any, after: Any, tolerance: float) -> bool:
    if isinstance(before, list) and isinstance(after, list):
        return len(before) == len(after) and all(_equal(*pair, tolerance) for pair in zip(before, after, strict=True))
    if isinstance(before, dict) and isinstance(after, dict):
        return all(key in after and _equal(value, after[key], tolerance) for key, value in before.items())
    if {type(before), type(after)} <= {int, float}:
        return math.isclose(before, after, rel_tol=tolerance, abs_tol=1e-9)
    return isinstance(before, bool) == isinstance(after, bool) and bool(before == after)


def _is_named(value: Any) -> bool:
    return isinstance(value, list) and all(isinstance(item, dict) and "name" in item for item in value)


def words(key: str) -> str:
    for suffix, unit in _UNITS.items():
        if key.endswith(suffix):
            return f"{key.removesuffix(suffix).replace('_', ' ')} [{unit}]"
    return key.replace("_", " ")


def _by_name(items: list[Any], repeated: set[str]) -> dict[str, Any]:
    """A member that is checked to two codes has one name for both."""
    found, seen = {}, Counter[str]()
    for item in items:
        name = str(item["name"])
        name += f" ({item['code']})" if name in repeated and "code" in item else ""
        seen[name] += 1
        found[name if seen[name] == 1 else f"{name} ({seen[name]})"] = item
    return found


def _named(path: tuple[str, ...], key: str, before: list[Any], after: list[Any], level: str) -> Iterator[Mismatch]:
    counts = [Counter(str(item["name"]) for item in items) for items in (before, after)]
    repeated = {name for count in counts for name in count if count[name] > 1}
    old, new = _by_name(before, repeated), _by_name(after, repeated)
    for name in old | new:
        here = (*path, f"{words(key).removesuffix('s')} {name}")
        if name in old and name in new:
            yield from _compare(here, old[name], new[name], level)
        elif level != "results" or key in _SUBJECTS:
            yield Mismatch(
                here, *(side[name].get("verdict", "present") if name in side else ABSENT for side in (old, new))
            )


def _findings(path: tuple[str, ...], before: list[Any], after: list[Any], level: str) -> Iterator[Mismatch]:
    def statuses(findings: list[Any]) -> dict[str, list[str]]:
        found: dict[str, list[str]] = {}
        for item in findings:
            status = "met by judgement" if item.get("judgement") else str(item.get("status"))
            found.setdefault(str(item["name"]), []).append(status)
        return found

    old, new = statuses(before), statuses(after)
    for name in old | new:
        # A topic may have several findings. Those that are met are told only if there are no others.
        open_ = [sorted(status for status in side.get(name, ()) if status != "met") for side in (old, new)]
        if level == "results":
            kept = set(open_[0] or old.get(name, [])) <= set(new.get(name, ["met"]))
        else:
            kept = open_[0] == open_[1] and (name in old) == (name in new)
        if not kept:
            told = [rest or ["met" if name in side else ABSENT] for rest, side in zip(open_, (old, new), strict=True)]
            yield Mismatch((*path, f"finding '{name}'"), *("; ".join(side) for side in told))
