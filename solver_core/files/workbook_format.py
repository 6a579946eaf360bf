"""How the program's own workbooks are marked: two rows at the top of the guide sheet."""

FORMAT, VERSION = "dcms-workbook", 2
GUIDE_SHEET = "Guide"
MADE_UP_SHEET = "Made up"
# The long sheets of an exported plan. They are no input, and may be past the limits for input.
RESULT_SHEETS = (
    *("Scenario inputs", "Layout", "Moves", "Purchases and depot", "Production", "Operations"),
    *("Routes", "Flows", "Utilisation", "Cells", "Limits", "Trips", "Machine hours"),
    *("Decision", "Cash flow", "Moves and saving", "Stress test", "Draws"),
)
# Stands in the guide beside each name that would otherwise pass for a row of totals.
NOT_A_TOTAL = "This is a name in the tables, not a row of totals."
