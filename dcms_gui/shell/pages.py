"""The pages of the window, in the order of the work. Each is built when it is first shown."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import NamedTuple

from PySide6.QtWidgets import QWidget

from dcms_gui.document import Document
from dcms_gui.document.live_checks import LiveChecks
from dcms_gui.editors.rules_form import RulesForm
from dcms_gui.editors.table_editor import TableEditor
from dcms_gui.selection import Selection
from solver_core.tables import schema
from solver_core.tables.columns import Table


class Context(NamedTuple):
    document: Document
    checks: LiveChecks
    selection: Selection


@dataclass(frozen=True)
class Tab:
    """A tab that edits `tables` is a DraftWidget, and faults in them lead there."""

    title: str
    help: str
    build: Callable[[Context], QWidget]
    tables: tuple[Table, ...] = ()


@dataclass(frozen=True)
class Page:
    """Its icon is the title in lower case."""

    title: str
    tabs: tuple[Tab, ...]

    @property
    def tables(self) -> tuple[Table, ...]:
        return tuple(table for tab in self.tabs for table in tab.tables)


def _table_tab(table: Table, title: str = "") -> Tab:
    def build(context: Context) -> QWidget:
        return TableEditor(context.document, context.checks, table)

    return Tab(title or table.title, table.help, build, (table,))


def _rules(context: Context) -> QWidget:
    return RulesForm(context.document, context.checks)


# The rest are imported late, so that the window is up before their drawing code is loaded.


def _floor(context: Context) -> QWidget:
    from dcms_gui.editors.shape_editor import ShapeEditor

    return ShapeEditor(context.document, context.checks)


def _today(context: Context) -> QWidget:
    from dcms_gui.floor.today_editor import TodayEditor

    return TodayEditor(context.document)


def _layout(context: Context) -> QWidget:
    from dcms_gui.floor.layout_page import LayoutPage

    return LayoutPage(context.document, context.selection)


def _costs(context: Context) -> QWidget:
    from dcms_gui.results.costs_page import CostsPage

    return CostsPage(context.document, context.selection)


def _production(context: Context) -> QWidget:
    from dcms_gui.results.production_page import ProductionPage

    return ProductionPage(context.document, context.selection)


def _utilisation(context: Context) -> QWidget:
    from dcms_gui.results.utilisation_page import UtilisationPage

    return UtilisationPage(context.document, context.selection)


def _moves(context: Context) -> QWidget:
    from dcms_gui.results.moves_page import MovesPage

    return MovesPage(context.document, context.selection)


def _compare(context: Context) -> QWidget:
    from dcms_gui.results.compare_page import ComparePage

    return ComparePage(context.document, context.selection)


def _decision(context: Context) -> QWidget:
    from dcms_gui.results.decision_page import DecisionPage

    return DecisionPage(context.document, context.selection)


def _plan_page(title: str, help: str, build: Callable[[Context], QWidget]) -> Page:
    return Page(title, (Tab(title, help, build),))


FLOOR = Page(
    "Floor",
    (
        Tab(
            "Shape",
            "Where machines can stand, and how far apart those places are.",
            _floor,
            (*schema.OF_EQUAL_PLACES, *schema.OF_A_HALL),
        ),
        Tab(
            "Today and pins",
            "Optional. Place the machines that you have, pin those that must stay, and block "
            "locations.",
            _today,
        ),
        _table_tab(schema.TODAY, "Today as a list"),
    ),
)
DATA_PAGES = (
    Page("Machines", (_table_tab(schema.MACHINES),)),
    Page("Parts", (_table_tab(schema.PARTS),)),
    Page("Routings", (_table_tab(schema.ROUTINGS),)),
    Page("Demand", (_table_tab(schema.DEMAND), _table_tab(schema.PERIODS))),
    FLOOR,
    Page(
        "Rules",
        (
            Tab("Plant and cells", schema.RULES.help, _rules, (schema.RULES,)),
            _table_tab(schema.PINS),
            _table_tab(schema.KEEP_APART),
        ),
    ),
)
LAYOUT = _plan_page("Layout", "Where each machine stands in each period, and what flows.", _layout)
PLAN_PAGES = (
    LAYOUT,
    _plan_page("Costs", "What the plan costs, period by period.", _costs),
    _plan_page("Production", "What is made, outsourced and stocked to meet demand.", _production),
    _plan_page("Utilisation", "How full each machine and cell is.", _utilisation),
    _plan_page("Moves", "What to buy, move and store before each period.", _moves),
    _plan_page("Compare", "Kept plans and what-ifs, side by side.", _compare),
    _plan_page("Decision", "What to move, what it costs, and when it pays back.", _decision),
)
PAGES = DATA_PAGES + PLAN_PAGES
