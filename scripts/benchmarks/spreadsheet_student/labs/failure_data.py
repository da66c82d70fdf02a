"""Lab 1."""

from openpyxl.utils import get_column_letter

from scripts.benchmarks.spreadsheet_student.labs.law_choice import choose_law
from scripts.benchmarks.spreadsheet_student.workbook import Book
from scripts.benchmarks.spreadsheet_student.working import Working


def work(book: Book) -> None:
    book.names.update(
        classes=book.given("Number of classes"),
        period=book.given("Period of observation"),
        significance=book.given("Significance level"),
    )
    book.define("times", Working(book).paste("A1", book.table("Times to failure")))
    _name_gaps(book)
    for prefix, name in (("first_", "times"), ("gaps_", "gaps")):
        _work_sample(book, prefix, name)
    _work_flow(book)


def _name_gaps(book: Book) -> None:
    sheet = Working(book)
    moments = sheet.paste("B1", book.table("Moments of failure"))
    units, last = len(moments), get_column_letter(1 + len(moments.rows[0]))
    formula = book.recipe("gaps_mean").after("in column B, type")
    book.define("gaps", sheet.fill(f"B{units + 2}:{last}{2 * units + 1}", formula))
    book.define("moments", moments)
    book.names["units"] = f"ROWS({moments})"


def _work_sample(book: Book, prefix: str, name: str) -> None:
    moments, end = book.recipe(f"{prefix}mean"), len(book[f"{prefix}counts"]) + 1
    book.fill(f"{prefix}mean", moments.after("The mean is"))
    book.fill(f"{prefix}sd", moments.after("standard deviation is"))
    book.fill(f"{prefix}width", f"=(MAX({name})-MIN({name}))/{book['classes']}")

    def classes() -> Working:
        sheet, recipe = Working(book), book.recipe(f"{prefix}counts")
        sheet.fill("B1", f"=COUNT({name})")
        sheet.paste("B2", book[f"{prefix}width"])
        sheet.fill("E1", f"=MIN({name})")
        sheet.number(end - 1)
        sheet.fill(f"E2:E{end}", recipe.after("For the right edges, type"))
        sheet.array(f"F2:F{end}", recipe.after(f"select F2:F{end}, type"))
        return sheet

    sheet = classes()
    book.copy(f"{prefix}counts", sheet[f"F2:F{end}"])
    for key, column, formula in (
        ("p", "G", book.recipe(f"{prefix}p").after("column F, type")),
        ("q", "H", "=SUM(F$2:F2)/$B$1"),
        ("density", "I", "=F2/($B$1*$B$2)"),
        ("hazard", "J", book.recipe(f"{prefix}hazard").after("column F, type")),
    ):
        book.copy(prefix + key, sheet.fill(f"{column}2:{column}{end}", formula))
    choose_law(book, prefix, classes)


def _work_flow(book: Book) -> None:
    sheet, recipe, end = Working(book), book.recipe("flow_counts"), len(book["flow"]) + 1
    sheet.paste("B1", book["period"])
    sheet.paste("B2", book["classes"])
    sheet.number(end - 1)
    sheet.fill(f"E2:E{end}", recipe.after("from D2 down. Type"))
    book.copy("flow_counts", sheet.array(f"F2:F{end}", recipe.after(f"select F2:F{end}, type")))
    book.fill("flow", "={flow_counts:row}/({units}*{period}/{classes})")
