"""The char of a test, from however the laboratory recorded it. Every method takes its char depth from here."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from statistics import fmean
from typing import TypeVar

from exap.assessment.core.case import Case, names
from exap.assessment.core.findings import needs_judgement
from exap.assessment.core.topics import Topic
from exap.assessment.timber import equations as eq
from exap.assessment.timber import residual_outline as outline
from exap.assessment.timber.inputs import CHAR_READINGS, RESIDUAL_OUTLINE, CharReading, OutlinePoint, TimberBeam
from exap.calculation.exhibits import Point, table
from exap.calculation.names import name_key, same_name
from exap.calculation.numbers import show
from exap.calculation.parameters import Record, Tables
from exap.calculation.remedies import Advice, Justify
from exap.calculation.steps import QUIET, Quantity, Work
from exap.errors import InputError

Row = TypeVar("Row", CharReading, OutlinePoint)
_AGREEMENT = 1.1  # A record that is not used may be this much deeper than the one that is.
_SIDES = ("left", "right", "side")


@dataclass(frozen=True)
class Char:
    """The notional `depth` (mm) at the end of a test, and the `record` and `field` that it comes from."""

    depth: float
    source: str
    record: Record
    field: str
    rate: float = 0.0  # mm/min
    residual: tuple[Point, ...] = ()  # The char line as recorded, to draw.
    soffit: float | None = None  # The mean reading on the bottom face.


def check_names(case: Case[TimberBeam]) -> None:
    """Every row of the char sheets belongs to a test."""
    # A study that leaves a test out keeps it among the targets.
    tests = [beam for beam in (*case.tests, *case.targets) if beam.fire_resistance is not None]
    rows: list[CharReading | OutlinePoint] = [*case.tables.of(CHAR_READINGS)]
    rows += case.tables.of(RESIDUAL_OUTLINE)
    problems = {
        (row.origin.sheet, row.test): row.problem(
            "test", f"found {f'{row.test!r}' if row.test else 'no name'}, but the tests are {names(tests)}. Name one."
        )
        for row in reversed(rows)
        if (len(tests) > 1 if row.test is None else not any(same_name(row.test, test.name) for test in tests))
    }
    if problems:
        raise InputError(*problems.values())


def has_char(test: TimberBeam, tables: Tables) -> bool:
    """Whether any record of its char is given."""
    readings, points = _of(test, tables.of(CHAR_READINGS)), _of(test, tables.of(RESIDUAL_OUTLINE))
    return bool(readings or points or test.char_depth or test.charring_rate)


def measured_char(work: Work, test: TimberBeam, tables: Tables) -> Char | None:
    """From the fullest record that the test has. None if it has none, or if (C.4) does not fit its section."""
    if not test.rectangular or test.faces < 3:
        if has_char(test, tables):
            work.assume(
                f"The char recorded for {test.name} is not used.",
                "A notional char depth is defined for a rectangle exposed on three or four faces (C.2.2).",
            )
        return None
    found: list[Char] = []
    for source in (_from_outline, _from_readings, _from_one_value, _from_rate):
        # The lesser records are still checked, and set beside the one that is used.
        if char := source(QUIET if found else work, test, tables):
            found.append(char)
    if not found:
        return None
    char, *others = found
    if others:
        listed = "; ".join(f"{other.source}: {show(other.depth, 'mm')}" for other in others)
        work.assume(
            f"The notional char depth of {test.name} is the {show(char.depth, 'mm')} from {char.source}.",
            f"It is the fullest record. Not used: {listed}.",
        )
        if any(other.depth > _AGREEMENT * char.depth for other in others):
            text = f"{test.name} has a deeper record of its char than the {show(char.depth, 'mm')} used ({listed})."
            remedies = Advice("correct one of the records"), Justify(f"the depth from {char.source}")
            work.add(needs_judgement(eq.residual_modulus.clause, Topic.CHAR_DEPTH, text, *remedies))
    if fault := test.burnt_through(char.depth + eq.ZERO_STRENGTH_LAYER):
        raise char.record.error(
            char.field,
            f"the notional char depth of {test.name} is {show(char.depth, 'mm')}, or "
            f"{show(char.depth + eq.ZERO_STRENGTH_LAYER, 'mm')} with the zero-strength layer, {fault}. "
            "Check the char and the section, or remove the char to use C.2.1 and C.2.3 alone.",
        )
    if test.exposed_faces is None:
        work.assume(f"{test.name} was exposed on three faces.", "None is stated, and a beam under a floor is so.")
    return replace(char, rate=work.apply(eq.charring_rate, char.depth, test.fire_resistance))


def _of(test: TimberBeam, rows: Sequence[Row]) -> list[Row]:
    return [row for row in rows if row.test is None or same_name(row.test, test.name)]


def _stations(rows: Sequence[Row]) -> list[list[Row]]:
    grouped: dict[str, list[Row]] = {}
    for row in rows:
        grouped.setdefault(name_key(row.station or ""), []).append(row)
    return list(grouped.values())


def _from_outline(work: Work, test: TimberBeam, tables: Tables) -> Char | None:
    slices = _stations(_of(test, tables.of(RESIDUAL_OUTLINE)))
    if not slices:
        return None
    shapes = [outline.polygon(rows, *test.inside()) for rows in slices]
    depths = [outline.notional_depth(work, test, rows, shape) for rows, shape in zip(slices, shapes, strict=True)]
    if len(depths) > 1:
        mean = Quantity("d_char,n", fmean(depths), "mm")
        work.record("solution", "Notional char depth", eq.residual_modulus.clause, mean, "The mean of the slices")
    deepest = shapes[depths.index(max(depths))]
    return Char(fmean(depths), "the outline", slices[0][0], "across", residual=deepest)


def _from_readings(work: Work, test: TimberBeam, tables: Tables) -> Char | None:
    rows = _of(test, tables.of(CHAR_READINGS))
    if not rows:
        return None
    width, depth = test.inside()
    stations = _stations(rows)
    for station in stations:
        _check_station(station, test.name, width, depth)
    wide = _SIDES if depth >= width else ("bottom", "top")[: test.n]
    means = [mean for station in stations if (mean := _mean(station, *wide)) is not None]
    if not means or fmean(means) < 1:
        raise rows[0].error(
            "face", f"{test.name} has no char on its wide side ({' or '.join(wide)}), which (C.5) needs. Add a reading."
        )
    faces = [face for face in (*_SIDES, "bottom", "top") if any(row.face == face for row in rows)]
    work.add(
        table(
            f"Char depths of {test.name} [mm]",
            ("Station", *map(str.capitalize, faces), "Wide side"),
            [(s[0].station or "–", *(_mean(s, face) for face in faces), _mean(s, *wide)) for s in stations],
            "Several readings on one face are shown as their mean.",
        )
    )
    measured = work.record(
        "solution",
        "Char depth on the wide side",
        eq.notional_depth_solid.clause,
        Quantity("d_char", fmean(means), "mm"),
        f"The mean over {len(means)} station{'s' * (len(means) > 1)}, from {rows[0].cite('char_depth')} on",
    )
    work.assume(
        f"The char depth of {test.name} is the mean of the readings on its wide side.",
        "(C.5) takes the wide side. The deepest reading would overstate the gain from a larger section or a cladding.",
    )
    deepest = max((row for row in rows if row.face in wide), key=lambda row: row.char_depth)
    left, right = (_mean(rows, face, "side") or measured for face in ("left", "right"))
    soffit = _mean(rows, "bottom")
    top = _mean(rows, "top") or measured * (test.n - 1)
    residual = _rectangle(left, top, width - right, depth - (soffit or measured))
    return Char(notional(work, test, measured), "the readings", deepest, "char_depth", 0, residual, soffit)


def _mean(rows: Sequence[CharReading], *faces: str) -> float | None:
    """Each face counts once, however many readings it has."""
    by_face = [[row.char_depth for row in rows if row.face == face] for face in faces]
    means = [fmean(depths) for depths in by_face if depths]
    return fmean(means) if means else None


def _check_station(rows: Sequence[CharReading], name: str, width: float, depth: float) -> None:
    def deepest(*faces: str) -> float:
        return max((row.char_depth for row in rows if row.face in faces), default=0)

    for faces, loss, size, limit in (
        (_SIDES, deepest("left", "side") + deepest("right", "side"), "width", width),
        (("bottom", "top"), deepest("bottom") + deepest("top"), "depth", depth),
    ):
        if loss >= limit:
            row = max((row for row in rows if row.face in faces), key=lambda row: row.char_depth)
            raise row.error(
                "char_depth",
                f"found {show(row.char_depth, 'mm')}, which with the opposite face leaves nothing of the {size} of "
                f"{name}, {show(limit, 'mm')}. Correct it.",
            )


def _from_one_value(work: Work, test: TimberBeam, tables: Tables) -> Char | None:
    if test.char_depth is None:
        return None
    width, depth = test.inside()
    d = work.entered(test, "char_depth", "d_char")
    residual = _rectangle(d, d * (test.n - 1), width - d, depth - d)
    return Char(notional(work, test, d), "the single depth", test, "char_depth", residual=residual)


def _from_rate(work: Work, test: TimberBeam, tables: Tables) -> Char | None:
    if test.charring_rate is None:
        return None
    rate = work.entered(test, "charring_rate", "β_n")
    return Char(work.apply(eq.char_at, rate, test.fire_resistance), "the charring rate", test, "charring_rate")


def _rectangle(left: float, top: float, right: float, bottom: float) -> tuple[Point, ...]:
    return (left, top), (right, top), (right, bottom), (left, bottom)


def notional(work: Work, test: TimberBeam, measured: float) -> float:
    """(C.5): the notional depth, which allows for rounded corners and fissures, from the depth on the wide side."""
    timber = test.need("timber_type", "to find the notional char depth")
    if timber == "LVL":
        text = "(C.5) has no factor for LVL. That of glulam is used, as EN 1995-1-2 gives both the same charring rates."
        work.reading(eq.notional_depth_laminated.clause, text)
    return work.apply(eq.notional_depth_solid if timber == "solid timber" else eq.notional_depth_laminated, measured)
