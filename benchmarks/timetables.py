"""Schools and leagues with limits, each of which a general solver can read too."""

import random
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from itertools import product
from typing import Any, NamedTuple

import networkx as nx

import nx_introvert as nxi

from . import schedules


class Rule(NamedTuple):
    """A `Limit` in plain functions."""

    at_most: int
    groups: Callable[[Any], Sequence[Hashable]]
    periods: Callable[[int], Sequence[Hashable]] | None = None


class Timetable(NamedTuple):
    G: nx.Graph
    lists: dict[Any, list[int]]
    rules: list[Rule]

    def limits(self) -> list[nxi.Limit]:
        return [
            nxi.Limit(rule.at_most, {e: list(rule.groups(e)) for e in self.lists}, per=rule.periods)
            for rule in self.rules
        ]


def _pair(edge: tuple[int, ...]) -> list[tuple[int, ...]]:
    return [tuple(sorted(edge[:2]))]


def public_school(name: str, *, slots_a_day: int, at_most: int) -> Timetable:
    """A teacher meets a class `at_most` so many times a day."""
    return Timetable(*schedules.load(name), [Rule(at_most, _pair, lambda c: [c // slots_a_day])])


def double_round_robin(teams: int, *, running: int) -> Timetable:
    """The legs lie in different halves, with at most so many home or away games `running`."""
    G = nx.complete_graph(teams, nx.DiGraph)

    def windows(week: int) -> range:
        return range(week - running, week + 1)

    rules = [
        Rule(1, _pair, lambda week: [week // (teams - 1)]),
        Rule(running, lambda match: [match[0]], windows),
        Rule(running, lambda match: [match[1]], windows),
    ]
    return Timetable(G, {match: list(range(2 * teams - 2)) for match in G.edges}, rules)


def planted_school(classes: int, seed: int, *, away: float = 0.3) -> Timetable:
    """Each class is busy in nearly all of 5 days of 6 slots, and meets a teacher once a day.

    A lesson needs its own room. A teacher is `away` in that share of the slots in which the planted
    timetable has no lesson for them.
    """
    rng, G = random.Random(seed), nx.MultiGraph()
    G.add_nodes_from(range(classes))
    teachers = range(classes, classes + 8 * classes // 5)
    own_teachers = [rng.sample(teachers, 12) for _ in range(classes)]
    busy, met, room_of = defaultdict(set), set(), {}
    for slot in range(30):
        rooms = rng.sample(range(6 * classes // 5), classes)
        for c in rng.sample(range(classes), classes):
            free = [
                t for t in own_teachers[c] if slot not in busy[t] and (c, t, slot // 6) not in met
            ]
            if free:
                t = rng.choice(free)
                busy[t].add(slot)
                met.add((c, t, slot // 6))
                room_of[c, t, G.add_edge(c, t)] = rooms[c]
    present = defaultdict(list)
    for t, slot in product(teachers, range(30)):
        if slot in busy[t] or rng.random() > away:
            present[t].append(slot)
    rules = [Rule(1, lambda e: [room_of[e]]), Rule(1, _pair, lambda slot: [slot // 6])]
    return Timetable(G, {e: present[e[1]] for e in G.edges}, rules)


def one_court(teams: int) -> Timetable:
    """One match at a time, with no slot to spare, and a rest between a team's matches."""
    G = nx.complete_graph(teams)
    rules = [Rule(1, lambda _: [0]), Rule(1, lambda match: match, lambda slot: [slot - 1, slot])]
    return Timetable(G, {match: list(range(G.size())) for match in G.edges}, rules)


def just_enough_rooms(teams: int, rooms: int, seed: int) -> Timetable:
    return Timetable(*schedules.league_with_rooms(teams, rooms, seed), [Rule(rooms, lambda _: [0])])
