"""Editing a hall's drawing from the keyboard."""

from dataclasses import replace

from PySide6.QtCore import QPointF, Qt
from PySide6.QtGui import QKeyEvent

from dcms_gui.editors.hall import gestures
from dcms_gui.editors.hall.canvas import HallCanvas
from dcms_gui.editors.hall.gestures import DRAWN_BY, Tool
from dcms_gui.floor.view import ZOOM_STEP
from solver_core.model.hall import Point
from solver_core.tables import hall_edits
from solver_core.tables.hall_edits import Edge
from solver_core.tables.hall_sketch import Shape
from solver_core.tables.schema import AISLES, OBSTACLES, ROWS

Key = Qt.Key

PAN_PIXELS = 40
_ARROWS = {Key.Key_Left: (-1, 0), Key.Key_Right: (1, 0), Key.Key_Up: (0, -1), Key.Key_Down: (0, 1)}
_TOOLS = {getattr(Key, f"Key_{tool.key}"): tool for tool in Tool}
# Of a shape that Enter draws in the middle, in shares of the view.
_FIRST_SIZES = {AISLES: (0.6, 0), ROWS: (0.4, 0.15), OBSTACLES: (0.03, 0.06)}


def handle_key(canvas: HallCanvas, event: QKeyEvent) -> bool:
    """Whether the key meant anything here."""
    key, shape = Key(event.key()), canvas.selected
    with_shift = bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier)
    if event.modifiers() & (Qt.KeyboardModifier.ControlModifier | Qt.KeyboardModifier.AltModifier):
        return False
    if key == Key.Key_Escape:
        _back_out(canvas)
    elif key in _TOOLS and (canvas.draft.underlay or _TOOLS[key] not in (Tool.MEASURE, Tool.MOVE)):
        canvas.use(_TOOLS[key])
    elif key in (Key.Key_Plus, Key.Key_Equal, Key.Key_Minus):
        canvas.zoom(1 / ZOOM_STEP if key == Key.Key_Minus else ZOOM_STEP)
    elif key == Key.Key_0:
        canvas.fit()
    elif key in (Key.Key_PageDown, Key.Key_PageUp):
        _select_next(canvas, 1 if key == Key.Key_PageDown else -1)
    elif key in _ARROWS:
        _push(canvas, _ARROWS[key], resizes=with_shift)
    elif key in (Key.Key_Delete, Key.Key_Backspace):
        canvas.delete()
    elif key == Key.Key_D and shape and shape.table is OBSTACLES:
        _duplicate(canvas, shape)
    elif key in (Key.Key_Return, Key.Key_Enter) and canvas.tool in DRAWN_BY:
        _draw_in_the_middle(canvas)
    elif key in (Key.Key_Return, Key.Key_Enter) and canvas.offers:
        canvas.add_rows(canvas.offers)
    else:
        return False
    return True


def _back_out(canvas: HallCanvas) -> None:
    if canvas.give_up():
        return
    if canvas.tool is Tool.SELECT:
        canvas.select(None)
    canvas.use(Tool.SELECT)


def _select_next(canvas: HallCanvas, way: int) -> None:
    shapes, shape = list(canvas.sketch.shapes)[::way], canvas.selected
    if shapes:
        canvas.use(Tool.SELECT)
        canvas.select(shapes[(shapes.index(shape) + 1) % len(shapes) if shape else 0].key)


def _push(canvas: HallCanvas, way: Point, *, resizes: bool) -> None:
    shape, underlay, by = (
        canvas.selected,
        canvas.draft.underlay,
        (way[0] * canvas.grid, way[1] * canvas.grid),
    )
    if canvas.tool is Tool.MOVE and underlay:
        canvas.edit("Move the drawing", lambda draft: replace(draft, underlay=underlay.moved(*by)))
    elif shape is None:
        canvas.pan(QPointF(*way) * -PAN_PIXELS)
    elif resizes:
        edges: tuple[Edge, ...] = ("right", "left") if way[0] else ("bottom", "top")
        edge = next(edge for edge in edges if edge in hall_edits.edges_of(shape))
        value = getattr(shape.area, edge) + sum(by)
        canvas.edit(f"Resize {shape.title}", lambda d: hall_edits.resized(d, shape, edge, value))
    else:
        canvas.edit(f"Move {shape.title}", lambda draft: hall_edits.moved(draft, shape, by))


def _duplicate(canvas: HallCanvas, shape: Shape) -> None:
    copy = shape.area.moved(shape.area.width + 2 * canvas.grid, 0)
    if canvas.edit(f"Copy {shape.title}", lambda draft: hall_edits.with_obstacles(draft, [copy])):
        canvas.select((OBSTACLES, len(canvas.draft.obstacles) - 1))


def _draw_in_the_middle(canvas: HallCanvas) -> None:
    table, view = DRAWN_BY[canvas.tool], canvas.scale.area_in_hall(canvas.ground)
    (x, y), (across, down) = view.centre, _FIRST_SIZES[table]
    start, end = (
        (x + way * across * view.width / 2, y + way * down * view.height / 2) for way in (-1, 1)
    )
    canvas.carry_out(gestures.drawing(canvas.draft, table, start), end, canvas.snapping())
