"""Workbooks for the tests of the import, each a dictionary of cells by address."""

import json

from openpyxl import Workbook
from openpyxl.formula.translate import Translator
from openpyxl.workbook.defined_name import DefinedName
from openpyxl.worksheet.formula import ArrayFormula
from openpyxl.worksheet.table import Table

from apps.authoring.importer.contents import Rectangle
from apps.authoring.importer.decoder import decode
from apps.authoring.importer.reader import contents_from
from apps.authoring.importer.workbook import import_contents
from tests.authoring.xlsx_files import saved


def workbook(cells, names=None, tables=None):
    """A range takes a list, a formula to fill it with, or an array formula in braces."""
    book = Workbook()
    book.active.title = "Lab"
    for address, given in cells.items():
        name, _mark, span = address.rpartition("!")
        name = name or "Lab"
        sheet = book[name] if name in book else book.create_sheet(name)
        places = [sheet.cell(*place) for place in Rectangle.parse(span).places()]
        if isinstance(given, str) and given.startswith("{"):
            places[0].value = ArrayFormula(span, given[1:-1])
        elif isinstance(given, str) and given.startswith("=") and places[1:]:
            filler = Translator(given, places[0].coordinate)
            for cell in places:
                cell.value = filler.translate_formula(cell.coordinate)
        else:
            for cell, value in zip(places, given if places[1:] else [given], strict=True):
                cell.value = value
    for name, text in (names or {}).items():
        book.defined_names[name] = DefinedName(name, attr_text=text)
    for name, span in (tables or {}).items():
        book["Lab"].add_table(Table(displayName=name, ref=span))
    return saved(book)


LIFE_TABLE = {
    "A1:B1": ["Items on test, N", 100],
    "A2:B2": ["Interval, h", 50],
    "A4:F4": ["t, h", "Failures", "Working", "P(t)", "Failed so far", "Mean working"],
    "A5:A9": [50, 100, 150, 200, 250],
    "B5:B9": [4, 9, 15, 11, 6],
    "C5": "=B1-B5",
    "C6:C9": "=C5-B6",
    "D5:D9": "=C5/$B$1",
    "E5:E9": "=SUM($B$5:B5)",
    "F5:F8": "=(C5+C6)/2",
    "F9": "=C9/2",
    "A10": "Total",
    "B10": "=SUM(B5:B9)",
    "C10": "=SUM(C5:C9)",
    "A12:B12": ["Mean life", "=SUMPRODUCT(A5:A9,B5:B9)/B10-B2/2"],
}
MOTION = {
    "A1:B1": ["dt", 0.1],
    "A3:B3": ["x", "v"],
    "A4:B4": [1.5, 0.25],
    "A5:A12": "=A4+B4*$B$1",
    "B5:B12": "=B4-A5*$B$1",
    "D1": "=MAX(A4:A12)-AVERAGE(A4:B12)",
}
BLOCK = {
    "B1:D1": [0.001, 0.002, 0.004],
    "A2:A5": [10, 20, 50, 100],
    "B2:D5": "=EXP(-$A2*B$1)",
    "E2:E5": "=PRODUCT(B2:D2)",
    "B7:D7": "=AVERAGE(B2:B5)",
    "B8": "=B7",
    "C8:D8": "=B8+C7",
}
ARRAYS = {
    "A1:C1": ["x", "y", "one"],
    "A2:A6": [1, 2, 4, 5, 8],
    "B2:B6": [2.1, 3.9, 8.4, 9.7, 16.5],
    "C2:C6": [1, 1, 1, 1, 1],
    "D2:D6": "=A2",
    "F1:G2": "{=MINVERSE(MMULT(TRANSPOSE(C2:D6),C2:D6))}",
    "F4:F5": "{=MMULT(F1:G2,MMULT(TRANSPOSE(C2:D6),B2:B6))}",
    "F7": "{=SUM((B2:B6-F4-F5*A2:A6)^2)}",
    "I1:J3": "{=LINEST(B2:B6,A2:A6,TRUE,TRUE)}",
    "L2:L6": "{=A2:A6*B2:B6}",
    "N1:N2": [3, 6],
    "O1:O2": "{=FREQUENCY(A2:A6,N1:N2)}",
    "F9": "=INDEX(LINEST(B2:B6,A2:A6),2)",
    "F11": "=LINEST(B2:B6,A2:A6)",
}
REFERENCES = {
    "A1:B1": ["Hours", "Cost"],
    "A2:A6": [12, 7, 30, 18, 25],
    "B2:B6": [5, 3, 8, 2, 4],
    "C2:C6": "=$A$2:$A$6*rate+ROW()-1",
    "D2:D6": "=Jobs[[#This Row],[Hours]]/SUM(Jobs[Hours])+ROWS($D$2:D2)",
    "My data!A1:B1": ["Rate", 2.5],
    "My data!A3:A7": ["Sample", 4, None, "lost", 9],
    "F1": "=SUM(A:A)+COUNT('My data'!A:A)",
    "F3": "=SUM(B2:INDEX(B:B,COUNT(B:B)))",
    "F5": "=AVERAGE('My data'!A4:A40)*twice",
    "F7": "=SUMIF(A:A,\">\"&B2,B:B)+COUNTA('My data'!A3:A9)",
    "F9": "=H9+COLUMN()+F1",
    "F11": "=SUM(B2:B6 A3:C4)",
    "J1:K3": ["steel", 7.8, "copper", 8.9, "tin", 7.3],
    "J5:K5": ["copper", "=VLOOKUP(J5,J1:K3,2,FALSE)"],
}
NAMES = {"rate": "'My data'!$B$1", "twice": "2*'My data'!$B$1"}
RELATIVE = {
    "A2:A5": [3, 5, 8, 13],
    "B2:B5": "=beside^2",
    "E2:E5": "=so_far/2",
}
RELATIVE_NAMES = {"beside": "Lab!$A1", "so_far": "SUM(Lab!$B$2:$B1)"}
BOOKS = {
    "relative names": (RELATIVE, RELATIVE_NAMES),
    "life table": (LIFE_TABLE,),
    "motion": (MOTION,),
    "block": (BLOCK,),
    "arrays": (ARRAYS,),
    "references": (REFERENCES, NAMES, {"Jobs": "A1:B6"}),
}


def import_here(data):
    """`import_workbook` without the decoder's process, whose start is most of a small import."""
    return import_contents(contents_from("lab.xlsx", json.loads(json.dumps(decode(data)))))
