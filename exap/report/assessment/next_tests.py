"""What to test next, for a refused target."""

from collections.abc import Iterator

from exap.calculation.steps import Subheading
from exap.report.document import Block, Bullets
from exap.studies.results import StudiedTarget


def next_test_blocks(target: StudiedTarget) -> Iterator[Block]:
    if target.next_test:
        yield Subheading("What to test next")
        yield Bullets(target.next_test.text)


def next_test_summary(target: StudiedTarget) -> list[str]:
    lines = target.next_test.text if target.next_test else ()
    return [f"    {'' if index else 'Next: '}{line}" for index, line in enumerate(lines)]
