"""Moves that know which machines belong together."""

from dataclasses import replace

import numpy as np
import pytest

from solver_core import Limits, Pin, Settings, generate, solve
from solver_core.annealing.kernels.either_floor import build_site
from solver_core.annealing.kernels.flows.orders import build_orders
from solver_core.annealing.kernels.layout.kinship import kindred_types
from solver_core.annealing.kernels.layout.stations import stations_of
from solver_core.annealing.scheduling.annealers import RoundAnnealer
from solver_core.annealing.scheduling.chain import Chain, Task
from solver_core.annealing.starting.kicks import can_kick, kicked, some_region
from tests.random_problems import from_to_chart, several_buildings


@pytest.mark.parametrize(
    "problem", [several_buildings(0, 12), generate(parts=20, locations=20, machines=12)]
)
def test_a_kick_moves_machines_in_groups_and_leaves_pins_and_cells(problem):
    layouts = solve(problem, Settings(moves=5000, threads=1)).plan.layouts
    pinned = layouts[0][0]
    problem = replace(problem, pins=[Pin(pinned.location, pinned.machine)])
    site, before = build_site(problem), stations_of(problem, layouts)
    generator, moved = np.random.default_rng(0), []
    for _ in range(30):
        after = kicked(site, before, generator)
        assert (after[["machine", "cell"]] == before[["machine", "cell"]]).all()
        assert after["location"][0, 0] == before["location"][0, 0]
        assert len(set(after["location"][0][after["machine"][0] >= 0])) == len(layouts[0])
        moved.append((after["location"][0] != before["location"][0]).sum())
    assert np.median(moved) >= 4


def test_within_limits_on_change_nothing_is_kicked():
    problem = from_to_chart(0)
    assert can_kick(build_site(problem))
    assert not can_kick(build_site(replace(problem, limits=Limits(moves=2))))


def test_in_a_plant_of_several_buildings_every_seed_finds_the_same_cost():
    problem = several_buildings(1, 20)
    settings = [Settings(moves=3_000_000, threads=1, seed=seed) for seed in range(3)]
    assert len({solve(problem, each).costs.total for each in settings}) == 1


def test_a_new_machine_is_drawn_from_the_types_that_its_neighbour_works_with():
    chart = from_to_chart(0, 4)
    wanted = {"0-1": 90, "0-2": 10}
    parts = [replace(part, demand=[wanted.get(part.name, 0)]) for part in chart.parts]
    cards = np.bincount(kindred_types(replace(chart, parts=parts))[0], minlength=4)
    assert cards[3] == 0
    assert cards[1] == pytest.approx(9 * cards[2], abs=5)


def annealer_for(problem):
    generator, site = np.random.default_rng(0), build_site(problem)
    task = Task(
        site, build_orders(problem), np.ones((site.periods, len(site.machines))), None, None
    )
    chain = Chain(task, generator, np.zeros(1, bool), lambda candidate: None)
    annealer = RoundAnnealer(site, task.orders, chain.dice, chain.halt)
    assert chain.begin_afresh(annealer)
    return annealer


@pytest.mark.parametrize("hall", [False, True])
def test_a_machines_workmates_are_dealt_by_their_share_of_its_traffic(hall):
    annealer = annealer_for(generate(parts=30, locations=30, machines=12, periods=2, hall=hall))
    annealer.step(1.0)
    traffic, cards = annealer.round.traffic, annealer.round.workmate_cards
    busy = np.argwhere(traffic.link_count > 1)
    assert len(busy) > 10
    for t, station in busy:
        links = traffic.links[t, station, : traffic.link_count[t, station]]
        deck = annealer.walk.floors.workmates[t, station]
        dealt = [(deck == partner).sum() for partner in links["partner"]]
        assert sum(dealt) == cards < len(deck)
        assert dealt == pytest.approx(cards * links["inter_out"] / links["inter_out"].sum(), abs=1)


def test_while_a_region_melts_the_machines_outside_it_stay():
    problem = several_buildings(0, 35)
    annealer = annealer_for(problem)
    floors = annealer.walk.floors
    region = some_region(annealer.site, floors.stations, 10, np.random.default_rng(0))
    before = floors.machine_at[0].copy()
    with annealer.moving_only_in(region):
        annealer.step(1e9)
    changed = set(np.flatnonzero(floors.machine_at[0] != before))
    assert len(changed) >= 5
    assert changed <= set(region.in_play)
