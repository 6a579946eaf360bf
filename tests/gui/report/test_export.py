import os
import re
import shutil
import subprocess
import sys
import threading
import zipfile
from concurrent.futures import CancelledError, ThreadPoolExecutor
from dataclasses import replace
from pathlib import Path
from xml.etree import ElementTree

import pytest
from openpyxl import load_workbook
from PySide6.QtGui import QImage

from dcms_gui.report import export
from solver_core.analysis.colours import PALETTE
from solver_core.analysis.runs import Run, WhatIfQuestion
from solver_core.files.atomic import SaveError
from solver_core.model import CellRules, InputError, Solution
from tests.adjusting.plans import existing_plant, figure_9
from tests.analysis.real_shop import real_shop_plan
from tests.analysis.workshop import paper_plan, without_the_second_mill, workshop_plan


def pdf_text(path):
    if shutil.which("pdftotext") is None:
        pytest.skip("pdftotext is not installed")
    text = subprocess.run(["pdftotext", "-raw", path, "-"], capture_output=True, check=True).stdout
    return text.decode()


def pdf_pages(path):
    return [" ".join(page.split()) for page in pdf_text(path).split("\f")[:-1]]


def test_the_pdf_has_a_summary_each_floor_with_its_moves_costs_and_production(tmp_path):
    export(figure_9(), tmp_path / "plan.pdf", [Run("Other idea", figure_9())])
    summary, *floors, costs, _, production = pdf_pages(tmp_path / "plan.pdf")
    assert "429,012.24" in summary and "Other idea" in summary
    assert len(floors) == 3
    assert "Send M4 from L4 to the depot 425.00" in floors[1] and "Within a cell" in floors[1]
    assert "Total 40,285.00 16,300.00 8,475.00 101,000.00" in costs
    assert "P4 1 990 – 668 322 –" in production


def test_the_pdf_of_an_existing_plant_has_the_saving_and_todays_floor(tmp_path):
    export(existing_plant(), tmp_path / "plan.pdf")
    pages = pdf_pages(tmp_path / "plan.pdf")
    assert "against today’s floor at its best" in pages[0]
    assert "Saving against today’s floor" in pages[2]
    assert any(page.startswith("Today’s floor") for page in pages)


def test_the_svg_keeps_names_as_plain_text(tmp_path):
    solution = figure_9()
    periods = (
        replace(solution.problem.periods[0], name="<b>&\x07月"),
        *solution.problem.periods[1:],
    )
    problem = replace(solution.problem, name="<i>\x00", periods=periods)
    export(replace(solution, problem=problem), tmp_path / "plan.svg")
    texts = {text.strip() for text in ElementTree.parse(tmp_path / "plan.svg").getroot().itertext()}
    assert {"<b>&", "月", "<i>", "M4", "Cell 2", "54,961.73"} <= texts


def test_the_png_is_drawn_off_the_gui_thread(tmp_path):
    with ThreadPoolExecutor(1) as pool:
        pool.submit(export, figure_9(), tmp_path / "plan.PNG").result()
    image = QImage(str(tmp_path / "plan.PNG"), "png")
    down = {image.pixelColor(90, y).name().upper() for y in range(image.height())}
    assert {PALETTE[0].tint, PALETTE[1].tint} <= down


def test_the_workbook_gets_a_picture_of_each_floor(tmp_path):
    export(figure_9(), tmp_path / "plan.xlsx")
    with zipfile.ZipFile(tmp_path / "plan.xlsx") as book:
        assert sum(name.endswith(".png") for name in book.namelist()) == 3


def test_no_display_and_no_application_are_needed(tmp_path):
    hidden = ("DISPLAY", "WAYLAND_DISPLAY", "QT_QPA_PLATFORM")
    script = (
        "import sys; from dcms_gui.report import export;"
        "from tests.adjusting.plans import figure_9;"
        "export(figure_9(), sys.argv[1])"
    )
    subprocess.run(
        [sys.executable, "-c", script, tmp_path / "plan.pdf"],
        env={name: value for name, value in os.environ.items() if name not in hidden},
        cwd=Path(__file__).parents[3],
        check=True,
    )
    assert len(re.findall(rb"/Type /Page\b", (tmp_path / "plan.pdf").read_bytes())) == 7


def test_a_bad_name_or_folder_is_explained(tmp_path):
    with pytest.raises(InputError, match="must end in"):
        export(figure_9(), tmp_path / "plan.doc")
    with pytest.raises(SaveError, match="does not exist"):
        export(figure_9(), tmp_path / "missing" / "plan.svg")
    assert list(tmp_path.iterdir()) == []


def test_a_stopped_workbook_is_given_up(tmp_path):
    stop = threading.Event()
    stop.set()
    with pytest.raises(CancelledError):
        export(figure_9(), tmp_path / "plan.xlsx", stop=stop)
    assert not (tmp_path / "plan.xlsx").exists()


@pytest.mark.parametrize("suffix", [".pdf", ".xlsx"])
def test_no_report_sets_an_old_what_if_or_another_plant_against_the_plan(tmp_path, suffix):
    earlier = workshop_plan(cells=CellRules(1, 4))
    old = without_the_second_mill(earlier.problem)
    runs = [
        Run("No inventory", old, question=WhatIfQuestion("No inventory", earlier.problem)),
        Run("Elsewhere", paper_plan()),
        Run("Bigger cells", earlier),
    ]
    export(workshop_plan(), path := tmp_path / f"plan{suffix}", runs)
    if suffix == ".pdf":
        text = " ".join(pdf_pages(path))
    else:
        text = str([list(sheet.values) for sheet in load_workbook(path)])
    assert "Out of date, and so not compared with this plan: “No inventory”" in text
    assert text.count("No inventory") == 1 and "Elsewhere" not in text
    assert "Bigger cells (other data)" in text


def test_the_pdf_of_a_real_shop_has_its_labels_trips_hours_and_made_up_values(tmp_path):
    export(real_shop_plan(currency="CHF", made_up=("hourly_cost",)), tmp_path / "plan.pdf")
    decision, summary, *_, costs, trips, hours, production = pdf_pages(tmp_path / "plan.pdf")
    assert "Net saving ≈ 240 CHF" in decision and "made-up values for hourly costs" in decision
    assert "≈ 2,489 CHF" in summary and "made up values for hourly costs" in summary
    assert "Period 1 4 1 0 2 0 0 ≈ 1,821" in summary  # Four machines, but one cell.
    assert "Costs (CHF)" in costs and "120.00 ≈ 405 14.00" in costs
    assert "All periods This plan 58 25.9% 900 −23.1%" in trips
    assert "Saw 75.0 12.0 73.0 40.0 200.0 54.4% 72.5%" in hours
    assert "Gear 1 400 – 500 400" in production


def test_a_long_part_name_has_room_in_the_pdf(tmp_path):
    name = "Drive shaft 40x320 42CrMo4"
    solution = real_shop_plan()
    spare = replace(
        solution.problem.parts[0], name=name, demand=(0,) * len(solution.problem.periods)
    )
    problem = replace(solution.problem, parts=(*solution.problem.parts, spare))
    export(Solution(problem, solution.plan), tmp_path / "plan.pdf")
    assert name in pdf_text(tmp_path / "plan.pdf")
