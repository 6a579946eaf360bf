"""How a solve is run, and what it tells of itself on the way."""

from dataclasses import dataclass
from typing import Literal, get_args

from solver_core.model import InputError, InputFault, Problem, Sample, Solution
from solver_core.model.value_faults import number_faults, positive_faults, shown

Method = Literal["auto", "published", "exact"]
METHODS: tuple[Method, ...] = get_args(Method)
MAX_THREADS = 256


@dataclass(frozen=True, kw_only=True)
class Schedule:
    """The cooling schedule of the published method; the defaults are the paper's."""

    start_temperature: float = 100_000
    final_temperature: float = 100
    chain_length: int = 200
    cooling_rate: float = 0.995
    restarts: int = 5

    def __post_init__(self) -> None:
        faults = [
            *positive_faults("start temperature", self.start_temperature),
            *positive_faults("final temperature", self.final_temperature),
            *positive_faults("cooling rate", self.cooling_rate),
            *number_faults("chain length", self.chain_length, whole=True, least=1),
            *number_faults("restarts", self.restarts, whole=True, least=1),
        ]
        if faults:
            raise InputError(faults)
        if self.cooling_rate >= 1:
            raise InputError.at("cooling rate", "It must cool. Enter a number below 1.")
        if self.final_temperature > self.start_temperature:
            raise InputError.at("final temperature", "It is above the start temperature. Lower it.")


@dataclass(frozen=True, kw_only=True)
class Settings:
    """`moves` replaces the clock: the same moves, seed and threads give the same plan.

    With neither limit, "published" runs its schedule to the end and the other methods take
    `default_time_limit`. Threads default to the number of cores.
    """

    method: Method = "auto"
    time_limit: float | None = None
    moves: int | None = None
    seed: int = 0
    threads: int | None = None
    schedule: Schedule = Schedule()

    def __post_init__(self) -> None:
        faults = [
            *positive_faults("time limit", self.time_limit, optional=True),
            *number_faults("moves", self.moves, whole=True, least=1, optional=True),
            *number_faults("seed", self.seed, whole=True),
            *number_faults("threads", self.threads, whole=True, least=1, optional=True),
        ]
        if self.method not in METHODS:
            message = f"{shown(self.method)} is unknown. Choose one of {', '.join(METHODS)}."
            faults.append(InputFault("method", message))
        if faults:
            raise InputError(faults)
        if (self.threads or 0) > MAX_THREADS:
            raise InputError.at("threads", f"That is too many. Enter {MAX_THREADS} or fewer.")


@dataclass(frozen=True, kw_only=True)
class Progress:
    """A solve's state, sent several times a second. `improved` is a new best plan, if any."""

    phase: str
    sample: Sample
    fraction: float | None = None
    seconds_left: float | None = None
    improved: Solution | None = None


def default_time_limit(problem: Problem) -> float:
    """Seconds in which the search usually settles on a problem of this size."""
    machine_periods = problem.floor.size * len(problem.periods)
    for most, seconds in ((20, 5), (50, 10), (150, 30), (500, 60), (1000, 120)):
        if machine_periods <= most:
            return seconds
    return 300
