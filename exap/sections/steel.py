"""A steel cross-section. The y axis is horizontal, the z axis vertical, and every length is in mm."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property, lru_cache

from exap.errors import OutOfRange
from exap.sections.steel_properties import Properties, SteelPiece, Taper, pieces_of, properties_of

SHAPES = ("rolled I", "welded I", "channel", "angle", "tee", "flat", "round bar", "RHS", "cold formed RHS", "CHS")
_SIZES = {"h": "Depth", "b": "Width", "t_w": "Web thickness", "t_f": "Flange thickness", "r": "Root radius"}
# The dimensions that each shape needs, and those that it may also have.
_TAKES = {
    "rolled I": ("h b t_w t_f", "r"),
    "welded I": ("h b t_w t_f", ""),
    "channel": ("h b t_w t_f", "r"),
    "tee": ("h b t_w t_f", "r"),
    "angle": ("h b t_w", "r"),
    "RHS": ("h b t_w", "t_f r"),
    "CHS": ("h t_w", ""),
    "flat": ("h b", ""),
    "round bar": ("h", ""),
    "cold formed RHS": ("h b t_w", ""),
    "cold formed CHS": ("h t_w", ""),
}


@dataclass(frozen=True)
class SteelSection:
    """Depth `h`, width `b`, web and flange thicknesses, and root radius. Make one by name or `by_dimensions`.

    A tee has its flange on top, and an angle the leg `b`. In an RHS, `r` and `r_inner` are the corner radii.
    A round bar is a CHS with no bore. `family` and `mass` (kg/m, as published) are those of a catalogue section.
    A flange with a `taper` has the thickness `t_f` at the place that its standard names.
    """

    name: str
    shape: str
    h: float
    b: float
    t_w: float
    t_f: float
    r: float = 0.0
    r_inner: float = 0.0
    family: str = ""
    mass: float | None = None
    taper: Taper | None = None
    cold_formed: bool = False

    @staticmethod
    @lru_cache(maxsize=4096)
    def by_dimensions(
        shape: str,
        h: float | None,
        b: float | None = None,
        t_w: float | None = None,
        t_f: float | None = None,
        r: float | None = None,
    ) -> SteelSection:
        """One of `SHAPES`. A CHS takes `h` and `t_w`, a flat `h` and `b`, and an angle or RHS `h`, `b` and `t_w`.

        A round bar takes `h`. An RHS with no `r` has the corners of EN 10210-2, or of EN 10219-2 if it is cold formed.
        """
        given = {name: value for name, value in zip(_SIZES, (h, b, t_w, t_f, r), strict=True) if value is not None}
        _require_sizes(shape, given)
        name = f"{shape} {'x'.join(f'{value:g}' for size, value in given.items() if size != 'r')}"
        cold_formed, shape = shape.startswith("cold formed"), shape.removeprefix("cold formed ")
        h = given["h"]
        if shape == "round bar":
            return SteelSection(name, "CHS", h, h, h / 2, h / 2)
        b = given.get("b", h)
        t_w = given.get("t_w", min(h, b))
        t_f = given.get("t_f", t_w)
        wall, inner = min(t_w, t_f), 0.0
        if shape == "RHS":
            r, inner = corner_radii(wall, cold_formed) if r is None else (r, max(r - wall, 0.0))
        section = SteelSection(name, shape, h, b, t_w, t_f, r or 0.0, inner, cold_formed=cold_formed)
        if shape != "flat" and min(section.clear_sizes) <= 0:
            raise OutOfRange(f"the plates and radii of {name} do not fit in its depth and width. Check the dimensions.")
        return section

    @property
    def clear_sizes(self) -> tuple[float, float]:
        """The flat depth of the web and the flat width of the flange or its outstand, clear of the radii."""
        corner = self.r_inner if self.shape == "RHS" else self.r
        ends = 1 if self.shape in ("tee", "angle") else 2
        web = self.h - ends * (self.t_f + corner)
        if self.shape in ("RHS", "CHS"):
            return web, self.b - 2 * (self.t_w + corner)
        return web, (self.b - self.t_w) / (1 if self.shape in ("channel", "angle") else 2) - corner

    @property
    def is_I(self) -> bool:
        return self.shape in ("rolled I", "welded I")

    @property
    def is_hollow(self) -> bool:
        return self.shape in ("RHS", "CHS") and not self.is_solid

    @property
    def is_solid(self) -> bool:
        return self.shape == "flat" or (self.shape == "CHS" and 2 * self.t_w >= self.h)

    @property
    def thickness(self) -> float:
        """Of the thickest plate, which sets the yield strength."""
        return min(self.h, self.b) if self.is_solid else max(self.t_w, self.t_f)

    @cached_property
    def properties(self) -> Properties:
        return properties_of(self.shape, self.h, self.b, self.t_w, self.t_f, self.r, self.r_inner, self.taper)

    @property
    def pieces(self) -> list[SteelPiece]:
        """The plates and fillets of any shape but a CHS."""
        return pieces_of(self.shape, self.h, self.b, self.t_w, self.t_f, self.r, self.r_inner, self.taper)


def corner_radii(wall: float, cold_formed: bool) -> tuple[float, float]:
    """The outer and inner radius with which the properties of a rectangular hollow section are calculated."""
    if not cold_formed:
        return 1.5 * wall, wall
    outer = (2 if wall <= 6 else 2.5 if wall <= 10 else 3) * wall
    return outer, outer - wall


def _require_sizes(shape: str, given: dict[str, float]) -> None:
    if shape not in _TAKES:
        raise OutOfRange(f"'{shape}' is not a shape. Use one of {', '.join(SHAPES)}.")
    needed, optional = (names.split() for names in _TAKES[shape])
    if missing := [f"'{_SIZES[name]}'" for name in needed if name not in given]:
        raise OutOfRange(f"the shape '{shape}' needs {' and '.join(missing)}. Enter the dimensions.")
    for name, value in given.items():
        if name not in needed + optional:
            raise OutOfRange(f"the shape '{shape}' does not take '{_SIZES[name]}'. Clear it.")
        if not (math.isfinite(value) and (value > 0 or (name == "r" and value == 0))):
            raise OutOfRange(f"'{_SIZES[name]}' is {value:g} mm. Enter a size above zero.")
