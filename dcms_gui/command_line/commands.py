"""What each command of `dcms` does. Each returns its exit status."""

import os
import signal
import threading
from argparse import Namespace
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any

import solver_core as core
from dcms_gui.command_line.arguments import SIZE_HELP, settings_of, spread_of
from dcms_gui.command_line.printing import (
    ProgressLines,
    ShareLines,
    print_case,
    print_costs,
    print_size,
    print_solution,
    remark,
    remark_on,
)
from solver_core import InputError, NoPlanError, Problem, Settings, Solution, scenarios
from solver_core.analysis.runs import Run, WhatIfQuestion, for_reports
from solver_core.decision import Spread, business_case, move_curve, stress_test
from solver_core.decision.curve import move_limits
from solver_core.feasibility import cautions, contradictions
from solver_core.files.cad import hall_to_draw
from solver_core.files.loading import is_tables, problem_of
from solver_core.files.plan_json import read_plan
from solver_core.files.project import SUFFIX, Project, read_project
from solver_core.files.recipe_file import write_recipe
from solver_core.files.same_file import same_file_among
from solver_core.files.unattended import import_tables
from solver_core.model.underlay import Underlay
from solver_core.solve import shared_out, time_limit_for
from solver_core.standstill import require_a_floor_of_today

PLAN_SUFFIXES = (".json", ".xlsx", ".pdf", ".svg", ".png", ".dxf")
PROBLEM_SUFFIXES = (".json", ".xlsx")
MODEL_SUFFIXES = (".mps", ".lp")


def solve(options: Namespace) -> int:
    with _stop_on_interrupt() as stop:
        solution = _solve(options, stop)
    try:
        _write(solution, options)
    finally:
        print_solution(solution)
    return 0


def what_if(options: Namespace) -> int:
    variants, runs = _variants(options), []
    with _stop_on_interrupt() as stop:
        base = _solve(options, stop)
        for variant in variants:
            if stop.is_set():
                break
            remark(variant.name)
            outcome = scenarios.study(
                base,
                variant,
                settings_of(options),
                on_progress=ProgressLines(base.problem),
                stop=stop,
            )
            remark_on(outcome.solution)
            base = outcome.base
            runs.append(outcome)
    # A later variant may have improved the base, so all are compared with it only now.
    summaries = [replace(outcome, base=base).summary for outcome in runs]
    kept = [
        Run(
            each.what_if.name,
            each.solution,
            question=WhatIfQuestion(each.what_if.name, base.problem),
        )
        for each in runs
        if each.solution is not None
    ]
    try:
        _write(base, options, kept)
    finally:
        print_solution(base)
        print("", *summaries, sep="\n")
    return 0


def curve(options: Namespace) -> int:
    return _business_case(options, with_curve=True, spread=None)


def stress(options: Namespace) -> int:
    return _business_case(options, with_curve=options.curve, spread=spread_of(options))


def check(options: Namespace) -> int:
    problem = _load(options)
    if options.plan is None:
        print_size(problem)
        for caution in cautions(problem):
            remark(caution)
        if reasons := contradictions(problem):
            print(NoPlanError(reasons, proved=True))
        return 1 if reasons else 0
    stated = read_plan(options.plan)
    broken = core.check(problem, stated.plan)
    faults = [str(fault) for fault in broken]
    if all(fault.rule != "form" for fault in broken):
        costs = core.price(problem, stated.plan)
        print_costs(problem, costs)
        faults += stated.misstatements(costs)
    print("\n".join(f"Fault: {fault}" for fault in faults) or "The plan is valid.")
    return 1 if faults else 0


def convert(options: Namespace) -> int:
    _vet_target(options.target, PROBLEM_SUFFIXES + MODEL_SUFFIXES, options.problem)
    problem = _load(options)
    if options.target.suffix.lower() in MODEL_SUFFIXES:
        from solver_core.files.model_file import write_model

        write_model(problem, options.target)
    else:
        core.save_problem(problem, options.target)
    return 0


