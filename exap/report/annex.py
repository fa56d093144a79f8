"""What the calculation annex of any report has: its opening, nothing twice, a list of symbols and the inputs."""

from collections.abc import Iterable, Iterator

from exap.calculation.details import Provenance
from exap.calculation.exhibits import Drawing, Paragraph, Table
from exap.calculation.steps import Step, Subheading
from exap.report import blocks
from exap.report.document import Block, Heading, Repeated
from exap.report.symbols import symbol_list

_OPENING = (
    "This annex is for the reviewer. Values are printed to four significant figures and calculated unrounded. A "
    "reference such as Tests!C9 is the input's cell in the workbook."
)
_ONCE = " A step, table or drawing that is the same as an earlier one is not printed again."
# Letters. A longer paragraph explains a method, and a shorter one states a fact about the case in hand.
_EXPLANATION = 150


def annex(provenance: Provenance, body: Iterable[Block], *, once: bool) -> Iterator[Block]:
    """Nothing, if the Report sheet leaves the annex out. With `once`, what repeats is left out."""
    if not provenance.details.annex:
        return
    content = list(_without_empty_headings(list(_once(body) if once else body)))
    yield Heading("Calculation annex", 0, "annex")
    yield Paragraph(_OPENING + _ONCE * once)
    yield from content
    if provenance.details.symbols:
        yield from symbol_list([block for block in content if isinstance(block, Step)])
    yield from blocks.inputs(provenance)


def _once(body: Iterable[Block]) -> Iterator[Block]:
    printed: set[Block] = set()
    for block in body:
        if isinstance(block, Step | Table | Drawing) or (
            isinstance(block, Paragraph) and len(str(block.text)) > _EXPLANATION
        ):
            if block in printed:
                yield from [Repeated(block)] if isinstance(block, Step) else ()
                continue
            printed.add(block)
        yield block


def _without_empty_headings(body: list[Block]) -> Iterator[Block]:
    kept: list[Block] = []
    following = 0  # The level of the next block that is printed; 4 for content.
    for block in reversed(body):
        level = block.level if isinstance(block, Heading) else 3 if isinstance(block, Subheading) else 4
        if level < following or level == 4:
            kept.append(block)
            following = following if isinstance(block, Repeated) else level
    return reversed(kept)
