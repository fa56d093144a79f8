"""The original, residual and effective sections."""

from exap.assessment.timber.inputs import TimberBeam
from exap.calculation.exhibits import Drawing, Fill, Panel, Point, Shape, rectangle
from exap.calculation.numbers import show

_BY = "\u00a0×\u00a0"  # Keeps a size on one line.


def _inset(beam: TimberBeam, loss: float, fill: Fill, label: str) -> Shape:
    return rectangle(loss, loss * (beam.n - 1), *beam.inside(loss), fill, label)


def _size(beam: TimberBeam, loss: float) -> str:
    return _BY.join(show(size, digits=3) for size in beam.inside(loss))


def sections(
    caption: str, beam: TimberBeam, char: float, effective: float, recorded: tuple[Point, ...] = ()
) -> Drawing:
    """`char` and `effective` are the losses from each exposed face; `recorded` is the char line as measured."""
    burnt = _inset(beam, 0, "char", "Char")
    original = [_inset(beam, 0, "timber", "Timber")]
    if beam.clad and beam.cladding_thickness:
        original.insert(
            0, _inset(beam, -beam.cladding_thickness - (beam.inner_thickness or 0), "protection", "Cladding")
        )
    if recorded:
        notional = _inset(beam, char, "dashed", "Notional char line")
        residual = Panel(
            "Residual, as\u00a0recorded",
            (_inset(beam, 0, "outline", ""), Shape(recorded, "timber", "Timber"), notional),
        )
    else:
        residual = Panel(f"Residual {_size(beam, char)}", (burnt, _inset(beam, char, "timber", "Timber")))
    layers = (_inset(beam, char, "weakened", "Zero-strength layer"), _inset(beam, effective, "timber", "Timber"))
    return Drawing(
        caption,
        (
            Panel(f"Original {_size(beam, 0)}", tuple(original)),
            residual,
            Panel(f"Effective {_size(beam, effective)}", (burnt, *layers)),
        ),
    )
