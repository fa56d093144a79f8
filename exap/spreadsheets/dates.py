"""Dates as people type them."""

import re
import unicodedata
from datetime import date

# English, German, French, Spanish, Italian, Dutch, Portuguese and the Nordic languages, without accents.
_MONTHS = (
    "january januar janner janvier enero gennaio januari janeiro",
    "february februar fevrier febrero febbraio februari fevereiro",
    "march marz maerz mrz mars marzo maart mrt marco marts",
    "april avril abril aprile",
    "may mai mayo maggio mei maio maj",
    "june juni juin junio giugno junho",
    "july juli juillet julio luglio julho",
    "august aout agosto augustus augusti",
    "september septembre septiembre settembre setembro",
    "october oktober octobre octubre ottobre outubro",
    "november novembre noviembre novembro",
    "december dezember decembre diciembre dicembre dezembro desember",
)
_FILLER = (
    r"\b(?:(?:mon|tues?|wed(?:nes)?|thur?s?|fri|sat(?:ur)?|sun)(?:day)?|of|the|del?)\b|(?<=\d)(?:st|nd|rd|th|er)\b"
)
_CLOCK = r"[t\s,]+\d\d?:\d\d(?::\d\d(?:\.\d+)?)?\s*(?:[ap]m)?\s*(?:z|utc|[+-]\d\d:?\d\d)?$"


class AmbiguousDate(ValueError):
    """Its arguments are the two dates that the text could be."""


def parse_date(text: str) -> date:
    """The date, or `ValueError`. With dots the day comes first, as it does everywhere that dots are used."""
    plain = "".join(c for c in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(c))
    plain = re.sub(_FILLER, " ", re.sub("[年月日]", "-", re.sub(_CLOCK, "", plain)))
    numbers, words = re.findall(r"\d+", plain), re.findall(r"[^\W\d_]+", plain)
    if len(words) == 1 and len(numbers) == 2:
        day, year = reversed(numbers) if len(numbers[0]) == 4 else numbers
        return date(_year(year), _month(words[0]), int(day[:3]))
    if len(numbers) == 1 and len(numbers[0]) == 8:
        numbers = [numbers[0][:4], numbers[0][4:6], numbers[0][6:]]
    if words or len(numbers) != 3 or max(map(len, numbers)) > 4:
        raise ValueError(text)
    if len(numbers[0]) == 4:
        return date(_year(numbers[0]), int(numbers[1]), int(numbers[2]))
    first, second, full_year = int(numbers[0]), int(numbers[1]), _year(numbers[2])
    if second > 12:
        return date(full_year, first, second)
    if first <= 12 and first != second and "." not in plain:
        raise AmbiguousDate(date(full_year, second, first), date(full_year, first, second))
    return date(full_year, second, first)


def _year(digits: str) -> int:
    if len(digits) == 2:
        return int(digits) + (2000 if int(digits) < 69 else 1900)
    if len(digits) != 4 or not 1900 <= int(digits) < 2200:
        raise ValueError(digits)
    return int(digits)


def _month(word: str) -> int:
    months = [number for number, names in enumerate(_MONTHS, 1) if f" {word}" in f" {names}"]
    if len(word) < 3 or len(months) != 1:
        raise ValueError(word)
    return months[0]
