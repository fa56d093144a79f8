"""Predicted temperatures from exap's own conduction solver, for a workbook that gives none (4.3)."""

from collections.abc import Collection, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property
from math import exp, log
from typing import TYPE_CHECKING

from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.section import CompositeSection, Tested
from exap.assessment.core.case import Case
from exap.assessment.core.conduction import Furnace, heated_faces, thermal_workings
from exap.assessment.core.findings import needs_judgement
from exap.assessment.core.topics import Topic
from exap.assessment.rules.temperature_correction import Measured, Value
from exap.calculation.clauses import EN_15080_8
from exap.calculation.exhibits import Drawing, Marker, Paragraph, Shape, rectangle
from exap.calculation.findings import Finding
from exap.calculation.names import name_key
from exap.calculation.numbers import at_most, show
from exap.calculation.remedies import Advice, Justify
from exap.calculation.steps import Quantity, Work, Workings
from exap.errors import InputError
from exap.materials.designations import designation
from exap.materials.thermal import MaterialRow
from exap.sections.overlay import Piece, whole
from exap.sections.parts import Part

if TYPE_CHECKING:
    from exap.thermal.conduction.analysis import HeatedSection

THERMAL = EN_15080_8.clause("4.3")
# Where the tests differ in one of these, an empty target cell cannot mean "as tested".
HEATED_BY = ("exposed_faces", "protection")
INFILL = "Assumed infill of the floor"
_PROPERTIES = ("protection_conductivity", "protection_specific_heat", "protection_density")
_FIT = 0.5  # mm
# Protection that stores little heat is the safe side when only its conductivity is fitted.
_LIGHT_DENSITY, _LIGHT_HEAT = 100.0, 1000.0


def infill(section: CompositeSection) -> Part | None:
    """The concrete beside the web of a beam of which only the soffit is exposed, unless the sheet draws that space."""
    if section.beam.exposed_faces != 1:
        return None
    concrete = {id(solid.piece.part): solid.piece.part for solid in section.of("concrete")}.values()
    slab = max(concrete, key=lambda row: (row.width, row.top + row.depth))
    soffit = max(plate.top + plate.depth for plate in section.plates)
    lowest = [plate for plate in section.plates if plate.top + plate.depth >= soffit - _FIT and not plate.is_web]
    floor, under = whole(slab), min((plate.top for plate in lowest), default=None)
    over = max(floor.bottom, min(plate.top for plate in section.plates))
    if under is None or under <= over + _FIT:
        return None
    space = Piece(slab, floor.left, over + _FIT, floor.right, under - _FIT)
    steel = {id(solid.piece.part) for solid in section.of("steel")}
    if any(id(piece.part) not in steel and piece.overlaps(space) for piece in section.pieces):
        return None
    return replace(slab, part=INFILL, top=floor.bottom, depth=under - floor.bottom)


def _layers(section: CompositeSection) -> list[Piece]:
    """What shows of the rows that neither carry load nor are void."""
    solid = {solid.piece for solid in section.solids}
    others = ((piece, designation(piece.part.material)) for piece in section.pieces if piece not in solid)
    return [piece for piece, found in others if found is None or found.family == "protection"]


@dataclass(frozen=True, eq=False)
class _Run:
    heated: "HeatedSection"
    notes: Workings
    infill: Part | None
    means: dict[float, dict[str, float]] = field(default_factory=dict)


