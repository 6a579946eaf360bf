"""Writes a plan in the format that a file's name asks for."""

import re
import sys
import threading
from collections.abc import Sequence
from pathlib import Path

from PySide6.QtCore import QBuffer, QPointF, QRectF
from PySide6.QtGui import QFont, QFontInfo, QImage, QImageWriter, QPainter
from PySide6.QtSvg import QSvgGenerator
from PySide6.QtWidgets import QApplication

from dcms_gui.floor.drawing.floor_sheet import FloorSheet
from dcms_gui.floor.drawing.ink import one_line
from dcms_gui.floor.drawing.panels import plan_panels
from dcms_gui.floor.drawing.picture import Picture
from dcms_gui.floor.drawing.sheets import sheet_of
from dcms_gui.report.pdf import pdf_report
from solver_core.analysis.runs import Run
from solver_core.decision import MoveCurve, StressTest
from solver_core.decision.case import case_if_any
from solver_core.files import atomic
from solver_core.model import InputError, Solution
from solver_core.model.underlay import Underlay
from solver_core.tables.draft import Draft

SUFFIXES = (".xlsx", ".pdf", ".svg", ".png", ".dxf")
WORKBOOK_PICTURE_WIDTH = 1400


def export(
    solution: Solution,
    path: str | Path,
    runs: Sequence[Run] = (),
    stop: threading.Event | None = None,
    *,
    draft: Draft | None = None,
    underlay: Underlay | None = None,
    curve: MoveCurve | None = None,
    stress: StressTest | None = None,
) -> None:
    """Write the whole file or leave the old one. It needs no display, and any thread may call it.

    `runs` are other plans to compare it with. Raises SaveError where the file cannot be written.
    Setting `stop` gives up a report, which can take long, with CancelledError. `draft` gives
    a workbook its input sheets, and must hold the plan's problem. The `underlay` lies under a
    hall's pictures, and gives a DXF its coordinates. The `curve` and the `stress` test are
    written if they were computed for this plan.
    """
    path = Path(path)
    suffix = path.suffix.lower()
    if suffix not in SUFFIXES:
        raise InputError.at(path.name, f"The name must end in one of {', '.join(SUFFIXES)}.")
    if suffix == ".dxf":
        from solver_core.files.cad.dxf_plan import write_dxf

        write_dxf(solution, path, underlay)
        return
    _start_qt()
    sheet = sheet_of(
        plan_panels(solution.problem, solution.plan, solution.period_costs, underlay=underlay)
    )
    if suffix == ".xlsx":
        # openpyxl is slow to load, and the window starts without it.
        from solver_core.files.report import write_report

        pictures = _workbook_pictures(sheet)
        write_report(
            solution,
            path,
            pictures=pictures,
            runs=runs,
            stop=stop,
            draft=draft,
            curve=curve,
            stress=stress,
        )
    elif suffix == ".pdf":
        case = case_if_any(solution, curve, stress, stop)
        atomic.write_bytes(path, pdf_report(solution, sheet, runs, case))
    elif suffix == ".svg":
        atomic.write_bytes(path, _svg(Picture(sheet), solution.problem.name))
    else:
        atomic.write_bytes(path, _png(Picture(sheet).image()))


def _start_qt() -> None:
    """Fonts need an application. Only on Linux does the platform without a display have any."""
    if QApplication.instance() is None:
        QApplication(["dcms", *(["-platform", "offscreen"] if sys.platform == "linux" else [])])


def _workbook_pictures(sheet: FloorSheet) -> dict[str, bytes]:
    pictures: dict[str, bytes] = {}
    for index, panel in enumerate(sheet.panels):
        picture = Picture(sheet, index)
        scale = max(1.0, WORKBOOK_PICTURE_WIDTH / picture.size.width())
        title = f"{panel.title} (planned)" if panel.title in pictures else panel.title
        pictures[title] = _png(picture.image(scale))
    return pictures


def _png(image: QImage) -> bytes:
    buffer = QBuffer()
    QImageWriter(buffer, b"png").write(image)
    return bytes(buffer.data().data())


def _svg(picture: Picture, title: str) -> bytes:
    buffer = QBuffer()
    generator = QSvgGenerator()
    generator.setOutputDevice(buffer)
    generator.setResolution(96)
    generator.setSize(picture.size.toSize())
    generator.setViewBox(QRectF(QPointF(), picture.size))
    generator.setTitle(one_line(title) or "Floor plan")
    generator.setDescription("The floor in each period, drawn by DCMS Planner.")
    with QPainter(generator) as painter:
        picture.paint(painter)
    # Qt names one font, which the reader's machine may lack.
    fonts = f"font-family=\"'{QFontInfo(QFont()).family()}', Arial, sans-serif\""
    return re.sub(rb'font-family="[^"]*"', fonts.encode(), buffer.data().data())
