"""The parameters of 5.5.1, which concrete and composite beams share."""

from collections.abc import Iterator
from dataclasses import dataclass

from exap.assessment.core.beams import Beam
from exap.calculation.parameters import Place, choice, flag, number, text
from exap.errors import Problem
from exap.materials.designations import Designation, designation

NORMAL_STRENGTH = 50.0  # N/mm², the f_ck of C50/60.
AGGREGATES = {
    "siliceous": ("silicious", "quartz", "gravel", "flint", "granite"),
    "calcareous": ("limestone", "carbonate"),
    "lightweight": ("light", "lwa"),
}
REINFORCEMENT_TYPES = {
    "hot rolled": (
        "hot rolled bar",
        "hot rolled bars",
        "reinforcing steel",
        "rebar",
        "B450C",
        "B500B",
        "B500C",
        "B550B",
    ),
    "cold worked": ("cold worked bar", "cold worked bars", "cold drawn", "B450A", "B500A", "B550A"),
    "prestressing bar": ("prestressing bars",),
    "prestressing wire": ("wire", "wires", "prestressing wires"),
    "prestressing strand": ("strand", "strands", "prestressing strands", "Y1770S7", "Y1860S7"),
}
_CLASSES = ("C20/25", "C25/30", "C30/37", "C35/45", "C40/50", "C45/55", "C50/60", "LC25/28", "LC30/33")

_CONCRETE: Place = {"group": "Concrete", "clause": "5.5.1"}
_BARS: Place = {"group": "Reinforcement", "clause": "5.5.1"}
_SPALLING: Place = {"group": "Spalling", "clause": "5.5.1"}