class SolvedPredictions:
    description = "a finite volume analysis of heat conduction across the section"

    def __init__(self, case: Case[CompositeBeam], tested: Tested, measured: Measured) -> None:
        self.furnace, self.tested, self.measured = Furnace(case), tested, measured
        self._runs: dict[tuple[object, ...], _Run | InputError] = {}

    def times(self, beam: CompositeBeam) -> Collection[float]:
        return ()

    def temperature(self, section: CompositeSection, part: str, minutes: float) -> Value | None:
        """None for a section that cannot be modelled, which matters only if its temperatures are not all measured."""
        run = self._run(section, minutes)
        if isinstance(run, InputError) or not at_most(minutes, run.heated.times[-1]):
            return None
        if minutes not in run.means:
            run.means[minutes] = {name_key(name): mean for name, mean in run.heated.at(minutes).means.items()}
        return Value(run.means[minutes][name_key(part)], "Mean over the part in the thermal model")

    def require(self, section: CompositeSection, minutes: float) -> None:
        """Raise the reason why the section cannot be modelled, if there is one."""
        if isinstance(run := self._run(section, minutes), InputError):
            raise InputError(*run.problems)

    def _run(self, section: CompositeSection, minutes: float) -> _Run | InputError:
        beam = section.beam
        times: tuple[float, ...] = (minutes,)
        if beam.fire_resistance is not None:
            times = (beam.fire_resistance, max([self.furnace.end(beam), *self.measured.times(beam)]))
        stated = (getattr(beam, name) for name in (*HEATED_BY, *_PROPERTIES, "protection_thickness", "fire_curve"))
        place = (beam.name, section.rows, times, *stated, *beam.thermal_settings.items(), beam.protected)
        if place not in self._runs:
            try:
                self._runs[place] = self._heat(section, times)
            except InputError as error:
                self._runs[place] = error
        return self._runs[place]

    def _heat(self, section: CompositeSection, times: Sequence[float], trial: float | None = None) -> _Run:
        """`trial` is a conductivity of the protection that is being tried."""
        work, beam, filled = Work(), section.beam, infill(section)
        materials = self._protection(work, section, trial)
        slabs = {id(solid.piece.part) for solid in section.of("concrete")}
        if filled:
            work.assume(
                f"In {beam.name}, the space between the slab and the bottom flange is filled with the slab's concrete "
                "over the slab's whole width. It counts for heating, and not for strength.",
                "Only the soffit is exposed, and nothing else is stated to be there.",
            )
        elif beam.slab_type not in (None, "solid") and len(slabs) == 1:
            work.assume(
                f"The slab of {beam.name} is heated as a solid one.",
                "Voids between ribs or units are not modelled. The thermocouples correct for them.",
            )
        rows = (filled, *section.rows) if filled else section.rows
        faces = heated_faces(work, beam)
        heated = self.furnace.heat(beam, rows, times, faces, beam.thermal_settings, materials, check=trial is None)
        return _Run(heated, work.done(), filled)

    def _protection(self, work: Work, section: CompositeSection, trial: float | None) -> list[MaterialRow]:
        """Properties from the beam's column for protection that the Materials sheet lacks."""
        beam, pieces = section.beam, _layers(section)
        if not beam.protected:
            return []
        if not section.protection:
            raise beam.error(
                "protection",
                f"{beam.name} is protected, but the Section sheet draws no protection for it, so its temperatures "
                "cannot be predicted. Draw it there and give its properties on the Materials sheet, or enter "
                "predicted temperatures on the Temperatures sheet.",
            )
        thickness = beam.protection_thickness
        layers = {(name_key(piece.part.material), min(piece.width, piece.depth)) for piece in pieces}
        drawn = [size for _, size in layers]
        if thickness and not any(abs(size - thickness) <= _FIT for size in (*drawn, sum(drawn))):
            text = (
                f"The protection of {beam.name} is stated to be {show(thickness, 'mm')} thick, but the thermal "
                f"model follows its drawing, with {', '.join(map(show, sorted(set(drawn))))} mm."
            )
            remedies = Advice("make the two agree"), Justify("the drawing")
            work.add(needs_judgement(THERMAL, Topic.PROTECTION_AS_DRAWN, text, *remedies))
        listed = {name_key(row.material) for row in self.furnace.materials}
        lacking = {name_key(piece.part.material): piece.part.material for piece in pieces}.items()
        names = [name for known, name in lacking if known not in listed]
        if not names and any(getattr(beam, name) for name in _PROPERTIES):
            work.assume(
                f"The protection of {beam.name} has the properties that are tabulated for its material.",
                "They take the place of the single values that are stated for the beam.",
            )
        if not names:
            return []
        purpose = f"to predict the temperatures of {beam.name}, unless '{names[0]}' is on the Materials sheet"
        conductivity, reason = beam.protection_conductivity, "Single values are stated for them."
        if conductivity is None and (conductivity := trial or self._fitted_conductivity):
            method = "So that no test's hottest measured steel is under-predicted at its end"
            work.record("fit", "Conductivity of the protection", THERMAL, Quantity("λ_p", conductivity, "W/mK"), method)
            heat, density = beam.protection_specific_heat or _LIGHT_HEAT, beam.protection_density or _LIGHT_DENSITY
            reason = (
                f"Its conductivity is fitted to the tests, with {show(density, 'kg/m³')} and {show(heat, 'J/kgK')}."
            )
        else:
            conductivity, heat, density = (beam.need(name, purpose) for name in _PROPERTIES)
        work.assume(f"The protection of {beam.name} is dry, and its properties do not vary with temperature.", reason)
        return [
            MaterialRow(material=name, conductivity=conductivity, specific_heat=heat, density=density) for name in names
        ]

    @cached_property
    def _fitted_conductivity(self) -> float | None:
        """None if no test with drawn protection has a steel temperature at its end."""
        hottest = []
        for test in (item for item in self.tested if item.protection and item.beam.protection_conductivity is None):
            found = ((self.measured.at(test.beam, name, test.beam.fire_resistance), name) for name in test.steel_parts)
            hottest += [(test, *best) for best in sorted((value.theta, name) for value, name in found if value)[-1:]]

        def shortfall(log_conductivity: float) -> float:
            def of(test: CompositeSection, theta: float, name: str) -> float:
                end = test.beam.fire_resistance
                means = self._heat(test, (end,), exp(log_conductivity)).heated.at(end).means
                return theta - next(mean for part, mean in means.items() if name_key(part) == name)

            return max(of(*item) for item in hottest)

        if not hottest:
            return None
        # Secant steps on the logarithm, in which the temperature is nearly straight. A.6 corrects what is left.
        x, slope = log(0.15), -250.0
        error = shortfall(x)
        for _ in range(6):
            following = min(max(x - error / slope, log(0.002)), log(5))
            if abs(error) < 2 or following == x:
                break
            before, error = error, shortfall(following)
            x, slope = following, min((error - before) / (following - x), -20)
        return exp(x)

    def workings(self, section: CompositeSection, minutes: float, full: bool) -> Workings:
        """The model as drawn and assumed, its checks, and its contours at this time."""
        from exap.thermal.conduction.drawing import cropped

        work, beam, run = Work(), section.beam, self._run(section, minutes)
        if isinstance(run, InputError):
            work.add(Paragraph(f"{beam.name} is not modelled, and only its measured temperatures are used."))
            work.add(Paragraph(f"The model cannot be built: {run.problems[0].message}"))
            work.assume(f"The thermal model is not held against {beam.name}.", "The data to model it are lacking.")
            return work.done()
        steel = [solid.piece for solid in section.of("steel")]
        margin = 0.75 * max(piece.bottom for piece in steel)
        left, right = min(piece.left for piece in steel) - margin, max(piece.right for piece in steel) + margin
        cut = ". The floor is drawn cut short" if run.heated.mesh.x[0] < left or run.heated.mesh.x[-1] > right else ""
        model = thermal_workings(run.heated, beam.name, full)
        for item in model.items:
            if isinstance(item, Drawing):
                caption = f"The thermal model of {beam.name} and its heated surfaces{cut}"
                work.add(cropped(_with_infill(replace(item, caption=caption), run.infill, right), left, right))
            else:
                work.add(item)
        caption = f"Predicted temperatures of {beam.name}, with the 300 and 500 °C isotherms{cut}"
        work.add(
            replace(model, items=()), run.notes, cropped(run.heated.drawing(minutes, caption=caption), left, right)
        )
        return work.done()

    def unlike(self, section: CompositeSection, tested: Tested) -> Iterator[Finding]:
        """An infill that no test had would cool the target on an assumption alone."""
        if infill(section) and not any(map(infill, tested)):
            text = (
                f"{section.beam.name} is taken to be filled with concrete beside its web, and no test is modelled so."
            )
            remedies = Advice("draw that space on the Section sheet as it is built"), Justify("the infill")
            yield needs_judgement(THERMAL, Topic.ASSUMED_INFILL, text, *remedies)


def _with_infill(drawing: Drawing, filled: Part | None, right: float) -> Drawing:
    if filled is None:
        return drawing
    panel, space = drawing.panels[0], whole(filled)
    outline: Shape = rectangle(space.left, space.top, space.width, space.depth, "dashed", "Assumed infill")
    marker = Marker((0.8 * min(right, space.right), space.top + space.depth / 2), "Infill, for heating only")
    return replace(drawing, panels=(replace(panel, shapes=(*panel.shapes, outline), markers=(marker,)),))
