"""Lab 6."""

from scripts.benchmarks.spreadsheet_student.labs.laws import work_moments
from scripts.benchmarks.spreadsheet_student.workbook import Block, Book
from scripts.benchmarks.spreadsheet_student.working import Working

FORMULAS = {
    "availability": "={mttf}/({mttf}+{mttr})",
    "maintained_mtbf": "={m:last}/({M:last}+{K:last})",
    "maintained_mttr": "=({mttr}*{M:last}+{label}*{K:last})/({M:last}+{K:last})",
    "maintained_availability": "={m:last}/({m:last}+{mttr}*{M:last}+{label}*{K:last})",
    "worthwhile": '=IF({maintained_availability:row}>{availability},"Yes","No")',
}


def work(book: Book) -> None:
    work_moments(book, "Law of the time to failure", "mttf", "failure_sd")
    work_moments(book, "Law of the repair time", "mttr", "repair_sd")
    book.names.update(
        K=book.provided("Probability that the system works"),
        M=book.provided("Mean number of failures"),
        m=book.provided("Mean time worked"),
    )
    for key, formula in FORMULAS.items():
        book.fill(key, formula)
    _choose_interval(book)


def _choose_interval(book: Book) -> None:
    sheet, durations = Working(book), book["best_interval"].labels
    sheet.paste("A2", book["K"].labels)
    for corner, name in (("B2", "K"), ("C2", "M"), ("D2", "m"), ("E1", "mttr")):
        sheet.paste(corner, book[name])
    last = sheet.paste("F1", durations, transposed=True).rows[0][-1].column_letter
    table = sheet.fill(f"F2:{last}21", book.recipe("availability_table").after("In F2 type"))
    book.copy("availability_table", table)
    recipe = book.recipe("best_interval")
    for key, row, words in (
        ("best_interval", 23, "the best interval is"),
        ("best_availability", 24, "its availability is"),
    ):
        found = sheet.fill(f"F{row}:{last}{row}", recipe.after(words))
        book.copy(key, Block([[cell] for cell in found.rows[0]]))
