"""The largest problem that the program takes."""

MAX_LOCATIONS = 600
MAX_MACHINE_TYPES = 600
MAX_PARTS = 25_000
MAX_PERIODS = 120
MAX_OPERATIONS_PER_PART = 100

# Beyond this, sums of costs and quantities no longer hold their cents and single pieces.
MAX_NUMBER = 1e12
