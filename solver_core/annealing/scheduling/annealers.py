"""The two annealers of the default method."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import replace
from itertools import cycle

import numpy as np

from solver_core.annealing.kernels.dice import Dice
from solver_core.annealing.kernels.either_floor import empty_floors, mix_for
from solver_core.annealing.kernels.flows.appraisal import new_appraisal
from solver_core.annealing.kernels.flows.columns import new_columns
from solver_core.annealing.kernels.flows.orders import Orders
from solver_core.annealing.kernels.flows.routes import NONE
from solver_core.annealing.kernels.flows.solvers import QUICK_SWEEPS, BalancedFlows, ExactFlows
from solver_core.annealing.kernels.layout.drawing import Purpose
from solver_core.annealing.kernels.layout.floors import WORKMATE_CARDS, new_stations
from solver_core.annealing.kernels.layout.site import Site
from solver_core.annealing.kernels.layout.traffic import no_traffic
from solver_core.annealing.kernels.walks.priced_moves import anneal_priced, new_memory
from solver_core.annealing.kernels.walks.rounds import Round, anneal_rounds, share_layout
from solver_core.annealing.kernels.walks.walk import Walk, new_walk
from solver_core.annealing.scheduling.tuning import tuning_for
from solver_core.annealing.starting.forced_flows import flows_are_forced
from solver_core.compiling.arrays import Flags, Floats, Records

DOUBLE_MOVE_SHARE = 0.25
MANY_PARTS, FEWEST_FLEET_MOVES = 250, 6
# Balanced flows overlook a slight shortage, and whole pieces need more hours than fractions. Where
# demand must be met, coolings take turns to hold back these shares of each machine.
SAFETY_MARGINS = (0.015, 0.01, 0.0, 0.01)


class Annealer(ABC):
    """A walk, and the way in which it is moved on."""

    changes_fleet = True

    def __init__(self, site: Site, orders: Orders, walk: Walk) -> None:
        self.site, self.walk, self._orders = site, walk, orders

    @abstractmethod
    def restart(self) -> None:
        """Find the flows for the floors as they now are, and forget the best."""

    @abstractmethod
    def step(self, temperature: float, *, coarse: bool = False) -> int:
        """Anneal for some milliseconds. Returns the number of moves.

        Only `coarse` moves tell by their acceptance how hot it is.
        """

    def cost_of_a_machine(self) -> float:
        """The walk's cost for each machine on the floor, without the penalties for shortages."""
        heads, floors = self.walk.columns.heads, self.walk.floors
        penalty = self._orders.shortage_penalty
        paid = heads[heads["cost"] < penalty * self._pieces_of(heads)]
        cost = floors.tally["fixed_cost"] + paid["cost"] @ paid["value"]
        return float(cost / max(1, floors.fleet.sum(axis=1).max()))

    def fixed_cost_of_a_machine(self) -> float:
        floors = self.walk.floors
        return float(floors.tally["fixed_cost"] / max(1, floors.fleet.sum(axis=1).max()))

    def _pieces_of(self, heads: Records) -> Floats:
        """Slacks and reserves belong to no order, and count as one piece."""
        pieces = np.append(self._orders.due["pieces"], 1.0)
        return pieces[np.minimum(heads["owner"], len(pieces) - 1)]


class PricedAnnealer(Annealer):
    """Judges every layout with its optimal flows. For small plants."""

    MOVES_A_STEP = 300

    def __init__(self, site: Site, orders: Orders, dice: Dice, halt: Flags) -> None:
        floors = empty_floors(site)
        self._flows = ExactFlows(orders, floors.stations, dice, halt)
        super().__init__(site, orders, new_walk(orders, floors, self._flows.columns, dice))
        self.mix, self._coarse_mix = (
            replace(
                mix_for(site, Purpose.ANY_CHANGE, coarse=coarse), double_share=DOUBLE_MOVE_SHARE
            )
            for coarse in (False, True)
        )
        self._memory = new_memory()

    def restart(self) -> None:
        self._flows.router.locks[...] = NONE
        self.walk.begin(self.site, self._flows.solve())

    def step(self, temperature: float, *, coarse: bool = False) -> int:
        program, moves = self._flows.program, self.MOVES_A_STEP
        mix = self._coarse_mix if coarse else self.mix
        anneal_priced(
            self.site, self._orders, self.walk, program, mix, self._memory, temperature, moves
        )
        return moves

    def stray(self, moves: int) -> None:
        """Make these moves, whatever they cost."""
        program = self._flows.program
        anneal_priced(
            self.site, self._orders, self.walk, program, self.mix, self._memory, math.inf, moves
        )


