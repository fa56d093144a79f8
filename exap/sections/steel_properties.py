"""Properties of steel cross-sections from their dimensions, with root fillets and corner radii."""

from dataclasses import dataclass
from itertools import pairwise
from math import atan, hypot, pi, sqrt, tan
from typing import NamedTuple

# A fillet of radius r has this area over r², and its centroid this far from each face, over r.
_FILLET_AREA = 1 - pi / 4
_FILLET_CENTROID = (10 - 3 * pi) / (12 - 3 * pi)
_STRIPS = 12  # Across the outstand of a tapered flange.


@dataclass(frozen=True)
class Properties:
    """In powers of mm. `W_el` is for the furthest fibre, and `i_min` is about the weakest principal axis.

    `A_v` is the shear area along the z axis (EN 1993-1-1 6.2.6, with η = 1), and `z_c` the centroid's depth.
    """

    A: float
    I_y: float
    I_z: float
    I_yz: float
    W_el_y: float
    W_el_z: float
    W_pl_y: float
    W_pl_z: float
    I_t: float
    I_w: float
    A_v: float
    perimeter: float
    y_c: float
    z_c: float

    @property
    def i_y(self) -> float:
        return sqrt(self.I_y / self.A)

    @property
    def i_z(self) -> float:
        return sqrt(self.I_z / self.A)

    @property
    def i_min(self) -> float:
        return sqrt(((self.I_y + self.I_z) / 2 - hypot((self.I_y - self.I_z) / 2, self.I_yz)) / self.A)


class SteelPiece(NamedTuple):
    """A rectangle by its centre, from the top left of the section. A negative `area` takes steel away."""

    y: float
    z: float
    width: float
    depth: float
    area: float


class Taper(NamedTuple):
    """The inner face of a flange slopes by `slope`, has the nominal thickness `gauge` from its tip, and a round toe."""

    slope: float
    gauge: float
    r_toe: float

    @property
    def turn(self) -> float:
        """The angle through which the root and the toe turn."""
        return pi / 2 - atan(self.slope)


def plate(left: float, top: float, width: float, depth: float, sign: float = 1) -> SteelPiece:
    return SteelPiece(left + width / 2, top + depth / 2, width, depth, sign * width * depth)


def _fillet(y: float, z: float, right: int, down: int, r: float, sign: float = 1) -> SteelPiece:
    """The fillet in the corner at y, z, as a square with the same area and centroid."""
    side, offset = r * sqrt(_FILLET_AREA), r * _FILLET_CENTROID
    return SteelPiece(y + right * offset, z + down * offset, side, side, sign * side**2)


def _tapered(shape: str, h: float, b: float, t_w: float, t_f: float, r: float, taper: Taper) -> list[SteelPiece]:
    """An I section or channel, with each outstand as narrow strips."""
    left = 0 if shape == "channel" else (b - t_w) / 2
    outstand = b - t_w - left
    width, half = outstand / _STRIPS, taper.turn / 2
    # A fillet in an obtuse corner is taken as the square one with its area.
    scale = sqrt((tan(half) - half) / _FILLET_AREA)
    found = [plate(left, 0, t_w, t_f), plate(left, t_f, t_w, h - 2 * t_f), plate(left, h - t_f, t_w, t_f)]
    for tip, inwards in [(b, -1)] if shape == "channel" else [(b, -1), (0, 1)]:
        for face, down in ((0, 1), (h, -1)):
            for at in ((strip + 0.5) * width for strip in range(_STRIPS)):
                t = t_f + taper.slope * (at - taper.gauge)
                found.append(SteelPiece(tip + inwards * at, face + down * t / 2, width, t, width * t))
            root, toe = (face + down * (t_f + taper.slope * (at - taper.gauge)) for at in (outstand, 0))
            found.append(_fillet(tip + inwards * outstand, root, -inwards, down, scale * r))
            found.append(_fillet(tip, toe, inwards, -down, scale * taper.r_toe, -1))
    return found


