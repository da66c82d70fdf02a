import io
import math

from openpyxl import load_workbook

from apps.spreadsheets.writer import write_csv, write_xlsx


def test_text_stays_text_in_a_workbook():
    data = write_xlsx({"АТ/31": [["=1+1", "#N/A", "a\x07b", -0.5, None, math.inf]], "ат:31": []})
    book = load_workbook(io.BytesIO(data))
    assert book.sheetnames == ["АТ 31", "ат 31 (2)"]
    cells = book.worksheets[0][1]
    assert [cell.value for cell in cells] == ["=1+1", "#N/A", "ab", -0.5, None, "∞"]
    assert [cell.data_type for cell in cells[:4]] == ["s", "s", "s", "n"]


def test_text_stays_text_in_csv():
    rows = [["=1+1", " @a", "Їжак; Є.", -0.5, None, 3.0]]
    data = write_csv(rows, separator=";", decimal_mark=",")
    assert data.decode() == "\ufeff'=1+1;' @a;\"Їжак; Є.\";-0,5;;3\r\n"
