from dcms_gui.floor.floors_widget import FloorsWidget
from dcms_gui.floor.preview import FloorPreview
from solver_core.model import Location
from tests.adjusting.plans import existing_plant
from tests.gui.floor.mouse import show


def test_the_preview_says_when_it_is_not_to_scale(qtbot):
    preview = show(qtbot, FloorPreview())
    preview.show_floor((Location("A", 0, 0), Location("B", 2, 0), Location("C", 4, 0)))
    assert preview.caption.text() == ""
    preview.show_floor((Location("A", 0, 0), Location("B", 2, 0), Location("C", 4.8, 0)))
    assert "your exact distances" in preview.caption.text()
    preview.show_message("Mend the table.")
    assert not preview.view.isVisible()


def test_a_plans_floors_stand_in_one_row(qtbot):
    floors = show(qtbot, FloorsWidget())
    floors.show_solution(existing_plant(), None)
    assert len({floors.view.transform(index).dy() for index in range(4)}) == 1
    floors.show_solution(None, None)
    assert floors.view.sheet is None
