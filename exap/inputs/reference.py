"""The reference page of a sheet, in Markdown, made from the declarations."""

import re
from collections.abc import Mapping
from typing import Any

from exap.calculation.parameters import Parameter, Sheet
from exap.spreadsheets.text import as_text

_LAYOUTS = {
    "items": "A parameter in each row, with its value beside it.",
    "columns": "A parameter in each row, then its unit, then a named column for each entry.",
    "rows": "A parameter in each column, and an entry in each row.",
}
_KINDS = {"number": "number", "integer": "whole number", "numbers": "numbers, with `;` between", "day": "date"}
_MOST_SUGGESTIONS = 6


def grouped(declared: Mapping[str, Parameter]) -> dict[str, dict[str, Parameter]]:
    """Parameters under their group headings, with those that have none first."""
    groups: dict[str, dict[str, Parameter]] = {"": {}}
    for name, item in declared.items():
        groups.setdefault(item.group, {})[name] = item
    return {group: members for group, members in groups.items() if members}


def default_text(item: Parameter) -> str:
    """What an empty cell stands for, or "" if it stands for nothing."""
    if item.default is None or item.default in ("", ()):
        return ""
    values = item.default if isinstance(item.default, tuple) else (item.default,)
    return f"{'; '.join(map(as_text, values))} {item.unit}".strip()


def sheet_reference(sheet: Sheet[Any]) -> str:
    """A level-2 heading, a paragraph, and a table for each group of parameters."""
    about = [sheet.help, "Required." if sheet.required else "Optional.", _LAYOUTS[sheet.layout]]
    if sheet.aliases:
        about.append(f"It may also be named {' or '.join(sheet.aliases)}.")
    lines = [f"## {sheet.name}", "", _escaped(" ".join(about))]
    declared = {name: item for name, item in sheet.parameters.items() if (name, sheet.layout) != ("name", "columns")}
    for group, members in grouped(declared).items():
        lines += ["", f"### {group}"] if group else []
        lines += ["", "| Parameter | Unit | Values | If empty | Meaning |", "|---|---|---|---|---|"]
        lines += [_row(item) for item in members.values()]
    return "\n".join(lines) + "\n"


def _row(item: Parameter) -> str:
    meaning = [item.help]
    if item.clause:
        meaning.append(f"Clause {item.clause}.")
    if item.aliases:
        meaning.append(f"Also: {', '.join(item.aliases)}.")
    cells = (
        item.label,
        item.unit,
        _values(item),
        "required" if item.required else default_text(item),
        " ".join(meaning),
    )
    return f"| {' | '.join(map(_escaped, cells))} |"


def _values(item: Parameter) -> str:
    if item.kind == "flag":
        return "yes, no"
    if item.kind == "choice":
        return ", ".join(item.choices)
    if item.suggestions and item.kind == "text":
        return f"text, such as {', '.join(item.suggestions[:_MOST_SUGGESTIONS])}"
    return ", ".join(filter(None, [_KINDS.get(item.kind, "text"), item.limits]))


def _escaped(text: str) -> str:
    return re.sub(r"([|*<\\])", r"\\\1", " ".join(text.split()))
