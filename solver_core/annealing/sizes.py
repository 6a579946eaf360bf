"""Up to which size a plant is searched with exact flows. Asking here does not load numba."""

MOST_MACHINES_OF_A_SMALL_PLANT = 12
MOST_ROWS_FOR_SIMPLEX = 160  # machines × periods
MOST_ORDERS_FOR_SIMPLEX = 1500


def suits_simplex(orders: int, rows: int) -> bool:
    return rows <= MOST_ROWS_FOR_SIMPLEX and orders <= MOST_ORDERS_FOR_SIMPLEX
