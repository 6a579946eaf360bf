"""The largest problem that the program takes."""

MAX_MACHINES = 600  # on the floor at once
MAX_LOCATIONS = MAX_MACHINES  # of a floor of equal places
MAX_MACHINE_TYPES = 600
MAX_PARTS = 25_000
MAX_PERIODS = 120
MAX_OPERATIONS_PER_PART = 100

MAX_AISLES = 60
MAX_ROWS = 400
MAX_OBSTACLES = 2000
MAX_STEPS = 50_000  # the locations of a hall
MAX_STEP_PERIODS = 1_200_000

# Beyond this, sums of costs and quantities no longer hold their cents and single pieces.
MAX_NUMBER = 1e12
