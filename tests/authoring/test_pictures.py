"""Nothing but the pixels of a picture is kept."""

from base64 import b64decode, b64encode
from io import BytesIO

import numpy as np
import pytest
from django.utils import translation
from PIL import Image

from apps.authoring.definition import Picture
from apps.authoring.limits import MAX_PICTURE_BYTES
from apps.authoring.texts.pictures import BadPicture, picture_from, png_of


def saved(image, kind="PNG", **options):
    image.save(file := BytesIO(), kind, **options)
    return file.getvalue()


def kept(data):
    return b64decode(picture_from(BytesIO(data)).png)


def test_a_photograph_is_turned_upright_and_loses_its_notes():
    notes = Image.Exif()
    notes.update({274: 6, 315: "a secret"})
    png = kept(saved(Image.new("RGB", (40, 20)), "JPEG", exif=notes) + b"<script>")
    assert Image.open(BytesIO(png)).size == (20, 40)
    assert b"secret" not in png and b"script" not in png


def test_a_large_photograph_is_made_to_fit():
    noise = np.random.default_rng(1).integers(0, 256, (1200, 1400, 3), np.uint8)
    assert len(kept(saved(Image.fromarray(noise), "JPEG"))) <= MAX_PICTURE_BYTES


@pytest.mark.parametrize(
    ("image", "level"),
    [(Image.new("RGBA", (2, 2)), 255), (Image.new("I;16", (2, 2), 257 * 100), 100)],
)
def test_clear_and_deep_pictures_keep_their_look(image, level):
    assert Image.open(BytesIO(kept(saved(image)))).getpixel((0, 0)) == (level,) * 3


@pytest.mark.parametrize(
    ("make", "cause"),
    [
        (lambda: b'<svg xmlns="http://www.w3.org/2000/svg"><script/></svg>', "PNG or JPEG"),
        (lambda: saved(Image.effect_noise((99, 99), 9))[:200], "PNG or JPEG"),
        (lambda: saved(Image.new("1", (6000, 6000))), "25 megapixels"),
        (lambda: bytes(11 * 2**20), "10 MB"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(make, cause):
    with translation.override("en"), pytest.raises(BadPicture, match=cause):
        kept(make())


def test_a_task_files_picture_is_not_trusted():
    def read(data):
        return png_of(Picture(png=b64encode(data).decode()))

    assert b"script" not in read(saved(Image.new("RGB", (2, 2))) + b"<script>")
    assert read(b"<svg/>") is None
    assert read(saved(Image.new("1", (4000, 4000)))) is None
    assert png_of(Picture(png="не base64")) is None
