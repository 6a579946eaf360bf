"""The commands and flags of `dcms`."""

import inspect
from argparse import ArgumentParser, ArgumentTypeError, Namespace
from dataclasses import fields
from pathlib import Path

from solver_core import Schedule, Settings, __version__, generate
from solver_core.decision import Spread
from solver_core.settings import METHODS
from solver_core.tables.decimal_marks import STYLES
from solver_core.tables.units import TIME_UNITS

SCHEDULE_HELP = {
    "start_temperature": "where cooling begins",
    "final_temperature": "where it ends",
    "chain_length": "moves at each temperature",
    "cooling_rate": "each temperature over the one before",
    "restarts": "runs, of which the best is kept",
}
SIZE_HELP = {
    "parts": "number of parts",
    "periods": "number of periods",
    "machines": "number of machine types",
    "locations": "number of locations",
    "operations": "operations of each part",
    "max_cells": "most cells in a period",
    "seed": "another seed gives another problem",
}


def parser() -> ArgumentParser:
    top = ArgumentParser(
        prog="dcms",
        description="Plan a factory's machines, cells, layout and production.",
        epilog="Exit status: 0 done, 1 no feasible plan or a faulty plan, 2 bad input or usage.",
    )
    top.add_argument("--version", action="version", version=f"DCMS Planner {__version__}")
    commands = top.add_subparsers(dest="command", required=True, metavar="COMMAND")

    def command(name: str, purpose: str) -> ArgumentParser:
        description = f"{purpose[0].upper()}{purpose[1:]}."
        return commands.add_parser(name, help=purpose, description=description, allow_abbrev=False)

    _add_solve(command("solve", "find a plan"))
    _add_check(command("check", "validate a problem; with a plan, list its faults and costs"))
    _add_convert(
        command("convert", "write a problem as .json or .xlsx, or its model as .mps or .lp")
    )
    _add_what_if(command("what-if", "solve variants of a problem, and compare them with it"))
    _add_curve(command("curve", "find what the best plan saves for each number of moves"))
    _add_stress(command("stress", "test a plan against demand that misses the forecast"))
    _add_generate(command("generate", "make up a problem of any size"))
    return top


def settings_of(options: Namespace) -> Settings:
    return Settings(
        method=options.method,
        time_limit=options.time_limit,
        moves=options.moves,
        seed=options.seed,
        threads=options.threads,
        schedule=Schedule(**{name: getattr(options, name) for name in SCHEDULE_HELP}),
    )


def spread_of(options: Namespace) -> Spread:
    return Spread(
        part=options.part_spread / 100,
        market=options.market_spread / 100,
        draws=options.draws,
        seed=options.seed,
    )


def _add_solve(command: ArgumentParser) -> None:
    _add_problem(command)
    _add_search(command)


def _add_check(command: ArgumentParser) -> None:
    _add_problem(command, several=False)
    command.add_argument("plan", metavar="PLAN", nargs="?", type=Path, help="a plan file (.json)")


def _add_convert(command: ArgumentParser) -> None:
    _add_problem(command, "IN")
    command.add_argument(
        "target", metavar="OUT", type=Path, help="a .json, .xlsx, .mps or .lp file"
    )


def _add_what_if(command: ArgumentParser) -> None:
    _add_problem(command)
    variants = command.add_argument_group("variants; give one or more")
    variants.add_argument(
        "--cells", type=int, action="append", default=[], metavar="N", help="exactly N cells"
    )
    for flag, meaning in (
        ("--no-lot-splitting", "each operation of a part on one machine"),
        ("--no-outsourcing", "every piece made in the plant"),
        ("--no-inventory", "nothing made ahead"),
        ("--one-layout", "the same machines in the same places in every period"),
    ):
        variants.add_argument(flag, action="store_true", help=meaning)
    variants.add_argument(
        "--demand",
        type=float,
        action="append",
        default=[],
        metavar="PERCENT",
        help="all demand up or, if negative, down by so much",
    )
    _add_search(command)


def _add_curve(command: ArgumentParser) -> None:
    _add_problem(command)
    _add_plan(command)
    command.add_argument(
        "--most-moves",
        type=int,
        action="append",
        metavar="N",
        help="a point of the curve; may be repeated (default: five, by the plan's own moves)",
    )
    _add_search(command)


