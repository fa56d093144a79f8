"""The results of one member so far, as the schedule is checked stage by stage, and its verdict."""

from dataclasses import dataclass, field
from functools import partial

from exap.calculation.numbers import at_most, round_down, show
from exap.calculation.steps import UNGUARDED, Quiet, Work
from exap.design.en1993_1_2.inputs import EurocodeMember
from exap.design.en1993_1_2.member_values import MemberValues, Rules
from exap.design.heating import factor_of
from exap.design.hollow_protection import hollow_factor
from exap.design.member import PASSIVE, PROTECTION_TYPES, SPRAY
from exap.design.thickness_tables import Listed, ThicknessTable
from exap.design.verdicts import not_verified
from exap.thermal.fires import Fire
from exap.thermal.lumped import HeatingCase, HeatingOutcome


@dataclass(slots=True)
class MemberState:
    """`refusal` says why the member is outside the rules. `critical` stays None for one that fails cold."""

    member: EurocodeMember
    fire: Fire
    minutes: float
    outside: bool = False
    adapted: bool = True  # Whether κ1 and κ2 apply.
    rules: Rules = Rules()  # noqa: RUF009
    model: MemberValues | None = None
    refusal: str = ""
    cold: float = 0.0
    critical: float | None = None
    distributed: bool = False
    case: HeatingCase | None = None
    outcome: HeatingOutcome | None = None
    listed: Listed | None = None
    table: ThicknessTable | None = None
    k_t: float = 1.0  # The thickness that it needs, over that of an I section.
    least_thickness: float | None = None
    temperature: float | None = None
    peak: float | None = None
    time: float | None = None
    utilisation: float | None = None
    work: Work = field(
        default_factory=partial(Quiet, guarded=False)
    )  # Records no steps, but notes which inputs are used.

    def refuse(self, reason: object) -> None:
        self.refusal = not_verified(reason)

    def record_thickness_factor(self, work: Work) -> float:
        """k_t. As in EN 13381-4, every passive product that follows the profile of a tube is increased."""
        factor = factor_of(UNGUARDED, self.member, str(self.member.encasement), "A_p/V")
        increased = PROTECTION_TYPES if self.member.profile.shape == "CHS" else (SPRAY, PASSIVE)  # Flat boards box.
        return hollow_factor(work, self.member, self.table, factor, increased)

    def verdict(self) -> tuple[bool, str]:
        """Whether the member passes, and why."""
        if self.refusal:
            return False, self.refusal
        if self.critical is None:
            return False, f"It already fails at 20 °C, before any heating, with a utilisation of {show(self.cold)}."
        if self.distributed and self.utilisation is not None:
            return at_most(
                self.utilisation, 1
            ), f"At the given temperatures its utilisation is {show(self.utilisation)}."
        critical = f"its {'Class 4 limit' if self.rules.limited else 'critical temperature'} of {self.critical:.1f} °C"
        if self.outside:
            return False, f"It is outside the building, where Annex B gives the temperature to hold against {critical}."
        if self.member.steel_temperature is not None and self.peak is not None:
            holds = at_most(self.peak, self.critical)
            given = show(self.peak, "°C")
            return holds, f"Its given temperature of {given} is {'within' if holds else 'above'} {critical}."
        within = "the whole fire" if self.member.required_time is None else f"{self.minutes:g} min"
        if self.listed is not None and self.least_thickness is not None:
            thickness, needed = self.member.protection_thickness, self.least_thickness
            has = f"It has {thickness:g} mm." if thickness else "It passes only with at least that."
            text = f"The table of {self.member.product} needs {needed:g} mm for {within} and {critical}. {has}"
            return at_most(needed, thickness or needed), text
        # The search for a least thickness has shown that it passes, though this heating may round differently.
        if self.peak is not None and at_most(self.peak, self.critical + (0.01 if self.least_thickness else 0)):
            if self.least_thickness is not None:
                return (
                    True,
                    f"It needs at least {self.least_thickness:g} mm of protection to stay within {critical} for "
                    f"{within}.",
                )
            later = (
                f" It would fail later in this fire, at {self.time:.0f} min." if self.fire.decays and self.time else ""
            )
            return True, f"The steel reaches {self.peak:.1f} °C in {within}, within {critical}.{later}"
        return (
            False,
            f"The steel reaches {critical} after {round_down(self.time or 0, 1):g} min, and must last {within}.",
        )
