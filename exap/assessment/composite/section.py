"""One composite beam's rows of the Section sheet, checked and given their strengths at 20 °C."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TypeAlias

from exap.assessment.composite.inputs import CompositeBeam
from exap.assessment.composite.section_rows import is_named, section_rows
from exap.assessment.core.case import Case
from exap.assessment.rules.strengths import Material, mean_strength
from exap.calculation.findings import Condition
from exap.calculation.names import name_key, same_name
from exap.calculation.numbers import show
from exap.calculation.steps import Work
from exap.errors import InputError, Problem
from exap.materials.designations import Designation, designation
from exap.materials.thermal import MATERIALS
from exap.sections.overlay import Piece, overlay, whole
from exap.sections.parts import Part

_TABLE_1: dict[str, Material] = {"steel": "structural steel", "concrete": "concrete", "reinforcement": "reinforcement"}
_FIT = 0.5  # mm. Plates typed to the nearest millimetre may miss each other by this much.


@dataclass(frozen=True)
class Solid:
    """A rectangle that carries load. `strength` is at 20 °C: `stated`, or else the mean of Table 1."""

    piece: Piece
    material: Designation
    strength: float
    stated: bool = False

    @property
    def name(self) -> str:
        return self.piece.part.part

    @property
    def family(self) -> str:
        return self.material.family


@dataclass(frozen=True)
class Plate:
    """Steel rectangles of one width that stand on each other, such as the upper and lower part of a web."""

    solids: tuple[Solid, ...]

    @property
    def width(self) -> float:
        return self.solids[0].piece.width

    @property
    def top(self) -> float:
        return self.solids[0].piece.top

    @property
    def depth(self) -> float:
        return self.solids[-1].piece.bottom - self.top

    @property
    def is_web(self) -> bool:
        return self.depth >= 2 * self.width


@dataclass(frozen=True)
class CompositeSection:
    """`pieces` is the whole geometry, voids and protection included, and `solids` is what carries load."""

    beam: CompositeBeam
    rows: tuple[Part, ...]
    pieces: tuple[Piece, ...]
    solids: tuple[Solid, ...]
    named: bool = False  # Whether it is made from the beam's 'Section', and not drawn.

    def of(self, family: str) -> tuple[Solid, ...]:
        return tuple(solid for solid in self.solids if solid.family == family)

    @cached_property
    def parts(self) -> dict[str, Part]:
        """The first row of each part that carries load, by its `name_key`."""
        found: dict[str, Part] = {}
        for solid in self.solids:
            found.setdefault(name_key(solid.name), solid.piece.part)
        return found

    @cached_property
    def plates(self) -> tuple[Plate, ...]:
        stacks: list[list[Solid]] = []
        for solid in sorted(self.of("steel"), key=lambda solid: (solid.piece.left, solid.piece.right, solid.piece.top)):
            new, last = solid.piece, stacks[-1][-1].piece if stacks else None
            if last and (last.left, last.right) == (new.left, new.right) and new.top - last.bottom <= _FIT:
                stacks[-1].append(solid)
            else:
                stacks.append([solid])
        return tuple(Plate(tuple(stack)) for stack in stacks)

    @property
    def plates_from_top(self) -> list[Plate]:
        return sorted(self.plates, key=lambda plate: plate.top)

    def plate_of(self, part: str) -> Plate:
        return next(plate for plate in self.plates if any(same_name(part, solid.name) for solid in plate.solids))

    @cached_property
    def steel_parts(self) -> tuple[str, ...]:
        """The `name_key` of each part that is steel."""
        return tuple(dict.fromkeys(name_key(solid.name) for solid in self.of("steel")))

    @property
    def slab_parts(self) -> tuple[str, ...]:
        return tuple(name for name in self.parts if name not in self.steel_parts)

    @property
    def protection(self) -> list[Piece]:
        """What shows below the top of the steel, of the rows that neither carry load nor are void."""
        solid, top = {solid.piece for solid in self.solids}, min(plate.top for plate in self.plates)
        others = ((piece, designation(piece.part.material)) for piece in self.pieces if piece not in solid)
        return [piece for piece, found in others if piece.bottom > top and (not found or found.family == "protection")]

    @property
    def is_downstand(self) -> bool:
        """Whether the steel is one I section that stands wholly below the slab, with each part in one plate."""
        plates = self.plates_from_top
        parts = sum(len({name_key(solid.name) for solid in plate.solids}) for plate in plates)
        slab = max(solid.piece.bottom for solid in self.solids if solid.family != "steel")
        is_I = [plate.is_web for plate in plates] == [False, True, False]
        return is_I and parts == len(self.steel_parts) and slab <= plates[0].top + _FIT

    @property
    def webs(self) -> tuple[Plate, ...]:
        return tuple(plate for plate in self.plates if plate.is_web)

    @property
    def massivity(self) -> float:
        """The area of the steel over the perimeter of its plates, in mm."""
        return sum(p.width * p.depth for p in self.plates) / sum(2 * (p.width + p.depth) for p in self.plates)

    @property
    def thickest_plate(self) -> float:
        return max(min(plate.width, plate.depth) for plate in self.plates)

    @property
    def f_ck(self) -> float:
        return max(solid.material.strength or solid.strength - 8 for solid in self.of("concrete"))

    @cached_property
    def shape(self) -> frozenset[tuple[object, ...]]:
        """What heating depends on: two sections with the same shape heat alike, whatever their grades."""
        kinds = {solid.piece: (solid.family, solid.material.kind) for solid in self.solids}
        return frozenset(
            (name_key(p.part.part), p.left, p.top, p.right, p.bottom, kinds.get(p, name_key(p.part.material)))
            for p in self.pieces
        )


Tested: TypeAlias = Sequence[CompositeSection]


def read_section(work: Work, beam: CompositeBeam, case: Case[CompositeBeam], tested: Tested = ()) -> CompositeSection:
    """A test's section or, if the `tested` ones are given, a target's."""
    rows, is_test, tables = section_rows(case, beam), not tested, case.tables
    if is_named(case, beam):
        work.assume("The root fillets add nothing to the bending resistance.", "The tests are treated alike.")
    if tested and not rows:
        rows = _tested_rows(work, beam, tested)
    if not rows:
        raise beam.error(
            "name", f"{beam.name} has no section. Enter 'Section', or its rectangles on the Section sheet."
        )
    pieces = overlay(rows)
    # A name on the Materials sheet that is not also a grade or class carries no load.
    named = {name_key(row.material): Designation(row.material, "protection") for row in tables.of(MATERIALS)}
    known = {row.material: designation(row.material) or named.get(name_key(row.material)) for row in rows}
    top = min((row.top for row in rows if (found := known[row.material]) and found.family in _TABLE_1), default=0.0)
    problems = [problem for row in rows for problem in _material_problems(beam, row, known[row.material], top)]
    if problems:
        raise InputError(*problems)
    materials = {name: _material(beam, found) for name, found in known.items() if found}
    if problems := [*_geometry_problems(beam, rows, pieces, materials), *_conflicts(beam, materials)]:
        raise InputError(*problems)

    means: dict[str, float] = {}
    stated: set[int] = set()
    # A strength in the beam's column serves every row of that material that has none of its own.
    fields = {"steel": "measured_yield" if is_test else "mean_yield", "concrete": "measured_concrete_strength"}
    in_column = {family: work.entered(beam, name, "f") for family, name in fields.items()}
    strengths: dict[int, float] = {}
    for row in rows:
        material = materials[row.material]
        if material.family not in _TABLE_1:
            continue
        its_own = is_test or name_key(row.beam or "") == name_key(beam.name)
        if row.measured_strength is not None and its_own:
            strengths[id(row)] = work.entered(row, "measured_strength", "f")
            stated.add(id(row))
            work.rename(f"{'Measured' if is_test else 'Mean'} strength of {row.part}")
            if not is_test:
                work.assume(
                    f"{row.part} has a mean strength of {show(row.measured_strength, 'N/mm²')} in production.",
                    "It is stated (4.4.3).",
                )
            continue
        if strength := in_column.get(material.family):
            if material.strength and not 0.5 < strength / material.strength < 3:
                text = f"found {show(strength, 'N/mm²')}, which {material.name} cannot have. Check it and its unit."
                raise beam.error(fields[material.family], text)
            strengths[id(row)] = strength
            stated.add(id(row))
            continue
        if material.strength is None:
            raise row.error(
                "material",
                f"'{row.material}' gives {beam.name} no strength. Enter a grade or class, such as S275, "
                "C30/37 or B500B.",
            )
        if row.measured_strength is not None:
            work.assume(
                f"The measured strength of '{row.part}' is not used for {beam.name}.",
                "A target has the mean strength of its material (4.4.3).",
            )
        if material.name not in means:
            means[material.name] = mean_strength(work, _TABLE_1[material.family], material.strength, material.name)
        strengths[id(row)] = means[material.name]
    loaded = ((piece, id(piece.part)) for piece in pieces if id(piece.part) in strengths)
    solids = (Solid(piece, materials[piece.part.material], strengths[row], row in stated) for piece, row in loaded)
    if beam.mean_yield is not None:
        text = f"The steel has a mean yield strength of at least {show(beam.mean_yield, 'N/mm²')}."
        work.add(Condition(text, "It takes the place of EN 15080-8 Table 1 (4.4.3)."))
    if beam.reinforcement_area and not any(material.family == "reinforcement" for material in materials.values()):
        work.assume(
            f"The reinforcement of {beam.name} adds no strength.", "Only bars whose places are given are counted."
        )
    return CompositeSection(beam, tuple(rows), pieces, tuple(solids), is_named(case, beam))


def _tested_rows(work: Work, beam: CompositeBeam, tested: Tested) -> tuple[Part, ...]:
    first, *others = ((item.shape, [solid.material for solid in item.solids]) for item in tested)
    if any(other != first for other in others):
        if any(item.beam.section for item in tested):
            raise beam.error("section", f"the tests' sections differ. Enter 'Section' for {beam.name}.")
        text = f"{beam.name} has no rows on the Section sheet, which means as tested, but the tests' sections differ."
        raise beam.error("name", f"{text} Enter its rectangles there.")
    work.assume(f"{beam.name} has the tested section.", "No other is given for it.")
    return tested[0].rows


def _material(beam: CompositeBeam, found: Designation) -> Designation:
    """A row that says only "steel" or "concrete" takes the beam's grade or class."""
    named = {"steel": beam.steel_grade, "concrete": beam.concrete_class}.get(found.family)
    if found.strength is None and found.family == "reinforcement":
        return replace(found, strength=beam.reinforcement_strength)
    return (designation(named) or found) if named and found.strength is None else found


