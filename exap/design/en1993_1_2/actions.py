"""Effects of actions in fire (2.4.2)."""

from typing import NamedTuple

from exap.calculation.clauses import EN_1990, EN_1993_1_2
from exap.calculation.steps import UNGUARDED, Work
from exap.codes.en1993_1_2.load_level import force_in_fire, level_6_10, level_6_10a, level_6_10b, moment_in_fire
from exap.design.en1993_1_2.inputs import FORCES, EurocodeMember
from exap.design.en1993_1_2.national import NationalParameters
from exap.errors import OutOfRange

_TABLE_A1_1 = EN_1990.clause("Table A1.1")


def load_level(
    permanent: float,
    variable: float,
    category: str,
    national: NationalParameters,
    *,
    split: bool = False,
    psi_fi: float | None = None,
    pen: Work = UNGUARDED,
) -> float:
    """η_fi by (2.5), or with `split` the lesser of (2.5a) and (2.5b). `category` is A to H, snow or wind.

    The steps are recorded in `pen`, if it is given.
    """
    if not (permanent > 0 and variable >= 0 and permanent + variable < float("inf")):
        raise OutOfRange("the load level needs a permanent action above zero, and a variable one of zero or more")
    if category not in national.psi and (split or psi_fi is None):
        raise OutOfRange(f"'{category}' is not a load category. Use one of {', '.join(national.psi)}")
    if psi_fi is None:
        source = f"ψ{national.psi_in_fire} for category {category}, in the {national.name} set."
        value = national.psi[category][national.psi_in_fire]
        psi_fi = pen.look_up("Combination factor in fire", _TABLE_A1_1, "ψ_fi", value, source)
    common = permanent, variable, psi_fi, national.gamma_G, national.gamma_Q
    if not split:
        return pen.apply(level_6_10, *common)
    psi_0 = pen.look_up("Combination factor", _TABLE_A1_1, "ψ_0,1", national.psi[category][0], f"Category {category}.")
    lesser = min(pen.apply(level_6_10a, *common, psi_0), pen.apply(level_6_10b, *common, national.xi))
    return pen.look_up("Load level in fire", EN_1993_1_2.clause("2.4.2(3)"), "η_fi", lesser, "The lesser.")


def _level_of(work: Work, member: EurocodeMember, national: NationalParameters) -> float:
    if member.load_level is not None:
        return float(work.entered(member, "load_level", "η_fi"))
    if work.chosen(member, "combination") == "simplified":
        work.chosen(member, "load_category")
        storage = member.need("load_category", "to choose between 0.65 and 0.7") == "E"
        source = "The simplified value for storage." if storage else "The simplified value."
        return work.look_up("Load level in fire", EN_1993_1_2.clause("2.4.2(3)"), "η_fi", _SIMPLE[storage], source)
    purpose = "for the load level, unless 'Load level' is given or 'Load combination' is simplified"
    G_k, Q_k = (
        work.entered(member, "permanent_action", "G_k", purpose),
        work.entered(member, "variable_action", "Q_k,1", purpose),
    )
    work.say("The two actions are in one unit, of the designer's choice. Only their ratio counts.")
    psi_fi = work.entered(member, "combination_factor", "ψ_fi")
    split = member.combination == "expressions 6.10a and 6.10b"
    if psi_fi is None or split:
        member.need("load_category", "for the combination factors")
    if work.recording and national.psi_in_fire == 1 and psi_fi is None:
        work.reading(level_6_10.clause, "The UK values are those of a published worked example: ψfi is ψ1.")
    try:
        return load_level(
            G_k, Q_k, work.chosen(member, "load_category"), national, split=split, psi_fi=psi_fi, pen=work
        )
    except OutOfRange as error:
        raise member.error("permanent_action", f"{error}.") from None


_SIMPLE = {False: 0.65, True: 0.7}
_PRINTED = {
    "axial_force": (force_in_fire, "Axial force in fire", "N_Ed", "N_fi,Ed"),
    "moment": (moment_in_fire, "Moment in fire", "M_y,Ed", "M_y,fi,Ed"),
    "minor_moment": (moment_in_fire, "Minor axis moment in fire", "M_z,Ed", "M_z,fi,Ed"),
    "shear": (force_in_fire, "Shear in fire", "V_Ed", "V_fi,Ed"),
}


class Forces(NamedTuple):
    """In kN and kNm. Where a member has no forces, `level` is the η_fi for (4.24)."""

    N: float
    M_y: float
    M_z: float
    V: float
    level: float | None = None


def forces_in_fire(work: Work, member: EurocodeMember, national: NationalParameters) -> Forces:
    level: float | None = None
    found: dict[str, float] = {}
    for name, design in FORCES.items():
        if getattr(member, name) is not None:
            found[name] = work.entered(member, name, _PRINTED[name][3])
        elif getattr(member, design) is not None:
            formula, title, cold, hot = _PRINTED[name]
            level = level or _level_of(work, member, national)
            found[name] = work.apply(formula, level, work.entered(member, design, cold), title=title, symbol=hot)
    main = "moment" if member.type == "beam" else "axial_force"
    if not found and (member.load_level or member.combination or member.permanent_action):
        return Forces(0, 0, 0, 0, _level_of(work, member, national))
    if main not in found and not (member.type == "beam" and found.keys() & {"minor_moment", "shear"}):
        member.need(main, f"for a {member.type}, unless '{member.label(FORCES[main])}' is given")
    if member.type == "beam" and not found.keys() >= {"moment", "shear"}:
        absent = "moment" if "shear" in found else "shear"
        work.assume(f"A beam with no {absent} given has none that matters.", "Only the forces entered are checked.")
    return Forces(*[found.get(name, 0.0) for name in FORCES])
