"""How much of a file is read. It imports nothing, so the decoding process starts quickly."""

MEGABYTE = 1024 * 1024
MAX_FILE_BYTES = 10 * MEGABYTE
MAX_UNPACKED_BYTES = 50 * MEGABYTE
MAX_SHEETS = 100
MAX_ROWS = 101_000
"""A column of 100 000 measurements fits, with its titles."""
MAX_COLUMNS = 1_000
MAX_CELLS = 500_000
"""In all sheets together, each counted from A1 to its last filled row and column."""
MAX_CELL_LENGTH = 32_767
MAX_SECONDS = 20
MAX_MEMORY_BYTES = 512 * MEGABYTE


class Refusal(Exception):
    """A cause that `problems.explain` puts into words."""

    def __init__(self, cause: str, place: str = "") -> None:
        super().__init__(cause, place)
        self.cause, self.place = cause, place


def check_extent(sheet: str, rows: int, columns: int, earlier_cells: int = 0) -> None:
    if rows > MAX_ROWS:
        raise Refusal("rows", sheet)
    if columns > MAX_COLUMNS:
        raise Refusal("columns", sheet)
    if earlier_cells + rows * columns > MAX_CELLS:
        raise Refusal("cells", sheet)
