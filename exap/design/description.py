"""A member and its cross-section, as its workings open with them under either code."""

from exap.calculation.exhibits import Sym, Text, table
from exap.calculation.findings import Condition
from exap.calculation.numbers import show
from exap.calculation.steps import Work
from exap.design.editions import EDITIONS
from exap.design.member import Member
from exap.sections.steel import SteelSection


def _quantities(section: SteelSection) -> list[tuple[str, float, str]]:
    found = section.properties
    sizes = {"h": section.h, "b": section.b, "t_w": section.t_w, "t_f": section.t_f, "r": section.r}
    if section.shape in ("CHS", "flat"):
        sizes = {"d": section.h, "t": section.t_w} if section.shape == "CHS" else {"h": section.h, "b": section.b}
        if section.is_solid:
            sizes.pop("t", None)
    return [
        *((symbol, value, "mm") for symbol, value in sizes.items()),
        ("A", found.A, "mm²"),
        ("I_y", found.I_y / 1e4, "cm⁴"),
        ("I_z", found.I_z / 1e4, "cm⁴"),
        ("W_el,y", found.W_el_y / 1e3, "cm³"),
        ("W_el,z", found.W_el_z / 1e3, "cm³"),
        ("W_pl,y", found.W_pl_y / 1e3, "cm³"),
        ("W_pl,z", found.W_pl_z / 1e3, "cm³"),
        ("I_t", found.I_t / 1e4, "cm⁴"),
        ("I_w", found.I_w / 1e6, "cm⁶"),
    ]


def describe(work: Work, member: Member, code: str) -> None:
    section = member.profile
    cover = f"with {member.encasement} protection" if member.protected else "unprotected"
    slab = " under a slab" if member.supports_slab else ""
    place = f" ({member.cite('name')})" if member.origin.sheet else ""
    work.say(
        f"A {member.type} of {section.name} in {member.steel.name}, {cover}, heated on {member.heated_faces} "
        f"faces{slab}{place}. Its properties are calculated from its dimensions, with any fillets and tapers. "
        f"It is checked to {EDITIONS[code]}."
    )
    pairs: list[tuple[Text, Text]] = [(Sym(symbol), show(value, unit)) for symbol, value, unit in _quantities(section)]
    pairs += [("", "")] * (-len(pairs) % 5)
    work.add(
        table("", (), ([cell for pair in pairs[row : row + 5] for cell in pair] for row in range(0, len(pairs), 5)))
    )
    if member.heated_faces > member.exposed_faces:
        work.assume("A beam under open voids is heated on all four faces.", "The fire reaches its top flange.")
    elif member.supports_slab and member.voids_filled is None and getattr(member, "deck_depth", None) != 0:
        work.add(
            Condition(
                "Any voids between a beam and a profiled deck above it are filled with non-combustible material.",
                "Only then is its top flange shielded from the fire.",
            )
        )
    if section.shape == "RHS" and member.root_radius is None and not section.cold_formed:
        work.assume(
            "A rectangular hollow section with no radius given has the corners of a hot finished one.",
            "Those are 1.5 times the wall outside and once the wall inside. A cold formed one is named CFRHS or CFSHS.",
        )
