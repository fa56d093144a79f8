"""An assessment workbook to its typed case."""

import re
from collections.abc import Iterator
from dataclasses import replace
from typing import Any

from exap.assessment.beam_types import beam_type
from exap.assessment.core.case import Case
from exap.assessment.core.heating_end import while_heated
from exap.assessment.core.judgements import JUDGEMENTS
from exap.assessment.core.log_inputs import CHANNELS
from exap.assessment.core.model import BeamType
from exap.calculation.details import BEAM_TYPES, REPORT, Provenance
from exap.calculation.names import nearest_name, same_name
from exap.design.schedule import SHEETS as DESIGN_SHEETS
from exap.errors import InputError, Problem
from exap.inputs.field import read_fields
from exap.inputs.files import Files
from exap.inputs.fire_curves import curve_choices, with_measured_curves
from exap.inputs.workbook import Book
from exap.studies.field.plans import Plan
from exap.studies.field.sheet import field_sheet
from exap.studies.sheets import sheets_of


def read_assessment(files: Files) -> tuple[BeamType[Any], Case[Any], Provenance]:
    """As `read_with_fields`, for a caller that makes no field tables."""
    return read_with_fields(files)[:3]


def read_with_fields(files: Files) -> tuple[BeamType[Any], Case[Any], Provenance, tuple[Plan, ...]]:
    """Everything that an assessment needs, or `InputError` with every problem found."""
    book = Book(files)
    kind = beam_type(_beam_type_name(book))
    book.more_choices["fire_curve"] = curve_choices(book)
    sheets = (*sheets_of(kind), *DESIGN_SHEETS)
    if book.read(field_sheet(kind)) or any(problem.sheet == field_sheet(kind).name for problem in book.problems):
        sheets = tuple(replace(sheet, required=False) if sheet == kind.targets else sheet for sheet in sheets)
    pasted = []
    if any(re.search("temperature|deflection", grid.name, re.IGNORECASE) for grid in book.grids):
        from exap.inputs.pasted_tables import pasted_tables

        before = book.problems
        tests = book.read(kind.tests)
        # The table of a test whose column was refused must not be reported too.
        pasted = pasted_tables(book, tests, quiet=book.problems != before)
    tables = book.read_all(sheets)
    tests, targets = tables.of(kind.tests), tables.of(kind.targets)
    # A column that was refused is missing from these, and must not be reported a second time.
    whole = not book.problems
    unloaded = tuple(test for test in tests if test.heated_only)
    case = Case(tuple(test for test in tests if not test.heated_only), targets, tables, specimens=unloaded)
    if pasted or tables.of(CHANNELS) or any(test.log for test in tests):
        from exap.inputs.channel_roles import read_test_logs

        case = replace(case, logs=read_test_logs(book, tests, pasted, tables))
    if not book.problems and all(test.fire_resistance for test in tests):
        case = with_measured_curves(book, case)
    plans = read_fields(book, kind, case)
    for test in tests:
        if test.fire_resistance is None:
            book.add(test.problem("fire_resistance", f"'Fire resistance' is empty for {test.name}. Enter the time."))
        if not (test.loaded or test.heated_only):
            name = "utilisation" if kind.name == "steel" else "applied_moment"
            book.add(test.problem(name, f"{test.name} has no load. Enter '{test.label(name)}', or the loads."))
    if whole:
        book.add(*_unmatched(case, [column.name for column in tables.of(field_sheet(kind))], files.name))
    if not book.problems:
        case, notes = while_heated(case)
        for note in notes:
            book.note(note)
    return kind, case, book.finish(), plans


def _beam_type_name(book: Book) -> str:
    expected = f"Enter one of {', '.join(BEAM_TYPES)}."
    if not book.has(REPORT):
        other = " For a schedule of members, use 'exap check'." if book.grid("Members") else ""
        message = f"there is no Report sheet. Add one with the item 'Beam type', or start from 'exap new'.{other}"
        raise InputError(Problem(message, book.files.name))
    for details in book.read(REPORT):
        if details.beam_type is not None:
            return details.beam_type
        book.add(details.problem("beam_type", f"'Beam type' is not given. {expected}"))
    raise InputError(*book.problems or [Problem(f"'Beam type' is not given. {expected}", book.files.name, "Report")])


def _unmatched(case: Case[Any], fields: list[str], file: str) -> Iterator[Problem]:
    if case.specimens and not case.tests:
        message = "every specimen is unloaded. Add the loaded beams, at the least and the greatest thickness."
        yield case.specimens[0].problem("under_load", message)
    for sheet, beams in (("Tests", case.tests or case.specimens), ("Targets", case.targets or fields)):
        if not beams:
            yield Problem("no column is filled in. Name one in the heading row and enter its values.", file, sheet)
    names = [target.name for target in case.targets] + fields
    for judgement in case.tables.of(JUDGEMENTS):
        if names and not judgement.general and not any(same_name(judgement.target, name) for name in names):
            nearest = nearest_name(judgement.target or "", names, cutoff=0)
            yield judgement.problem("target", f"found '{judgement.target}', which is not a target. Is it '{nearest}'?")
