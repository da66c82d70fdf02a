"""The student's formulas for each lab. They see the workbook, and nothing else of the site."""

from scripts.benchmarks.spreadsheet_student.labs import (
    failure_data,
    hot_redundancy,
    idle_intervals,
    preventive_maintenance,
    repairable_risk,
    series_risk,
)
from scripts.benchmarks.spreadsheet_student.workbook import Book

LABS = {
    "failure-data": failure_data.work,
    "series-risk": series_risk.work,
    "hot-redundancy": hot_redundancy.work,
    "repairable-risk": repairable_risk.work,
    "idle-intervals": idle_intervals.work,
    "preventive-maintenance": preventive_maintenance.work,
}


def work(task_id: str, downloaded: bytes) -> Book:
    book = Book(downloaded)
    LABS[task_id](book)
    return book
