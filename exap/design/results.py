"""What a design check returns, whichever code it follows."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field, replace
from functools import cached_property, partial
from typing import Literal, TypeAlias

from exap.calculation.details import Provenance
from exap.calculation.steps import Workings

Verdict: TypeAlias = Literal["pass", "fail"]
MATERIAL = "material"


@dataclass(frozen=True)
class DeflectionPoint:
    """A step of an advanced analysis. The deflection includes that of the cold beam."""

    time_min: float
    steel_C: float
    deflection_mm: float


@dataclass(frozen=True, kw_only=True)
class MemberResult:
    """One member, joint, slab or other part, checked. Its attributes are the keys of its JSON.

    `temperature_C` is the steel's at the required time. `peak_temperature_C` is the highest up to then, which governs,
    and `utilisation` is action over resistance at that moment. `fire_resistance_min` is None where the method gives no
    time, or where the member outlasts the fire. `reason` says in a sentence why the verdict is what it is. A member
    that is not `in_scope` of the rules could not be verified, and fails. `kind` is member, joint, external, slab, shelf
    angle beam, component, re-use or material; the last verifies nothing. `explain` builds the workings, only when they
    are asked for.

    To BS 5950-8 the two temperatures are the limiting and the design temperature. `unused_inputs` has the labels of
    inputs that were entered and had no part in the check. A member checked to both codes has the values of the worse
    result, and each code's own in `codes`. The product and its quantities are given for a member with a length.
    """

    name: str
    code: str
    verdict: Verdict
    critical_temperature_C: float | None = None
    temperature_C: float | None = None
    peak_temperature_C: float | None = None
    fire_resistance_min: float | None = None
    required_time_min: float | None = None
    utilisation: float | None = None
    load_ratio: float | None = None
    least_thickness_mm: float | None = None
    product: str | None = None
    protection_thickness_mm: float | None = None
    protection_area_m2: float | None = None
    protection_volume_m3: float | None = None
    protection_mass_kg: float | None = None
    kind: str = "member"
    description: str = ""
    fire: str = ""
    reason: str = ""
    in_scope: bool = True
    show_workings: bool = False
    unused_inputs: tuple[str, ...] = ()
    deflection: tuple[DeflectionPoint, ...] = field(default=(), repr=False)
    codes: tuple[MemberResult, ...] = ()
    explain: Callable[[], Workings] = field(default=Workings, compare=False, repr=False)

    def __post_init__(self) -> None:
        peak, theta = self.peak_temperature_C, self.temperature_C
        if theta is not None and (peak is None or peak < theta):
            object.__setattr__(self, "peak_temperature_C", theta)

    def __getstate__(self) -> dict[str, object]:
        """A local function cannot be pickled, so its workings go in its place."""
        local = "<locals>" in getattr(self.explain, "__qualname__", "")
        return vars(self) | ({"explain": partial(replace, self.workings)} if local else {})

    @cached_property
    def workings(self) -> Workings:
        return self.explain()

    def warning(self, text: str) -> MemberResult:
        """The same result, with any `text` after its reason."""
        return replace(self, reason=f"{self.reason} {text}") if text else self

    def noting(self, unused: Sequence[str]) -> MemberResult:
        """The same result, saying that the inputs with these labels were not used. They must be harmless."""
        if not unused:
            return self
        labels = ", ".join(f"'{label}'" for label in unused)
        reason = f"{self.reason} Entered, but with no part in this check: {labels}."
        return replace(self, reason=reason, unused_inputs=(*self.unused_inputs, *unused))


@dataclass(frozen=True)
class Schedule:
    """The result of `exap check`: members in the order of their sheet, then the rows of the other sheets."""

    members: tuple[MemberResult, ...]
    provenance: Provenance
