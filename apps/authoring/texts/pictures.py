"""An author's pictures. Only their pixels are kept, from an upload or a task file alike."""

import warnings
from base64 import b64decode, b64encode
from functools import lru_cache
from io import BytesIO
from typing import IO, Any

from django.utils.translation import gettext as _
from PIL import Image, ImageOps

from apps.authoring.definition import Picture
from apps.authoring.limits import MAX_PICTURE_BYTES
from apps.spreadsheets.problems import UnreadableFile

FORMATS = ("PNG", "JPEG", "GIF", "BMP", "WEBP")
MAX_UPLOAD_MEGABYTES, MAX_MEGAPIXELS = 10, 25
LONGEST_SIDE = 1600


class BadPicture(UnreadableFile):
    """Its message tells the author why."""


def picture_from(upload: IO[bytes] | Any) -> Picture:
    """Raises BadPicture."""
    most = MAX_UPLOAD_MEGABYTES * 2**20
    if len(data := upload.read(most + 1)) > most:
        raise BadPicture(_("A picture may take up to %(limit)d MB.") % {"limit": most >> 20})
    return Picture(png=b64encode(_encoded(_pixels(data, FORMATS, MAX_MEGAPIXELS))).decode())


def png_of(picture: Picture) -> bytes | None:
    """Encoded afresh, since a task file may hold anything. None if it is no picture of ours."""
    return _png_of(picture.png)


@lru_cache(maxsize=64)
def _png_of(text: str) -> bytes | None:
    try:
        return _encoded(_pixels(b64decode(text, validate=True), ("PNG",), LONGEST_SIDE**2 / 1e6))
    except (BadPicture, ValueError):
        return None


def _pixels(data: bytes, formats: tuple[str, ...], megapixels: float) -> Image.Image:
    """Upright and on white, without what else the file held."""
    too_large = _("A picture may have up to %(limit)d megapixels.") % {"limit": MAX_MEGAPIXELS}
    try:
        with warnings.catch_warnings(action="ignore"):
            # WeasyPrint tells Pillow to draw what there is of a file that is cut short.
            Image.open(BytesIO(data), formats=formats).verify()
            image = Image.open(BytesIO(data), formats=formats)
            if image.width * image.height > megapixels * 1e6 + 1:
                raise Image.DecompressionBombError
            image.draft("RGB", (LONGEST_SIDE, LONGEST_SIDE))
            upright = ImageOps.exif_transpose(image)
            if upright.mode.startswith("I"):  # 16 bits of grey would be clipped to white.
                upright = upright.point(lambda level: level / 257)
            upright = upright.convert("RGBA")
    except Image.DecompressionBombError:
        raise BadPicture(too_large) from None
    except Exception:  # Pillow's decoders have no common class of errors.
        message = _("This file cannot be read as a picture. Save it as PNG or JPEG.")
        raise BadPicture(message) from None
    upright.thumbnail((LONGEST_SIDE, LONGEST_SIDE))
    page = Image.new("RGB", upright.size, "white")
    page.paste(upright, mask=upright)
    return page


def _encoded(image: Image.Image) -> bytes:
    """A photograph loses colours, and then size, until it fits."""
    if len(png := _png(image)) <= MAX_PICTURE_BYTES:
        return png
    while len(png := _png(image.quantize(method=Image.Quantize.FASTOCTREE))) > MAX_PICTURE_BYTES:
        image = ImageOps.scale(image, 0.75)
    return png


def _png(image: Image.Image) -> bytes:
    image.save(file := BytesIO(), "PNG")
    return file.getvalue()
