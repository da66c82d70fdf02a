"""Lab 4."""

from scripts.benchmarks.spreadsheet_student.workbook import Book

FORMULAS = {
    "rate": "=SUM({rates})",
    "mtbf": "=1/{rate}",
    "load": "=SUMPRODUCT({rates}/{repair_rates})",
    "repair_rate": "={rate}/{load}",
    "availability": "=1/(1+{load})",
    "approx_availability": (
        "={availability}+(1-{availability})*EXP(-({rate}+{repair_rate})*{label})"
    ),
    "transient_time": "=LN(100)/({rate}+{repair_rate})",
    "risk_rate": "=SUMPRODUCT({rates},{losses})",
    "risk_low": "={availability}*{time}*{risk_rate}",
    "risk_high": "={time}*{risk_rate}",
    "risk_estimate": "=({risk_low}+{risk_high})/2",
    "acceptable": '=IF({risk_estimate}<={allowed},"Yes","No")',
}


def work(book: Book) -> None:
    elements = book.table("Elements of the system")
    book.names.update(
        rates=elements.column(0),
        repair_rates=elements.column(1),
        losses=elements.column(2),
        time=book.given("Operating time"),
        allowed=book.given("Allowed risk"),
    )
    for key, formula in FORMULAS.items():
        book.fill(key, formula)