def _add_stress(command: ArgumentParser) -> None:
    _add_problem(command)
    _add_plan(command)
    add, usual = command.add_argument_group("the draws").add_argument, Spread()
    for flag, share, of in (
        ("--part-spread", usual.part, "each part's demand"),
        ("--market-spread", usual.market, "all demand together"),
    ):
        meaning = f"the standard deviation of {of} (default: {100 * share:g})"
        add(flag, type=float, default=100 * share, metavar="PERCENT", help=meaning)
    add("--draws", type=int, default=usual.draws, metavar="N", help=f"default: {usual.draws}")
    command.add_argument("--curve", action="store_true", help="draw the curve too")
    command.set_defaults(most_moves=None)
    _add_search(command)


def _add_plan(command: ArgumentParser) -> None:
    command.add_argument(
        "--plan", type=Path, metavar="PLAN", help="take this plan file as it is, and do not solve"
    )


def _add_generate(command: ArgumentParser) -> None:
    command.add_argument("target", metavar="OUT", type=Path, help="a .json or .xlsx file")
    parameters = inspect.signature(generate).parameters
    for name in SIZE_HELP:
        parameter = parameters[name]
        default = "no limit" if parameter.default is None else parameter.default
        meaning = f"{SIZE_HELP[name]} (default: {default})"
        command.add_argument(
            _flag(name), type=int, default=parameter.default, metavar="N", help=meaning
        )
    command.add_argument(
        "--operating-data",
        action="store_true",
        help="add set-ups, scrap, containers, availability, docks and a furnace",
    )
    command.add_argument(
        "--hall",
        action="store_true",
        help="a hall to scale, with room for about as many machines as --locations",
    )
    command.add_argument(
        "--step", type=float, metavar="METRES", help="the length of a hall's locations (default: 1)"
    )


def _add_problem(command: ArgumentParser, title: str = "PROBLEM", *, several: bool = True) -> None:
    meaning = "a .json or .dcms file, a workbook or a .csv file" + (
        ", or several tables" if several else ""
    )
    command.add_argument(
        "problem", metavar=title, nargs="+" if several else 1, type=Path, help=meaning
    )
    tables = command.add_argument_group("reading tables")
    tables.add_argument("--time-unit", choices=list(TIME_UNITS), help="of the routings' times")
    tables.add_argument("--decimal", choices=list(STYLES), help="the decimal mark, to settle 1,000")
    tables.add_argument(
        "--answer",
        type=_answer,
        action="append",
        default=[],
        metavar="QUESTION=OPTION",
        help="settle an open question as the message about it says, or give all=likely",
    )
    tables.add_argument("--recipe", type=Path, metavar="FILE", help="read as this recipe says")
    tables.add_argument(
        "--save-recipe", type=Path, metavar="FILE", help="keep how they were read, as .json"
    )


def _answer(text: str) -> tuple[str, str]:
    question, equals, option = text.partition("=")
    if not equals:
        raise ArgumentTypeError("write it as QUESTION=OPTION, such as time-unit=minutes")
    return question, option


def _add_search(command: ArgumentParser) -> None:
    add = command.add_argument
    add("--time-limit", type=float, metavar="SECONDS", help="default: by the problem's size")
    add("--moves", type=int, metavar="N", help="search this many moves, and so repeatably")
    add("--seed", type=int, default=0, metavar="N", help="default: 0")
    add("--threads", type=int, metavar="N", help="default: one for each core")
    add("--method", choices=METHODS, default="auto", help="default: auto")
    add("--start", type=Path, metavar="PLAN", help="carry on from this plan file")
    add(
        "--out",
        type=Path,
        action="append",
        default=[],
        metavar="FILE",
        help="write the plan as .json, .xlsx, .pdf, .svg, .png or .dxf (a hall); may be repeated",
    )
    schedule = command.add_argument_group("the schedule of --method published")
    for field in fields(Schedule):
        schedule.add_argument(
            _flag(field.name),
            type=int if field.type is int else float,
            default=field.default,
            metavar="N",
            help=f"{SCHEDULE_HELP[field.name]} (default: {field.default:g})",
        )


def _flag(name: str) -> str:
    return f"--{name.replace('_', '-')}"
