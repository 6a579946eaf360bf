"""From a hall's coordinates to those of a drawing, and back."""

from dataclasses import dataclass

from PySide6.QtCore import QPointF, QRectF

from solver_core.model.hall import Point, Rectangle


@dataclass(frozen=True)
class Scale:
    """One unit of the hall is `factor` of the drawing's, and its origin lies at `origin`."""

    factor: float
    origin: QPointF

    @classmethod
    def fitting(cls, area: Rectangle, room: QRectF) -> "Scale":
        factor = min(room.width() / (area.width or 1e-9), room.height() / (area.height or 1e-9))
        return cls(factor, room.center() - QPointF(*area.centre) * factor)

    def point(self, point: Point) -> QPointF:
        return self.origin + QPointF(*point) * self.factor

    def rect(self, area: Rectangle) -> QRectF:
        return QRectF(self.point(area[:2]), self.point(area[2:]))

    def point_in_hall(self, point: QPointF) -> Point:
        offset = point - self.origin
        return offset.x() / self.factor, offset.y() / self.factor

    def area_in_hall(self, rect: QRectF) -> Rectangle:
        return Rectangle(
            *self.point_in_hall(rect.topLeft()), *self.point_in_hall(rect.bottomRight())
        )
