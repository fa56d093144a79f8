"""The catalogue of rolled sections, and sections under the names that people type."""

import csv
import re
from collections.abc import Mapping
from difflib import get_close_matches
from functools import cache, lru_cache
from importlib.resources import files
from math import log

from exap.calculation.names import label_key
from exap.errors import OutOfRange
from exap.sections.steel import SHAPES, SteelSection

FAMILIES = ("UB", "UC", "IPE", "HEA", "HEB", "HEM")
_FAMILY_WORDS = {label_key(name): name for name in FAMILIES} | {"ukb": "UB", "ukc": "UC"}
_SIZED_WORDS = {"shs": "RHS", "rhs": "RHS", "chs": "CHS", "flat": "flat", "fl": "flat"} | dict.fromkeys(
    ("l", "angle", "rsa", "uka"), "angle"
)
_SHAPE_WORDS = (
    {label_key(shape): shape for shape in SHAPES}
    | _SIZED_WORDS
    | {"plategirder": "welded I", "flatbar": "flat", "plate": "flat", "t": "tee", "tube": "CHS"}
    | {"rectangularhollow": "RHS", "squarehollow": "RHS", "weldedbox": "RHS", "circularhollow": "CHS"}
)
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")


def _read(name: str) -> tuple[str, tuple[float, ...]]:
    """The letters of a name, and its numbers. "HE 200 B" and "HEB200" both give "heb" and 200."""
    sizes = tuple(float(size.replace(",", ".")) for size in _NUMBER.findall(name))
    return label_key(_NUMBER.sub("", name)).replace("x", ""), sizes


@cache
def catalogue() -> tuple[SteelSection, ...]:
    """Every rolled section, by family and from the smallest serial size up."""
    rows = csv.DictReader(files(__package__).joinpath("steel_catalogue.csv").read_text(encoding="utf-8").splitlines())
    return tuple(
        SteelSection(
            row["name"],
            "rolled I",
            float(row["h"]),
            float(row["b"]),
            float(row["t_w"]),
            float(row["t_f"]),
            float(row["r"]),
            family=row["family"],
            mass=float(row["mass"]),
        )
        for row in rows
    )


def family(name: str) -> tuple[SteelSection, ...]:
    """The sections of one of `FAMILIES`. UKB and UKC are UB and UC, and HE is all three HE families."""
    wanted = FAMILIES[3:] if label_key(name) == "he" else (_FAMILY_WORDS.get(label_key(name)),)
    if None in wanted:
        raise OutOfRange(f"'{name}' is not a family of sections. Use one of {', '.join(FAMILIES)}.")
    return tuple(section for section in catalogue() if section.family in wanted)


@cache
def _index() -> Mapping[tuple[str, tuple[float, ...]], SteelSection]:
    found = {(section.family, _read(section.name)[1]): section for section in catalogue()}
    # Three numbers name a UB or UC without the letters.
    return found | {("", sizes): section for (_, sizes), section in found.items() if len(sizes) == 3}


@lru_cache(maxsize=4096)
def shape_named(name: str) -> str | None:
    """The shape that a word such as "Welded I" or "SHS" means, if that is all that `name` is."""
    return _SHAPE_WORDS.get(label_key(name))


@lru_cache(maxsize=4096)
def section_named(name: str) -> SteelSection:
    """A rolled section ("IPE300", "HEB 200", "533 x 210 x 122 UKB"), or a hollow section, angle or flat by its sizes.

    An unknown name raises `OutOfRange`, with the nearest names.
    """
    letters, sizes = _read(name)
    if letters in _SIZED_WORDS:
        return _sized(name, letters, sizes)
    found = _index().get((_FAMILY_WORDS.get(letters, letters), sizes))
    if found is None:
        nearest = _nearest(name, _FAMILY_WORDS.get(letters), sizes)
        hint = f"The nearest are {', '.join(nearest)}. " if nearest else ""
        raise OutOfRange(
            f"'{name}' is not in the catalogue of {', '.join(FAMILIES)} sections. {hint}"
            f"For another section, enter its shape ({', '.join(SHAPES)}) and its dimensions."
        )
    return found


def _sized(name: str, letters: str, sizes: tuple[float, ...]) -> SteelSection:
    shape = _SIZED_WORDS[letters]
    match shape, sizes:
        case "CHS", (diameter, wall):
            return SteelSection.by_dimensions(shape, diameter, t_w=wall)
        case ("flat", (_, _)) | ("RHS" | "angle", (_, _, _)):
            return SteelSection.by_dimensions(shape, *sizes)
        case "RHS" | "angle", (side, wall) if letters != "rhs":
            return SteelSection.by_dimensions(shape, side, side, wall)
    example = {"CHS": "CHS 168.3x8", "flat": "flat 100x10", "RHS": "RHS 200x100x8", "angle": "L 100x100x10"}[shape]
    raise OutOfRange(f"'{name}' does not have the sizes of the shape '{shape}'. Write it like {example}.")


def _nearest(name: str, wanted: str | None, sizes: tuple[float, ...]) -> list[str]:
    distances = {
        section.name: sum(abs(log(ours / theirs)) for ours, theirs in zip(own, sizes, strict=True))
        + (0.01 if kind != wanted else 0) * len(sizes)
        + (1 if wanted and kind != wanted and own != sizes else 0)
        for (kind, own), section in _index().items()
        if kind and len(own) == len(sizes) and all(sizes)
    }
    if distances:
        return sorted(distances, key=distances.__getitem__)[:3]
    return get_close_matches(name.upper(), [section.name for section in catalogue()], cutoff=0.5)
