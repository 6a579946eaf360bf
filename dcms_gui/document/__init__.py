"""The open project, its undo history, saving and recovery."""

from dcms_gui.document.document import Document

__all__ = ["Document"]
