"""Beside the hall: the unit, scale and layers of the drawing beneath it."""

from collections.abc import Callable
from contextlib import suppress
from dataclasses import replace
from functools import partial
from math import dist

from PySide6.QtCore import QSignalBlocker, Qt
from PySide6.QtWidgets import (
    QCheckBox,
    QDialog,
    QDialogButtonBox,
    QFormLayout,
    QHBoxLayout,
    QListWidget,
    QListWidgetItem,
    QPushButton,
    QSizePolicy,
    QToolButton,
    QVBoxLayout,
    QWidget,
)

from dcms_gui.background import Stopped
from dcms_gui.editors.hall.canvas import HallCanvas
from dcms_gui.editors.hall.gestures import Tool
from dcms_gui.editors.hall.painting import length_text
from dcms_gui.editors.length_box import LengthBox
from dcms_gui.floor.drawing.hall.underlay import MOST_LINES
from dcms_gui.floor.layout_controls import ValuePicker
from dcms_gui.theme.icons import icon
from dcms_gui.widgets import Card, ElidedLabel, named, plain_label, plain_tip, set_style_property
from dcms_gui.widgets.text import wrapped_label
from dcms_gui.widgets.waiting import wait_for
from solver_core.analysis.wording import tidied
from solver_core.model.hall import Point
from solver_core.model.underlay import Layer, Underlay
from solver_core.numerals import figure
from solver_core.tables import underlay_edits
from solver_core.tables.draft import Draft
from solver_core.tables.hall_edits import with_obstacles
from solver_core.tables.layer_obstacles import obstacles_in
from solver_core.tables.units import LENGTH_WORDS

# Degrees. A line that is nearer to straight than this was meant to be.
LEAST_SLANT = 0.05


class UnderlayPanel(Card):
    def __init__(self, canvas: HallCanvas) -> None:
        super().__init__()
        self.title, self.extent = ElidedLabel(role="heading"), wrapped_label()
        self.remove = named(QToolButton(), "Take the drawing away")
        self.remove.setIcon(icon("close"))
        self.remove.setToolTip(self.remove.accessibleName())
        self.unit = ValuePicker("The unit that the drawing was made in", 10)
        self.turn = named(LengthBox(-180, 180, "°"), "Turn")
        self.tools = {
            tool: QPushButton(icon(tool.title.lower()), tool.title)
            for tool in (Tool.MEASURE, Tool.MOVE)
        }
        self.layers = named(QListWidget(), "Layers")
        self.as_obstacles = QPushButton("Take layer as obstacles")
        self._canvas, self._form = canvas, QFormLayout()
        self._shown: Underlay | None = None
        self._lay_out()
        for tool, button in self.tools.items():
            button.setCheckable(True)
            button.setToolTip(f"{tool.hint} ({tool.key})")
            button.clicked.connect(partial(self._use, tool))
        self.remove.clicked.connect(lambda: self._change("Take the drawing away", lambda _: None))
        self.unit.activated.connect(self._set_unit)
        self.turn.valueChanged.connect(self._set_turn)
        self.layers.itemChanged.connect(self._hide_layers)
        self.layers.itemSelectionChanged.connect(self._light_layer)
        self.as_obstacles.clicked.connect(self._take_obstacles)
        canvas.measured.connect(self._ask_for_distance)
        canvas.changed.connect(self.follow)

    def follow(self) -> None:
        canvas, underlay, old = self._canvas, self._canvas.draft.underlay, self._shown
        self._shown = underlay
        self.setVisible(underlay is not None)
        for tool, button in self.tools.items():
            button.setChecked(canvas.tool is tool)
        if underlay is None:
            canvas.lit_layer = None
            return
        drawing = underlay.drawing
        self.title.setText(drawing.name)
        self.extent.setText(_extent(underlay, canvas.unit))
        set_style_property(self.extent, "role", "warning" if underlay.is_guessed else "muted")
        unit = underlay_edits.unit_of(underlay, canvas.draft.metre)
        units = [(word, key) for key, word in LENGTH_WORDS.items()]
        self.unit.offer(units if unit else [("as measured", None), *units])
        self.unit.choose(unit)
        self._form.setRowVisible(self.unit, drawing.picture is None)
        with QSignalBlocker(self.turn):
            self.turn.setValue(underlay.turn)
        for widget in self.layers, self.as_obstacles:
            widget.setVisible(bool(drawing.layers))
        if old is None or old.drawing is not drawing or old.hidden != underlay.hidden:
            self._list_layers(underlay, anew=old is None or old.drawing is not drawing)

    def _lay_out(self) -> None:
        heading, tools = QHBoxLayout(), QHBoxLayout()
        heading.addWidget(self.title, 1)
        heading.addWidget(self.remove)
        for button in self.tools.values():
            tools.addWidget(button)
        self._form.setVerticalSpacing(3)
        self._form.addRow("Drawn in", self.unit)
        self._form.addRow("Turned by", self.turn)
        self.layers.setHorizontalScrollBarPolicy(Qt.ScrollBarPolicy.ScrollBarAlwaysOff)
        self.layers.setMinimumHeight(70)
        self.layers.setSizePolicy(QSizePolicy.Policy.Ignored, QSizePolicy.Policy.Ignored)
        column = QVBoxLayout(self)
        column.setSpacing(5)
        column.addLayout(heading)
        column.addWidget(self.extent)
        column.addLayout(self._form)
        column.addLayout(tools)
        column.addWidget(self.layers, 1)
        column.addWidget(self.as_obstacles)
        column.addStretch()

    def _list_layers(self, underlay: Underlay, *, anew: bool) -> None:
        with QSignalBlocker(self.layers):
            if anew:
                self.layers.clear()
                for layer in underlay.drawing.layers:
                    QListWidgetItem(tidied(layer.name), self.layers).setToolTip(
                        plain_tip(layer.name)
                    )
            for row, layer in enumerate(underlay.drawing.layers):
                is_hidden = layer.name in underlay.hidden
                self.layers.item(row).setCheckState(
                    Qt.CheckState.Unchecked if is_hidden else Qt.CheckState.Checked
                )
        self._light_layer()

    def _chosen_layer(self) -> Layer | None:
        rows = [index.row() for index in self.layers.selectedIndexes()]
        return self._shown.drawing.layers[rows[0]] if rows and self._shown else None

    def _light_layer(self) -> None:
        self._canvas.lit_layer = layer = self._chosen_layer()
        self.as_obstacles.setEnabled(layer is not None)
        self.as_obstacles.setToolTip("" if layer else "First pick a layer in the list")
        self._canvas.update()

    def _use(self, tool: Tool) -> None:
        self._canvas.use(Tool.SELECT if self._canvas.tool is tool else tool)
        self._canvas.setFocus()

    def _change(self, name: str, change: Callable[[Underlay], Underlay | None]) -> bool:
        return self._canvas.edit(
            name, lambda d: replace(d, underlay=d.underlay and change(d.underlay))
        )

    def _set_unit(self) -> None:
        if unit := self.unit.currentData():
            metre = self._canvas.draft.metre
            self._change(
                "Set the drawing’s unit", lambda each: underlay_edits.in_unit(each, unit, metre)
            )
            self._canvas.fit()

    def _set_turn(self, degrees: float) -> None:
        self._change("Turn the drawing", lambda each: underlay_edits.turned(each, degrees))

    def _hide_layers(self) -> None:
        layers = self._shown.drawing.layers if self._shown else ()
        states = (self.layers.item(row).checkState() for row in range(len(layers)))
        pairs = zip(layers, states, strict=True)
        hidden = tuple(layer.name for layer, state in pairs if state == Qt.CheckState.Unchecked)
        self._change("Show or hide a layer", lambda each: replace(each, hidden=hidden))

    def _take_obstacles(self) -> None:
        layer, underlay = self._chosen_layer(), self._shown
        if layer is None or underlay is None:
            return

        def change(draft: Draft) -> Draft:
            areas = wait_for(
                self, f"Reading {layer.name}…", lambda _: obstacles_in(underlay, layer, draft.metre)
            )
            is_telling = any(map(str.isalpha, layer.name))
            return with_obstacles(
                draft, areas, f"{tidied(layer.name) if is_telling else 'Obstacle'} "
            )

        with suppress(Stopped):
            self._canvas.edit(f"Take {layer.name} as obstacles", change)
        self.layers.clearSelection()

    def _ask_for_distance(self, ends: tuple[Point, Point]) -> None:
        dialog = DistanceDialog(self, ends, self._canvas.unit)
        if dialog.exec():
            distance, straighten = dialog.distance.value(), dialog.straighten.isChecked()
            rescale = partial(
                underlay_edits.measured, ends=ends, distance=distance, straighten=straighten
            )
            self._change("Set the drawing’s scale", rescale)
            self._canvas.fit()
        dialog.deleteLater()


