"""Dates as a report prints them, whatever the computer's language."""

from datetime import date

_MONTHS = "January February March April May June July August September October November December"


def day(value: date | None) -> str:
    return f"{value.day} {_MONTHS.split()[value.month - 1]} {value.year}" if value else ""
