"""The temperature of external steel against its critical temperature."""

from collections.abc import Sequence

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.findings import met, not_met
from exap.calculation.names import name_key
from exap.calculation.numbers import at_most, show
from exap.calculation.parameters import Tables
from exap.calculation.steps import Quantity, Work
from exap.design.en1993_1_2.checked_members import CheckedMember, CheckedMembers, row_named
from exap.design.en1993_1_2.external.inputs import EXTERNAL, External
from exap.design.member import Member
from exap.design.results import MemberResult
from exap.design.verdicts import check_each
from exap.errors import OutOfRange
from exap.thermal.external.compartment import COMPARTMENTS, Compartment
from exap.thermal.external.steel import external_temperature

CLAUSE = EN_1993_1_2.clause("4.2.5.4")
TOPIC = "external steel"


def check_externals(
    tables: Tables, members: Sequence[Member] = (), results: Sequence[MemberResult] = ()
) -> tuple[MemberResult, ...]:
    """A result for each row of the External sheet. `results` are those of `members`. Bad input raises `InputError`."""
    rows = tables.of(EXTERNAL)
    if not rows:
        return ()
    links, rooms = CheckedMembers(members, results), {name_key(room.name): room for room in tables.of(COMPARTMENTS)}

    def check(row: External) -> MemberResult:
        room = row_named(row, "compartment", row.compartment, rooms, COMPARTMENTS.name)
        return check_external(row, room, links.find(row, "member", row.member) if row.member else None)

    return check_each(rows, check)


def check_external(row: External, room: Compartment, linked: CheckedMember | None = None) -> MemberResult:
    work = Work()
    critical = _critical(work, row, linked)
    temperature, in_scope = None, linked is None or linked.result.in_scope or critical is not None
    for name, symbol in (("d_1", "d_1"), ("d_2", "d_2"), ("distance", "s"), ("position", "y"), ("level", "a")):
        if getattr(row, name) is not None:
            work.entered(row, name, symbol)
    try:
        temperature = external_temperature(work, room, row.steel)
    except OutOfRange as error:
        in_scope = False
        finding = not_met(CLAUSE, TOPIC, f"{error}.", "Check the member as if it were inside, or by an advanced model.")
    else:
        reached = f"The steel reaches {show(temperature, '°C')}"
        if critical is None:
            assert linked is not None
            text = f"{reached}, and '{linked.member.name}' has no critical temperature. {linked.result.reason}"
            finding = not_met(CLAUSE, TOPIC, text, "Use a stronger member.")
        elif at_most(temperature, critical):
            finding = met(CLAUSE, TOPIC, f"{reached}, within its critical temperature of {show(critical, '°C')}.")
        else:
            text = f"{reached}, above its critical temperature of {show(critical, '°C')}."
            finding = not_met(CLAUSE, TOPIC, text, "Move it away from the openings, screen it, or load it less.")
    work.add(finding)
    section = linked.member.profile.name if linked else f"{row.d_1:g} × {row.d_2:g} mm"
    return MemberResult(
        name=row.name,
        code=EN_1993_1_2.name,
        verdict="fail" if finding.remedy else "pass",
        critical_temperature_C=critical,
        temperature_C=temperature,
        kind="external",
        description=f"External {row.type}, {section}, outside {room.name}",
        reason=finding.text,
        in_scope=in_scope,
        explain=work.done,
    )


def _critical(work: Work, row: External, linked: CheckedMember | None) -> float | None:
    if linked is None:
        return float(work.entered(row, "critical_temperature", "θ_a,cr"))
    member, critical = linked.member, linked.result.critical_temperature_C
    if member.protected:
        raise row.error("member", f"'{member.name}' is encased, and Annex B is for bare steel. Clear its encasement.")
    if getattr(member, "steel_temperature", None) is not None:
        raise row.error(
            "member", f"'{member.name}' has a 'Steel temperature', and Annex B would replace it. Clear one of them."
        )
    if member.supports_slab and member.type == "beam" and "top" not in row.screens:
        # Else the beam would gain from κ1, and from a cool top face in its average temperature as well.
        raise row.error(
            "shielded", f"'{member.name}' supports a slab, which covers its top. Enter top as a shielded face."
        )
    sizes = sorted((member.profile.h, member.profile.b))
    if any(abs(one - other) > 0.05 * other for one, other in zip(sorted((row.d_1, row.d_2)), sizes, strict=True)):
        raise row.error(
            "d_1", f"'{member.name}' measures {sizes[0]:g} by {sizes[1]:g} mm. Enter those as the sizes d1 and d2."
        )
    work.say(f"The member is '{member.name}': {member.description}.")
    if member.required_time is not None or member.fire != "standard":
        work.say("Its fire curve and required time have no part here: the compartment gives a steady fire.")
    if critical is None:
        return None
    result = Quantity("θ_a,cr", critical, "°C")
    return work.record("look-up", "Critical temperature", None, result, f"From the check of '{member.name}'.")
