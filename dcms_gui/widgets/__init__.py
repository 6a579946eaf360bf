"""Small widgets that every page shares. They show the planner's text as typed, never as markup."""

from dcms_gui.widgets.basics import Card, ChoiceList, make_action, named, set_style_property
from dcms_gui.widgets.notices import Banner, EmptyState
from dcms_gui.widgets.text import ElidedLabel, menu_text, plain_label, plain_tip

__all__ = [
    "Banner",
    "Card",
    "ChoiceList",
    "ElidedLabel",
    "EmptyState",
    "make_action",
    "menu_text",
    "named",
    "plain_label",
    "plain_tip",
    "set_style_property",
]
