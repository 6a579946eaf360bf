"""A planner who does anything at any moment, and what must hold all the same.

The seed fixes the choices; how far a solve has got by each step depends on the clock.
"""

import random
from collections import Counter

from PySide6.QtCore import QPoint
from PySide6.QtGui import QGuiApplication

from dcms_gui.editors.table_editor import TableEditor
from dcms_gui.resource_files import examples
from dcms_gui.shell.exporting import DXF, JSON, PLAN_KINDS
from dcms_gui.shell.pages import DATA_PAGES, PAGES
from dcms_gui.widgets.basics import finish_typing
from solver_core.analysis.made_up import cost_text
from solver_core.files.plan_json import read_plan
from solver_core.files.project import read_project
from solver_core.model import check, price
from solver_core.settings import METHODS, Settings
from tests.files.cad.drawings import building
from tests.gui import driving
from tests.gui.floor.mouse import Draughtsman, Mouse

GOOD_NUMBERS = ["1", "2", "3", "40", "650", "1,200"]
ANY_TEXT = [*GOOD_NUMBERS, "", "0", "0.5", "-1", "1e300", "M1", "L2", "P1", "<b>x", "=1", "旋盘"]
TABLES = [
    "Machine,Capacity\nM1,400\nM2,600\nM3,500\nM4,700\n",
    "Part;Op;Machine;Minutes\nA;1;M1;3,5\nA;2;M2;6\nB;1;M2;4\n",
    "From/To,A,B,C\nA,,5,2\nB,1,,7\nC,3,,\n",
    "Part,1,2\nP1,10,x\n",
    "",
]
ROW_COMMANDS = ["Duplicate", "Delete", "Fill down", "Clear", "Cut", "Smallest first, A to Z"]
HALL_KEYS = ["<Return>", "<Del>", "<Left>", "<Shift+Down>", "<PgDown>", "<Esc>", "d", "-", "0"]
HANG_SECONDS = 60


