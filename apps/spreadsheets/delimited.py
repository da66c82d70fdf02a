"""Tables saved as text, in the encodings and with the separators that offices use."""

import codecs
import csv
import io
import re
from itertools import chain

from apps.spreadsheets.limits import MAX_CELL_LENGTH, Refusal, check_extent

SEPARATORS = "\t;|,"
"""The comma comes last: it also stands in numbers and in sentences."""
SAMPLE = 100_000
_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_DECLARATION = re.compile(r'"?sep=([^\r\n"])"?[;,\t]*(?:\r\n|\r|\n)', re.IGNORECASE)
_QUOTED = re.compile(r'(?<![^\t;|,\r\n ])"(?:[^"]|"")*+"')
_DECIMAL = re.compile(r"\s*[-+−]?\d[\d\s]*,\d+(?:[eE][-+]?\d+)?\s*")
_CONTROL = re.compile(r"[\x00-\x08\x0e-\x19]")
_MARKUP = re.compile(r"\s*<(?:\?xml|!doctype|html|table|meta|head|body)", re.IGNORECASE)
_CYRILLIC = "А-Яа-яЁёІіЇїЄєҐґ"
_END = "\x01"


def read_delimited(name: str, data: bytes) -> list[list[str]]:
    """A `sep=` line is not a row. Raises Refusal."""
    text = decode(data).rstrip("\x1a")
    if _CONTROL.search(text) or text.startswith(("%PDF", "{\\rtf")):
        raise Refusal("foreign")
    if _MARKUP.match(text):
        raise Refusal("markup")
    if declared := _DECLARATION.match(text):
        return _split(name, text[declared.end() :], declared[1])
    return _split(name, text, find_separator(text))


def decode(data: bytes) -> str:
    encoding = next((name for mark, name in _MARKS.items() if data.startswith(mark)), None)
    try:
        return data.decode(encoding or _unmarked_utf16(data) or "utf-8").lstrip("\ufeff")
    except UnicodeError:
        text = data.decode("cp1251", "replace")
    if encoding:
        raise Refusal("encoding")
    if not _CONTROL.search(text) and not _reads_as_cyrillic(text[:SAMPLE]):
        raise Refusal("encoding")
    return text


def _unmarked_utf16(data: bytes) -> str | None:
    """Latin and Cyrillic letters have 0 or 4 as their high byte."""
    for encoding, high in (("utf-16-le", data[1:SAMPLE:2]), ("utf-16-be", data[:SAMPLE:2])):
        if high.count(0) + high.count(4) > 0.7 * len(high):
            return encoding
    return None


def _reads_as_cyrillic(text: str) -> bool:
    """Any bytes decode as Windows-1251, so other code pages show only by their nonsense."""
    words = re.findall(r"[A-Za-z\x80-\uffff]+", re.sub("[\xa0№–—‘’“”«»·°…±µ§]", " ", text))
    foreign = [word for word in words if not word.isascii()]
    odd = [
        word
        for word in foreign
        if re.search(f"[^A-Za-z{_CYRILLIC}]|^[а-я][А-Я]{{2}}|[A-Za-z]{{3}}", word)
    ]
    return len(odd) <= 0.3 * len(foreign)


def find_separator(text: str) -> str:
    lines = _QUOTED.sub("q", text[:SAMPLE]).splitlines()
    counts = {mark: sum(mark in line for line in lines) for mark in SEPARATORS}
    if all(_DECIMAL.fullmatch(line) for line in lines if "," in line):
        counts[","] = 0
    most = max(counts.values())
    return next((mark for mark in SEPARATORS if counts[mark] > most / 2), SEPARATORS[0])


def _split(name: str, text: str, separator: str) -> list[list[str]]:
    # An unclosed quotation mark swallows the rest of the file, and this last line with it.
    lines = chain(io.StringIO(text, newline=None), [_END])
    reader = csv.reader(lines, delimiter=separator, skipinitialspace=separator != " ")
    rows: list[list[str]] = []
    width, line = 0, 1
    try:
        for number, row in enumerate(reader):
            if row == [_END]:
                break
            if row and row[-1].endswith(_END):
                raise Refusal("quote", str(line))
            line = reader.line_num + 1
            while row and not row[-1].strip():
                row.pop()
            if row:
                width = max(width, len(row))
                check_extent(name, number + 1, width)
                if max(map(len, row)) > MAX_CELL_LENGTH:
                    raise Refusal("length", name)
                rows += [[] for _blank in range(number - len(rows))] + [row]
    except csv.Error:
        raise Refusal("length", name) from None
    return rows
