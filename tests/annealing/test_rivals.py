from types import SimpleNamespace

from solver_core.annealing.kernels.layout.floors import new_stations
from solver_core.annealing.scheduling.rivals import Rivals


def plan(cost, *floors, falls_short=False):
    stations = new_stations(len(floors), 3)
    for period, machines in zip(stations, floors, strict=True):
        period["machine"][: len(machines)] = machines
    merit = falls_short, cost
    return SimpleNamespace(cost=cost, stations=stations, falls_short=falls_short, merit=merit)


def turns(count, *plans):
    rivals = Rivals(types=2)
    for each in plans:
        rivals.enter(each)
    return [rivals.take_turn(handicap=0.02).cost for _ in range(count)]


def test_another_fleet_gets_a_turn_once_the_best_has_had_enough():
    assert turns(4, plan(100, [0, 0]), plan(103, [0, 1]), plan(120, [1])) == [100, 100, 103, 100]


def test_plans_that_buy_the_same_machines_are_no_rivals():
    assert turns(3, plan(101, [0, 1], [1, 0]), plan(100, [1], [0]), None) == [100] * 3


def test_a_plan_that_falls_short_waits_for_all_that_do_not():
    assert turns(3, plan(100, [0], falls_short=True), plan(101, [1])) == [101] * 3
