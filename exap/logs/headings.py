"""What a column's heading says: its name, its unit, and what it measures."""

import re
import unicodedata

from exap.spreadsheets.conversions import is_unit, spelling
from exap.spreadsheets.text import split_unit

MINUTES_IN = {"ms": 1 / 60_000, "s": 1 / 60, "min": 1.0, "h": 60.0, "d": 1440.0}
TEMPERATURE_UNITS = {"°c": "°C", "k": "K", "°f": "°F"}

_TIME_UNITS = {
    "ms": r"ms|msecs?|milli ?seconds?|мс",
    "s": r"s|secs?|sek|se[ck]ond(?:s|es|i|en)?|sekunden?|segundos?|с|сек|秒",
    "min": r"mins?|mn|minut(?:e|es|en|os?|i|er|y)|мин|分",
    "h": r"h|hrs?|hours?|std|stunden|heures|horas|ч",
    "d": r"d|days?",
}
_CLOCK_FORMAT = re.compile(r"(?:[dmy./-]+ )?\[?(?:h+|m+|min)]?:(?:m+|min|s+|sec)(?::s+)?(?:[.,][s0f]+)?", re.IGNORECASE)
_MORE_UNITS = re.compile(
    r"[mµμk]?v|mv/v|ma|ppm|mbar|[µμu](?:m|m/m|ε|e|strain)|hz|rpm|kgf?|l/min|m3/[sh]|%.{1,4}|vol ?%"
)
_TIME_WORD = re.compile(
    r"(?<![a-z])(?:(?:run|test|date|rel|elapsed|real)?time(?:r|stamp)?|stamp|date|elapsed|duration|clock|[a-z]*zeit|[a-z]*dauer|temps"
    r"|duree|heure|tiempo|hora|tempo|tijd|czas|tid|aika|cas)(?![a-z])|время|时间|時間|時刻|시간"
)
_ELAPSED_WORD = re.compile(r"elaps|durat|dauer|duree|run ?time|test ?time|\brel|laufzeit|ecoul|transcurr")
_CLOCK_WORD = re.compile(r"clock|stamp|date|datum|uhrzeit|heure|hora|of day|real")
_TEMPERATURE_WORD = re.compile(
    r"temp|therm|furnace|ofen|\bfour\b|horno|forno|flange|\bweb|steel|ambient|темп|温度|(?<![a-z])(?:p?t|tc|tk)(?![a-z])"
)
_SCALE_INSIDE = re.compile(r"(?<![\d\s])\s*([°º] ?[CF]|\b[Dd]eg ?[CF])\b(?! ?/)")
_THERMOCOUPLE_TAG = re.compile(r"T(?!Z$)[A-Z0-9_]|.*TC")
_OTHER_WORD = re.compile(
    r"load|force|kraft|\blast|charge|carga|jack|defl|disp|lvdt|durchb|fleche|flecha|strain|press|druck|flux|hrr|flow|veloc"
    r"|oxygen|(?<![a-z])e?(?:o2|co2?)|mass|weight|event|alarm|volt|humid|scan|sweep|index|sample|record|rate|total|^no\b"
)


def plain_words(text: str) -> str:
    """In lower case and without accents, with "BeamTemp" as two words."""
    letters = unicodedata.normalize("NFKD", re.sub("(?<=[a-z])(?=[A-Z])", " ", text).casefold())
    return unicodedata.normalize("NFC", "".join(c for c in letters if not unicodedata.combining(c)))


def time_unit(text: str) -> str:
    """The key of `MINUTES_IN` that this spelling means, or ""."""
    word = text.casefold().strip("[]() .-–")
    return next((unit for unit, pattern in _TIME_UNITS.items() if re.fullmatch(pattern, word)), "")


def time_unit_within(name: str) -> str:
    """The one unit among the words of "Time (s) since start" or "TimeSec". That of "Time, 5 s rate" does not count."""
    words = re.findall(r"\d[\d.,]* ?\w*|[^\W\d_]+(?:['’]s)?", plain_words(name))
    found = {time_unit(word) for word in words if word not in ("h", "d", "day", "second")} - {""}
    return found.pop() if len(found) == 1 else ""


