"""The colours of the two themes, by role."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Theme:
    """Hex colours. A `_soft` colour is a background on which its namesake and `text` read well."""

    is_dark: bool
    window: str
    surface: str
    surface_alt: str
    hover: str
    border: str
    grid: str
    text: str
    muted: str
    faint: str
    accent: str
    accent_hover: str
    accent_soft: str
    on_accent: str
    good: str
    good_soft: str
    warning: str
    warning_soft: str
    error: str
    error_soft: str


LIGHT = Theme(
    is_dark=False,
    window="#f3f5f8",
    surface="#ffffff",
    surface_alt="#f8f9fb",
    hover="#e8ecf2",
    border="#d3d9e2",
    grid="#e7eaef",
    text="#1c2430",
    muted="#5a6675",
    faint="#98a2b0",
    accent="#1f63c6",
    accent_hover="#1953a8",
    accent_soft="#e0ebfb",
    on_accent="#ffffff",
    good="#17703f",
    good_soft="#e2f4e9",
    warning="#8a5a00",
    warning_soft="#fdf2d6",
    error="#b8281f",
    error_soft="#fce6e4",
)

DARK = Theme(
    is_dark=True,
    window="#171b21",
    surface="#1f242c",
    surface_alt="#242a33",
    hover="#2d3440",
    border="#3a4350",
    grid="#2e3540",
    text="#e5e9ef",
    muted="#a0abba",
    faint="#687484",
    accent="#6ea8f7",
    accent_hover="#8dbbf9",
    accent_soft="#233854",
    on_accent="#0e1a2b",
    good="#6fd19a",
    good_soft="#1c3528",
    warning="#eebf5e",
    warning_soft="#3a301a",
    error="#f7908a",
    error_soft="#452423",
)
