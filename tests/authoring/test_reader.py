import json
import random
from datetime import datetime

import pytest
from django.utils.translation import override
from openpyxl import Workbook
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.table import Table

from apps.authoring.importer import decoder, reader
from apps.authoring.importer.charts import carry_over
from apps.authoring.importer.contents import Rectangle
from apps.authoring.importer.labels import describe_all, title_of
from apps.authoring.importer.reader import read_workbook
from apps.authoring.samples import SAMPLES
from apps.formulas.tree import Name
from apps.formulas.values import Error
from apps.spreadsheets import limits
from apps.spreadsheets.decoder import COMPOUND, reply_to
from apps.spreadsheets.problems import UnreadableFile
from tests.authoring.xlsx_files import SHEET, parts_of, saved, with_rows, zipped

ONE = '<row r="1"><c r="A1"><v>1</v></c></row>'


@pytest.fixture(autouse=True)
def english():
    with override("en"):
        yield


@pytest.fixture
def in_process(monkeypatch):
    """Starting a process takes far longer than reading a small file."""

    def run(_module, data):
        reply = json.loads(json.dumps(reply_to(decoder.decode, data)))
        if "refusal" in reply:
            raise limits.Refusal(*reply["refusal"])
        return reply

    monkeypatch.setattr(reader, "run_decoder", run)


def cells_in(data):
    return read_workbook("lab.xlsx", data).sheets[0].cells


def test_formulas_of_every_kind_come_with_their_saved_values():
    cells = cells_in(
        with_rows(
            """<row r="1"><c r="A1"><v>2</v></c>
            <c r="B1"><f t="shared" ref="B1:B2" si="0">A1*$A$1</f><v>4</v></c>
            <c r="C1"><f t="array" ref="C1:C2">A1:A2*2</f><v>4</v></c>
            <c r="D1"><f t="dataTable" ref="D1:D2" r1="A1"/><v>7</v></c>
            <c r="E1" t="e"><f>1/0</f><v>#DIV/0!</v></c><c t="str"><f>""</f><v></v></c>
            <c><f>A1</f></c><c t="b"><v>1</v></c><c><f t="shared" si="9"/><v>3</v></c></row>
            <row><c><v>3</v></c><c><f t="shared" si="0"/><v>6</v></c><c><v>6</v></c>
            <c><v>8</v></c></row>"""
        )
    )
    assert (cells[2, 2].formula, cells[2, 2].value) == ("=A2*$A$1", 6)
    assert (cells[1, 3].formula, cells[2, 3].formula) == ("=A1:A2*2", "")
    assert (str(cells[2, 3].array), str(cells[2, 4].data_table)) == ("C1:C2", "D1:D2")
    assert [cells[1, column].value for column in range(5, 9)] == [Error.DIV0, "", None, True]
    assert cells[1, 9].formula == "=#REF!"


def test_what_surrounds_the_cells_is_read(in_process):
    book = Workbook()
    sheet, other = book.active, book.create_sheet("Hidden")
    sheet.append(["Hours", CellRichText("λ", TextBlock(InlineFont(vertAlign="subscript"), "c"))])
    sheet.append([datetime(2024, 1, 1, 12), 0.05])
    sheet["B2"].number_format, other.sheet_state = "0.0%", "veryHidden"
    sheet.merge_cells("D1:E2")
    sheet.add_table(Table(displayName="Times", ref="A1:A2"))
    book.defined_names["rate"] = DefinedName("rate", attr_text="Sheet!$B$2")
    other.defined_names["own"] = DefinedName("own", attr_text="Hidden!$A$1")
    book.calculation.fullPrecision, book.calculation.iterate = False, True
    contents = read_workbook("lab.xlsm", zipped(parts_of(saved(book)) | {"xl/vbaProject.bin": "?"}))
    first, second = contents.sheets
    assert (first.cells[1, 2].value, first.cells[1, 2].scripted) == ("λc", "λ_{c}")
    assert (first.cells[2, 1].value, first.cells[2, 2].number_format) == (45292.5, "0.0%")
    assert first.merged == [Rectangle(1, 4, 2, 5)]
    assert [(t.name, t.columns) for t in first.tables] == [("Times", ("Hours",))]
    assert (first.hidden, second.hidden) == (False, True)
    assert (contents.names, second.names) == ({"rate": "Sheet!$B$2"}, {"own": "Hidden!$A$1"})
    assert contents.precision_as_displayed and contents.iterates and contents.has_macros


