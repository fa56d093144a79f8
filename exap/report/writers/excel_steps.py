"""The Calculation sheet: each step under its inputs, as a formula that the spreadsheet works out for itself."""

from typing import Any

from exap.calculation.steps import Quantity, Subheading
from exap.report.symbols import Meanings
from exap.report.typeset.characters import visible
from exap.report.typeset.excel import excel
from exap.report.writers.excel_cells import HEADER, HEADING, SheetWriter, as_printed
from exap.report.writers.excel_links import CellLinks, LinkSource
from exap.report.writers.parts import KINDS, NumberedHeading, Part, Steps, Working
from exap.report.writers.style import MUTED, RULE, TONES

_COLUMNS = ("Quantity", "Symbol", "Value", "Unit", "exap's value", "Check", "Kind", "Clause", "Formula or source")
_TITLE, _SYMBOL, _VALUE, _UNIT, _EXAP, _CHECK, _KIND, _CLAUSE, _SOURCE = range(len(_COLUMNS))
_INPUT = {"font_color": "#0000c8", "bg_color": "#fffbe6"}
_FIXED = {"bg_color": "#e7e2f3"}
# Stored as each check's result, so that a viewer that calculates nothing claims nothing.
_UNCHECKED = "not recalculated"
_KEY = (
    "Yellow cells are inputs: change one and the formulas that link to it follow. An input with no link is separate.",
    "Purple cells were fitted, integrated, looked up or solved by exap. They do not follow, nor do the other sheets.",
)


def write_steps(cells: SheetWriter, body: list[Part]) -> None:
    for line in _KEY:
        cells.line(line, font_color=MUTED)
    summary = cells.row
    cells.row += 1
    for column, name in enumerate(_COLUMNS):
        cells.text(column, name, align="right" if column in (_VALUE, _EXAP) else "left", indent=1, **HEADER)
    cells.sheet.repeat_rows(cells.row)
    cells.row += 1
    cells.sheet.freeze_panes(cells.row, 0)
    first = cells.row

    links = CellLinks()
    names = Meanings(row.step for part in body if isinstance(part, Steps) for row in part.rows)
    waiting: dict[int, str] = {}  # Headings by level, written only once a step stands under them.
    for part in body:
        if isinstance(part, NumberedHeading):
            links.next_section()
            waiting = {level: text for level, text in waiting.items() if level < part.level}
            waiting[part.level] = f"{part.number}  {part.text}".strip()
        elif isinstance(part, Subheading):
            waiting[3] = part.text
        elif isinstance(part, Steps):
            for level, text in waiting.items():
                cells.line(text, **(HEADING if level < 3 else {"bold": True, "italic": True}))
            waiting = {}
            for working in part.rows:
                _write_step(cells, working, links, names)

    if cells.row == first:
        cells.line(
            "This report has no calculation steps, or leaves its annex out. Its results are on the other sheets."
        )
        return
    checks = f"F{first + 1}:F{cells.row}"
    count = {word: f'COUNTIF({checks},"{word}")' for word in ("agrees", "DIFFERS", "INPUTS CHANGED")}
    verdict = f'{count["agrees"]}&" formulas agree with exap and "&{count["DIFFERS"]}&" differ; "'
    cells.row = summary
    verdict += f'&{count["INPUTS CHANGED"]}&" fixed values have changed inputs."'
    cells.formula(0, f"={verdict}", "Not recalculated: enable editing to check the formulas.", bold=True)
    for word, tone in (("agrees", "met"), ("DIFFERS", "not_met"), ("INPUTS CHANGED", "needs_judgement")):
        look = cells.book.add_format({"font_color": TONES[tone][0], "bg_color": TONES[tone][1]})
        cells.sheet.conditional_format(checks, {"type": "cell", "criteria": "==", "value": f'"{word}"', "format": look})


def _write_step(cells: SheetWriter, working: Working, links: CellLinks, names: Meanings) -> None:
    step = working.step
    rows = [_write_input(cells, quantity, links, names) for quantity in step.inputs]
    here, result = cells.row + 1, step.result
    rule: dict[str, Any] = {"bottom": 1, "bottom_color": RULE}
    source = visible(step.method)
    cells.text(_CHECK, "", **rule)
    digits = {"num_format": as_printed(result.value), **rule}
    if step.equation:
        arguments = [argument.name for argument in step.equation.arguments]
        formula = excel(step.equation.expression, {name: f"C{row}" for name, row in zip(arguments, rows, strict=True)})
        symbols = {name: visible(quantity.symbol) for name, quantity in zip(arguments, step.inputs, strict=True)}
        bracketed = {name: f"({symbol})" if "/" in symbol else symbol for name, symbol in symbols.items()}
        source = excel(step.equation.expression, bracketed)[1:]
        cells.formula(_VALUE, formula, result.value, bold=True, **digits)
        check = f'=IFERROR(IF({_agrees(here)},"agrees","DIFFERS"),"DIFFERS")'
        cells.formula(_CHECK, check, _UNCHECKED, indent=1, **rule)
    elif step.kind == "given" and (origin := links.source_of(result)):
        cells.formula(_VALUE, f"=C{origin.row}", result.value, **digits)
        source = f"from row {origin.row}"
    else:
        cells.number(_VALUE, result.value, **(_INPUT if step.kind == "given" else _FIXED), **digits)
        if rows:
            same = ",".join(map(_agrees, rows[:100]))
            check = f'=IFERROR(IF(AND({same}),"same inputs","INPUTS CHANGED"),"INPUTS CHANGED")'
            cells.formula(_CHECK, check, _UNCHECKED, indent=1, **rule)
    cells.number(_EXAP, result.value, **digits)
    texts = {_TITLE: working.title, _SYMBOL: result.symbol, _UNIT: result.unit, _KIND: KINDS[step.kind]}
    for column, text in (texts | {_CLAUSE: working.clause, _SOURCE: source}).items():
        cells.text(column, visible(text), text_wrap=True, indent=1, **rule)
    links.add(LinkSource(here, working.title, result, is_step=True))
    cells.row += 1


def _write_input(cells: SheetWriter, quantity: Quantity, links: CellLinks, names: Meanings) -> int:
    """Returns the row's number, as a formula names it."""
    here, origin = cells.row + 1, links.find(quantity)
    name = origin.name if origin else names.of(quantity) or "Input of the step below"
    digits = as_printed(quantity.value)
    if origin:
        cells.formula(_VALUE, f"=C{origin.row}", quantity.value, num_format=digits, font_color=MUTED)
    else:
        cells.number(_VALUE, quantity.value, num_format=digits, **_INPUT)
        links.add(LinkSource(here, name, quantity, is_step=False))
    cells.number(_EXAP, quantity.value, num_format=digits, font_color=MUTED)
    cells.text(_TITLE, visible(name), font_color=MUTED, indent=3)
    source = f"from row {origin.row}" if origin else "no link"
    for column, text in {_SYMBOL: quantity.symbol, _UNIT: quantity.unit, _KIND: "Input", _SOURCE: source}.items():
        cells.text(column, visible(text), font_color=MUTED, indent=1)
    cells.sheet.set_row(cells.row, None, None, {"level": 1})
    cells.row += 1
    return here


def _agrees(row: int) -> str:
    return f"ABS(C{row}-E{row})<=1E-9*ABS(E{row})+1E-12"
