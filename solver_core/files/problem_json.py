"""The problem file."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from solver_core.files.json_records import decode, encode
from solver_core.files.json_text import read_document, write_document
from solver_core.model import Problem

FORMAT, VERSION = "dcms-problem", 2

# Keys by the section that holds them; "" is the problem itself.
_SINCE_VERSION_2 = {
    "": (
        "currency",
        "distance_unit",
        "made_up",
        "hall",
        "limits",
        "period_months",
        "interest_rate",
    ),
    "cells": ("steady", "max_length"),
    "machines": ("availability", "shared", "only_at", "code", "length", "depth"),
    "parts": ("container_size", "batch_size", "setups", "scrap"),
}
_ZERO_COUNTS = ("limits", "interest_rate")


def read_problem(path: str | Path) -> Problem:
    document = read_document(Path(path), FORMAT, VERSION)
    if document.get("limits") is None:
        document.pop("limits", None)
    return decode(Problem, document)


def write_problem(problem: Problem, path: str | Path) -> None:
    """What fits version 1 is written as version 1, so that earlier releases can read it."""
    document = {"name": problem.name, **encode(problem)}
    newer = [
        (entry, key)
        for section, keys in _SINCE_VERSION_2.items()
        for entry in _entries(document, section)
        for key in keys
        if key in entry
    ]
    fits_version_1 = all(key not in _ZERO_COUNTS and _is_idle(entry[key]) for entry, key in newer)
    if fits_version_1:
        for entry, key in newer:
            del entry[key]
    write_document(path, FORMAT, 1 if fits_version_1 else VERSION, document)


def _is_idle(value: object) -> bool:
    """Such as a scrap of 0 for each operation, which says the same as no scrap."""
    if isinstance(value, Mapping):
        return not any(value.values())
    return all(map(_is_idle, value)) if isinstance(value, list) else not value


def _entries(document: dict[str, Any], section: str) -> list[dict[str, Any]]:
    found = document.get(section) if section else document
    entries = found if isinstance(found, list) else [found]
    return [entry for entry in entries if isinstance(entry, dict)]
