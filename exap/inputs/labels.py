"""Matching a typed label to the parameter that it names."""

import re
from collections.abc import Mapping

from exap.calculation.names import label_key, nearest_name
from exap.calculation.parameters import Parameter
from exap.spreadsheets.conversions import is_unit, spelling
from exap.spreadsheets.text import split_unit, tidy


def nearest_label(text: str, options: Mapping[str, str], cutoff: float = 0.6) -> str | None:
    """What a misspelt label probably means. `options` maps each `label_key` to its meaning."""
    wanted = label_key(text)
    close = nearest_name(text, options, cutoff, label_key)
    if not close and cutoff <= 0.6 and len(wanted) > 3:
        close = next((key for key in options if len(key) > 3 and (wanted in key or key in wanted)), None)
    return options[close] if close else None


class Labels:
    """Finds the field that a label names, and any unit written in the label."""

    def __init__(self, declared: Mapping[str, Parameter]) -> None:
        self.declared = declared
        self.fields = {label_key(alias): name for name, item in declared.items() for alias in item.aliases}
        self.fields |= {label_key(item.label): name for name, item in declared.items()}
        self._longest = max(map(len, self.fields), default=0) * 2 + 60

    def find(self, cell: object) -> tuple[str, str] | None:
        if not isinstance(cell, str) or not 0 < len(cell := cell.strip()) <= self._longest:
            return None
        text = tidy(cell).strip(" :：*")
        whole = self.fields.get(label_key(text))
        label, unit = split_unit(text)
        name = self.fields.get(label_key(label))
        if unit and name and (whole is None or label_key(label) == label_key(text)):
            return name, unit
        if whole:
            return whole, "%" if text.endswith("%") and "%" not in self.declared[whole].label else ""
        for gap in re.finditer(r"\s+in\s+|\s*[,/_]\s*|\s+", text):
            name, unit = self.fields.get(label_key(text[: gap.start()])), text[gap.end() :]
            if name and spelling(unit) and (is_unit(unit) or spelling(unit) == spelling(self.declared[name].unit)):
                return (name, unit) if self.declared[name].kind in ("number", "numbers") else None
        return None

    def nearest(self, text: str, cutoff: float = 0.6) -> str | None:
        return nearest_label(split_unit(text)[0], self.fields, cutoff)
