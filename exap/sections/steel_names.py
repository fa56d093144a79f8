"""The catalogue of sections, and sections under the names that people type.

The sources of `steel_catalogue.csv` are in docs/sections.md. Its sizes are in mm. `mass` (kg/m) and `W_el` (cm³) are
as published, to check the dimensions against.
"""

import csv
import re
from collections.abc import Mapping
from functools import cache, lru_cache
from importlib.resources import files
from math import log

from exap.calculation.names import label_key
from exap.errors import OutOfRange
from exap.sections.steel import SHAPES, SteelSection, corner_radii
from exap.sections.steel_properties import Taper

COMMON_FAMILIES = ("UB", "UC", "IPE", "HEA", "HEB", "HEM")
_SHAPES = (
    dict.fromkeys((*COMMON_FAMILIES, "IPE AA", "IPE A", "IPE O", "IPE V", "IPE 750", "IPN", "HEAA", "HEC"), "rolled I")
    | dict.fromkeys(("HE heavy", "HD", "HL", "HP", "UBP", "W"), "rolled I")
    | dict.fromkeys(("PFC", "UPE", "UPN"), "channel")
    | {"SHS": "RHS", "RHS": "RHS", "CHS": "CHS", "CFSHS": "RHS", "CFRHS": "RHS", "CFCHS": "CHS"}
)
FAMILIES = tuple(_SHAPES)
_SYNONYMS = {"ukb": "ub", "ukc": "uc", "ukbp": "ubp", "ukpfc": "pfc", "unp": "upn", "inp": "ipn"} | {
    spelling: made + tube
    for tube in ("shs", "rhs", "chs")
    for made, words in (("", ("hf", "hotfinished")), ("cf", ("cf", "coldformed")))
    for word in words
    for spelling in (word + tube, tube + word)
}
_SIZED_WORDS = (
    {"shs": "RHS", "rhs": "RHS", "chs": "CHS", "cfchs": "cold formed CHS"}
    | dict.fromkeys(("cfshs", "cfrhs"), "cold formed RHS")
    | dict.fromkeys(("flat", "fl", "fb", "flatbar", "squarebar", "square", "sq"), "flat")
    | dict.fromkeys(("roundbar", "round", "solidround", "rd", "rod", "ø", "roundbarø"), "round bar")
    | dict.fromkeys(("l", "angle", "rsa", "uka"), "angle")
)
_SQUARE_WORDS = ("shs", "cfshs", "squarebar", "square", "sq", "l", "angle", "rsa", "uka")
_SHAPE_WORDS = (
    {label_key(shape): shape for shape in SHAPES}
    | _SIZED_WORDS
    | {"plategirder": "welded I", "plate": "flat", "t": "tee", "tube": "CHS"}
    | {"rectangularhollow": "RHS", "squarehollow": "RHS", "weldedbox": "RHS", "circularhollow": "CHS"}
)
_EXAMPLES = {"CHS": "CHS 168.3x8", "flat": "flat 100x10", "RHS": "RHS 200x100x8", "angle": "L 100x100x10"}
_EXAMPLES |= {"round bar": "round bar 30", "cold formed RHS": "CFRHS 200x100x8", "cold formed CHS": "CFCHS 168.3x8"}
_NUMBER = re.compile(r"\d+(?:[.,]\d+)?")
_UNIT = re.compile(r"(?<=\d)\s*(?:mm|kg/m)(?![a-z])", re.IGNORECASE)


class UnknownSection(OutOfRange):
    """A name that is not in the catalogue. `reason` lacks the remedy, for a sheet that takes no dimensions."""

    def __init__(self, reason: str) -> None:
        super().__init__(reason)
        self.reason = reason

    def __str__(self) -> str:
        return f"{self.reason} For another section, enter its shape ({', '.join(SHAPES)}) and its dimensions."


def _read(name: str) -> tuple[str, tuple[float, ...]]:
    """The letters of a name, and its numbers. "HE 200 B" and "HEB200" both give "heb" and 200."""
    sizes = tuple(float(size.replace(",", ".")) for size in _NUMBER.findall(name))
    letters = label_key(_NUMBER.sub("", _UNIT.sub("", name))).replace("x", "")
    return _SYNONYMS.get(letters, letters), sizes


def _section(row: Mapping[str, str]) -> SteelSection:
    h, b, t_w, t_f, r, mass = (float(row[size]) for size in ("h", "b", "t_w", "t_f", "r", "mass"))
    shape, cold_formed, inner = _SHAPES[row["family"]], row["family"].startswith("CF"), 0.0
    if shape == "RHS":
        r, inner = corner_radii(t_w, cold_formed)
    taper = Taper(*(float(row[size]) for size in Taper._fields)) if row["slope"] else None
    return SteelSection(row["name"], shape, h, b, t_w, t_f, r, inner, row["family"], mass, taper, cold_formed)