def generate(options: Namespace) -> int:
    _vet_target(options.target, PROBLEM_SUFFIXES)
    sizes = {name: getattr(options, name) for name in SIZE_HELP}
    problem = core.generate(
        **sizes, operating_data=options.operating_data, hall=options.hall, step=options.step
    )
    core.save_problem(problem, options.target)
    return 0


COMMANDS: dict[str, Callable[[Namespace], int]] = {
    "solve": solve,
    "what-if": what_if,
    "curve": curve,
    "stress": stress,
    "check": check,
    "convert": convert,
    "generate": generate,
}


def _load(options: Namespace) -> Problem:
    if not is_tables(options.problem):
        if options.recipe or options.save_recipe or options.answer:
            message = "Recipes and answers are for workbooks and CSV files. Leave the flag out."
            raise InputError.at(str(options.problem[0]), message)
        return core.load_problem(options.problem)
    if options.save_recipe:
        others = [
            *getattr(options, "out", ()),
            *filter(None, (getattr(options, name, None) for name in ("target", "start", "plan"))),
        ]
        _vet_target(options.save_recipe, (".json",), [*options.problem, *others])
    files, preview = import_tables(
        options.problem,
        recipe=options.recipe,
        answers=dict(options.answer),
        time_unit=options.time_unit,
        decimal=options.decimal,
    )
    problem = problem_of(files, preview, remark)
    if options.save_recipe and (recipe := files.recipe(preview)):
        write_recipe(recipe, options.save_recipe)
    return problem


def _business_case(options: Namespace, *, with_curve: bool, spread: Spread | None) -> int:
    settings, drawn, tested = settings_of(options), None, None
    runs: Sequence[Run] = ()
    limits = move_limits(options.most_moves) if options.most_moves else None
    with _stop_on_interrupt() as stop:
        problem = _load_for_a_plan(options)
        require_a_floor_of_today(problem)
        if options.plan:
            solution = _given_solution(problem, options.plan)
        elif (project := _project_with_its_plan(options, problem)) and project.solution:
            remark("Taking the project’s own plan. No search is run for it.")
            solution, drawn, tested = project.solution, project.curve, project.stress
            runs = project.runs
        else:
            # The plan and the curve share the time of one solve.
            settings = shared_out(problem, settings, 2) if with_curve else settings
            solution = _search(problem, settings, options, stop)
        if with_curve and not stop.is_set():
            lines = ShareLines("Drawing the curve")
            drawn = move_curve(
                solution, settings, limits=limits, on_progress=lambda _, n: lines(n), stop=stop
            )
        if spread and not stop.is_set():
            others = [run.solution.plan for run in for_reports(runs, problem)[0]]
            lines = ShareLines("Testing")
            tested = stress_test(solution, spread, others=others, on_progress=lines, stop=stop)
    try:
        _write(solution, options, runs, curve=drawn, stress=tested)
    finally:
        print_case(business_case(solution, curve=drawn, stress=tested), runs)
    return 0


def _project_with_its_plan(options: Namespace, problem: Problem) -> Project | None:
    """Unless that plan is out of date."""
    source = options.problem[0]
    if options.start or source.suffix.lower() != SUFFIX:
        return None
    project = read_project(source)
    return project if project.solution and project.solution.problem == problem else None


def _given_solution(problem: Problem, path: Path) -> Solution:
    plan = core.load_plan(path)
    if faults := core.check(problem, plan):
        cure = "Give the plan that was made for this data, or carry on from it with --start."
        raise InputError.at(str(path), f"The plan is not valid. {faults[0]} {cure}")
    return Solution(problem, plan)


def _solve(options: Namespace, stop: threading.Event) -> Solution:
    settings = settings_of(options)
    return _search(_load_for_a_plan(options), settings, options, stop)


def _load_for_a_plan(options: Namespace) -> Problem:
    given = list(filter(None, [options.start, getattr(options, "plan", None)]))
    for number, target in enumerate(options.out):
        # A plan file may take the place of the plan that it carries on from.
        starts = [] if target.suffix.lower() == ".json" else given
        _vet_target(target, PLAN_SUFFIXES, [*options.problem, *starts])
        if twin := same_file_among(target, options.out[:number]):
            message = f"That is the same file as --out {twin}. Give each its own name."
            raise InputError.at(str(target), message)
    problem = _load(options)
    for target in (target for target in options.out if target.suffix.lower() == ".dxf"):
        hall_to_draw(problem, str(target))
    return problem


