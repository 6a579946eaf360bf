"""Drawing, dragging and resizing a hall's shapes with the mouse."""

from collections.abc import Callable, Mapping
from math import dist

from PySide6.QtCore import QLineF, QPointF, Qt, Signal
from PySide6.QtGui import QMouseEvent
from PySide6.QtWidgets import QApplication

from dcms_gui.document import Document
from dcms_gui.editors.hall import gestures, painting
from dcms_gui.editors.hall.gestures import DRAWN_BY, Gesture, Tool
from dcms_gui.editors.hall.viewport import HallViewport
from dcms_gui.editors.table_commands import confirm_deletion
from dcms_gui.floor.drawing.hall.building import round_above
from dcms_gui.floor.drawing.hall.underlay import paint_lines
from dcms_gui.floor.drawing.ink import Ink, pen
from dcms_gui.widgets import plain_tip
from solver_core.model import InputError, Row
from solver_core.model.hall import Point
from solver_core.model.underlay import Layer
from solver_core.tables import hall_edits
from solver_core.tables.columns import Table
from solver_core.tables.draft import Draft
from solver_core.tables.hall_edits import Edge
from solver_core.tables.hall_rows import rows_offered, with_rows
from solver_core.tables.hall_sketch import Shape, sketch_of
from solver_core.tables.hall_snapping import Snapping
from solver_core.tables.schema import AISLES, ROWS

ShapeKey = tuple[Table, int]
Cursor = Qt.CursorShape

# In pixels.
REACH, FINEST_GRID = 6, 5


