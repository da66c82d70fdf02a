"""Breaking a chart's labels into lines."""

import re
from collections.abc import Callable, Sequence

from apps.figures.tex import Run, text_runs

LONGEST_WORD = 30  # A longer one is cut where its line ends.


def wrapped(text: object, room: float, width: Callable[[Sequence[Run]], float]) -> list[list[Run]]:
    """The text in lines no wider than `room`, broken at spaces outside its TeX."""
    lines: list[str] = []
    for word in re.findall(r"(?:\$[^$]+\$|[^ ])+", str(text)):
        if lines and width(text_runs(f"{lines[-1]} {word}")) <= room:
            lines[-1] += f" {word}"
        elif len(word) > LONGEST_WORD and "$" not in word:
            lines.append("")
            for letter in word:
                if lines[-1] and width(text_runs(lines[-1] + letter)) > room:
                    lines.append("")
                lines[-1] += letter
        else:
            lines.append(word)
    return [text_runs(line) for line in lines]
