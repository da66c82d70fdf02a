"""Lab 3."""

from scripts.benchmarks.spreadsheet_student.workbook import Book
from scripts.benchmarks.spreadsheet_student.working import Working

FIRST_GUESS = 0.1
Q = "(1-EXP(-{rate}*{label}))"
FORMULAS = {
    "base_mttf": "=1/{rate}",
    "mttf": "={base_mttf}*INDEX({mttf_gain},{label}+1)",
    "q_gain": "=1/" + Q + "^{heading}",
    "hazard": "=({heading}+1)*{rate}*EXP(-{rate}*{label})*Q^{heading}/(1-Q^({heading}+1))".replace(
        "Q", Q
    ),
    "load_gain": "=(1-EXP(-{rate}*{label}/{heading}))/" + Q + "^2",
    "critical_time": "={critical_x:cell}/{rate}",
    "aftereffect_mttf": "=1/(2*{rate})+1/({label}*{rate})",
}


def work(book: Book) -> None:
    book.names["rate"] = book.given("Failure rate of the system")
    for key, formula in FORMULAS.items():
        book.fill(key, formula)
    gains = book["mttf_gain"]
    for row in range(len(gains)):
        before = f"{gains.at(row - 1)}+" if row else ""
        book.put("mttf_gain", row, 0, f"={before}1/({gains.labels.at(row)}+1)")
    _find_roots(book)


def _find_roots(book: Book) -> None:
    """The recipe gives two ways. They take turns, so that two variants try both on every root."""
    roots, recipe = book["critical_x"], book.recipe("critical_x")
    for row, cells in enumerate(roots.rows):
        for column in range(len(cells)):
            sheet = Working(book)
            sheet.paste("A1", roots.labels.at(row))
            sheet.fill("A2", f"={roots.heading(column)}")
            sheet.sheet["A3"] = FIRST_GUESS
            if (row + column + book.variant) % 2:
                root = sheet.fill("A4:A50", recipe.after("In A4 type")).at(-1)
            else:
                sheet.fill("B3", recipe.after("two sides in B3"))
                root = sheet.seek("B3", "1", changing="A3")
            book.put("critical_x", row, column, f"={root}")
