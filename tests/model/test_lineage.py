from solver_core import Placement, generate
from solver_core.model.lineage import numbered_by_lineage


def layout(*cells):
    return tuple(Placement(f"L{i}", f"M{i}", cell) for i, cell in enumerate(cells, 1) if cell)


def numbered(*layouts):
    return numbered_by_lineage(generate(), layouts)


def test_a_cell_keeps_its_number():
    assert numbered(layout(0, 0, 7, 7), layout(3, 3, 5, 5)) == [
        layout(0, 0, 1, 1),
        layout(2, 2, 1, 1),
    ]


def test_numbers_leave_no_gap_when_a_cell_closes():
    assert numbered(layout(1, 1, 2, 2), layout(0, 0, 2, 2))[1] == layout(0, 0, 1, 1)
