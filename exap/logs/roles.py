"""What a channel probably measured, from its name and its unit. A user confirms it on the Channels sheet."""

import re

from exap.logs.headings import plain_words
from exap.spreadsheets.conversions import kind_of

_DEFLECTION = re.compile(r"defl|displ|\bdisp|lvdt|\bsag|deform|durchb|fleche|flecha|vertical")
_SIDEWAYS = re.compile(r"horiz|axial|lateral|slip|strain|expan|rotat|\brate\b|limit|char|depth")
_LOAD = re.compile(r"load|force|jack|kraft|\blast\b|charge|carga")
_FURNACE = re.compile(r"furnace|\bgas|ofen|\boven|\bfour\b|horno|forno|plate ?therm|^(?:pt|ft|f) ?_?\d+$|^pt$")
_NOT_MEASURED = re.compile(
    r"ambi|\bamb|room|\blab\b|cjc|cold.?j|set.?p|soll|target|\biso|curve|standard|umgebung|toler"
)
_TAG = re.compile(r"[\s_#(-]*(?:\b(?:tc|t/c|no\.?)\s*)?\d+\)?$|^(?:tc|t/c)\s*\d+\b[\s:_-]*", re.IGNORECASE)
_SUMMARY = re.compile(r"(?:mean|average|avg|max|maximum|min|minimum)\.?")
_NO_PART = re.compile(r"[\w/]{0,2}|t/c|temp\w*|thermocouple|channel|column \w+")
TONNES = {"t": 9.80665, "tf": 9.80665, "kg": 0.00980665, "kgf": 0.00980665}  # kN


def probable_role(name: str, unit: str, is_temperature: bool) -> str | None:
    """One of furnace, part, load and deflection. None for anything else, such as the ambient or the set point."""
    words, kind = plain_words(name), kind_of(unit)
    if is_temperature:
        if _NOT_MEASURED.search(words):
            return None
        return "furnace" if _FURNACE.search(words) else "part"
    if _SIDEWAYS.search(words):
        return None
    if kind == "a length" or (not unit and _DEFLECTION.search(words)):
        return "deflection"
    if kind == "a force" or (_LOAD.search(words) and (not unit or unit.casefold() in TONNES)):
        return "load"
    return None


def probable_part(name: str) -> str:
    """The name without its thermocouple's number: "Web TC3" is on the web. Empty for "TC3" or "Mean"."""
    part = _TAG.sub("", name).strip("() ")
    return "" if is_summary(part) or _NO_PART.fullmatch(part.casefold()) else part


def is_summary(name: str) -> bool:
    """Whether a column only sums up others."""
    return bool(_SUMMARY.fullmatch(name.casefold()))
