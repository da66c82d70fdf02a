import pytest
from django.utils import translation
from hypothesis import given, settings
from hypothesis import strategies as st

from apps.spreadsheets.problems import UnreadableFile
from apps.spreadsheets.reader import read_tables

ROWS = [["Прізвище", "Бал"], ["Лук’янець Ґанна", "0,5"], ["Їжак; Євген", "12"]]


def rows_of(text, encoding="utf-8"):
    (grid,) = read_tables("list.xlsx", text.encode(encoding))
    return grid.rows


@pytest.mark.parametrize("separator", ",;\t|")
@pytest.mark.parametrize(
    "encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1251"]
)
def test_any_encoding_and_separator(encoding, separator):
    lines = (separator.join(f'"{c}"' if separator in c else c for c in row) for row in ROWS)
    assert rows_of("\r\n".join(lines), encoding) == ROWS


@pytest.mark.parametrize(
    ("text", "rows"),
    [
        ("sep=:\na:b,c", [["a", "b,c"]]),
        ("0,5\n1,25\n", [["0,5"], ["1,25"]]),
        ("t,n\n1,25\n", [["t", "n"], ["1", "25"]]),
        ("A, B\n\nx;0,5\ny;0,7\n;\n", [["A, B", ""], ["", ""], ["x", "0,5"], ["y", "0,7"]]),
        ('a,"b\r\n""c"";d"\re, f ', [["a", 'b\n"c";d'], ["e", "f"]]),
        ('Мар"яна Коваль', [['Мар"яна Коваль']]),
    ],
)
def test_shapes(text, rows):
    assert rows_of(text) == rows


@pytest.mark.parametrize(
    ("data", "cause"),
    [
        (b" \n", "empty"),
        (b'a;b\nc;"d\ne;f', "opens in line 2"),
        ("Коваленко Олена".encode("cp866"), "encoding"),
        ("Коваленко Олена".encode("koi8-u"), "encoding"),
        ("José Müller".encode("cp1252"), "encoding"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR", "not a table"),
        (b"<html><table>", "web page"),
        pytest.param(b"a\n" * 101_001, "below row 101000", id="rows"),
        (b"a;" * 1_001, "beyond column 1000"),
        (b"a;" * 1_000 + b"\na" * 500, "over 500000 cells"),
        (b"a" * 200_000, "32767 characters"),
        (b"a" * (10 * 2**20 + 1), "10 MB"),
    ],
    ids=lambda value: value if isinstance(value, str) else "",
)
def test_refusals(data, cause):
    with translation.override("en"), pytest.raises(UnreadableFile, match=cause):
        read_tables("list.csv", data)


@settings(derandomize=True, deadline=None, database=None)
@given(st.binary() | st.text('sep=;,"\r\n\t я1').map(str.encode))
def test_any_bytes_give_a_rectangle_or_a_message(data):
    try:
        (grid,) = read_tables("list.csv", data)
    except UnreadableFile as problem:
        assert str(problem)
    else:
        assert len(set(map(len, grid.rows))) == 1
