from dataclasses import replace

from PySide6.QtCore import Qt
from PySide6.QtTest import QTest

from dcms_gui.background import BackgroundTask
from dcms_gui.report import export
from solver_core import Start
from solver_core.decision import Spread
from solver_core.files.project import Project
from solver_core.tables.cell_edits import set_cells, set_rule
from solver_core.tables.conversion import to_draft
from solver_core.tables.schema import MACHINES
from solver_core.tables.starter import new_draft
from tests.decision.plants import PLANT, QUICK, in_house, moved, studied
from tests.gui.driving import checked, click, keys, pause, show, solved_example, wait_until
from tests.gui.report.test_export import pdf_pages


def settle(page):
    pause(20)
    wait_until(lambda: not any(task.is_busy for task in page.findChildren(BackgroundTask)))
    return page


def opened(window, solution, curve=None, stress=None):
    project = Project(to_draft(solution.problem), QUICK, solution, curve=curve, stress=stress)
    window.document.open(project)
    return settle(show(window, "Decision"))


def figures(page):
    return {each.label: each.value for each in page.figures.figures}


def test_the_page_shows_both_floors_with_their_flows_and_the_key_figures(window):
    page = opened(window, moved())
    assert "The plan saves 100.00" in page.verdict.text
    assert figures(page)["Payback"] == "9.0 months"
    before, after = page.floors.sheet.panels
    assert [(each.flows[0].origin, each.flows[0].target) for each in (before, after)] == [
        ("A", "D"),
        ("C", "D"),
    ]


def test_the_terms_are_typed_on_the_page_and_leave_the_plan_and_its_studies_current(window):
    page = opened(window, *studied())
    page.tabs.turn_to(page.cash)
    page.terms["period_months"].setFocus()
    keys("<Ctrl+A>12<Tab><Ctrl+A>0<Return>")
    settle(page)
    assert (figures(page)["Payback"], figures(page)["Net present value"]) == ("18.0 months", "100")
    assert not window.document.is_stale and page.curve.shown and page.stress.shown


def test_a_curve_is_drawn_and_a_point_is_shown_kept_and_used(window):
    page, document = opened(window, moved()), window.document
    page.tabs.turn_to(page.curve)
    click(page.curve.bar.start)
    assert page.curve.bar.stop.isVisible()
    settle(page)
    assert document.curve.is_complete and document.is_modified
    chart = page.curve.chart
    dot = chart.drawing().place_of(chart.chart.marks[0])
    QTest.mouseClick(chart, Qt.MouseButton.LeftButton, pos=dot.toPoint())
    settle(page)
    assert "Moves and buys nothing" in page.curve.words.text()
    click(page.curve.keep)
    assert [run.name for run in document.runs] == ["At most 0 moves"]
    settle(page)
    click(page.curve.use)
    settle(page)
    assert document.draft.rule("most_moves") == 0 and not document.is_stale
    assert document.runs[-1].name == "Any number of moves"
    assert figures(page)["Net saving"] == "0" and page.curve.shown
    document.undo_stack.undo()
    assert document.solution.plan == moved().plan and not document.is_stale


def test_a_stress_test_takes_the_typed_spread_and_follows_a_rename(window):
    page, document = opened(window, moved()), window.document
    page.tabs.turn_to(page.stress)
    page.stress.part.setValue(35)
    page.stress.draws.setValue(12)
    click(page.stress.bar.start)
    document.edit("Rename", draft=set_cells(document.draft, MACHINES, {(0, 0): "Band saw"}))
    settle(page)
    assert "12 draws of demand, with a spread of 35%" in page.stress.words.text()
    assert page.stress.shown.strains.rows[0][0] == "Band saw"


def test_studies_leave_the_page_with_the_data_that_they_were_made_for(window):
    page, document = opened(window, *studied()), window.document
    document.edit("Edit", draft=set_rule(document.draft, "lot_splitting", False))
    checked(window)
    document.edit("Solve", solution=moved(lot_splitting=False))
    settle(page)
    assert page.curve.shown is page.stress.shown is None
    document.undo_stack.undo()
    assert settle(page).curve.shown and page.stress.shown


def test_a_stopped_study_does_not_displace_a_fuller_one(window):
    solution, curve, stress = studied()
    page = opened(window, solution, curve, stress)
    page.studies.run_stress_test(Spread(draws=5000))
    page.studies.stop()
    settle(page).studies.draw_curve()
    page.studies.stop()
    settle(page)
    assert (window.document.curve, window.document.stress) == (curve, stress)


def test_the_page_fits_a_small_window(window):
    window.resize(1100, 650)
    page = opened(window, *studied())
    page.tabs.turn_to(page.stress)
    window.workspace.panel.toggle.setChecked(True)
    settle(page)
    assert window.size().toTuple() == (1100, 650)


def test_a_study_ends_with_its_plant(window):
    page = opened(window, moved())
    page.studies.draw_curve()
    window.document.open(solved_example())
    settle(show(window, "Decision"))
    assert page.studies.running is window.document.curve is None
    assert page.instead.isVisible()


def test_a_new_project_has_steady_cells_and_so_has_an_import(window, dialogs, tmp_path):
    assert new_draft().rule("steady") is True
    (tmp_path / "routings.csv").write_text("Part,Op,Machine,Hours\nA,10,Saw,1\nA,20,Mill,2\n")
    window.importing.import_files([tmp_path / "routings.csv"])
    assert set(window.document.draft.names(MACHINES)) == {"Saw", "Mill"}
    assert window.document.draft.rule("steady") is True


def test_the_pdf_opens_with_the_studies_of_its_own_plan_only(tmp_path):
    solution, curve, stress = studied()
    export(solution, tmp_path / "own.pdf", curve=curve, stress=stress)
    first = pdf_pages(tmp_path / "own.pdf")[0]
    for words in "Payback 9.0 months", "Net saving by moves", "20 draws", "does not discount":
        assert words in first
    export(moved(lot_splitting=False), tmp_path / "other.pdf", curve=curve, stress=stress)
    other = " ".join(pdf_pages(tmp_path / "other.pdf"))
    assert "draws" not in other and "and no stress test has been computed" in other


def test_a_floor_that_falls_short_gets_no_saving_on_the_page_or_in_the_pdf(window, tmp_path):
    short = Start(PLANT.start.layout[:1], {"Mill": 1})
    solution = replace(in_house(), problem=replace(in_house().problem, start=short))
    page = opened(window, solution)
    page.studies.draw_curve()
    settle(page).studies.run_stress_test(Spread(draws=5))
    assert "no saving is claimed" in settle(page).verdict.text
    document = window.document
    for name in "plan.pdf", "plan.xlsx":
        export(solution, tmp_path / name, curve=document.curve, stress=document.stress)
    first = pdf_pages(tmp_path / "plan.pdf")[0]
    assert "Total cost by moves" in first and "Net saving" not in first and "Payback" not in first
