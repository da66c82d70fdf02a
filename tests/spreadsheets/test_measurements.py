import pytest
from django.utils import translation

from apps.marking.units import HOURS
from apps.spreadsheets.measurements import read_measurements
from apps.spreadsheets.problems import UnreadableFile
from apps.spreadsheets.writer import write_xlsx


def read(text):
    with translation.override("en"):
        return read_measurements("t.csv", text.encode() if isinstance(text, str) else text, HOURS)


@pytest.mark.parametrize(
    "text",
    [
        "120,5\n1300\n95\n410",
        "Парк 2024\nN = 4\n\nНапрацювання, год\r\n120,5\r\n1 300\r\n95 год\r\n410\r\n",
        "№;t\n1;120,5\n2;1300\n5;95\n7;410",
        "1\t120,5\n2\t1300\n3\t95\n4\t410",
        "1. 120,5\n2. 1300\n3. 95\n4. 410",
        "1,120.5\n2,1300\n3,95\n4,410",
        'Lorry,Hours\nAA 12,"120,5"\nAB 7,1300\nAC 9,95\nAD 1,410',
        "120,5 1300\n95 410",
        "120.5, 1300, 95, 410",
        "120,5\t1300\t95\n410\t—",
        "№\t1\t2\t3\t4\nt\t120,5\t1300\t95\t410",
        "№;t;№;t\n1;120,5;3;1300\n2;95;4;410",
    ],
)
def test_layouts(text):
    assert read(text).values.tolist() == [120.5, 1300, 95, 410]


def test_a_workbook_says_what_was_left_out():
    rows = [["Fleet"], ["No.", "Hours"], [1, 120.5], [2, 1300], [3, 95]]
    found = read(write_xlsx({"Cover": [["Depot"]], "Data": rows}))
    assert found.values.tolist() == [120.5, 1300, 95]
    assert "“Data”" in found.notes[0] and "row 3" in found.notes[1] and ": A." in found.notes[2]


def test_decimals_that_may_be_thousands_are_pointed_out():
    assert "not thousands" in read("95.25\n1,200\n4,350").notes[0]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Hours\n10\n\n1O5\n30", "Row 4, column A: “1O5”"),
        ("12O\n10\n30", "Row 1, column A"),
        ("10;20\n30;-4", "Row 2, column B: “-4” is negative"),
        ("10\n#DIV/0!\n30", "Row 2, column A"),
        ("Year;Hours\n2019;500\n2017;700", r"A \(Year\) and B \(Hours\)"),
        ("№;Hours\n1;\n2;\n3;", "No numbers"),
        ("only\nwords", "No numbers"),
        pytest.param("7;9\n" * 50_001, "more than 100000 values", id="too many"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(UnreadableFile, match=message):
        read(text)
