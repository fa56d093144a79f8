"""The Package sheet: which model of heating to fit, and how safe it must be."""

from dataclasses import dataclass

from exap.calculation.parameters import Record, Sheet, choice, number

REGRESSION, LOGARITHMS, CONDUCTIVITY = "regression", "regression on logarithms", "variable conductivity"
THIN_COATING = 6.0  # mm: a product that is never thicker than this is taken to be a coating that swells.


@dataclass(frozen=True, kw_only=True)
class PackageSettings(Record):
    model: str | None = choice(
        "Heating model",
        {
            REGRESSION: ("plain regression",),
            LOGARITHMS: ("logarithms", "log regression"),
            CONDUCTIVITY: ("conductivity",),
        },
        help="If empty: the one that best predicts each specimen from the others.",
        aliases=("Model",),
    )
    greatest_excess: float = number(
        "Greatest excess",
        "%",
        help="By which any predicted time may be above the measured one. Unconfirmed.",
        least=0,
        most=30,
        default=15.0,
    )
    mean_excess: float = number(
        "Mean excess",
        "%",
        help="The mean of the differences must be below this. Unconfirmed.",
        least=-30,
        most=0,
        default=0.0,
    )
    share_over: float = number(
        "Share of times over",
        "%",
        help="How many of the predicted times may be above the measured ones. Unconfirmed.",
        least=0,
        most=50,
        default=20.0,
    )


PACKAGE_SHEET = Sheet(
    "Package", PackageSettings, "items", "Optional settings for a test package, whose Tests have 'Loaded: no'."
)