def _search(
    problem: Problem, settings: Settings, options: Namespace, stop: threading.Event
) -> Solution:
    start = None if options.start is None else core.load_plan(options.start)
    if settings.time_limit is None and (seconds := time_limit_for(problem, settings)):
        remark(f"Searching for up to {seconds:g} s, by the problem's size; see --time-limit.")
    lines = ProgressLines(problem)
    solution = core.solve(problem, settings, start=start, on_progress=lines, stop=stop)
    remark_on(solution)
    return solution


def _variants(options: Namespace) -> list[scenarios.WhatIf]:
    switched = (
        (options.no_lot_splitting, scenarios.no_lot_splitting),
        (options.no_outsourcing, scenarios.no_outsourcing),
        (options.no_inventory, scenarios.no_inventory),
        (options.one_layout, scenarios.one_layout),
    )
    variants = [
        *map(scenarios.fixed_cells, options.cells),
        *(variant() for chosen, variant in switched if chosen),
        *map(scenarios.demand_change, options.demand),
    ]
    if not variants:
        raise InputError.at("what-if", "No variant is named. Add one, such as --no-outsourcing.")
    return variants


def _vet_target(target: Path, suffixes: Sequence[str], sources: Sequence[Path] = ()) -> None:
    """Before the work, so that a slip in a name costs neither the search nor the input."""
    if target.suffix.lower() not in suffixes:
        raise InputError.at(str(target), f"The name must end in one of {', '.join(suffixes)}.")
    if not os.path.isdir(target.parent):
        raise InputError.at(str(target), "Its folder does not exist. Make it, or choose another.")
    if source := same_file_among(target, sources):
        message = f"That would overwrite the input, {source}. Choose another name."
        raise InputError.at(str(target), message)


def _write(
    solution: Solution, options: Namespace, runs: Sequence[Run] = (), **studies: Any
) -> None:
    """One file that cannot be written does not cost the others."""
    draws = any(target.suffix.lower() != ".json" for target in options.out)
    failures, underlay = [], _underlay_of(options.problem[0]) if draws else None
    for target in options.out:
        try:
            if target.suffix.lower() == ".json":
                core.export(solution, target)
            elif target.suffix.lower() == ".dxf":
                from solver_core.files.cad.dxf_plan import write_dxf

                write_dxf(solution, target, underlay)
            else:
                _write_with_pictures(solution, target, runs, underlay, **studies)
        except (OSError, InputError) as error:
            failures.append(str(error))
    if failures:
        raise OSError("\n".join(failures))


def _underlay_of(source: Path) -> Underlay | None:
    """If the project can no longer be read, the plan is still worth writing."""
    try:
        return read_project(source).draft.underlay if source.suffix.lower() == SUFFIX else None
    except InputError as error:
        remark(f"The plan is written without its underlay. {error}")
        return None


def _write_with_pictures(
    solution: Solution, target: Path, runs: Sequence[Run], underlay: Underlay | None, **studies: Any
) -> None:
    try:
        from dcms_gui.report import export
    except ImportError as error:
        reason = f"Qt cannot draw on this system ({error}). Install that library for pictures."
        if target.suffix.lower() != ".xlsx":
            raise InputError.at(str(target), reason) from error
        from solver_core.files.report import write_report

        remark(f"{target} gets no pictures. {reason}")
        write_report(solution, target, runs=runs, **studies)
    else:
        export(solution, target, runs, underlay=underlay, **studies)


@contextmanager
def _stop_on_interrupt() -> Iterator[threading.Event]:
    """The first Ctrl+C ends the search and keeps its best plan; a second one gives up."""
    stop = threading.Event()

    def interrupted(*_: object) -> None:
        stop.set()
        signal.signal(signal.SIGINT, signal.default_int_handler)

    usual = signal.signal(signal.SIGINT, interrupted)
    try:
        yield stop
    finally:
        signal.signal(signal.SIGINT, usual)