def test_zeros_left_by_a_program_that_cannot_calculate_are_not_saved_values(in_process):
    assert cells_in(with_rows("<row><c><f>1+1</f><v>0</v></c></row>"))[1, 1].value is None


def test_empty_rows_and_huge_merges_count_for_nothing():
    rows = ONE + "<row/>" * 100_000 + '<row r="1048576"><c r="XFD1048576" s="0"/></row>'
    data = with_rows(rows, '<mergeCells><mergeCell ref="A1:XFD1048576"/></mergeCells>')
    contents = read_workbook("lab.xlsx", data)
    assert list(contents.sheets[0].cells) == [(1, 1)]
    assert describe_all(contents, [(contents.sheets[0], Rectangle(1, 1, 1, 1))])[0].name == "A1"


REFUSED = {
    "xls": (lambda: COMPOUND + bytes(600), r"\.xls format.*Save As"),
    "ods": (lambda: zipped({"mimetype": "opendocument.spreadsheet"}), r"\.ods format.*Save As"),
    "xlsb": (lambda: zipped({"xl/workbook.bin": ""}), r"\.xlsb format.*Save As"),
    "csv": (lambda: "т;λ\n1;2".encode("cp1251", "replace"), "keeps no formulas"),
    "docx": (lambda: zipped({"word/document.xml": "<a/>"}), "not an Excel workbook"),
    "doc": (lambda: COMPOUND + "WordDocument".encode("utf-16-le"), "not an Excel workbook"),
    "pdf": (lambda: b"%PDF-1.7", "not an Excel workbook"),
    "html": (lambda: b"<html><table>", "web page"),
    "password": (lambda: COMPOUND + "EncryptedPackage".encode("utf-16-le"), "password"),
    "nothing": (lambda: b"", "empty"),
    "blank": (lambda: saved(Workbook()), "empty"),
    "cut": (lambda: with_rows(ONE)[:-200], "damaged"),
    "large": (lambda: bytes(limits.MAX_FILE_BYTES + 1), "10 MB"),
    "bomb": (lambda: zipped({SHEET: bytes(limits.MAX_UNPACKED_BYTES + 1)}), "50 MB"),
    "entities": (lambda: with_rows(ONE, before='<!DOCTYPE a [<!ENTITY b "c">]>'), "XML entities"),
    "far": (lambda: with_rows('<row><c r="A900000"><v>1</v></c></row>'), "below row 101000"),
    "array": (lambda: with_rows('<row><c><f t="array" ref="A1:ZZ9999">1</f></c></row>'), "500000"),
}


@pytest.mark.parametrize("kind", REFUSED)
def test_a_refusal_names_its_cause_whatever_the_file_is_called(in_process, kind):
    make, message = REFUSED[kind]
    with pytest.raises(UnreadableFile, match=message):
        read_workbook("lab.xlsx", make())


def damaged(parts, chance):
    name = chance.choice(sorted(parts) + [SHEET] * 8)
    pieces = parts[name].split(b'"')
    for _change in range(chance.randint(1, 6)):
        odd = [b"", b"-1", b"0", b"1e999", b"A0", b"A:A", b"e", b"s", b"array", b"9" * 30, b"<"]
        place = chance.randrange(len(pieces)) | 1
        pieces[place : place + 1] = [chance.choice([*odd, *pieces[1::2][:40]])]
    kept = {key: part for key, part in parts.items() if chance.random() > 0.02}
    return zipped(kept | {name: b'"'.join(pieces)})


def fuzz(rounds, seed=15):
    chance, read = random.Random(seed), 0
    books = [parts_of(sample.workbooks["uk"].read_bytes()) for sample in SAMPLES]
    for _round in range(rounds):
        try:
            contents = read_workbook("lab.xlsx", damaged(chance.choice(books), chance))
        except UnreadableFile:
            continue
        read += 1
        sheet = contents.sheets[0]
        places = [(sheet, Rectangle(*place, *place)) for place in list(sheet.cells)[::7]]
        assert title_of(contents) and all(one.title for one in describe_all(contents, places))
        carry_over(contents, lambda _text: Name("x"))
    return read


def test_a_damaged_workbook_is_read_or_refused_and_nothing_else(in_process):
    assert 10 < fuzz(80) < 80
