"""The largest files that the program opens. `solver_core.model.size_limits` bounds the problem."""

MAX_FILE_BYTES = 100_000_000
MAX_PROJECT_BYTES = 1_000_000_000
# Of a workbook or a text table. UTF-16 takes two bytes for each letter.
MAX_TABLE_FILE_BYTES = 250_000_000
MAX_UNPACKED_BYTES = 800_000_000
MAX_SHEETS = 300
MAX_SHEET_ROWS = 1_048_576
MAX_SHEET_COLUMNS = 2_000
# Counts empty rows and the empty cells to the left of a value too, since those take memory.
MAX_CELLS = 13_000_000
# For the process that reads .xls, .xlsb and .ods. It gets more time for each unpacked megabyte.
MAX_READER_BYTES = 2_000_000_000
MAX_READER_SECONDS = 30.0
READER_SECONDS_PER_MEGABYTE = 1.0
# Of a building's drawing, once its blocks are taken apart and its curves are cut into lines.
MAX_DRAWING_LINES = 1_000_000
MAX_DRAWING_TEXTS = 20_000  # Further texts, and further named blocks, are left out.
MAX_PICTURE_PIXELS = 150_000_000
LONGEST_PICTURE_SIDE = 4096  # A larger picture is scaled down.
