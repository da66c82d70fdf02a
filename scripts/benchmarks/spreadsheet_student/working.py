"""A sheet that the student adds for their working."""

from openpyxl.formula.translate import Translator
from openpyxl.utils import range_boundaries

from scripts.benchmarks.spreadsheet_student.workbook import Block, Book, address, write


class Working:
    def __init__(self, book: Book) -> None:
        self.book = book
        self.sheet = book.book.create_sheet(f"Working_{len(book.book.worksheets)}")

    def __getitem__(self, cells: str) -> Block:
        left, top, right, bottom = range_boundaries(cells)
        return Block(list(self.sheet.iter_rows(top, bottom, left, right)))

    def fill(self, cells: str, formula: str) -> Block:
        """Types the formula into the first cell, and drags it over the rest."""
        block = self[cells]
        dragged = Translator(formula, block.rows[0][0].coordinate)
        for row in block.rows:
            for cell in row:
                write(cell, dragged.translate_formula(cell.coordinate))
        return block

    def array(self, cells: str, formula: str) -> Block:
        """As with Ctrl+Shift+Enter."""
        write(self[cells].rows[0][0], formula, over=cells)
        return self[cells]

    def paste(self, corner: str, source: Block, *, transposed: bool = False) -> Block:
        """As links, so that no number is typed. Blank cells stay blank."""
        start = self.sheet[corner]
        rows = list(zip(*source.rows, strict=True)) if transposed else source.rows
        pasted = [[start.offset(r, c) for c in range(len(row))] for r, row in enumerate(rows)]
        for cells, originals in zip(pasted, rows, strict=True):
            for cell, original in zip(cells, originals, strict=True):
                if original.value is not None:
                    write(cell, f"={address(original)}")
        return Block(pasted)

    def number(self, count: int) -> None:
        """1, 2, 3… from D2 down."""
        self.fill(f"D2:D{count + 1}", "=ROW()-1")

    def seek(self, goal: str, target: str, changing: str) -> Block:
        self.book.actions += ["seek", self.sheet.title, changing, goal, target]
        return self[changing]

    def fill_until(self, row: str, watched: str, below: str) -> None:
        self.book.actions += ["fill", self.sheet.title, row, watched, below]
