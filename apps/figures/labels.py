"""Breaking a chart's labels into lines."""

import re
from collections.abc import Callable, Sequence

from apps.figures.tex import Run, text_runs


def wrapped(text: object, room: float, width: Callable[[Sequence[Run]], float]) -> list[list[Run]]:
    """The text in lines no wider than `room`, broken at spaces outside its TeX."""
    lines: list[str] = []
    for word in re.findall(r"(?:\$[^$]+\$|[^ ])+", str(text)):
        if lines and width(text_runs(f"{lines[-1]} {word}")) <= room:
            lines[-1] += f" {word}"
        else:
            lines.append(word)
    return [text_runs(line) for line in lines]
