"""The user's logo, drawings and photographs, as PNG or JPEG, which every format can show."""

import io
from functools import lru_cache

from exap.calculation.sources import Source
from exap.errors import InputError, Problem
from exap.inputs.pictures import open_picture
from exap.report.figures import Picture

_LOGO_PIXELS = 900
_TALLEST = 0.55  # Of the text's width, so that two fit on a page.


@lru_cache(maxsize=32)
def photograph(source: Source, pixels: int = 1800) -> Picture:
    if source.outside and not source.data:  # A report that is being verified does not carry it.
        return Picture(b"", 1, "png")
    image = open_picture(source)
    if image is None:
        raise InputError(Problem("this is not a picture that can be read. Save it as PNG, JPEG or SVG.", source.name))
    image, file = image.copy(), io.BytesIO()
    image.thumbnail((pixels, pixels))
    kind = "jpeg" if source.data.startswith(b"\xff\xd8") and pixels > _LOGO_PIXELS else "png"
    (image.convert("RGB") if kind == "jpeg" else image).save(file, kind, icc_profile=None, quality=88)
    aspect = image.height / image.width
    return Picture(file.getvalue(), aspect, kind, round(min(1, _TALLEST / aspect), 3))


def logo(source: Source) -> Picture:
    return photograph(source, _LOGO_PIXELS)


def logo_width(picture: Picture) -> float:
    """In millimetres, to fit a box of 45 by 16."""
    return round(min(45, 16 / picture.aspect), 2)
