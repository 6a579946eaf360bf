"""How the program's own workbooks are marked: two rows at the top of the guide sheet."""

FORMAT, VERSION = "dcms-workbook", 1
GUIDE_SHEET = "Guide"