class HallCanvas(HallViewport):
    """While a drag lasts it shows its outcome, which becomes one step of undo on letting go."""

    changed = Signal()
    """The tool, the selection, or the draft that is shown."""
    refused = Signal(str)
    measured = Signal(object)
    """With the two points."""

    def __init__(self, document: Document) -> None:
        super().__init__()
        self.tool = Tool.SELECT
        self.faults: Mapping[ShapeKey, str] = {}
        self.lit_layer: Layer | None = None
        self._document = document
        self._settled = self.draft
        self._selected: ShapeKey | None = None
        self._gesture: Gesture | None = None
        self._objection = ""
        self._pressed: QPointF | None = None
        self._is_panning = False
        self._mouse = QPointF()
        self._measured_from: Point | None = None
        self.setMouseTracking(True)
        self.setFocusPolicy(Qt.FocusPolicy.StrongFocus)
        self.setAccessibleName("Drawing of the hall")

    @property
    def selected(self) -> Shape | None:
        return self.sketch.find(self._selected)

    @property
    def offers(self) -> list[Row]:
        """The rows that the selected aisle has room for."""
        shape = self.selected
        if shape is None or shape.table is not AISLES or self._gesture:
            return []
        return rows_offered(self.draft, shape.entry)

    @property
    def grid(self) -> float:
        return round_above(FINEST_GRID / self.scale.factor)

    def follow(self) -> None:
        """Show the document's draft. A drag that began on another is given up."""
        if self._document.draft is not self._settled:
            self._settled, self.faults = self._document.draft, {}
            self.give_up()
            if self.tool in (Tool.MEASURE, Tool.MOVE) and not self.draft.underlay:
                self.use(Tool.SELECT)

    def give_up(self) -> bool:
        """Whether anything was under way."""
        was_busy = bool(self._gesture or self._measured_from)
        self._gesture = self._pressed = self._measured_from = None
        self._show(self._settled)
        return was_busy

    def use(self, tool: Tool) -> None:
        self.give_up()
        self.tool = tool
        self.select(self._selected if tool is Tool.SELECT else None)
        self._point_at(self._mouse)

    def select(self, key: ShapeKey | None) -> None:
        self._selected = key
        if shape := self.selected:
            self.bring_into_view(shape.area)
        self.update()
        self.changed.emit()

    def edit(self, name: str, change: Callable[[Draft], Draft]) -> bool:
        """One step of undo, or a refusal that says why not."""
        try:
            draft = change(self._document.draft)
        except InputError as error:
            self.refused.emit(str(error))
            return False
        self.hold()
        self._document.edit(name, draft=draft)
        return True

    def carry_out(self, gesture: Gesture, end: Point, snapping: Snapping) -> None:
        before = self._document.draft
        self.edit(gesture.name, lambda _: gesture.outcome(end, snapping))
        if self._document.draft is not before and gesture.subject:
            self.tool = Tool.SELECT
            self.select(gesture.subject)

    def add_rows(self, rows: list[Row]) -> None:
        if rows:
            names = ", ".join(row.name for row in rows)
            self.edit(f"Add row{'s' * (len(rows) > 1)} {names}", lambda d: with_rows(d, rows))

    def delete(self) -> None:
        shape = self.selected
        if shape and confirm_deletion(
            self, self.draft, ROWS, hall_edits.rows_lost_with(self.draft, shape)
        ):
            self.select(None)
            self.edit(f"Delete {shape.title}", lambda draft: hall_edits.without(draft, shape))

    def snapping(self, *, is_free: bool = False) -> Snapping:
        """What is dragged does not snap to where it was, nor an aisle to its own rows."""
        if is_free:
            return Snapping((), None, 0, self.grid / 10)
        sketch = sketch_of(self._settled)
        own = sketch.find(self._selected)
        aisle = own.entry.name if own and own.table is AISLES else None
        others = (
            s
            for s in sketch.shapes
            if s != own and not (s.table is ROWS and s.entry.aisle == aisle)
        )
        return Snapping(others, self.draft.underlay, REACH / self.scale.factor, self.grid)

    def mousePressEvent(self, event: QMouseEvent) -> None:
        if event.button() == Qt.MouseButton.RightButton:
            self.give_up()
        elif self._pressed is None:
            self._pressed = self._mouse = event.position()
            self._is_panning = event.button() == Qt.MouseButton.MiddleButton

    def mouseMoveEvent(self, event: QMouseEvent) -> None:
        at, before, self._mouse = event.position(), self._mouse, event.position()
        if self._pressed is not None and not event.buttons():
            self.give_up()  # A dialog took the release.
        if self._pressed is None:
            self._point_at(at)
        elif self._is_panning:
            self.pan(at - before)
        elif (
            self._gesture
            or (at - self._pressed).manhattanLength() >= QApplication.startDragDistance()
        ):
            self._gesture = self._gesture or self._gesture_from(self._pressed)
            self._is_panning = self._gesture is None
            self._preview(event)

    def mouseReleaseEvent(self, event: QMouseEvent) -> None:
        gesture, was_a_click = self._gesture, self._pressed is not None and not self._is_panning
        self._gesture = self._pressed = None
        if gesture:
            snapping = self._snapping_for(event)
            self._show(self._settled)
            self.carry_out(gesture, self.scale.point_in_hall(event.position()), snapping)
        elif was_a_click:
            self._click(event.position())
        self._point_at(event.position())

    def paint_overlay(self, ink: Ink) -> None:
        scale, underlay = self.scale, self.draft.underlay
        if underlay and self.lit_layer:
            lines = underlay.in_hall(self.lit_layer.lines)
            paint_lines(ink, scale, lines, self.ground, pen(ink.theme.warning, 1))
        if self._gesture is None:
            faulty = [shape for shape in self.sketch.shapes if shape.key in self.faults]
            painting.paint_faults(ink, scale, self.sketch, faulty)
        painting.paint_offers(ink, scale, self.sketch, self.offers)
        if shape := self.selected:
            painting.paint_selection(ink, scale, shape, self.unit, self.ground)
        if start := self._measured_from:
            words = painting.length_text(dist(start, scale.point_in_hall(self._mouse)), self.unit)
            painting.paint_measure(ink, QLineF(scale.point(start), self._mouse), words)
        if self._objection:
            painting.paint_pill(ink, self._mouse + QPointF(0, 28), self._objection, ink.theme.error)

    def _show(self, draft: Draft, objection: str = "") -> None:
        self._objection = objection
        self.show_draft(draft)
        self.changed.emit()

    def _gesture_from(self, at: QPointF) -> Gesture | None:
        """None pans."""
        draft, start = self._settled, self.scale.point_in_hall(at)
        self.hold()
        if self.tool is Tool.MOVE:
            return gestures.moving_the_underlay(draft, start)
        if self.tool in DRAWN_BY:
            gesture = gestures.drawing(draft, DRAWN_BY[self.tool], start)
        elif self.tool is Tool.MEASURE:
            return None
        elif (shape := self.selected) and (edge := self._edge_at(at)):
            gesture = gestures.resizing(draft, shape, edge)
        elif shape := self._shape_at(at):
            gesture = gestures.moving(draft, shape, start)
        else:
            return None
        self._selected = gesture.subject
        return gesture

    def _preview(self, event: QMouseEvent) -> None:
        if self._gesture is not None:
            point = self.scale.point_in_hall(event.position())
            try:
                self._show(self._gesture.outcome(point, self._snapping_for(event)))
            except InputError as error:
                self._show(self._settled, str(error))

    def _snapping_for(self, event: QMouseEvent) -> Snapping:
        return self.snapping(is_free=bool(event.modifiers() & Qt.KeyboardModifier.ShiftModifier))

    def _click(self, at: QPointF) -> None:
        if self.tool is Tool.MEASURE:
            self._measure_to(self._on_the_drawing(at))
        elif self.tool is Tool.SELECT and (row := self._offer_at(at)):
            self.add_rows([row])
        elif self.tool is Tool.SELECT and not self._edge_at(at):
            shape = self._shape_at(at)
            self.select(shape.key if shape else None)

    def _on_the_drawing(self, at: QPointF) -> Point:
        reach = REACH / self.scale.factor
        return Snapping((), self.draft.underlay, reach, reach / 100).point(
            self.scale.point_in_hall(at)
        )

    def _measure_to(self, point: Point) -> None:
        start, self._measured_from = self._measured_from, point
        if start is not None and start != point:
            self.use(Tool.SELECT)
            self.measured.emit((start, point))

    def _shape_at(self, at: QPointF) -> Shape | None:
        return self.sketch.at(self.scale.point_in_hall(at), REACH / self.scale.factor)

    def _offer_at(self, at: QPointF) -> Row | None:
        point, hall = self.scale.point_in_hall(at), self.sketch.hall
        return next((row for row in self.offers if not hall.area_of(row).distance_to(point)), None)

    def _edge_at(self, at: QPointF) -> Edge | None:
        """At a handle of the selected shape or, if that is large, anywhere along its edge."""
        if (shape := self.selected) is None:
            return None
        rect = self.scale.rect(shape.area)
        is_large = min(rect.width(), rect.height()) > 4 * REACH and rect.adjusted(
            -3, -3, 3, 3
        ).contains(at)
        for edge, handle in painting.handles(self.scale, shape).items():
            off = at.x() - handle.x() if edge in ("left", "right") else at.y() - handle.y()
            if (at - handle).manhattanLength() <= REACH + 2 or (is_large and abs(off) <= REACH / 2):
                return edge
        return None

    def _point_at(self, at: QPointF) -> None:
        shape, edge = self._shape_at(at), self._edge_at(at)
        if self.tool is not Tool.SELECT:
            cursor = Cursor.SizeAllCursor if self.tool is Tool.MOVE else Cursor.CrossCursor
        elif edge:
            cursor = Cursor.SizeHorCursor if edge in ("left", "right") else Cursor.SizeVerCursor
        elif self._offer_at(at):
            cursor = Cursor.PointingHandCursor
        else:
            cursor = Cursor.OpenHandCursor if shape else Cursor.ArrowCursor
        self.setCursor(cursor)
        words = [shape.title, self.faults.get(shape.key, "")] if shape else []
        self.setToolTip(plain_tip(": ".join(filter(None, words))))
        if self._measured_from:
            self.update()
