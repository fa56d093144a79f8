"""A part at a known temperature (clause 6, Annex A and 7.2), and steel after a fire (Annex B)."""

from math import inf

from exap.calculation.clauses import BS_5950_8
from exap.calculation.equations import equation
from exap.calculation.numbers import at_most, show
from exap.calculation.steps import Work
from exap.calculation.units import Values
from exap.design.bs5950_8.sheets import Component, Survivor
from exap.design.bs5950_8.verdict import clause, refuse, result_of
from exap.design.results import MemberResult
from exap.design.verdicts import require, unused_labels
from exap.errors import OutOfRange
from exap.materials import bs5950_8 as strengths
from exap.materials.bs5950_8_thermal import LAWS

_MILD = ((600, 1.0), (inf, 0.9))
# The clause, then each highest temperature with the share of strength that is regained up to it.
_REGAINED = {
    "mild steel": ("B.2.1", _MILD),
    "micro-alloyed steel": ("B.2.1", ((600, 1.0), (inf, 0.75))),
    "cold finished steel": ("B.2.3", ((inf, 0.9),)),
    "hot rolled reinforcement": ("B.2.4", ((500, 1.0), (600, 0.9))),
    "cold worked reinforcement": ("B.2.4", ((350, 1.0), (550, 0.9))),
    "prestressing steel": ("B.2.4", ((250, 1.0),)),
    "grade 4.6 bolts": ("B.3.2", _MILD),
    "high strength bolts": ("B.3.2", ((500, 1.0), (inf, 0.0))),
    "friction grip bolts": ("B.3.2", ((inf, 0.0),)),
}
_PRETENSION_LOST = 120  # °C: a rise of 100 K.


@equation(BS_5950_8, "7.2", symbol="k_r,req")
def needed_retention(gamma_m: Values, R: Values) -> Values:
    """Retention factor that is needed."""
    return gamma_m * R


def check_component(part: Component) -> MemberResult:
    work, used, limit = Work(), None, None
    theta, strain = work.entered(part, "temperature", "θ"), 0.5
    if part.material in (strengths.STEEL, strengths.COLD_FORMED):
        strain = work.entered(part, "strain", "ε") or strain
    if strain > 0.5:
        work.assume(
            "A component with a strain above 0.5 % is in bending, and can reach it.", "6.3 allows it only then."
        )
    concrete = part.material in (strengths.NORMAL, strengths.LIGHTWEIGHT)
    gamma_m = strengths.GAMMA_CONCRETE if concrete else strengths.GAMMA_STEEL
    work.look_up("Material strength factor", clause("7.2"), "γ_m", gamma_m, f"For {part.material}.")
    needed = work.apply(needed_retention, gamma_m, work.entered(part, "load_ratio", "R"))
    law = strengths.retention_law(part.material, strain)
    try:
        k_r = law.record(work, theta)
        text = f"At {theta:g} °C it keeps {show(k_r)} of its strength, and needs {show(needed)}."
        require(work, law.clause, at_most(needed, k_r), "strength", text, "Protection, or less load.")
        used = needed / k_r if k_r else None
        limit = law.limit(needed) if law.factors[-1] <= needed <= law.factors[0] else None
    except OutOfRange as error:
        refuse(work, error)
    work.assume("A hot component fails by its strength alone.", "Its load ratio is taken to cover any buckling.")
    if part.material in LAWS and theta <= 1200:
        work.heading("Thermal properties at this temperature")
        for formula in dict.fromkeys(LAWS[part.material][:4]):
            work.apply(formula, theta)
    result = result_of(
        work,
        part.name,
        kind="component",
        critical_temperature_C=limit,
        temperature_C=theta,
        utilisation=used,
        load_ratio=part.load_ratio,
        description=law.name,
    )
    return result.noting(unused_labels(work, part, ("strain",)))


def residual_strength(material: str, theta: float | None = None) -> float:
    """The share of its strength that steel regains after reaching `theta` °C, which is None if it is not known.

    It is zero for bolts that are to be replaced.
    """
    if material not in _REGAINED:
        raise OutOfRange(f"'{material}' is not a material of BS 5950-8 Annex B. Use one of {', '.join(_REGAINED)}")
    number, bands = _REGAINED[material]
    for most, share in bands:
        if (inf if theta is None else theta) <= most:
            return share
    reached = "an unknown temperature" if theta is None else show(theta, "°C")
    raise OutOfRange(f"{reached} is outside {clause(number)}, which covers {material} up to {bands[-1][0]:g} °C")


def check_re_use(steel: Survivor) -> MemberResult:
    """A missing input raises `InputError`."""
    work, used, source = Work(), None, clause(_REGAINED[steel.material][0])
    theta, ratio = work.entered(steel, "temperature", "θ_max"), work.entered(steel, "utilisation", "U")
    state = "within tolerance and uncracked" if steel.undamaged else "distorted or damaged"
    require(work, clause("B.1"), steel.undamaged, "damage", f"Inspection finds it {state}.", "Repair or replacement.")
    if steel.material.endswith("bolts"):
        burnt = steel.need("paint_burnt", "for bolts")
        work.used.add("paint_burnt")
        text = "The paint has burnt off, so the bolts are to be replaced." if burnt else "The paint has not burnt off."
        require(work, clause("B.3.2"), not burnt, "paint", text, "New bolts.")
    try:
        after = "an unknown temperature" if theta is None else show(theta, "°C")
        share = residual_strength(steel.material, theta)
        work.look_up("Share of strength regained", source, "k", share, f"For {steel.material}, after {after}.")
        text = f"After {after} it regains at least {100 * share:g} % of its strength, and needs {show(100 * ratio)} %."
        if share:
            used = ratio / share
            require(work, source, at_most(ratio, share), "strength", text, "Tests of its strength, or less load.")
        else:
            require(
                work, source, False, "strength", f"After {after}, {steel.material} are to be replaced.", "New bolts."
            )
        if steel.material == "prestressing steel" and theta >= _PRETENSION_LOST:
            text = f"A rise of 100 K can lower the pretension for good, and it reached {after}."
            require(work, source, False, "pretension", text, "A measurement of the prestress that is left.")
    except OutOfRange as error:
        refuse(work, error)
    work.assume(
        "After a fire, coatings and fire protection are examined and renewed, and toughness is checked where "
        "strength has been lost.",
        "B.2 to B.5 leave these to inspection.",
    )
    if steel.material in ("mild steel", "micro-alloyed steel", "grade 4.6 bolts"):
        work.reading(clause("B.2.1"), "Hot finished steel that stayed at or below 600 °C keeps all its strength.")
    result = result_of(
        work,
        steel.name,
        kind="re-use",
        temperature_C=theta,
        utilisation=used,
        description=f"{steel.material}, after a fire",
    )
    return result.noting(unused_labels(work, steel, ("paint_burnt",)))