class Walk:
    def __init__(self, seed, dialogs, folder, project=None):
        self.random = random.Random(seed)
        self.dialogs = dialogs
        self.folder = folder
        self.window = driving.open_window(project or driving.solved_example())
        self.done = Counter()
        self.weights = {
            self.retype_number: 12, self.type_anything: 4, self.start_typing: 2, self.paste: 4,
            self.row_command: 5, self.filter: 2, self.reshape_floor: 2, self.undo: 14,
            self.redo: 3, self.solve: 10, self.stop: 3, self.wait: 6, self.drag: 10,
            self.turn_page: 10, self.next_problem: 1, self.keep: 1, self.import_table: 2,
            self.open_example: 3, self.save: 2, self.open_saved: 2, self.export: 1,
            self.close: 1, self.switch_theme: 0.2, self.draw_in_the_hall: 4,
            self.change_the_underlay: 0.5,
        }  # fmt: skip

    @property
    def document(self):
        return self.window.document

    def step(self):
        (action,) = self.random.choices(list(self.weights), list(self.weights.values()))
        self.dialogs.answers = []
        self.dialogs.shown = []
        driving.activate(self.window)
        self.done[action.__name__] += 1
        self.done["while solving"] += self.document.is_solving
        action()
        driving.pause(2)
        self._check()

    def finish(self):
        driving.dispose(self.window)

    def _check(self):
        document, workspace = self.document, self.window.workspace
        for editor in workspace.findChildren(TableEditor):
            assert not editor.isVisible() or editor.model.draft == document.draft
        assert workspace.controls.button.text().strip() == (
            "Stop" if document.is_solving else "Solve"
        )
        if (solution := document.solution) and not document.is_solving:
            assert workspace.panel.cost.text() == cost_text(
                solution.problem, price(solution.problem, solution.plan).total
            )
            if self.window.checks.is_current:
                assert workspace.panel.is_stale == (solution.problem != document.problem)

    def _somewhere(self):
        """An editor with a few cells selected."""
        page = self.random.choice(DATA_PAGES)
        self.window.workspace.pages.show_page(page, self.random.choice(page.tabs))
        editors = [e for e in self.window.findChildren(TableEditor) if e.isVisible()]
        editor = editors[0] if editors else driving.show(self.window, "Machines")
        height, width = editor.model.rowCount(), editor.model.columnCount()
        if not height:
            editor.filter.clear()
            height = editor.model.rowCount()
        on_view = [column for column in range(width) if not editor.view.isColumnHidden(column)]
        line, column = self.random.randrange(height), self.random.choice(on_view)
        lines = list(range(line, min(line + self.random.choice([1, 1, 3]), height)))
        editor.view.setFocus()
        editor.view.select_block(lines, [column])
        return editor, line, column

    def retype_number(self):
        editor = driving.show(self.window, self.random.choice(["Machines", "Parts", "Demand"]))
        if editor.model.rows and editor.model.columnCount() > 2:
            line = self.random.randrange(len(editor.model.rows))
            driving.type_into(editor, line, 2, self.random.choice(GOOD_NUMBERS))

    def type_anything(self):
        driving.type_into(*self._somewhere(), self.random.choice(ANY_TEXT))

    def start_typing(self):
        driving.start_typing(*self._somewhere(), self.random.choice(ANY_TEXT))

    def paste(self):
        editor, _, _ = self._somewhere()
        width, texts = self.random.randint(1, 3), self.random.choice([GOOD_NUMBERS, ANY_TEXT])
        lines = ("\t".join(self.random.choices(texts, k=width)) for _ in range(width))
        QGuiApplication.clipboard().setText("\n".join(lines))
        editor.paste()

    def row_command(self):
        editor, _, _ = self._somewhere()
        self.dialogs.answers = ["Delete"]
        if self.random.random() < 0.6:
            driving.command(editor, self.random.choice(ROW_COMMANDS)).trigger()
        else:
            driving.shortcut(self.random.choice(["Alt+Up", "Alt+Down", "Ctrl+Shift+N"]))

    def filter(self):
        self._somewhere()[0].filter.setText(self.random.choice(["", "", "1", "m", "nothing"]))

    def reshape_floor(self):
        shape = driving.show(self.window, "Floor")
        floor = shape.equal_places
        if shape.hall.isVisible():
            shape.hall.tabs.setCurrentIndex(self.random.randrange(shape.hall.tabs.count()))
        elif self.random.random() < 0.1:
            floor.to_a_hall.click()
        elif floor.rows.isVisible() and self.random.random() < 0.5:
            self.dialogs.answers = ["Delete"]
            self.random.choice([floor.rows, floor.columns]).setValue(self.random.randint(2, 4))
        else:
            self.dialogs.answers = ["Replace"]
            self.random.choice([floor.as_grid, floor.as_coordinates, floor.as_matrix]).click()

    def draw_in_the_hall(self):
        editor = driving.show(self.window, "Floor").hall
        if not editor.isVisible():
            return
        editor.tabs.setCurrentIndex(0)
        canvas, before = editor.canvas, self.document.draft
        canvas.setFocus()
        self.dialogs.answers = ["Delete"]
        driving.keys(self.random.choice("vvvvarou"))
        hand, area = Draughtsman(canvas), canvas.scale.area_in_hall(canvas.ground)
        start, end = (
            (self.random.uniform(area.left, area.right), self.random.uniform(area.top, area.bottom))
            for _ in range(2)
        )
        if canvas.sketch.shapes and self.random.random() < 0.6:
            aim = self.random.choice(canvas.sketch.shapes).area
            start = self.random.choice([aim.centre, (aim.right, aim.centre[1])])
        if not area.distance_to(start):
            hand.pick(*start)
            hand.draw(start, end)
        if canvas.hasFocus():
            driving.keys("".join(self.random.choices(HALL_KEYS, k=2)))
        if editor.form.fields and self.random.random() < 0.3:
            self.random.choice(list(editor.form.fields.values())).setFocus()
            driving.shortcut("Ctrl+A")
            self.window.focusWidget().insert(self.random.choice(ANY_TEXT))
            driving.keys("<Return>")
        assert canvas.draft is self.document.draft
        self.done["changes on the hall's drawing"] += self.document.draft is not before

    def change_the_underlay(self):
        editor = driving.show(self.window, "Floor").hall
        if not editor.isVisible():
            return
        editor.tabs.setCurrentIndex(0)
        panel = editor.underlay
        if self.document.draft.underlay is None:
            editor.lay_under(building(self.folder))
            return
        panel.layers.setCurrentRow(self.random.randrange(panel.layers.count()))
        panel.turn.setValue(self.random.choice([0, 0, 90, 7]))
        self.random.choice([panel.as_obstacles, panel.remove, editor.quick_start]).click()

    def undo(self):
        for _ in range(self.random.choice([1, 1, 4])):
            self.document.undo_stack.undo()

    def redo(self):
        self.document.undo_stack.redo()

    def solve(self):
        if not self.document.is_solving:
            (method,) = self.random.choices(METHODS, [6, 1, 1])
            seconds = self.random.choice([0.2, 0.5, 2])
            self.document.set_settings(Settings(method=method, time_limit=seconds, threads=1))
        self.dialogs.answers = ["Solve afresh"] * (self.document.hand_draft is not None) + [
            "Solve anyway"
        ]
        self.random.choice([self.window.solving.solve, self.window.solving.resume]).trigger()

    def stop(self):
        self.window.solving.stop.trigger()
        driving.wait_until(lambda: not self.document.is_solving, HANG_SECONDS)

    def wait(self):
        driving.pause(self.random.choice([50, 150]))

    def drag(self):
        on_plan = self.document.solution is not None and self.random.random() < 0.8
        page = driving.show(self.window, *(("Layout", 0) if on_plan else ("Floor", 1)))
        driving.pause(20)
        view, before = page.view, self.document.undo_stack.index()
        if view.isVisible():
            size, corner = view.size(), view.mapTo(self.window, QPoint())
            start, end = (
                corner + QPoint(*(self.random.randrange(side) for side in size.toTuple()))
                for _ in range(2)
            )
            mouse = Mouse(view)
            if view.sheet and (panel := self.random.choice(view.sheet.panels)).tiles:
                start = mouse.tile(panel.period, self.random.choice(sorted(panel.tiles)))
                target = mouse.tile(panel.period, self.random.choice(view.sheet.locations(panel)))
                end = self.random.choice([target, target, end])
            if view.rect().contains(start - corner):
                mouse.drag(start, end)
        self.done["drags that changed something"] += self.document.undo_stack.index() != before

    def turn_page(self):
        page = self.random.choice(PAGES)
        self.window.workspace.pages.show_page(page, self.random.choice(page.tabs))

    def next_problem(self):
        self.window.workspace.problems.go_to_next()

    def keep(self):
        self.dialogs.answers = [] if self.document.refusal else [self.random.choice(["A", "<i>"])]
        self.window.solving.keep.trigger()

    def import_table(self):
        path = self.folder / "table.csv"
        path.write_text(self.random.choice(TABLES))
        self.dialogs.answers = ["Don’t save"]
        self.window.importing.import_files([self.random.choice([path, examples()[1].path])])

    def open_example(self):
        self.dialogs.answers = ["Don’t save"]
        self.window.opening.open_example(self.random.choice([*examples()[:6], examples()[-1]]))

    def save(self):
        self.dialogs.answers = [path := self.folder / "plant.dcms"]
        assert self.window.saving.save_as()
        assert read_project(path).draft == self.document.draft

    def open_saved(self):
        if (path := self.folder / "plant.dcms").exists():
            self.dialogs.answers = ["Don’t save"]
            self.window.opening.open_file(path)
            assert self.document.path == path and not self.document.is_solving

    def export(self):
        finish_typing()
        kind = self.random.choice([JSON, JSON, *PLAN_KINDS.values()])
        solution, refused = self.document.solution, self.document.refusal is not None
        refused = refused or (kind is DXF and solution.problem.hall is None)
        path = self.folder / f"plan{kind.suffix}"
        path.unlink(missing_ok=True)
        questions = {
            "Export the best so far": self.document.best_so_far is not None,
            "Export anyway": self.document.is_stale,
        }
        answers = [answer for answer, is_asked in questions.items() if is_asked]
        self.dialogs.answers = [] if refused else [*answers, path]
        self.window.exporting.plan(kind)
        assert path.exists() != refused
        if kind is JSON and not refused:
            written = read_plan(path)
            assert not check(solution.problem, written.plan)
            assert not written.misstatements(price(solution.problem, written.plan))

    def close(self):
        self.dialogs.answers = ["Don’t save"]
        assert self.window.close()
        self.finish()
        self.window = driving.open_window(self.random.choice([None, driving.solved_example()]))

    def switch_theme(self):
        self.window.choose_theme(self.random.choice(["light", "dark"]))