def _material_problems(beam: CompositeBeam, row: Part, found: Designation | None, top: float) -> Iterator[Problem]:
    expected = (
        "Enter a carbon steel (S275), a concrete (C30/37, LC25/28), reinforcement (B500B), protection, void or a "
        "name from the Materials sheet."
    )
    # A layer over the slab, such as a screed, shields nothing from a fire below.
    finish = row.top + row.depth <= top + _FIT and beam.exposed_faces != 4
    if found is None:
        yield row.problem("material", f"'{row.material}' is not a known material. {expected}")
    elif found.family in ("timber", "prestressing") or found.kind == "stainless":
        what = "stainless steel" if found.family == "steel" else found.family
        text = f"'{row.material}' is {what}, which the composite method does not cover."
        yield row.problem("material", f"{text} {expected}")
    elif found.family == "protection" and not beam.protected and not finish:
        text = f"this row protects {beam.name}, but its 'Protection' names none. Enter the product there (4.5)."
        yield row.problem("material", text)
    elif found.strength and row.measured_strength and not 0.5 < row.measured_strength / found.strength < 3:
        text = f"found {show(row.measured_strength, 'N/mm²')}, which {found.name} cannot have. Check it and its unit."
        yield row.problem("measured_strength", text)


def _conflicts(beam: CompositeBeam, materials: dict[str, Designation]) -> Iterator[Problem]:
    for name, family in (("steel_grade", "steel"), ("concrete_class", "concrete")):
        stated = designation(getattr(beam, name) or "")
        drawn = [material for material in materials.values() if material.family == family]
        if stated and drawn and all((item.strength, item.kind) != (stated.strength, stated.kind) for item in drawn):
            yield beam.problem(
                name,
                f"'{beam.label(name)}' is {stated.name} for {beam.name}, but the Section sheet has {drawn[0].name}. "
                "Make them agree.",
            )


