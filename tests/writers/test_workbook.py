import io
import runpy

import openpyxl
import pytest

from exap.calculation.exhibits import table
from exap.calculation.steps import Quantity, Step, Work
from exap.inputs.files import DiskFiles
from exap.jobs import job
from exap.report.document import Repeated
from exap.report.writers import render
from exap.resources import EXAMPLES
from tests.writers.reading import document, equations, trial_steps
from tests.writers.sample import AWKWARD, sample, utilisation


def load(data, **options):
    return openpyxl.load_workbook(io.BytesIO(data), **options)


def rows(data, kind):
    return [row for row in load(data, data_only=True)["Calculation"].values if row[6] == kind]


def without_stored_values(data, **changes):
    book, file = load(data), io.BytesIO()
    for cell, value in changes.items():
        book["Calculation"][cell] = value
    book.save(file)
    return file.getvalue()


def examples():
    for source in sorted((EXAMPLES / "sources").glob("[!_]*.py")):
        example = runpy.run_path(str(source))
        for name in example["build"]():
            if name.endswith(".xlsx"):
                module = job(example["JOB"])
                yield name, module.document(module.run(DiskFiles(EXAMPLES / name)))


@pytest.mark.slow
def test_every_formula_agrees_with_exap_when_recalculated(libreoffice):
    trials = [step for equation in equations().values() for step in trial_steps(equation, 4)]
    documents = {"sample.xlsx": sample(), "equations.xlsx": document(*trials), **dict(examples())}
    books = {name: without_stored_values(render(item, "xlsx")) for name, item in documents.items()}
    for name, data in libreoffice(books, "xlsx").items():
        blocks = (block.step if isinstance(block, Repeated) else block for block in documents[name].blocks)
        steps = [block for block in blocks if isinstance(block, Step) and block.equation]
        for step, row in zip(steps, rows(data, "Formula"), strict=True):
            assert (row[2], row[5]) == (pytest.approx(step.result.value, rel=1e-9), "agrees"), (name, step.title)


@pytest.mark.slow
def test_a_changed_input_flows_through(files, libreoffice):
    assert load(files["xlsx"])["Calculation"]["A10"].value == "Moment in fire"
    books = {"changed.xlsx": without_stored_values(files["xlsx"], C10=0.7 * 122.5, C17=70), "same.xlsx": files["xlsx"]}
    done = libreoffice(books, "xlsx")
    temperature = rows(done["changed.xlsx"], "Formula")[1]
    # EN 1993-1-2 Table 4.1 gives 526 °C at a utilisation of 0.7.
    assert (round(temperature[2]), temperature[5]) == (526, "DIFFERS")
    assert rows(done["changed.xlsx"], "Fitted")[0][5] == "INPUTS CHANGED"
    assert load(done["same.xlsx"], data_only=True)["Calculation"]["A6"].value.startswith("6 formulas agree")


def test_values_show_without_recalculation_but_no_check_is_claimed(files):
    first = rows(files["xlsx"], "Formula")[0]
    assert (first[2], first[5]) == (0.5, "not recalculated")


def test_only_the_calculation_has_formulas(files):
    book = load(files["xlsx"])
    cells = [cell for name in ("Report", "Tables") for row in book[name] for cell in row]
    assert {cell.value for cell in cells if cell.data_type == "s"} >= set(AWKWARD)
    assert not [cell for cell in cells if cell.data_type == "f" or cell.hyperlink]


def test_an_input_links_to_the_cell_that_it_came_from_and_not_to_an_equal_one():
    work = Work()
    first, _ = (work.given(f"Moment of {name}", Quantity("M_fi", float("61.25"), "kNm"), name) for name in ("T1", "T2"))
    work.given("Moment of another beam", Quantity("M_Ed", float("122.5"), "kNm"), "T2")
    work.apply(utilisation, first, float("122.5"))
    sheet = load(render(document(*work.items), "xlsx"))["Calculation"]
    moment, resistance, result = (sheet[sheet.max_row - back] for back in (2, 1, 0))
    assert sheet[moment[2].value.replace("=C", "A")].value == moment[0].value == "Moment of T1"
    assert (resistance[2].value, resistance[8].value) == (122.5, "no link")
    assert [row[2].number_format for row in (moment, resistance, result)] == ["0.00", "0.0", "0.0"]


def test_rows_are_tall_enough_for_their_wrapped_text():
    long = "word " * 60
    sheet = load(render(document(table("Findings", ("Finding", "Value"), [(long, 1.0), ("short", 2.0)])), "xlsx"))
    sheet = sheet["Tables"]
    heights = {cell.value[:5]: sheet.row_dimensions[cell.row].height for cell in sheet["A"] if cell.value}
    assert heights["word "] >= 15 * len(long) / sheet.column_dimensions["A"].width
    assert heights["short"] is None
