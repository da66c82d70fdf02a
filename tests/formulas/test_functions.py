import io
import re
from datetime import datetime, time
from functools import partial

import numpy as np
import openpyxl
import pytest
from openpyxl.utils import get_column_letter
from openpyxl.utils.datetime import to_excel
from openpyxl.worksheet.formula import ArrayFormula

from apps.formulas.evaluator import evaluate
from apps.formulas.functions import FUNCTIONS, english_name
from apps.formulas.functions.local_names import RUSSIAN
from apps.formulas.parser import parse, parse_typed
from apps.formulas.tree import Binary, Call, Unary, walk
from apps.formulas.values import Error, as_grid, cells_of, from_json
from apps.formulas.writer import write
from scripts.benchmarks.spreadsheet_student.libreoffice import calculate
from tests.formulas.function_cases import AGREED, EXCELS_OWN, TABLES

SCOPE = {
    name: rows[0][0] if np.size(rows) == 1 else from_json(rows) for name, rows in TABLES.items()
}
HEIGHT, WIDTH = 10, 5
PREFIXED = re.compile(
    r"(?<![\w.])(?!ERROR\.|ISO\.)([A-Z]+\.[A-Z.2]+|ACOTH?|COTH?|CSCH?|SECH?|PHI|GAUSS|GAMMA|XOR|IFNA"
    r"|IFS|SWITCH|MAXIFS|MINIFS|MUNIT|COMBINA|PERMUTATIONA|CONCAT|TEXTJOIN|UNICODE|UNICHAR|BASE"
    r"|DAYS|DECIMAL|NUMBERVALUE|BITAND|BITOR|BITXOR)\("
)
SAME_IN_RUSSIAN = re.compile(
    r"A?(SIN|COS|TAN|COT)H?|(SEC|CSC)H?|ATAN2|ABS|EXP|LN|LOG|LOG10|UNICODE"
)


def ours(text):
    return as_grid(evaluate(parse(text), SCOPE))


class Sheet:
    """Each formula has a block of rows, and the tables stand to the right."""

    actions = []

    def saved(self):
        book = openpyxl.Workbook()
        sheet, left, places = book.active, WIDTH + 2, {}
        for name, rows in TABLES.items():
            for (down, across), cell in np.ndenumerate(np.array(rows, dtype=object)):
                sheet.cell(down + 1, left + across, cell)
            corner = f"{get_column_letter(left)}1"
            end = f"{get_column_letter(left + len(rows[0]) - 1)}{len(rows)}"
            places[name] = corner if corner == end else f"{corner}:{end}"
            left += len(rows[0])
        for number, text in enumerate(AGREED):
            formula = re.sub("[a-z]+", lambda word: places.get(word[0], word[0]), text)
            formula, top = "=" + PREFIXED.sub(r"_xlfn.\1(", formula), number * HEIGHT + 1
            height, width = ours(text).shape
            block = f"A{top}:{get_column_letter(width)}{top + height - 1}"
            is_array = height * width > 1 or re.search(r"s[-*>]|\{", text)
            sheet[f"A{top}"] = ArrayFormula(block, formula) if is_array else formula
        book.save(data := io.BytesIO())
        return data.getvalue()


def agree(text, our, their):
    if isinstance(our, Error):
        return str(their).startswith("#") and their != "#NAME?"
    if isinstance(our, str):
        return our == (their or "")
    if isinstance(our, bool):
        return our == their
    if isinstance(their, datetime | time):
        their = to_excel(their)
    # LibreOffice's BESSELK has only some eight digits.
    return their == pytest.approx(our, rel=1e-7 if "BESSELK" in text else 1e-9, abs=1e-300)


def test_libreoffice_gives_the_same_values():
    [data] = calculate([Sheet()])
    sheet = openpyxl.load_workbook(io.BytesIO(data), data_only=True).active
    differences = []
    for number, text in enumerate(AGREED):
        grid = ours(text)
        theirs = [
            sheet.cell(number * HEIGHT + r + 1, c + 1).value for r, c in np.ndindex(grid.shape)
        ]
        if not all(map(partial(agree, text), cells_of(grid), theirs)):
            differences.append(f"{text}: {cells_of(grid)} against {theirs}")
    assert not differences, "\n".join(differences)


@pytest.mark.parametrize(("text", "expected"), EXCELS_OWN.items())
def test_excels_rule_holds_where_libreoffice_cannot_tell(text, expected):
    grid, wanted = ours(text), as_grid(from_json(expected))
    assert grid.shape == wanted.shape
    assert cells_of(grid) == pytest.approx(cells_of(wanted))
    assert list(map(type, cells_of(grid))) == list(map(type, cells_of(wanted)))


def test_a_sum_is_added_in_order():
    assert evaluate(parse("SUM(1E16,SEQUENCE(100,1,1,0),-1E16)")) == 0


def test_every_function_has_a_case():
    nodes = [node for text in (*AGREED, *EXCELS_OWN) for node in walk(parse(text))]
    used = {node.function for node in nodes if isinstance(node, Call)}
    used |= {node.sign for node in nodes if isinstance(node, Binary)}
    used |= {f"unary {node.sign}" for node in nodes if isinstance(node, Unary)}
    assert set(FUNCTIONS) == used


def test_every_function_has_its_russian_name():
    named = {
        name for name in FUNCTIONS if name[0].isupper() and not SAME_IN_RUSSIAN.fullmatch(name)
    }
    assert set(RUSSIAN.values()) == named
    assert {local: english_name(local.lower()) for local in RUSSIAN} == RUSSIAN


@pytest.mark.parametrize(
    ("typed", "stored"),
    [
        ("счет(1;2)", "COUNT(1,2)"),
        ("СТЬЮДЕНТ.ОБР.2X(0,05;9)", "T.INV.2T(0.05,9)"),
        ("хи2.обр.пх(0,05;9)", "CHISQ.INV.RT(0.05,9)"),
    ],
)
def test_a_russian_name_is_read_as_people_type_it(typed, stored):
    assert parse_typed(typed) == parse(stored)


@pytest.mark.parametrize(
    ("stored", "shown"),
    [("LOG(0.5)", "LOG(0.5)"), ("SUM(0.5*{1,2})", "SUM(0.5*{1\\2})"), ("LN(0.5)", "LN(0,5)")],
)
def test_a_decimal_comma_is_written_only_where_it_is_read_back(stored, shown):
    assert write(parse(stored), ",") == shown
    assert parse_typed(shown) == parse(stored)