@cache
def _rows() -> list[dict[str, str]]:
    text = files(__package__).joinpath("steel_catalogue.csv").read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


@cache
def catalogue() -> tuple[SteelSection, ...]:
    """Every section, by family and from the smallest serial size up."""
    return tuple(map(_section, _rows()))


def common_sections() -> tuple[SteelSection, ...]:
    """The sections of `COMMON_FAMILIES`."""
    return tuple(section for section in catalogue() if section.family in COMMON_FAMILIES)


def family(name: str) -> tuple[SteelSection, ...]:
    """The sections of one of `FAMILIES`. UKB and UKC are UB and UC, and HE is HEA, HEB and HEM."""
    word = _SYNONYMS.get(label_key(name), label_key(name))
    wanted = COMMON_FAMILIES[3:] if word == "he" else [one for one in FAMILIES if label_key(one) == word]
    if not wanted:
        raise OutOfRange(f"'{name}' is not a family of sections. Use one of {', '.join(FAMILIES)}.")
    return tuple(section for section in catalogue() if section.family in wanted)


@cache
def _index() -> Mapping[tuple[str, tuple[float, ...]], SteelSection]:
    found = {_read(row["alias"]): section for row, section in zip(_rows(), catalogue(), strict=True) if row["alias"]}
    found |= {_read(section.name): section for section in catalogue()}
    # Three numbers name a UB or UC without the letters.
    return found | {("", sizes): section for (letters, sizes), section in found.items() if letters in ("ub", "uc")}


@lru_cache(maxsize=4096)
def shape_named(name: str) -> str | None:
    """The shape that a word such as "Welded I" or "SHS" means, if that is all that `name` is."""
    word = label_key(name)
    return _SHAPE_WORDS.get(_SYNONYMS.get(word, word))


@lru_cache(maxsize=4096)
def section_named(name: str) -> SteelSection:
    """A catalogue section ("IPE300", "UPN 200", "533 x 210 x 122 UKB"), or a tube, angle or bar by its sizes.

    An unknown name raises `OutOfRange`, with the nearest names in its family.
    """
    letters, sizes = _read(name)
    if letters in _SIZED_WORDS:
        return _sized(name, letters, sizes)
    if letters == "w" and len(sizes) == 3:  # A metric name with the width in it.
        sizes = sizes[::2]
    found = _index().get((letters, sizes))
    if found is None and len(sizes) > 1:  # Some tables give the mass to a decimal.
        found = _index().get((letters, (*sizes[:-1], round(sizes[-1]))))
        found = found if found and found.mass and abs(found.mass - sizes[-1]) < 0.15 else None
    if found is None:
        nearest = _nearest(letters, sizes)
        hint = f"The nearest are {', '.join(nearest)}." if nearest else f"Its families are {', '.join(FAMILIES)}."
        raise UnknownSection(f"'{name}' is not in the catalogue of sections. {hint}")
    return found


def _sized(name: str, letters: str, sizes: tuple[float, ...]) -> SteelSection:
    shape = _SIZED_WORDS[letters]
    count = len(_read(_EXAMPLES[shape])[1])
    if letters in _SQUARE_WORDS and sizes and len(sizes) == count - 1:
        sizes = (sizes[0], *sizes)
    if len(sizes) != count:
        raise OutOfRange(f"'{name}' does not have the sizes of the shape '{shape}'. Write it like {_EXAMPLES[shape]}.")
    square = len(sizes) == 3 and sizes[0] == sizes[1]
    if listed := _index().get((letters.replace("rhs", "shs") if square else letters, sizes)):
        return listed
    if shape.endswith("CHS"):
        return SteelSection.by_dimensions(shape, sizes[0], t_w=sizes[1])
    return SteelSection.by_dimensions(shape, *sizes)


def _nearest(letters: str, sizes: tuple[float, ...]) -> list[str]:
    """Within the family. The one exception is a UB or UC that has all three numbers under the other's letters."""
    if not (sizes and all(sizes)):
        return []
    keys = [key for key in _index() if key[0] == letters and len(key[1]) >= len(sizes)]
    if letters == "he" and len(sizes) == 1:
        keys = [key for key in _index() if key[0] in ("hea", "heb", "hem")]
    if letters in ("ub", "uc") and ("", sizes) in _index():
        keys.append(("", sizes))
    keys.sort(key=lambda key: sum(abs(log(ours / theirs)) for ours, theirs in zip(key[1], sizes, strict=False)))
    return list(dict.fromkeys(_index()[key].name for key in keys))[:3]