def is_clock_format(text: str) -> bool:
    return bool(_CLOCK_FORMAT.fullmatch(text.strip("[]() ")))


def unit_of(text: str) -> str:
    """The unit that this is, with one spelling for each temperature scale; "" if it is none."""
    if len(text) > 24:
        return ""
    text = text.strip()
    text = text[1:-1].strip() if text[:1] + text[-1:] in ("[]", "()") else text
    # A degree sign that has been through the wrong code page, and the Cyrillic C.
    mended = re.sub(r"^(?:Â?[°º˚¡ø?\ufffd]|ï¿½) ?(?=[CFK]$)", "°", text.replace("С", "C"))
    if scale := TEMPERATURE_UNITS.get(spelling(mended.replace("_", " "))):
        return scale
    known = time_unit(text) or is_clock_format(text) or _MORE_UNITS.fullmatch(text.casefold())
    return text if known or (spelling(text) and is_unit(text)) else ""


def name_and_unit(heading: str) -> tuple[str, str]:
    """The two parts of "TC1 [°C]", "Load in kN" or "time_s". The 25 mm of "Concrete 25 mm" is no unit."""
    if heading == "X_Value":  # LabVIEW's name for its time.
        return heading, "s"
    name, unit = _unit_at_end(heading)
    # In "Temp, °F (serial 123)" the unit is not last. In "Time to 500 °C limit" it is not the column's.
    if not unit and not unit_of(heading) and (inside := _SCALE_INSIDE.search(heading[:200])):
        return heading, unit_of(inside[1])
    return name, unit


def _unit_at_end(heading: str) -> tuple[str, str]:
    name, inside = split_unit(heading)
    if name and inside:
        unit = unit_of(inside)
        # "TC1 (N)" is the thermocouple on the north side.
        side = len(unit) == 1 and unit.isalpha() and unit != "K" and says_temperature(name) and not says_time(name)
        if unit and (not side or re.fullmatch(r"t\d*", name) or heading.endswith("[s]")):
            return name, unit
        return (name, inside) if heading.endswith("]") and re.search("[/%²³]", inside) else (heading, "")
    for gap in re.finditer(r"\s+(?:in|en)\s+|\s*[,/_]\s*|\s+|(?=[°℃℉])", heading[:200]):
        name, written = heading[: gap.start()], heading[gap.end() :]
        unit = unit_of(written)
        if not name or not unit:
            continue
        if time_unit(unit) or is_clock_format(unit):
            sure = says_time(name) or name == "t"
        elif len(written) == 1 and written.isalpha():
            sure = "/" in gap[0] or "in" in gap[0] or bool(re.search(r"temp(?:erature)?$", name, re.IGNORECASE))
        else:
            sure = unit in TEMPERATURE_UNITS.values() or says_other(name) or not re.search(r"\d$", name)
        if sure:
            return name, unit
    return heading, ""


def says_time(name: str) -> bool:
    return bool(_TIME_WORD.search(plain_words(name)))


def says_elapsed(name: str) -> bool:
    return bool(_ELAPSED_WORD.search(plain_words(name)))


def says_clock(name: str) -> bool:
    return bool(_CLOCK_WORD.search(plain_words(name)))


def says_remark(name: str) -> bool:
    return bool(re.match(r"comment|remar|note|event|observ|bemerk|kommentar|name$|status|marker", plain_words(name)))


def says_other(name: str) -> bool:
    """Whether the name is of something that is not a temperature."""
    plain = plain_words(name)
    return bool(_OTHER_WORD.search(plain)) and not re.search("temp|therm", plain)


def says_temperature(name: str) -> bool:
    return not says_other(name) and bool(_TEMPERATURE_WORD.search(plain_words(name)) or _THERMOCOUPLE_TAG.match(name))
