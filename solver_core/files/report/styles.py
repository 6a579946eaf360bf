"""The look of the report, as named styles that a planner can change in Excel in one place."""

import re
from functools import cache

from openpyxl import Workbook
from openpyxl.styles import Alignment, Border, Font, NamedStyle, PatternFill, Side

from solver_core.analysis.result_tables.table import Display
from solver_core.analysis.wording import ABOUT
from solver_core.files.long_book import Look

INK, MUTED, FAINT, RULE = "1C2430", "5A6675", "98A2B0", "D3D9E2"
ACCENT, BAND, WHITE = "1F4E8C", "EAF0F8", "FFFFFF"
LOAD_BAR, WARNING, STATION = "9CC2EE", "8A5A00", "4A5461"

# A header stays clear of its filter button, and this margin keeps the figures in line with it.
# An indent would do the same, but LibreOffice loses it between cells of different formats.
_MARGIN = "_0_0"
_NUMBER_FORMATS = {
    Display.CELL: '"Cell "0',
    Display.COUNT: f'#,##0{_MARGIN};-#,##0{_MARGIN};"–"{_MARGIN}',
    Display.NUMBER: f"#,##0.0{_MARGIN}",
    Display.HOURS: f"#,##0.0{_MARGIN}",
    Display.LENGTH: f"#,##0.00{_MARGIN}",
    Display.MEASURE: f"[>=100]#,##0{_MARGIN};0.0#{_MARGIN}",
    Display.MONEY: f'#,##0.00{_MARGIN};-#,##0.00{_MARGIN};"–"{_MARGIN}',
    Display.CHANGE: f'+#,##0.00{_MARGIN};-#,##0.00{_MARGIN};"–"{_MARGIN}',
    Display.SHARE: f"0.0%{_MARGIN}",
    Display.SHARE_CHANGE: f"+0.0%{_MARGIN};-0.0%{_MARGIN};0.0%{_MARGIN}",
    Display.LOAD: f"0.0%{_MARGIN}",
}
_MARK = f'"{ABOUT} "'


def font(size: float = 10, colour: str = INK, *, bold: bool = False) -> Font:
    return Font(name="Arial", size=size, color=colour.lstrip("#"), bold=bold)


def fill(colour: str) -> PatternFill:
    return PatternFill("solid", fgColor=colour.lstrip("#"))


@cache
def style_of(kind: Display, role: str) -> str:
    """The style of a "header", "body" or "total" cell in a column of this kind."""
    if role == "header":
        return f"Plan header, {'left' if kind.is_text else 'right'}"
    return f"Plan {role}, {kind.name.lower()}"


@cache
def rough_format(kind: Display) -> str:
    """The kind's number format with the mark in front, and money without its cents."""
    usual = _NUMBER_FORMATS[kind].replace("#,##0.00", "#,##0").replace('"–"', "0")
    return ";".join(re.sub(r"^(\[.*?])?", rf"\1{_MARK}", part) for part in usual.split(";"))


@cache
def body_look(kind: Display, *, rough: bool) -> Look:
    marked = {"number_format": rough_format(kind)} if rough else {}
    return Look(style=style_of(kind, "body"), **marked)


def add_styles(book: Workbook) -> None:
    line = Alignment(horizontal="left", vertical="center")
    wrapped = Alignment(horizontal="left", vertical="top", wrap_text=True)
    styles = [
        NamedStyle("Plan title", font(16, ACCENT, bold=True), alignment=line),
        NamedStyle("Plan heading", font(12, ACCENT, bold=True), alignment=line),
        NamedStyle("Plan note", font(colour=MUTED), alignment=wrapped),
        NamedStyle("Plan text", font(), alignment=wrapped),
        NamedStyle("Plan warning", font(colour=WARNING, bold=True), alignment=wrapped),
        NamedStyle("Plan link", font(colour=ACCENT, bold=True), alignment=wrapped),
    ]
    for kind in Display:
        styles += _table_styles(kind)
    for style in {style.name: style for style in styles}.values():
        book.add_named_style(style)


def _table_styles(kind: Display) -> list[NamedStyle]:
    side = "left" if kind.is_text else "right"
    looks = {
        "header": (font(colour=WHITE, bold=True), fill(ACCENT), Border()),
        "body": (font(), PatternFill(), Border(bottom=Side("thin", RULE))),
        "total": (font(bold=True), fill(BAND), Border(top=Side("thin", ACCENT))),
    }
    return [
        NamedStyle(
            style_of(kind, role),
            *look,
            alignment=Alignment(
                horizontal=side,
                vertical="center",
                indent=1 if kind.is_text else 2 * (role == "header"),
                wrap_text=role == "header" or kind.is_text,
            ),
            number_format="General" if role == "header" else _NUMBER_FORMATS.get(kind, "General"),
        )
        for role, look in looks.items()
    ]
