from pathlib import Path

from solver_core.tables.schema import TABLES


def test_the_reference_explains_every_column_as_the_program_does():
    page = (Path(__file__).parents[2] / "docs" / "data.md").read_text(encoding="utf-8")
    columns = [column for table in TABLES if not table.rows_from for column in table.columns]
    rows = [f"| {column.heading} | {column.help} | {column.blank or ''} |" for column in columns]
    assert [row for row in rows if row not in page] == []
