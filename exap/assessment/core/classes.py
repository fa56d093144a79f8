"""Fire resistance classes of beams."""

# EN 13501-2, 7.2.
CLASS_MINUTES = (15, 20, 30, 45, 60, 90, 120, 180, 240, 360)
# Table A.1 of EN 15080-8 also lists 150 min, so it may be asked for.
TARGET_MINUTES = tuple(sorted((*CLASS_MINUTES, 150)))


def class_name(minutes: int) -> str:
    return f"R {minutes}"


def class_minutes(name: str) -> int:
    return int(name.removeprefix("R "))


def class_reached(minutes: float) -> int | None:
    """The highest class that is not above this time."""
    return max((period for period in CLASS_MINUTES if period <= minutes), default=None)


CLASS_CHOICES = {class_name(period): (str(period), f"{period} min", f"{period} minutes") for period in TARGET_MINUTES}
