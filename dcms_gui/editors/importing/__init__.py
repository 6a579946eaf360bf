"""The import preview."""

from dcms_gui.editors.importing.dialog import ImportDialog

__all__ = ["ImportDialog"]
