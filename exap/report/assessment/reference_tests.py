"""Clause 6, item 7: a written summary of each test, and its data by where they come from."""

from collections.abc import Iterator
from contextlib import suppress

from exap.assessment.core.beams import STOPPED, Beam
from exap.assessment.core.case import shown
from exap.assessment.core.comparison import DIRECT_APPLICATION
from exap.assessment.core.loads import actions
from exap.assessment.core.model import TestResult
from exap.calculation.exhibits import Cell, Paragraph, Strong, Text, table
from exap.calculation.findings import Status
from exap.calculation.numbers import show
from exap.calculation.parameters import parameters
from exap.calculation.steps import QUIET
from exap.errors import InputError
from exap.report.assessment.application import FACES
from exap.report.assessment.comparing import comparison, in_groups, side_by_side
from exap.report.assessment.conclusions import beam_in_words
from exap.report.assessment.sketches import loading, sketches
from exap.report.dates import day
from exap.report.document import Block, Heading
from exap.studies.results import Assessment, ReferenceTest

_IN_THE_SUMMARY = ("test_report", "test_report_date", "laboratory", "test_date", "observations")
_OF_THE_TEST = ("Test", "Exposure", "Span and restraint", "Load")
_GROUPS = ("The specimen, as the sponsor states it", "Measured or observed in the test", "Derived in this report")
_FAILURES = {
    STOPPED: "It had not failed when the test was stopped",
    "bending": "It failed in bending",
    "shear": "It failed in shear",
    "horizontal shear": "It failed in horizontal shear",
    "compression": "It failed in compression",
    "connection": "It failed at a connection",
    "anchorage": "Its anchorage failed",
    "protection": "It failed through the loss of its protection",
    "other": "It failed in another way than bending or shear",
}


def reference_tests(result: Assessment) -> Iterator[Block]:
    tests = result.reference_tests
    yield Heading("Reference tests", anchor="tests")
    for test in tests:
        yield Paragraph((Strong(f"{test.beam.name}. "), " ".join(filter(None, _summary(test, result)))))
    calculated = any(found.ratio is not None for test in tests for _, found in _results(test.beam, result))
    note = "F/R is the load in the test over the resistance that the model calculates for it (4.4.2)." * calculated
    for group in in_groups(tests):
        rows: list[tuple[Cell, ...]] = []
        for heading, columns in zip(_GROUPS, zip(*(_data(test, result) for test in group), strict=True), strict=True):
            rows += [(heading,), *found] if (found := side_by_side(columns)) else []
        yield comparison("Test data, by their source", "", [test.beam.name for test in group], rows, note)
    yield from sketches("tested", [(test.beam, test.description) for test in tests])
    yield from _unloaded(result)
    earlier = result.provenance.details.earlier_applications
    yield Paragraph((Strong("Earlier extended applications. "), earlier or "None is stated."))


def _unloaded(result: Assessment) -> Iterator[Block]:
    if beams := result.specimens:
        names: tuple[str, ...] = (
            "test_report",
            "section",
            "section_factor",
            "exposed_faces",
            "protection_thickness",
            "fire_resistance",
        )
        names = tuple(name for name in names if any(shown(beam, name) for beam in beams))
        header = ("Specimen", *(beams[0].label(name) for name in names[:-1]), "Heated for")
        rows = ((beam.name, *(shown(beam, name) or None for name in names)) for beam in beams)
        yield table("Unloaded specimens", header, rows, "They inform the heating only.")


def _summary(test: ReferenceTest, result: Assessment) -> Iterator[str]:
    beam = test.beam
    report = beam.test_report and f"Report “{beam.test_report}”" + _with(" of ", day(beam.test_report_date))
    origin = _with(" by ", beam.laboratory or "") + _with(" on ", day(beam.test_date))
    yield ", ".join(filter(None, (report, origin and f"{'tested' if report else 'Tested'}{origin}"))) + "." * bool(
        report or origin
    )
    what = beam_in_words(beam, test.description) + _with(", on a span of ", shown(beam, "span"))
    heated = _with(" on ", FACES.get(beam.exposed_faces or 0, "")) + _with(
        " to the ", _with("", beam.fire_curve or "", " curve")
    )
    yield f"{what[0].upper()}{what[1:]}{',' * bool(beam.span)} was heated{heated}{_with(' under ', _load(beam))}."
    minutes, mode = shown(beam, "fire_resistance"), beam.failure_mode
    if mode is None:
        yield f"The result was {minutes}." if beam.loaded else f"The heating lasted {minutes}."
    else:
        yield f"{_FAILURES.get(mode, f'It failed by {mode}')} after {minutes}."
    yield {True: "The protection stayed in place.", False: "The protection did not stay in place.", None: ""}[
        beam.protection_stayed
    ]
    yield beam.observations or ""
    if test.log and test.log.findings:
        faults = [finding.text for finding in test.log.findings if finding.status is not Status.MET]
        yield from faults or ["Its log passes the checks that could be made on it."]
    for title, found in _results(beam, result):
        yield "" if found.used else f"It gives no support to the model “{title}”: {found.reason.rstrip('.')}."


def _with(before: str, text: str, after: str = "") -> str:
    return f"{before}{text}{after}" if text else ""


def _load(beam: Beam) -> str:
    if beam.has_loads:
        return f"loads of {loading(beam)}"
    utilisation = getattr(beam, "utilisation", None)
    return _with("a moment of ", shown(beam, "applied_moment")) or _with(
        "a degree of utilisation of ", show(utilisation) if utilisation else ""
    )


def _results(beam: Beam, result: Assessment) -> list[tuple[str, TestResult]]:
    models = [calibration for method, calibration in result.calibrations if method != DIRECT_APPLICATION]
    return [(model.title, found) for model in models for found in model.tests if found.name == beam.name]


def _data(test: ReferenceTest, result: Assessment) -> tuple[dict[str, Text], ...]:
    """The stated, the measured and the derived data."""
    beam = test.beam
    stated: dict[str, Text] = {}
    measured: dict[str, Text] = {}
    for name, item in parameters(type(beam)).items():
        if name not in _IN_THE_SUMMARY and item.group != "Test log":
            in_test = item.group in _OF_THE_TEST or not item.inherited
            (measured if in_test else stated)[item.label] = shown(beam, name)
    if len(beam.point_loads or ()) == 1 and (count := len(beam.load_positions or ())) > 1:
        measured[beam.label("point_loads")] = f"{count} × {shown(beam, 'point_loads')}"
    stated |= dict(test.description.specimen)
    measured |= {f"{part[0].upper()}{part[1:]}, at the end": f"{value:.0f} °C" for part, value in test.measured}
    derived: dict[str, Text] = dict(test.description.derived)
    if beam.has_loads:
        with suppress(InputError):  # A test that no method uses may lack its span.
            found = actions(QUIET, beam)
            derived["Moment"], derived["Shear force"] = show(found.moment or 0, "kNm"), show(found.shear or 0, "kN")
    methods = {model.title: method for method, model in result.calibrations}
    ratios = [(methods[title], item.ratio) for title, item in _results(beam, result) if item.ratio is not None]
    for method, ratio in ratios:
        derived["F/R" + f", method “{method}”" * (len(result.calibrations) > 1)] = show(ratio)
    return stated, measured, derived
