"""Lab 2."""

from scripts.benchmarks.spreadsheet_student.workbook import Book

FORMULAS = {
    "rate": "=SUM({rates})",
    "mttf": "=1/{rate}",
    "p_at_time": "=EXP(-{rate}*{time})",
    "p_at_mttf": "=EXP(-{rate}*{mttf})",
    "risk_rate": "=SUMPRODUCT({rates},{losses})",
    "risk_limit": "={risk_rate}/{rate}",
    "risk_at_time": "=(1-{p_at_time})*{risk_limit}",
    "risk_at_mttf": "=(1-{p_at_mttf})*{risk_limit}",
    "approx_risk_at_time": "=SUMPRODUCT(1-EXP(-{rates}*{time}),{losses})",
    "approx_risk_at_mttf": "=SUMPRODUCT(1-EXP(-{rates}*{mttf}),{losses})",
    "acceptable": '=IF({risk_at_time}<={allowed},"Yes","No")',
    "critical_time": '=IF({allowed}>={risk_limit},"never",-LN(1-{allowed}/{risk_limit})/{rate})',
    "risk": "=(1-EXP(-{rate}*{label}))*{risk_limit}",
    "mean_rate": "={rate}/COUNT({rates})",
    "ratio": "=(1-EXP(-{heading}*{mean_rate}*{label}))/({heading}*(1-EXP(-{mean_rate}*{label})))",
}


def work(book: Book) -> None:
    elements = book.table("Elements of the system")
    book.names.update(
        rates=elements.column(0),
        losses=elements.column(1),
        time=book.given("Operating time"),
        allowed=book.given("Allowed risk"),
    )
    for key, formula in FORMULAS.items():
        book.fill(key, formula)