def pieces_of(
    shape: str, h: float, b: float, t_w: float, t_f: float, r: float, r_inner: float, taper: Taper | None = None
) -> list[SteelPiece]:
    """The plates and fillets of any shape but a CHS."""
    if taper:
        return _tapered(shape, h, b, t_w, t_f, r, taper)
    if shape == "flat":
        return [plate(0, 0, b, h)]
    two_flanges = shape not in ("tee", "angle")
    web = h - t_f * (2 if two_flanges else 1)
    found = [plate(0, 0, b, t_f)] + [plate(0, h - t_f, b, t_f)] * two_flanges
    levels = [(t_f, 1)] + [(h - t_f, -1)] * two_flanges
    if shape == "RHS":
        found += [plate(0, t_f, t_w, web), plate(b - t_w, t_f, t_w, web)]
        found += [_fillet(y, z, i, j, r, -1) for y, i in ((0, 1), (b, -1)) for z, j in ((0, 1), (h, -1))]
        faces, r = [(t_w, 1), (b - t_w, -1)], r_inner
    elif shape in ("channel", "angle"):
        found.append(plate(0, t_f, t_w, web))
        faces = [(t_w, 1)]
    else:
        found.append(plate((b - t_w) / 2, t_f, t_w, web))
        faces = [((b - t_w) / 2, -1), ((b + t_w) / 2, 1)]
    found += [_fillet(y, z, i, j, r) for y, i in faces for z, j in levels]
    return [piece for piece in found if piece.area]


def elastic(strips: list[tuple[float, float, float]]) -> tuple[float, float]:
    """The centroid and second moment of area of strips, each a (centre, size, area) along one axis."""
    centroid = sum(area * centre for centre, _, area in strips) / sum(area for _, _, area in strips)
    return centroid, sum(area * (size**2 / 12 + (centre - centroid) ** 2) for centre, size, area in strips)


def _equal_area_axis(strips: list[tuple[float, float, float]]) -> float:
    def excess(at: float) -> float:
        return sum(area * min(max((at - centre) / size, -0.5), 0.5) for centre, size, area in strips)

    edges = sorted({centre + side * size for centre, size, _ in strips for side in (-0.5, 0.5)})
    low, high = next(pair for pair in pairwise(edges) if excess(pair[1]) >= 0)
    return low - (high - low) * excess(low) / (excess(high) - excess(low))


def _plastic(strips: list[tuple[float, float, float]], axis: float) -> float:
    arms = ((abs(centre - axis), size, area) for centre, size, area in strips)
    return sum(area * (arm if arm >= size / 2 else arm**2 / size + size / 4) for arm, size, area in arms)


def plastic_modulus(strips: list[tuple[float, float, float]]) -> float:
    """About the axis that halves the area. With each area weighted by its strength, it is the plastic moment."""
    return _plastic(strips, _equal_area_axis(strips))


def _torsion(shape: str, h: float, b: float, t_w: float, t_f: float, r: float, r_inner: float) -> float:
    if shape == "flat":
        long, short = max(h, b), min(h, b)
        return long * short**3 * (1 / 3 - 0.21 * short / long * (1 - (short / long) ** 4 / 12))
    if shape == "RHS":
        corner = (r + r_inner) / 2
        enclosed = (b - t_w) * (h - t_f) - (4 - pi) * corner**2
        path = 2 * (b - t_w) / t_f + 2 * (h - t_f) / t_w - (8 - 2 * pi) * corner / min(t_w, t_f)
        return 4 * enclosed**2 / path + path * min(t_w, t_f) ** 4 / 3
    flanges = 1 if shape in ("tee", "angle") else 2
    plates = (flanges * b * t_f**3 + (h - flanges * t_f) * t_w**3) / 3
    if shape != "rolled I" or t_w > t_f or r > 2.5 * t_f:
        return plates
    # The junctions of web and flange, after El Darwish and Johnston.
    web, root = t_w / t_f, r / t_f
    alpha = -0.042 + 0.2204 * web + 0.1355 * root - 0.0865 * root * web - 0.0725 * web**2
    circle = ((t_f + r) ** 2 + (r + t_w / 4) * t_w) / (2 * r + t_f)
    return plates + 2 * alpha * circle**4 - 0.42 * t_f**4


