"""The largest files that the program opens. `solver_core.model.size_limits` bounds the problem."""

MAX_FILE_BYTES = 100_000_000
MAX_PROJECT_BYTES = 1_000_000_000
MAX_UNPACKED_BYTES = 300_000_000
MAX_SHEETS = 300
MAX_SHEET_ROWS = 500_000
MAX_SHEET_COLUMNS = 2_000
# Counts the empty cells to the left of a value too, since those take memory.
MAX_CELLS = 6_000_000
