"""What the calculation annex of any report has: its opening, nothing twice, the inputs and a list of symbols."""

from collections.abc import Iterable, Iterator, Set

from exap.calculation.details import Provenance
from exap.calculation.exhibits import Drawing, Paragraph, Table
from exap.calculation.steps import Step, Subheading
from exap.report import blocks
from exap.report.document import Block, Heading, Repeated
from exap.report.symbols import symbol_list

_OPENING = (
    "This annex is for the reviewer. Values are calculated unrounded, and printed to four significant figures. A "
    "limit is rounded down where it is granted, so it can be a little below the result of its step. Each input names "
    "its cell in the workbook."
)
_ONCE = " What the tests or all the targets share is printed once, where it first arises."
# Ends the scope of the subheading before it, and is not printed.
END = Subheading("")
# Letters. A longer paragraph explains a method, and a shorter one states a fact about the case in hand.
_EXPLANATION = 150


def annex(provenance: Provenance, body: Iterable[Block], particular: Set[Block] | None = None) -> Iterator[Block]:
    """Nothing, if the Report sheet leaves the annex out.

    With `particular`, what repeats is left out, except that those blocks stand under each heading that has them.
    """
    if not provenance.details.annex:
        return
    once = particular is not None
    content = list(_without_empty_headings(list(body if particular is None else _once(body, particular))))
    yield Heading("Calculation annex", 0, "annex")
    yield Paragraph(_OPENING + _ONCE * once)
    yield from blocks.inputs(provenance)
    yield from content
    if provenance.details.symbols:
        yield from symbol_list([block for block in content if isinstance(block, Step)])


def _once(body: Iterable[Block], particular: Set[Block]) -> Iterator[Block]:
    printed: set[Block] = set()
    here: set[Block] = set()
    for block in body:
        if isinstance(block, Heading) or block == END:
            here.clear()
        if isinstance(block, Step | Table | Drawing) or (
            isinstance(block, Paragraph) and len(str(block.text)) > _EXPLANATION
        ):
            if block in (here if block in particular else printed):
                yield from [Repeated(block)] if isinstance(block, Step) else ()
                continue
            (here if block in particular else printed).add(block)
        yield block


def _without_empty_headings(body: list[Block]) -> Iterator[Block]:
    kept: list[Block] = []
    following = 0  # The level of the next block that is printed; 4 for content.
    ended = False
    for block in reversed(body):
        level = block.level if isinstance(block, Heading) else 3 if isinstance(block, Subheading) else 4
        if block == END:
            ended = True
        elif isinstance(block, Repeated):
            kept.append(block)
        elif level == 4 or (level < following and not (level == 3 and ended)):
            kept.append(block)
            following, ended = level, False
    return reversed(kept)
