"""How large an instructor's task may be."""

MAX_CELLS = 50_000
"""Of all its inputs and steps together."""
MAX_QUANTITIES = 2_000
"""Of inputs, and of steps."""
LONGEST_CHAIN = 120
"""Steps that follow one from another. The marker goes back along them by recursion."""
MAX_SOLVE_WORK = 500_000
"""A tenth of what a check may spend, since following an error repeats a step several times."""
MAX_PIECES = 500
MAX_OPTIONS = 30
MAX_CHARTS = 50
MAX_SERIES = 20
MAX_SECTIONS = 100
MAX_VARIANTS = 500
MAX_PICTURES = 20
MAX_PICTURE_BYTES = 1024 * 1024
LONGEST_LINE = 500
LONGEST_PASSAGE = 20_000
