"""Lab 1's choice of law: Pearson's test on a sheet for each candidate, and the best of them."""

from collections.abc import Callable

from scripts.benchmarks.spreadsheet_student.workbook import Book
from scripts.benchmarks.spreadsheet_student.working import Working

LAWS = ("Exponential", "Normal", "Weibull", "Gamma", "Uniform")


def choose_law(book: Book, prefix: str, classes: Callable[[], Working]) -> None:
    """`classes` makes a new sheet of the sample's classes."""
    ranking, end = Working(book), len(LAWS)
    for row, law in enumerate(LAWS, start=1):
        sheet = classes()
        _test(book, prefix, sheet, law)
        ranking.fill(f"A{row}", f'="{law}"')
        ranking.paste(f"B{row}", sheet["B16:B21"], transposed=True)
    # B to G are now χ², ν, the significance, the verdict, the p-value and the plausibility.
    ranking.fill(f"H1:H{end}", "=IF(G1,F1,-2)")
    ranking.fill("I1", f"=MATCH(MAX(H1:H{end}),H1:H{end},0)")
    for row, (key, column) in enumerate((("law", "A"), ("chi2", "B"), ("dof", "C"), ("fits", "E"))):
        chosen = ranking.fill(f"I{row + 2}", f"=INDEX({column}1:{column}{end},I1)")
        book.copy(prefix + key, chosen)


def _test(book: Book, prefix: str, sheet: Working, law: str) -> None:
    end = len(book[f"{prefix}counts"]) + 1
    fitting, chi2, dof, fits = (book.recipe(prefix + k) for k in ("law", "chi2", "dof", "fits"))
    sheet.paste("B3", book[f"{prefix}mean"])
    sheet.paste("B4", book[f"{prefix}sd"])
    sheet.fill("B5", fitting.after("needs no Goal Seek. Type"))
    sheet.fill("B6:B15", fitting.after("in B5 and"))
    sheet.fill(f"K2:K{end}", fitting.after(f"{law}:"))
    for column in "LMNOPQ":
        sheet.fill(f"{column}2:{column}{end}", chi2.after(f"{column}2, "))
    sheet.fill("B16", chi2.after("in B16, is"))
    sheet.fill("B17", dof.formulas[1][1] if law == "Exponential" else dof.after("In B17 type"))
    sheet.paste("B18", book["significance"])
    sheet.fill("B19", f'=IF(B17<1,"No",IF(B16<={fits.after("critical value is")[1:]},"Yes","No"))')
    sheet.fill("B20", f"=IF(B17<1,-1,{fits.after('laws are compared, is')[1:]})")
    sheet.fill("B21", _plausibility(law, end))


def _plausibility(law: str, end: int) -> str:
    if law == "Normal":
        return "=B3>3*B4"
    if law != "Uniform":
        return "=TRUE()"
    a, b = "(B3-SQRT(3)*B4)", "(B3+SQRT(3)*B4)"
    outside = f"SUMPRODUCT(F2:F{end}*((E2:E{end}<={a})+(E1:E{end - 1}>={b})))"
    return f"=AND({outside}=0,-{a}<=0.05*({b}-{a}))"
