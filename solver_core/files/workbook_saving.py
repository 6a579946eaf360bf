"""Saving a workbook whole or not at all, with a chance to stop before each sheet."""

import threading
from concurrent.futures import CancelledError
from pathlib import Path
from zipfile import ZIP_DEFLATED, ZipFile

from openpyxl import Workbook
from openpyxl.worksheet.worksheet import Worksheet
from openpyxl.writer.excel import ExcelWriter

from solver_core.files import atomic


def save_book(book: Workbook, path: str | Path, stop: threading.Event | None = None) -> None:
    class StoppableWriter(ExcelWriter):
        def write_worksheet(self, ws: Worksheet) -> None:
            cancel_if_set(stop)
            super().write_worksheet(ws)

    with atomic.writing(path) as scratch, ZipFile(scratch, "w", ZIP_DEFLATED) as archive:
        StoppableWriter(book, archive).write_data()


def cancel_if_set(stop: threading.Event | None) -> None:
    if stop is not None and stop.is_set():
        raise CancelledError
