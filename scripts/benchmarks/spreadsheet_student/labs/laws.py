"""A variant's law in the recipes of labs 5 and 6, which list a formula for each law."""

from scripts.benchmarks.spreadsheet_student.workbook import Block, Book
from scripts.benchmarks.spreadsheet_student.working import Working


class LawSheet(Working):
    """With the law's parameters in A2 and A3."""

    def __init__(self, book: Book, label: str) -> None:
        super().__init__(book)
        name, *rest = book.line(label)
        self.law = name.value
        self.paste("A2", Block([rest[1:4:2]]), transposed=True)

    def formula(self, key: str) -> str:
        return self.book.recipe(key).after(f"{self.law}:")


def work_moments(book: Book, label: str, mean: str, deviation: str) -> None:
    sheet = LawSheet(book, label)
    book.copy(mean, sheet.fill("A4", sheet.formula(mean)))
    book.copy(deviation, sheet.fill("A5", sheet.formula(deviation)))