@dataclass(frozen=True, kw_only=True)
class ConcreteSpecification(Beam):
    concrete_class: str | None = text(
        "Concrete class",
        help="To EN 206. C is normal weight and LC lightweight.",
        aliases=("Concrete grade", "Strength class"),
        suggestions=_CLASSES,
        **_CONCRETE,
    )
    aggregate: str | None = choice(
        "Aggregate", AGGREGATES, help="The type of coarse aggregate.", aliases=("Aggregate type",), **_CONCRETE
    )
    concrete_density: float | None = number(
        "Concrete density", "kg/m³", help="Oven dry.", least=800, most=4000, **_CONCRETE
    )

    reinforcement_grade: str | None = text(
        "Reinforcement grade",
        help="Such as B500B or Y1860S7. It gives the type and the strength, which may then be left empty.",
        aliases=("Rebar grade", "Bar grade", "Reinforcement class"),
        suggestions=("B500A", "B500B", "B500C", "Y1860S7"),
        group="Reinforcement",
        inherited=False,
    )
    reinforcement_type: str | None = choice(
        "Reinforcement type", REINFORCEMENT_TYPES, help="Of the main reinforcement.", **_BARS
    )
    reinforcement_strength: float | None = number(
        "Reinforcement strength", "N/mm²", help="Characteristic: f_yk, or f_pk.", least=200, most=2500, **_BARS
    )
    reinforcement_area: float | None = number(
        "Reinforcement area", "mm²", help="Of the main tension steel.", least=10, most=1e6, **_BARS
    )
    axis_distance: float | None = number(
        "Axis distance",
        "mm",
        help="The average for the main steel, to the heated face.",
        aliases=("Average axis distance",),
        least=5,
        most=1000,
        **_BARS,
    )
    side_axis_distance: float | None = number(
        "Side axis distance", "mm", help="Of the corner bars, to the side.", least=5, most=1000, **_BARS
    )
    cover: float | None = number(
        "Cover", "mm", help="To the outermost steel.", aliases=("Concrete cover",), above=0, most=500, **_BARS
    )
    ductility_class: str | None = choice("Ductility class", ("A", "B", "C"), help="Of reinforcing steel.", **_BARS)
    bar_surface: str | None = choice(
        "Bar surface",
        {"ribbed": ("deformed",), "indented": (), "plain": ("smooth",)},
        help="For bond and anchorage.",
        **_BARS,
    )
    anchorage: str | None = text("Anchorage", help="Of the main steel.", **_BARS)
    stirrup_axis_distance: float | None = number(
        "Stirrup axis distance", "mm", help="The average, to the heated face.", least=5, most=1000, **_BARS
    )
    stirrup_area: float | None = number(
        "Stirrup area", "mm²", help="Of all the legs of one stirrup.", above=0, most=1e4, **_BARS
    )
    stirrup_spacing: float | None = number(
        "Stirrup spacing", "mm", help="Where the shear is greatest.", least=10, most=3000, **_BARS
    )

    prestress: float | None = number(
        "Prestress",
        "N/mm²",
        help="In the tendons, after losses.",
        least=0,
        most=2500,
        group="Prestressing",
        clause="5.5.1",
    )
    tendon_steel: str | None = choice(
        "Tendon steel",
        {"cold worked": ("cold drawn",), "quenched and tempered": (), "hot rolled": ()},
        help="How the prestressing steel is made.",
        group="Prestressing",
        clause="5.5.1",
    )
    bonded: bool | None = flag("Bonded tendons", help="No if unbonded.", group="Prestressing", clause="5.5.1")

    moisture: float | None = number(
        "Concrete moisture",
        "%",
        help="By weight.",
        aliases=("Moisture", "Moisture content"),
        least=0,
        most=30,
        **_SPALLING,
    )
    compressive_stress: float | None = number(
        "Compressive stress", "N/mm²", help="The greatest in heated concrete.", least=0, most=150, **_SPALLING
    )
    silica_fume: float | None = number(
        "Silica fume", "%", help="Of the weight of cement.", least=0, most=50, **_SPALLING
    )
    fibres: float | None = number("Polypropylene fibres", "kg/m³", help="Monofilament.", least=0, most=50, **_SPALLING)
    surface_mesh: bool | None = flag("Surface mesh", help="Yes if a mesh holds a thick cover in place.", **_SPALLING)
    spalling_measures: str | None = text(
        "Other spalling parameters", help="Anything else that affects spalling.", **_SPALLING
    )
    spalled: bool | None = flag(
        "Spalling observed", help="Yes if the test spalled.", group="Spalling", only="Tests", inherited=False
    )
    moisture_limit: float | None = number(
        "Spalling moisture limit",
        "%",
        help="Below it, explosive spalling is unlikely (k of EN 1992-1-2 4.5.1). Empty: 3 %.",
        above=0,
        most=10,
        group="Spalling",
    )
    mesh_limit: float | None = number(
        "Surface mesh axis distance",
        "mm",
        help="From this axis distance a surface mesh is needed (EN 1992-1-2 4.5.2). Empty: 70 mm.",
        least=20,
        most=200,
        group="Spalling",
    )
    silica_fume_limit: float | None = number(
        "Silica fume limit",
        "%",
        help="Below it, classes up to C80/95 need no measure against spalling (EN 1992-1-2 6.2). Empty: 6 %.",
        above=0,
        most=20,
        group="Spalling",
    )
    fibre_limit: float | None = number(
        "Least fibre content",
        "kg/m³",
        help="More than this prevents spalling of high strength concrete (EN 1992-1-2 6.2). Empty: 2 kg/m³.",
        above=0,
        most=10,
        group="Spalling",
    )

    def __post_init__(self) -> None:
        super().__post_init__()
        for name, value in self._from_grade().items():
            if getattr(self, name) is None:
                object.__setattr__(self, name, value)

    def _from_grade(self) -> dict[str, str | float]:
        """Empty unless 'Reinforcement grade' names a bar or tendon with its strength."""
        found = designation(self.reinforcement_grade) if self.reinforcement_grade else None
        if found is None or found.strength is None or found.family not in ("reinforcement", "prestressing"):
            return {}
        kind = found.kind if found.family == "reinforcement" else f"prestressing {found.kind}"
        return {"reinforcement_type": kind, "reinforcement_strength": found.strength}

    def cite(self, name: str) -> str:
        return super().cite("reinforcement_grade" if name in self._from_grade() else name)

    @property
    def prestressed(self) -> bool:
        return (self.reinforcement_type or "").startswith("prestressing")

    @property
    def concrete(self) -> Designation | None:
        found = designation(self.concrete_class or "")
        return found if found and found.family == "concrete" and found.strength else None

    @property
    def thermal_settings(self) -> dict[str, float]:
        """What the beam's own entries replace on the Heating sheet. The law for moisture ends at 3 %."""
        own = {} if self.moisture is None else {"concrete_moisture": min(self.moisture, 3.0)}
        if self.concrete_density is not None:
            light = self.concrete_density < 2000 or (self.concrete is not None and self.concrete.kind == "lightweight")
            own["lightweight_density" if light else "concrete_density"] = self.concrete_density
        return own

    def check(self) -> Iterator[Problem]:
        yield from super().check()
        if self.concrete_class is not None and self.concrete is None:
            yield self.problem(
                "concrete_class", f"found '{self.concrete_class}'. Enter a class of EN 206, such as C30/37 or LC25/28."
            )
        if self.concrete and self.concrete.kind == "lightweight" and self.aggregate not in (None, "lightweight"):
            yield self.problem(
                "aggregate", f"found '{self.aggregate}', but {self.concrete_class} is lightweight. Correct one of them."
            )
        if self.reinforcement_grade is not None:
            yield from self._check_grade()
        if self.cover is not None and self.axis_distance is not None and self.cover >= self.axis_distance:
            yield self.problem(
                "cover",
                "the cover is not less than 'Axis distance', which is to the bars' centres. Correct one of them.",
            )

    def _check_grade(self) -> Iterator[Problem]:
        grade, given = self.reinforcement_grade, self._from_grade()
        if not given:
            fix = (
                "Enter a grade such as B500B, or clear it and enter 'Reinforcement type' and 'Reinforcement strength'."
            )
            yield self.problem("reinforcement_grade", f"found '{grade}'. {fix}")
        elif self.reinforcement_strength != given["reinforcement_strength"]:
            text = f"found {self.reinforcement_strength:g} N/mm², which is not the strength of {grade}"
            yield self.problem("reinforcement_strength", f"{text}. Correct one of them.")
        # Bars of one grade may be hot rolled or cold worked.
        elif self.prestressed != (given["reinforcement_type"] not in ("hot rolled", "cold worked")):
            text = f"found '{self.reinforcement_type}', which is not the kind of steel that {grade} is"
            yield self.problem("reinforcement_type", f"{text}. Correct one of them.")
