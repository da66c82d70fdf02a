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
        _fit(book, prefix, sheet, law)
        if f"{prefix}chi2" in book.asked:
            _test(book, prefix, sheet, law)
        ranking.fill(f"A{row}", f'="{law}"')
        ranking.paste(f"B{row}", sheet["B16:B22"], transposed=True)
    # B to H are now χ², ν, the significance, the verdict, the p-value, the plausibility and D.
    merit = "F1" if f"{prefix}chi2" in book.asked else "-H1"
    ranking.fill(f"I1:I{end}", f"=IF(G1,{merit},-2)")
    ranking.fill("J1", f"=MATCH(MAX(I1:I{end}),I1:I{end},0)")
    for row, (key, column) in enumerate((("law", "A"), ("chi2", "B"), ("dof", "C"), ("fits", "E"))):
        if prefix + key in book.asked:
            chosen = ranking.fill(f"J{row + 2}", f"=INDEX({column}1:{column}{end},J1)")
            book.copy(prefix + key, chosen)


def _fit(book: Book, prefix: str, sheet: Working, law: str) -> None:
    recipe, end = book.recipe(f"{prefix}law"), len(book[f"{prefix}counts"]) + 1
    sheet.paste("B3", book[f"{prefix}mean"])
    sheet.paste("B4", book[f"{prefix}sd"])
    sheet.fill("B5", recipe.after("needs no Goal Seek. Type"))
    sheet.fill("B6:B15", recipe.after("in B5 and"))
    sheet.fill(f"K2:K{end}", recipe.after(f"{law}:"))
    sheet.fill("B21", _plausibility(law, end))
    sheet.fill(f"R2:R{end}", recipe.after("in column K, type"))
    sheet.fill("B22", recipe.after("largest gap D is"))


def _test(book: Book, prefix: str, sheet: Working, law: str) -> None:
    end = len(book[f"{prefix}counts"]) + 1
    chi2, dof, fits = (book.recipe(prefix + key) for key in ("chi2", "dof", "fits"))
    for column in "LMNOPQ":
        sheet.fill(f"{column}2:{column}{end}", chi2.after(f"{column}2, "))
    sheet.fill("B16", chi2.after("in B16, is"))
    sheet.fill("B17", dof.formulas[1][1] if law == "Exponential" else dof.after("In B17 type"))
    sheet.paste("B18", book["significance"])
    critical, p_value = fits.after("critical value is")[1:], fits.after("are compared, is")[1:]
    sheet.fill("B19", f'=IF(B17<1,"No",IF(B16<={critical},"Yes","No"))')
    sheet.fill("B20", f"=IF(B17<1,-1,{p_value})")


def _plausibility(law: str, end: int) -> str:
    if law == "Normal":
        return "=B3>3*B4"
    if law != "Uniform":
        return "=TRUE()"
    a, b = "(B3-SQRT(3)*B4)", "(B3+SQRT(3)*B4)"
    outside = f"SUMPRODUCT(F2:F{end}*((E2:E{end}<={a})+(E1:E{end - 1}>={b})))"
    return f"=AND({outside}=0,-{a}<=0.05*({b}-{a}))"
