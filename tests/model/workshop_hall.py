"""A hall that is small enough to measure by hand.

   0         10        20
 0 +---------------------+
   |  row A (depth 4)    |
 4 |======= North ======E|   centre line y = 5, width 2
   |  row B (depth 3)   a|
   |      # column      s|   x 6 to 7, y 8.5 to 9.5
   |  row C (depth 3)   t|   centre line x = 21, width 2
14 |======= South =======|   centre line y = 16, width 4
"""

from solver_core import (
    Aisle,
    CellRules,
    Hall,
    Machine,
    Obstacle,
    Part,
    Period,
    Placement,
    Problem,
    Row,
)

HALL = Hall(
    aisles=[
        Aisle("North", "across", 5, 0, 21, 2),
        Aisle("South", "across", 16, 0, 21, 4),
        Aisle("East", "down", 21, 5, 16, 2),
    ],
    rows=[
        Row("A", "North", "above", 0, 20, 4),
        Row("B", "North", "below", 0, 20, 3),
        Row("C", "South", "above", 0, 20, 3),
    ],
    obstacles=[Obstacle("the column", 6, 8.5, 7, 9.5)],
)
WORKSHOP = Problem(
    periods=[Period("2027", 10), Period("2028", 10)],
    cells=CellRules(1, 4, connected=True, max_length=12),
    machines=[
        Machine("Bench", 100, 20, 100, 1, 0, length=1.6, depth=2),
        Machine("Lathe", 100, 40, 500, 2, 0, length=4, depth=3),
        Machine("Paint line", 100, 90, 900, 3, 0, shared=True, length=10, depth=4),
    ],
    parts=[
        Part("Shaft", 1, 3, None, None, [50, 50], [{"Lathe": 1}, {"Bench": 1}, {"Paint line": 1}])
    ],
    hall=HALL,
    distance_unit="m",
)


def spots(text):
    """From "Lathe A-1 1, Paint line A-9": a type, a location and perhaps a cell."""
    words = (entry.split() for entry in text.split(", "))
    return tuple(
        Placement(each[-2], " ".join(each[:-2]), int(each[-1]))
        if each[-1].isdigit()
        else Placement(each[-1], " ".join(each[:-1]))
        for each in words
    )
