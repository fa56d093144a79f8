"""The temperature of one cross-section outside a burning compartment: EN 1993-1-2 B.2 to B.5. Results are in kelvin."""

from collections.abc import Sequence
from dataclasses import replace

from exap.calculation.clauses import EN_1993_1_2
from exap.calculation.exhibits import Sym, table
from exap.calculation.numbers import show
from exap.calculation.steps import Work
from exap.thermal.external.balance import (
    column_absorptivity,
    engulfing_flux,
    face_flux,
    flame_flux,
    opening_flux,
    side_temperature,
    steel_temperature,
)
from exap.thermal.external.flames import TIP, Flames, flame_emissivity
from exap.thermal.external.geometry import Plume, Span, opening
from exap.thermal.external.place import ADJACENT, SteelPlace


def in_air(work: Work, flames: Flames, plumes: Sequence[Plume], place: SteelPlace) -> float:
    """A column (B.2) or beam (B.3) outside the flames. It sees every opening and every flame."""
    column = place.kind == "column"
    opposite = [plume for plume in plumes if plume.left < place.y < plume.right]
    left = [plume for plume in plumes if plume.right <= place.y][::-1]
    right = [plume for plume in plumes if plume.left >= place.y]
    work.say(
        f"The {'column' if column else 'beam'} is taken as clear of the flames, and is "
        f"{'opposite an opening' if opposite else 'to the side of the openings'}, so {'B.2' if column else 'B.3'} "
        "applies."
    )
    l = flames.h / 2 if not flames.forced else 0.0 if opposite else flames.along_to_distance(place.x)
    T_z = flames.temperature(work, l)
    fronts = [surface for plume in plumes for surface in plume.fronts]
    fronts += [surface for plume in opposite for surface in plume.flanks]
    groups = [("the flames' fronts", "the opening opposite", "", opposite, fronts, _thickness_at_head(flames))]
    # Both flanks, since wind can carry a flame right past the steel. One that faces away is not seen.
    for side, letter, group in (("left", ",m", left), ("right", ",n", right)):
        if group:
            thickness = sum(plume.right - plume.left + plume.spread * place.x for plume in group)
            names = f"the flames to the {side}", f"the openings to the {side}"
            groups.append((*names, letter, group, list(group[0].flanks), thickness))
    I_z = I_f = 0.0
    for flame_name, opening_name, letter, group, surfaces, thickness in groups:
        epsilon = work.apply(flame_emissivity, thickness, title=f"Emissivity of {flame_name}", symbol=f"ε_z{letter}")
        if max(factors := place.sees(surfaces)) > 1e-9:
            phi_z = place.overall(work, factors, flame_name, f"φ_z{letter}")
            I_z += work.apply(
                flame_flux, phi_z, epsilon, T_z, title=f"Radiation from {flame_name}", symbol=f"I_z{letter}"
            )
        if group:
            factors = place.sees(opening(plume.left, plume.right, flames.h) for plume in group)
            phi_f = place.overall(work, factors, opening_name, f"φ_f{letter}")
            I_f += work.apply(
                opening_flux,
                phi_f,
                epsilon if flames.forced else 0.0,
                flames.T_f,
                title=f"Radiation from {opening_name}",
                symbol=f"I_f{letter}",
            )
    return steel_temperature(work, I_z, I_f, flames.convection(work, (place.d_1 + place.d_2) / 2), None)


def _thickness_at_head(flames: Flames) -> float:
    """(B.8) and (B.14), or what the outline gives under a balcony."""
    near, far = flames.outline.across(flames.h)
    return far - near


def _beyond(flame: Span, steel: Span) -> Span:
    """The thickness of flame before the steel and after it."""
    return max(min(steel[0], flame[1]) - flame[0], 0.0), max(flame[1] - max(steel[1], flame[0]), 0.0)


def column_level(flames: Flames, place: SteelPlace) -> float:
    """The level at which B.4(3) and (4) measure the flame round a column."""
    outline, h, far = flames.outline, flames.h, place.box[0][1]
    if flames.forced:
        axis = h / 2 + max(place.x - flames.room.balcony, 0) * flames.L_L / flames.L_H
        if axis <= h:
            return max(min(axis, h / 2 + flames.L_L), _underside(flames, far))
    return h if far <= outline.across(h)[1] else max(h, _underside(flames, far))


def _underside(flames: Flames, x: float) -> float:
    x = min(x, flames.outline.reach)
    return (flames.outline.levels(x, x) or (0.0, 0.0))[0]