class RoundAnnealer(Annealer):
    """Moves machines with their flows, and balances those in between. For large plants, and
    for problems of layout alone, where no flow has a choice.
    """

    def __init__(self, site: Site, orders: Orders, dice: Dice, halt: Flags) -> None:
        floors, periods = empty_floors(site), site.periods
        routed = (
            floors.stations
            if periods == orders.periods
            else new_stations(orders.periods, site.stations)
        )
        self._flows = BalancedFlows(orders, routed, dice, halt)
        super().__init__(site, orders, new_walk(orders, floors, self._flows.columns, dice))
        self._flows_are_forced = forced = periods == orders.periods and flows_are_forced(
            site, orders
        )
        self.changes_fleet = not (forced or site.is_all_pinned)
        tuning, parts = tuning_for(site), len(orders.due) / orders.periods
        usual_moves = max(2000, 50 * site.size)
        share = 1 if forced else tuning.share_of_carried_moves
        # Flows take time by the part, so many parts call for more moves that leave them alone.
        carried_moves = round(share * max(usual_moves, 8 * parts))
        fleet_moves = tuning.fleet_moves * share * usual_moves * math.sqrt(periods)
        fleet_moves = max(FEWEST_FLEET_MOVES, fleet_moves * MANY_PARTS / max(parts, MANY_PARTS))
        self.round = Round(
            carried_mix=mix_for(site, Purpose.CARRIED),
            carried_moves=carried_moves,
            workmate_cards=round(tuning.share_to_workmates * WORKMATE_CARDS),
            sweeps=0 if forced else 1,
            fleet_mix=mix_for(site, Purpose.FLEET),
            fleet_moves=round(fleet_moves) if self.changes_fleet else 0,
            traffic=no_traffic(periods, site.stations, orders.ways),
            appraisal=new_appraisal(orders, routed),
            saved_columns=new_columns(orders, len(self._flows.columns.heads)),
            saved_rows=self._flows.balance.rows.copy(),
            saved_locks=self._flows.router.locks.copy(),
            halt=halt,
        )
        may_fall_short = self.changes_fleet and not orders.parts["may_outsource"].all()
        self._margins = cycle(SAFETY_MARGINS if may_fall_short else [0.0])
        self._in_play = site
        coarse_mix = mix_for(site, Purpose.CARRIED, coarse=True)
        self._coarse_round = replace(self.round, carried_mix=coarse_mix, workmate_cards=0)
        self._rounds = max(1, 15_000 // (carried_moves * periods))
        # A move over few periods changes the cost less, and would otherwise never settle.
        self._scale_by_run = np.sqrt(np.arange(periods + 1) / periods)

    def restart(self) -> None:
        self._flows.router.locks[...] = NONE
        self._flows.balance.rows["held"] = next(self._margins)
        share_layout(self.walk.floors.stations, self._flows.router.stations)
        # Balanced costs are estimates: the lowest is more often a fluke than the best.
        self.walk.begin(
            self.site, self._flows.solve(QUICK_SWEEPS), keep_best=self._flows_are_forced
        )

    @contextmanager
    def moving_only_in(self, region: Site) -> Iterator[None]:
        self._in_play = region
        yield
        self._in_play = self.site

    def step(self, temperature: float, *, coarse: bool = False) -> int:
        temperatures, balance = temperature * self._scale_by_run, self._flows.balance
        recipe = self._coarse_round if coarse else self.round
        anneal_rounds(
            self._in_play, self._orders, self.walk, balance, recipe, temperatures, self._rounds
        )
        return self._rounds * (self.round.carried_moves + self.round.fleet_moves)
