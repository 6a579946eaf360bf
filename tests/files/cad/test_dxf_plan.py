"""The plan as CAD reads it."""

from dataclasses import replace

import ezdxf
import pytest
from ezdxf import units

from dcms_gui.cli import main
from solver_core import InputError, Lot, PeriodPlan, Plan, Solution, export
from solver_core.files.cad.dxf_plan import write_dxf
from solver_core.files.project import Project, write_project
from solver_core.model.renaming import Renaming
from solver_core.tables.underlay_edits import turned
from tests.adjusting.plans import figure_9
from tests.cases import case_path, machine_shop
from tests.files.cad.drawings import at, building
from tests.files.cad.test_underlay import DRAFT, laid
from tests.model.workshop_hall import WORKSHOP, spots


def workshop_plan():
    period = PeriodPlan(
        spots("Lathe A-1 1, Bench B-3 1, Paint line A-11"),
        [Lot("Shaft", ("A-1", "B-3", "A-11"), 50)],
    )
    return Solution(WORKSHOP, Plan([period, period]))


def audited(path):
    document = ezdxf.readfile(path)
    audit = document.audit()
    assert not audit.errors and not audit.fixes
    return document


def outlines_on(document, layer):
    lines = document.modelspace().query(f'*[layer=="{layer}"]')
    assert all(line.dxftype() == "LWPOLYLINE" and line.closed for line in lines)
    return [[(round(x, 6), round(y, 6)) for x, y in line.vertices()] for line in lines]


def texts_on(document, layer):
    return [text.plain_text() for text in document.modelspace().query(f'MTEXT[layer=="{layer}"]')]


def test_each_machine_is_its_footprint_at_true_size_with_y_upward(tmp_path):
    export(workshop_plan(), tmp_path / "plan.dxf")
    document = audited(tmp_path / "plan.dxf")
    assert document.units == units.M
    assert outlines_on(document, "P2-MACHINES") == [
        [(0, -1), (4, -1), (4, -4), (0, -4)],
        [(2, -6), (4, -6), (4, -8), (2, -8)],
        [(10, 0), (20, 0), (20, -4), (10, -4)],
    ]
    assert outlines_on(document, "OBSTACLES") == [[(6, -8.5), (7, -8.5), (7, -9.5), (6, -9.5)]]
    assert {"Lathe", "Bench", "Paint line", "A-11", "2027"} <= set(texts_on(document, "P1-LABELS"))


def test_every_period_has_its_layers_and_only_the_first_is_on(tmp_path):
    solution = machine_shop()
    write_dxf(solution, tmp_path / "plan.dxf")
    document = audited(tmp_path / "plan.dxf")
    on = {layer.dxf.name for layer in document.layers if not layer.is_frozen()} - {"0", "Defpoints"}
    assert on == {"AISLES", "ROWS", "OBSTACLES", "P1-MACHINES", "P1-LABELS", "P1-CELLS", "P1-FLOWS"}
    for number, layout in enumerate(solution.plan.layouts, 1):
        assert len(outlines_on(document, f"P{number}-MACHINES")) == len(layout)
    assert len(outlines_on(document, "TODAY-FOOTPRINTS")) == len(solution.problem.start.layout)
    bands = document.modelspace().query('LWPOLYLINE[layer=="P1-FLOWS"]')
    assert len({band.dxf.const_width for band in bands}) > 10


def test_with_an_underlay_it_drops_onto_the_building_s_drawing(tmp_path):
    underlay = laid(building(tmp_path))
    write_dxf(workshop_plan(), tmp_path / "plan.dxf", underlay)
    document = audited(tmp_path / "plan.dxf")
    assert document.units == units.CM
    assert outlines_on(document, "P1-MACHINES")[0] == [at(0, 1), at(4, 1), at(4, 4), at(0, 4)]
    askew = turned(underlay, 30)
    write_dxf(workshop_plan(), tmp_path / "plan.dxf", askew)
    corners = outlines_on(audited(tmp_path / "plan.dxf"), "P1-MACHINES")[0]
    assert [askew.in_hall(complex(*each)) for each in corners] == pytest.approx(
        [1j, 4 + 1j, 4 + 4j, 4j], abs=1e-6
    )


@pytest.mark.parametrize("name", ["旋盤 Größe 2", r"{A}\P^J 5%%d", 'Saw; 1/2" <b>'])
def test_a_name_stays_the_text_that_it_is(tmp_path, name):
    solution = Renaming({"machines": {"Lathe": name}}).of_solution(workshop_plan())
    write_dxf(solution, tmp_path / "plan.dxf")
    labels = audited(tmp_path / "plan.dxf").modelspace().query('MTEXT[layer=="P1-LABELS"]')
    assert name in [label.plain_text(fast=False) for label in labels]


def test_equal_places_are_refused_before_any_search(tmp_path, capsys):
    with pytest.raises(InputError, match="equal places have none"):
        export(figure_9(), tmp_path / "plan.dxf")
    assert main(["solve", str(case_path("paper/example1")), f"--out={tmp_path}/plan.dxf"]) == 2
    assert "Searching" not in capsys.readouterr().err and not list(tmp_path.iterdir())


def test_the_command_takes_a_project_s_underlay(tmp_path):
    write_project(Project(replace(DRAFT, underlay=laid(building(tmp_path)))), tmp_path / "p.dcms")
    assert main(["solve", f"{tmp_path}/p.dcms", "--moves=2000", f"--out={tmp_path}/plan.dxf"]) == 0
    assert outlines_on(audited(tmp_path / "plan.dxf"), "OBSTACLES")[0][0] == at(6, 8.5)
