"""A ready-made picture among a task's texts."""

import hashlib
import struct
from base64 import b64encode
from dataclasses import dataclass, field
from functools import cached_property

from django.utils.html import escape
from django.utils.translation import gettext as _

from apps.figures.formulas import plain_text

POINTS_PER_PIXEL = 0.75
WIDEST, HIGHEST = 460, 400  # In print, in points.


@dataclass(frozen=True)
class Illustration:
    png: bytes = field(repr=False)
    """Written by this site, never a user's file as it came."""
    title: str = ""

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.png).hexdigest()[:32]

    @property
    def description(self) -> str:
        return plain_text(self.title) or _("Illustration")

    @property
    def pixels(self) -> tuple[int, int]:
        return struct.unpack(">II", self.png[16:24])

    @property
    def points(self) -> tuple[float, float]:
        """Its width and height in print."""
        width, height = self.pixels
        scale = min(POINTS_PER_PIXEL, WIDEST / width, HIGHEST / height)
        return max(width * scale, 1), max(height * scale, 1)


def illustration_html(picture: Illustration) -> str:
    """For print, where nothing is fetched."""
    width, _height = picture.points
    return (
        f'<img style="width: {width:.1f}pt"'
        f' alt="{escape(picture.description)}"'
        f' src="data:image/png;base64,{b64encode(picture.png).decode()}">'
    )