def column_in_flame(work: Work, flames: Flames, plume: Plume, place: SteelPlace) -> float:
    """B.4, for a place at `column_level`."""
    work.say("The column is in the flame, wholly or in part, so B.4 applies.")
    out, along, _ = place.box
    thicknesses = (*_beyond(plume.sides(place.x), along), *_beyond(flames.outline.across(place.z), out))
    l = flames.h / 2
    if flames.forced:
        l = min(flames.along_to_distance(place.x), flames.along_to_level(flames.h))
    T_z = flames.temperature(work, l)
    epsilons, I_z = _radiation(work, place, thicknesses, (T_z, T_z, flames.T_o, T_z), (1, 1, 1, 1))
    work.reading(
        EN_1993_1_2.clause("B.4"),
        "It fixes the level for the flame's thickness, but not for the view of the opening. That is taken at the "
        "opening's mid height, where the column is hottest.",
    )
    middle = replace(place, z=flames.h / 2)
    return _balance(work, flames, plume, middle, I_z, work.apply(column_absorptivity, *epsilons[:3]), T_z)


def beam_in_flame(work: Work, flames: Flames, plume: Plume, place: SteelPlace) -> float:
    """B.5."""
    out, along, (bottom, top) = place.box
    outline, parallel = flames.outline, place.kind == "parallel beam"
    x = min(place.x, outline.reach)
    low, high = outline.levels(*out) or (bottom, top)
    below, above = _beyond(outline.levels(x, x) or (low, high), (bottom, top))
    if parallel:
        beside = _beyond(outline.across((max(bottom, low) + min(top, high)) / 2), out)[::-1]
    else:
        beside = _beyond(plume.sides(x), along)
    thicknesses, shares = (below, above, *beside), [1.0, 1.0, 1.0, 1.0]
    tip_below_top = not flames.forced and outline.top < top
    if tip_below_top:
        h_z = outline.top - bottom
        text = f"The flame ends {show(h_z, 'm')} up the beam, so (B.23) applies, with k the share of its depth."
        shares = [1.0, 0.0, h_z / place.d_2, h_z / place.d_2]
    elif flames.forced and parallel and out[0] <= ADJACENT:
        text = (
            "The beam is against the wall with its bottom face in the flame, so (B.25) applies, with k the "
            "configuration factor for the flame's upper surface."
        )
        seen = place.sees(plume.fronts)
        within = place.z < high  # The middle of the outer face is itself in the flame.
        shares = [1.0, 1.0 if top < high else seen[1], 1.0 if within else seen[2], 0.0]
        thicknesses = (flames.h, flames.h, max(flames.h, _thickness_at_head(flames)), 0.0)
    else:
        text = f"The beam is in the flame, wholly or in part, so {'(B.24)' if flames.forced else '(B.22)'} applies."
    work.say(text)
    T_z_1 = flames.temperature(work, flames.along_to_level(bottom))
    work.rename("Flame temperature level with the bottom of the beam", "T_z,1")
    if tip_below_top:
        T_z_2 = work.look_up("Flame temperature at the tip", EN_1993_1_2.clause("B.5.1.2"), "T_x", TIP, "Fixed.", "K")
    else:
        T_z_2 = flames.temperature(work, flames.along_to_level(top))
        work.rename("Flame temperature level with the top of the beam", "T_z,2")
    T_side = work.apply(side_temperature, T_z_1, T_z_2)
    _, I_z = _radiation(work, place, thicknesses, (flames.T_o, T_z_2, T_side, T_side), shares)
    a_z = work.apply(flame_emissivity, flames.h, title="Absorptivity of the flame, by EN 1993-1-2 (B.26)", symbol="a_z")
    return _balance(work, flames, plume, place, I_z, a_z, T_z_1)


def _radiation(
    work: Work, place: SteelPlace, thicknesses: Sequence[float], temperatures: Sequence[float], shares: Sequence[float]
) -> tuple[list[float], float]:
    epsilons = [float(flame_emissivity(thickness)) for thickness in thicknesses]
    work.add(
        table(
            "The flame round each face",
            ["Face", Sym("C_i"), (Sym("λ_i"), " [m]"), Sym("ε_z,i")],
            zip([f"{i}, {face}" for i, face in enumerate(place.faces, 1)], place.C, thicknesses, epsilons, strict=True),
            f"Emissivities by {flame_emissivity.clause}.",
        )
    )
    fluxes = []
    for i, face in enumerate(place.faces):
        fluxes.append(
            work.apply(
                face_flux,
                shares[i],
                place.C[i],
                epsilons[i],
                temperatures[i],
                title=f"Radiation from the flame to the {face} face",
                symbol=f"I_z,{i + 1}",
            )
        )
    return epsilons, work.apply(engulfing_flux, *(*fluxes, *place.C, place.d_1, place.d_2))


def _balance(work: Work, flames: Flames, plume: Plume, place: SteelPlace, I_z: float, a_z: float, T_z: float) -> float:
    phi_f = place.overall(work, place.sees([opening(plume.left, plume.right, flames.h)]), "the opening", "φ_f")
    I_f = work.apply(opening_flux, phi_f, a_z, flames.T_f)
    return steel_temperature(work, I_z, I_f, flames.convection(work, (place.d_1 + place.d_2) / 2), T_z)
