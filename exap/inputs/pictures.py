"""A logo, drawing or photograph, opened."""

import io
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING

from exap.calculation.sources import Source

if TYPE_CHECKING:
    from PIL.Image import Image

_MOST_PIXELS = 1800
_FROM_SVG = b"""#set page(width: auto, height: auto, margin: 0pt, fill: none)
#image(bytes(sys.inputs.svg), format: "svg", width: 6in)"""


@lru_cache(maxsize=8)
def open_picture(source: Source) -> "Image | None":
    """Upright, in RGBA, and no larger than a page needs. None if it is damaged or of another kind."""
    from PIL import Image, ImageOps

    try:
        data = _from_svg(source.data) if source.name.lower().endswith(".svg") else source.data
        with Image.open(io.BytesIO(data), formats=("PNG", "JPEG", "GIF", "BMP", "TIFF", "WEBP")) as opened:
            image = ImageOps.exif_transpose(opened).convert("RGBA")
    except Exception:  # Pillow and Typst raise many kinds for a damaged file.
        return None
    image.thumbnail((_MOST_PIXELS, _MOST_PIXELS))
    return image


def _from_svg(data: bytes) -> bytes:
    import typst

    with TemporaryDirectory() as empty:  # As the root, so that the picture can pull in no other file.
        page = Path(empty, "picture.typ")
        page.write_bytes(_FROM_SVG)
        return typst.compile(str(page), root=empty, format="png", ppi=300, sys_inputs={"svg": data.decode("utf-8-sig")})
