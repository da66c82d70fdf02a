"""Lab 5."""

import ast
from collections.abc import Sequence

from openpyxl.utils import get_column_letter

from scripts.benchmarks.spreadsheet_student.labs.laws import LawSheet
from scripts.benchmarks.spreadsheet_student.workbook import Block, Book


class _ScheduleSheet(LawSheet):
    """The layout that the recipes share: times worked from column B, and probabilities from L."""

    def __init__(self, book: Book) -> None:
        super().__init__(book, "Law of each element")
        windows = book.table("Start and end of the window")
        self.paste("A1", book.given("Period"))
        self.paste("B2", windows, transposed=True)
        self.last_worked = get_column_letter(1 + len(windows))
        self.elements = [get_column_letter(12 + number) for number in range(len(windows))]


def work(book: Book) -> None:
    _sum_series(book)
    _tabulate(book)
    book.fill("gain", "={idle_mttf}/{mttf}")


def _sum_series(book: Book) -> None:
    sheet, recipe = _ScheduleSheet(book), book.recipe("idle_element_mttf")
    last = sheet.elements[-1]
    book.copy("element_mttf", sheet.fill("A4", sheet.formula("element_mttf")))
    sheet.fill(f"B5:{sheet.last_worked}5", recipe.after("In B5 type"))
    sheet.fill(f"L5:{last}5", sheet.formula("idle_element_mttf"))
    sheet.fill_until("B5:T5", f"L5:{last}5", below="0.0001")
    lives = sheet.fill(f"L4:{last}4", recipe.after("mean in A4, type"))
    book.copy("idle_element_mttf", Block([[cell] for cell in lives.rows[0]]))


def _tabulate(book: Book) -> None:
    sheet, times = _ScheduleSheet(book), book["p"].labels
    last, end, survival = sheet.elements[-1], 6 + len(times), sheet.formula("idle_element_p")
    scheme = ast.parse(book.line("Scheme")[0].value, mode="eval").body
    sheet.fill("A5", "=0")
    sheet.paste("A6", times)
    sheet.fill(f"A{end}", f"=A{end - 1}+$A$6-$A$5")
    sheet.fill(f"B5:{sheet.last_worked}{end}", book.recipe("idle_element_p").after("in B5, is"))
    sheet.fill(f"L5:{last}{end}", survival)
    sheet.fill(f"V5:V{end}", survival.replace("B5", "A5"))
    sheet.fill(f"W5:W{end}", "=" + _structure(scheme, ["V"] * len(sheet.elements)))
    sheet.fill(f"X5:X{end}", "=" + _structure(scheme, sheet.elements))
    book.copy("idle_element_p", sheet[f"L6:{last}{end}"])
    book.copy("p", sheet[f"W6:W{end}"])
    book.copy("idle_p", sheet[f"X6:X{end}"])
    sheet.fill_until(f"A{end}:X{end}", f"W{end}:X{end}", below="0.001")
    book.copy("mttf", sheet.fill("W4", book.recipe("mttf").after("by trapezoids is")))
    area = book.recipe("idle_mttf").after("by trapezoids is")
    book.copy("idle_mttf", sheet.fill("W3:X3", area).column(1))


def _structure(part: ast.expr, columns: Sequence[str]) -> str:
    """In Python, as in a scheme, & binds tighter than |."""
    if not isinstance(part, ast.BinOp):
        return f"{columns[ast.literal_eval(part) - 1]}5"
    left, right = _structure(part.left, columns), _structure(part.right, columns)
    return f"{left}*{right}" if isinstance(part.op, ast.BitAnd) else f"(1-(1-{left})*(1-{right}))"
