"""Each case stands for a release of numba whose private parts differ, in a process of its own."""

import subprocess
import sys

import pytest

PROGRAM = """
from dataclasses import dataclass

import numpy as np
from numba.core import codegen, compiler

{change}
from solver_core.compiling.bundle import Bundle
from solver_core.compiling.cache import is_compiled, mark_compiled
from solver_core.compiling.decorators import compiled, entry, inlined

@dataclass(frozen=True, eq=False)
class Pair(Bundle):
    sides: np.ndarray

@inlined
def side(pair, which):
    return pair.sides[which]

@compiled
def product(pair):
    return side(pair, 0) * side(pair, 1)

@entry
def area(pair):
    return product(pair)

print(area(Pair(np.array([3, 4]))), "plain" if "_nrt" not in area.targetoptions else "quick")
mark_compiled("search")
print("cached" if is_compiled("search") else "uncached")
"""

METHOD_GONE = """
optimise = codegen.CPUCodeLibrary._optimize_final_module
del codegen.CPUCodeLibrary._optimize_final_module
codegen.CPUCodeLibrary._optimize_final_module_now = optimise
codegen.CPUCodeLibrary.__getattr__ = lambda self, name: self.__getattribute__(name + "_now")
"""
METHOD_CHANGED = """
passes = codegen.CPUCodegen._module_pass_manager
codegen.CPUCodegen._module_pass_manager = (
    lambda self, **options: None if options == {"opt": 2} else passes(self, **options)
)
"""
CHANGES = {
    "nothing": ("", "quick cached"),
    "a class gone": ("del codegen.JITCodeLibrary", "plain cached"),
    "a method gone": (METHOD_GONE, "plain cached"),
    "a method changed": (METHOD_CHANGED, "plain cached"),
    "another way to cache": ("del compiler.CompileResult._reduce", "quick uncached"),
}


@pytest.mark.parametrize(("change", "way"), CHANGES.values(), ids=CHANGES)
def test_code_compiles_whatever_has_changed(tmp_path, monkeypatch, change, way):
    monkeypatch.setenv("DCMS_CACHE", str(tmp_path))
    command = [sys.executable, "-c", PROGRAM.format(change=change)]
    assert subprocess.check_output(command, text=True).split() == ["12", *way.split()]
