"""SVG shapes as PDF path operators. Whatever is not understood raises ValueError or KeyError."""

import re
from collections.abc import Mapping
from functools import lru_cache

SEGMENT = re.compile(r"([A-DF-Za-df-z])([^A-DF-Za-df-z]*)")
NUMBER = re.compile(r"[-+]?(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?")
# For each command: how many numbers it takes, and its operator.
COMMANDS = {"M": (2, "m"), "L": (2, "l"), "Q": (4, "c"), "C": (6, "c"), "Z": (0, "h")}
# A quarter circle's control points lie this share of the radius away from its corner.
CORNER = 1 - 4 * (2**0.5 - 1) / 3


def numbers(text: str) -> list[float]:
    return list(map(float, NUMBER.findall(text)))


def operator(name: str, *operands: float) -> str:
    """Numbers are written in fixed notation, since PDF cannot read 1e-05."""
    return "".join([f"{operand:.5f}".rstrip("0").rstrip(".") + " " for operand in operands]) + name


def outline(tag: str, shape: Mapping[str, str]) -> str:
    if tag == "path":
        return path_outline(shape["d"])
    if tag in ("polyline", "polygon"):
        return path_outline("M" + "L".join(shape["points"].split()) + "Z" * (tag == "polygon"))
    if tag == "circle":
        x, y, radius = (float(shape[name]) for name in ("cx", "cy", "r"))
        return _rounded(x - radius, y - radius, x + radius, y + radius, radius)
    if tag != "rect":
        raise ValueError(tag)
    x, y, width, height, radius = (
        float(shape.get(name, 0)) for name in ("x", "y", "width", "height", "rx")
    )
    if radius:
        return _rounded(x, y, x + width, y + height, min(radius, width / 2, height / 2))
    return operator("re", x, y, width, height)


@lru_cache(maxsize=1024)
def path_outline(data: str) -> str:
    operators = []
    pen = start = [0.0, 0.0]
    for letter, arguments in SEGMENT.findall(data):
        values, command = numbers(arguments), letter.upper()
        if letter == "h":
            values, command = [*values, 0], "L"
        count, name = COMMANDS[command]
        if len(values) != count:
            raise ValueError(letter + arguments)
        if letter.islower():
            values = [value + pen[index % 2] for index, value in enumerate(values)]
        if command == "Q":
            ends = zip(pen + values[2:], values[:2] * 2, strict=True)
            values = [(end + 2 * control) / 3 for end, control in ends] + values[2:]
        operators.append(operator(name, *values))
        pen = values[-2:] or start
        if command == "M":
            start = pen
    return " ".join(operators)


def _rounded(left: float, top: float, right: float, bottom: float, r: float) -> str:
    c = r * CORNER
    return " ".join(
        [
            operator("m", left + r, top),
            operator("l", right - r, top),
            operator("c", right - c, top, right, top + c, right, top + r),
            operator("l", right, bottom - r),
            operator("c", right, bottom - c, right - c, bottom, right - r, bottom),
            operator("l", left + r, bottom),
            operator("c", left + c, bottom, left, bottom - c, left, bottom - r),
            operator("l", left, top + r),
            operator("c", left, top + c, left + c, top, left + r, top),
            "h",
        ]
    )