def _warping(shape: str, h: float, b: float, t_w: float, t_f: float, I_z: float) -> float:
    if shape in ("rolled I", "welded I"):
        return I_z * (h - t_f) ** 2 / 4
    if shape == "channel":
        depth, width = h - t_f, b - t_w / 2
        return t_f * width**3 * depth**2 / 12 * (3 * width * t_f + 2 * depth * t_w) / (6 * width * t_f + depth * t_w)
    return 0.0


def _shear_area(shape: str, h: float, b: float, t_w: float, t_f: float, r: float, A: float) -> float:
    match shape:
        case "rolled I":
            return A - 2 * b * t_f + (t_w + 2 * r) * t_f
        case "channel" if r:
            return A - 2 * b * t_f + (t_w + r) * t_f
        case "welded I" | "channel":
            return (h - 2 * t_f) * t_w
        case "RHS":
            return A * h / (b + h) if t_w == t_f else 2 * (h - 2 * t_f) * t_w
        case "tee" | "angle":
            return (h - t_f / 2) * t_w
    return A


def _perimeter(shape: str, h: float, b: float, t_w: float, r: float, taper: Taper | None) -> float:
    fillets = {"rolled I": 4, "RHS": 4, "channel": 2, "tee": 2, "angle": 1}.get(shape, 0)
    inside_flanges = 2 * (b - t_w) if shape in ("rolled I", "welded I", "channel") else 0
    if taper:
        sloping = inside_flanges * (hypot(1, taper.slope) - taper.slope)
        return 2 * (h + b) + sloping - fillets * (2 * tan(taper.turn / 2) - taper.turn) * (r + taper.r_toe)
    return 2 * (h + b) + inside_flanges - fillets * (2 - pi / 2) * r


def _tube(d: float, t: float) -> Properties:
    bore = d - 2 * t
    A, I, W_pl = pi * (d**2 - bore**2) / 4, pi * (d**4 - bore**4) / 64, (d**3 - bore**3) / 6
    return Properties(A, I, I, 0.0, 2 * I / d, 2 * I / d, W_pl, W_pl, 2 * I, 0.0, 2 * A / pi, pi * d, d / 2, d / 2)


def properties_of(
    shape: str, h: float, b: float, t_w: float, t_f: float, r: float, r_inner: float, taper: Taper | None = None
) -> Properties:
    if shape == "CHS":
        return _tube(h, t_w)
    pieces = pieces_of(shape, h, b, t_w, t_f, r, r_inner, taper)
    down = [(piece.z, piece.depth, piece.area) for piece in pieces]
    across = [(piece.y, piece.width, piece.area) for piece in pieces]
    A = sum(piece.area for piece in pieces)
    (z_c, I_y), (y_c, I_z) = elastic(down), elastic(across)
    I_yz = sum(piece.area * (piece.y - y_c) * (piece.z - z_c) for piece in pieces)
    I_w = _warping(shape, h, b, t_w, t_f, I_z)
    if taper and shape == "channel":  # Its formula is for parallel flanges, which have more steel at their tips.
        I_w *= I_z / properties_of(shape, h, b, t_w, t_f, r, r_inner).I_z
    return Properties(
        A=A,
        I_y=I_y,
        I_z=I_z,
        I_yz=I_yz,
        W_el_y=I_y / max(z_c, h - z_c),
        W_el_z=I_z / max(y_c, b - y_c),
        W_pl_y=plastic_modulus(down) if shape in ("tee", "angle") else _plastic(down, z_c),
        W_pl_z=plastic_modulus(across) if shape in ("channel", "angle") else _plastic(across, y_c),
        I_t=_torsion(shape, h, b, t_w, t_f, r, r_inner),
        I_w=I_w,
        A_v=_shear_area(shape, h, b, t_w, t_f, r, A),
        perimeter=_perimeter(shape, h, b, t_w, r, taper),
        y_c=y_c,
        z_c=z_c,
    )
