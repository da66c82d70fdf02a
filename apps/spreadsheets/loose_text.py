"""Text that holds little but numbers, where a comma or a space may or may not part them."""

import re
from collections.abc import Sequence

from apps.spreadsheets import decoder
from apps.spreadsheets.delimited import SAMPLE, decode
from apps.spreadsheets.limits import MAX_COLUMNS, MAX_FILE_BYTES

FEWEST_IN_A_COUNT = 3
FEWEST_IN_A_COUNT_FROM_ANYWHERE = 8
_FIGURES = re.compile(r"\s*[-+]?\d")
_WORD = re.compile(r"[^\W\d_]{2}|\d [^\W\d_]")
_ONE_NUMBER = re.compile(r"[1-9]\d{0,2}(?: \d{3})+(?:[.,]\d+)?")
_PARTING_COMMA = re.compile(r'\d,[\d.]*,|(?:[^\W\d]|[№#")]),\S|,"|\.\d+,\d|^,|\d,$', re.MULTILINE)


def counts_up(cells: Sequence[str], *, anywhere: bool = False) -> bool:
    """Whether the cells go 1, 2, 3…; a long count may also start from `anywhere`."""
    if len(cells) < FEWEST_IN_A_COUNT or not re.fullmatch(r"[0-9]{1,9}[.)]?", cells[0]):
        return False
    first = int(cells[0].rstrip(".)"))
    if first != 1 and not (anywhere and len(cells) >= FEWEST_IN_A_COUNT_FROM_ANYWHERE):
        return False
    return all(cell.rstrip(".)") == str(number) for number, cell in enumerate(cells, first))


def with_separator(data: bytes) -> bytes:
    """Text with a `sep=` line; a workbook as it is. Raises Refusal.

    The heading "Time, h" over `120,5` does not make two columns, and spaces may make several.
    """
    if len(data) > MAX_FILE_BYTES or data.startswith((decoder.ZIP, decoder.COMPOUND)):
        return data
    text = re.sub(r"\r\n?", "\n", decode(data))
    if re.match(r'\s*(?:"?sep=|<|%PDF|\{)', text, re.IGNORECASE):
        return data
    lines = text.split("\n")
    body = [line.strip() for line in lines if _FIGURES.match(line)]
    sample = "\n".join(body[:1000]) or text[:SAMPLE]
    mark = next((mark for mark in "\t;|" if mark in sample), "")
    if not mark and _commas_part(text[:SAMPLE], body):
        mark = ","
    elif not mark and _spaces_part(body):
        lines = [re.sub(",? +", "\t", row.strip()) if _is_bare(row) else row for row in lines]
    if len(body) == 1:
        lines = [_stood_up(row, mark or "\t") if _FIGURES.match(row) else row for row in lines]
    return "\n".join(["sep=" + (mark or "\t"), *lines]).encode()


def _stood_up(line: str, mark: str) -> str:
    """Turns a line into a column if it holds more values than a sheet has columns."""
    return line.replace(mark, "\n") if line.count(mark) >= MAX_COLUMNS else line


def _is_bare(line: str) -> bool:
    return bool(_FIGURES.match(line)) and not _WORD.search(line)


def _commas_part(text: str, body: list[str]) -> bool:
    numbered = counts_up([line.partition(",")[0] for line in body]) and "," in body[0]
    return numbered or bool(_PARTING_COMMA.search(text))


def _spaces_part(body: list[str]) -> bool:
    """Whether spaces separate values. They do not if each line may be one number, as "12 500"."""
    spaced = [line for line in body if " " in line and _is_bare(line)]
    if len(body) == 1 and body[0].count(" ") > 1:
        return True
    numbered = counts_up([line.partition(" ")[0] for line in body])
    return numbered or not all(map(_ONE_NUMBER.fullmatch, spaced))
