import io
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

import docx
import openpyxl
import pytest
from django.core.exceptions import ValidationError
from django.core.files.uploadedfile import SimpleUploadedFile
from django.utils import translation
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.styles import Font

from apps.rosters.lists.reader import read_roster
from apps.spreadsheets.limits import MAX_UNPACKED_BYTES

KEPT, STRUCK, HIDDEN, PARTLY = NAMES = (
    "Бойко Іван Ілліч",
    "Гук Ольга Петрівна",
    "Сич Петро Якович",
    "Рак Яна Львівна",
)


def read(data):
    with translation.override("en"):
        return read_roster(SimpleUploadedFile("list.xls", data)).lines


def saved(document):
    document.save(file := io.BytesIO())
    return file.getvalue()


def workbook():
    book = openpyxl.Workbook()
    sheet = book.active
    for row in [["Група АТ-31"], ["№", "ПІБ", "Примітка"], *enumerate(NAMES, 1)]:
        sheet.append(row)
    sheet["C3"] = "староста"
    sheet["C3"].font = sheet["B4"].font = Font(strike=True)
    sheet.row_dimensions[5].hidden = True
    sheet["B6"] = CellRichText(TextBlock(InlineFont(strike=True), PARTLY), " (пішла)")
    return saved(book)


def word(in_table):
    document = docx.Document()
    document.add_paragraph("Список групи АТ-31")
    table = document.add_table(0, 2)
    for name in NAMES:
        if in_table:
            number, cell = table.add_row().cells
            number.paragraphs[0].style, paragraph = "List Number", cell.paragraphs[0]
        else:
            paragraph = document.add_paragraph(style="List Number")
        for piece in (name[:2], name[2:]):
            font = paragraph.add_run(piece).font
            font.strike, font.double_strike = name == STRUCK, name == PARTLY
            font.hidden = name == HIDDEN
    document.add_paragraph("Декан\tІ. П. Петренко")
    return saved(document)


PAGE = f"""<meta charset="utf-8"><style>.xl5 {{text-decoration: line-through}}</style>
<script>Кіт Олег Ілліч</script><table><tr><td colspan=3>Список<tr><th>Група<th>№<th>ПІБ
<tr><td rowspan=4>АТ-31<td>1<td>Бойко&nbsp;Іван<br>Ілліч<tr><td>2<td class=xl5>{STRUCK}
<tr style="display:none"><td>3<td>{HIDDEN}<tr><td>4<td><s>{PARTLY}</s> (пішла)</table>"""
FILES = {
    "xlsx": workbook,
    # These two are the workbook above, saved by LibreOffice.
    "ods": (Path(__file__).parent / "data" / "crossed.ods").read_bytes,
    "xls": (Path(__file__).parent / "data" / "crossed.xls").read_bytes,
    "word table": lambda: word(in_table=True),
    "word paragraphs": lambda: word(in_table=False),
    "web page": lambda: PAGE.encode("cp1251"),
    "web page in UTF-16": lambda: PAGE.encode("utf-16"),
}


@pytest.mark.parametrize("kind", FILES)
def test_the_struck_out_and_the_hidden_are_left_out(kind):
    assert [(one.number, one.full_name, one.group, one.reason) for one in read(FILES[kind]())] == [
        (1, KEPT, "АТ-31", ""),
        (2, STRUCK, "АТ-31", "struck out"),
        (3, HIDDEN, "АТ-31", "the row is hidden"),
        (4, PARTLY, "АТ-31", "struck out"),
    ]


def test_a_struck_out_former_surname_is_only_a_doubt():
    (one,) = read(f"<p><s>Кіт</s> {STRUCK}</p>".encode())
    assert not one.left_out and "struck out" in one.doubt


def swollen():
    with ZipFile(file := io.BytesIO(word(in_table=False)), "a", ZIP_DEFLATED) as archive:
        archive.writestr("word/media/blank.bmp", bytes(MAX_UNPACKED_BYTES))
    return file.getvalue()


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (swollen, "unpacks to more"),
        (lambda: word(in_table=True)[:2000], "damaged"),
        (lambda: b"<table><tr><td colspan=1000>a<td>b", "“list.xls” has data beyond column"),
        (lambda: b"<html><frameset><frame src=a.htm>", "save it as .xlsx"),
        (lambda: rb"{\rtf1 a}", "Save it as .docx"),
    ],
)
def test_documents_are_refused_with_the_cause(make, message):
    with pytest.raises(ValidationError, match=message):
        read(make())