class DistanceDialog(QDialog):
    def __init__(self, parent: QWidget, ends: tuple[Point, Point], unit: str) -> None:
        super().__init__(parent)
        self.setWindowTitle("Set the drawing’s scale")
        self.distance = LengthBox(0.001, 1e6, f" {unit}")
        self.distance.setValue(round(dist(*ends), 3))
        slant = abs(underlay_edits.slant_of(ends))
        self.straighten = QCheckBox(
            f"Turn it by {figure(slant, '.1f')}°, so that this line runs straight"
        )
        buttons = QDialogButtonBox(QDialogButtonBox.StandardButton.Cancel)
        buttons.addButton("Set the scale", QDialogButtonBox.ButtonRole.AcceptRole)
        buttons.accepted.connect(self.accept)
        buttons.rejected.connect(self.reject)
        form = QFormLayout(self)
        form.addRow(plain_label("How far apart are the two points in the building?"))
        form.addRow("&Distance", self.distance)
        form.addRow(self.straighten)
        form.setRowVisible(self.straighten, slant >= LEAST_SLANT)
        form.addRow(buttons)
        self.distance.setFocus()
        self.distance.selectAll()


def _extent(underlay: Underlay, unit: str) -> str:
    if (bounds := underlay.bounds) is None:
        return "All its layers are hidden."
    size = (
        f"{length_text(round(bounds.width, 1), '')} × {length_text(round(bounds.height, 1), unit)}"
    )
    if not underlay.is_guessed:
        return f"It measures {size}." + " Zoom in for its details." * (
            len(underlay.lines) > MOST_LINES
        )
    cure = "Click Measure" if underlay.drawing.picture else "Choose its unit, or click Measure"
    return f"Its size, {size}, is a guess. {cure}."