def _geometry_problems(
    beam: CompositeBeam, rows: Sequence[Part], pieces: Sequence[Piece], materials: dict[str, Designation]
) -> Iterator[Problem]:
    family = {name: material.family for name, material in materials.items()}
    showing = {id(piece.part) for piece in pieces}
    for index, row in enumerate(rows):
        # A row for every beam may be replaced by a row for this one.
        if id(row) not in showing and family[row.material] != "void" and (row.beam or all(not r.beam for r in rows)):
            yield row.problem(
                "top", f"'{row.part}' is wholly hidden by later rows. Move this row below them, or correct its place."
            )
        if family[row.material] == "reinforcement":
            outside = [whole(row)]
            for piece in overlay(rows[:index]):
                if family[piece.part.material] in ("concrete", "reinforcement"):
                    outside = [rest for left in outside for rest in left.without(piece)]
            if outside and id(row) in showing:
                yield row.problem(
                    "top",
                    f"the bar '{row.part}' is not wholly inside the concrete of {beam.name}. Correct its top, "
                    "offset or size.",
                )
    for needed in ("steel", "concrete"):
        if not any(family[piece.part.material] == needed for piece in pieces):
            yield rows[0].problem(
                "material", f"{beam.name} has no {needed}, which a composite beam needs. Add a row for it."
            )
    steel = [row for row in rows if family[row.material] == "steel"]
    joined = _joined(steel[:1], [row for row in rows if family[row.material] != "protection"])
    for row in [row for row in steel if id(row) not in joined][:1]:
        yield row.problem(
            "top",
            f"'{row.part}' is not joined to '{steel[0].part}' in {beam.name}. Correct a top, depth or offset so that "
            "the plates meet.",
        )


def _joined(start: list[Part], rows: Sequence[Part]) -> set[int]:
    reached, waiting = {id(row) for row in start}, list(start)
    while waiting:
        piece = whole(waiting.pop())
        grown = Piece(piece.part, piece.left - _FIT, piece.top - _FIT, piece.right + _FIT, piece.bottom + _FIT)
        found = [row for row in rows if id(row) not in reached and grown.touches(whole(row))]
        reached |= {id(row) for row in found}
        waiting += found
    return reached
