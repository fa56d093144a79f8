"""What each symbol stands for: in the list of symbols, and beside an input of the calculation workbook."""

from collections.abc import Iterable, Iterator, Sequence

from exap.calculation.exhibits import Paragraph, Run, Sym
from exap.calculation.steps import Quantity, Step
from exap.report.document import Block, Heading

# By symbol and unit. These are inputs of formulas that no step of their own may introduce.
_USUAL: dict[tuple[str, str], str] = {}


def meanings(steps: Iterable[Step]) -> dict[tuple[str, str], str]:
    """By symbol and unit: the usual meaning, or else the title of the first step that gives it."""
    found: dict[tuple[str, str], str] = {}
    for step in steps:
        general = step.equation and step.equation.symbol == step.result.symbol and step.equation.title
        found.setdefault(key_of(step.result), general or step.title)
    return found | _USUAL


def key_of(quantity: Quantity) -> tuple[str, str]:
    return quantity.symbol, quantity.unit


def symbol_list(steps: Sequence[Step]) -> Iterator[Block]:
    """The symbols that the formulas take as inputs. A result is named by its own step."""
    known = meanings(steps)
    used = {key_of(quantity) for step in steps for quantity in step.inputs} & known.keys()
    runs: list[Run] = []
    for symbol, unit in sorted(used, key=lambda key: (key[0].casefold(), key)):
        name = known[symbol, unit]
        runs += ["; ", Sym(symbol), f" {name[0].lower()}{name[1:]}" + (f" [{unit}]" if unit else "")]
    if runs:
        yield Heading("Symbols", anchor="symbols")
        yield Paragraph((*runs[1:], "."), small=True)
