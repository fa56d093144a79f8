"""The Temperatures sheet: measured and predicted values by beam, part and time."""

from dataclasses import dataclass

from exap.calculation.parameters import Record, Sheet, number, text


@dataclass(frozen=True, kw_only=True)
class Temperature(Record):
    beam: str = text("Beam", help="The name of a test or a target.", required=True)
    part: str = text("Part", help="A part of the beam, as on the Section sheet if there is one.", required=True)
    time: float = number("Time", "min", help="From the start of heating.", least=0, most=600, required=True)
    measured: float | None = number("Measured", "°C", help="In a test.", least=-20, most=1400)
    predicted: float | None = number("Predicted", "°C", help="By a thermal analysis.", least=-20, most=1400)
    thermocouple: str | None = text("Thermocouple", help="Names the row when a part has several at one time.")
    weight: float = number("Weight", help="Of this row in the part's mean.", least=0, most=1000, default=1.0)


TEMPERATURES = Sheet(
    "Temperatures",
    Temperature,
    "rows",
    "Measured and predicted temperatures of the parts. Or paste a test report's table under a title that names the "
    "test: a time column, and a column for each part or thermocouple.",
)
