"""Schools and leagues with limits, each of which a general solver can read too."""

import random
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from itertools import chain, product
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


def _attended(lessons: Sequence[Sequence[int]], lists: Sequence[list[Any]]) -> Timetable:
    """Each lesson is an edge between its first and its last attendant, and keeps all apart."""
    G = nx.MultiGraph()
    G.add_nodes_from(sorted(set(chain.from_iterable(lessons))))
    edges = [(*sorted([own[0], own[-1]]), G.add_edge(own[0], own[-1])) for own in lessons]
    attending = dict(zip(edges, lessons))
    return Timetable(G, dict(zip(edges, lists)), [Rule(1, attending.__getitem__)])


def full_school(name: str) -> Timetable:
    """A real school with joint lessons, and as many slots as its busiest attendant has lessons."""
    lines = (schedules.LESSONS / f"{name}.txt").read_text().splitlines()
    lessons = [list(map(int, line.split())) for line in lines]
    slots = max(Counter(chain.from_iterable(lessons)).values())
    return _attended(lessons, [list(range(slots))] * len(lessons))


def joint_school(seed: int, *, away: float = 0, doubles: float = 0) -> Timetable:
    """6 years of 4 classes and 45 teachers. Each class is busy in all of 5 days of 8 hours.

    At any time a year has, with the odds 6:1:2, no joint lesson, one of 2 classes, or one of all 4.
    A joint lesson has a teacher more than it has classes. A teacher is `away` in that share of
    their free hours. A share of the pairs of hours holds `doubles`, and a colour is then a lesson's
    first hour and its length.
    """
    rng = random.Random(seed)
    teachers = range(24, 24 + 45)
    lessons, lengths, busy = [], [], defaultdict(set)
    for pair in range(0, 40, 2):
        spans = [(pair, 2)] if rng.random() < doubles else [(pair, 1), (pair + 1, 1)]
        for start, length in spans:
            free = rng.sample(teachers, len(teachers))
            for year in range(0, 24, 4):
                classes = rng.sample(range(year, year + 4), 4)
                (joint,) = rng.choices([0, 2, 4], [6, 1, 2])
                for group in filter(None, [classes[:joint], *([c] for c in classes[joint:])]):
                    staff = [free.pop() for _ in range(len(group) + (len(group) > 1))]
                    lessons.append(group + staff)
                    lengths.append(length)
                    for teacher in staff:
                        busy[teacher].update(range(start, start + length))
    absent = {
        (t, h) for t in teachers for h in range(40) if h not in busy[t] and rng.random() < away
    }

    def starts(own: list[int], length: int) -> Iterator[int]:
        for start in range(40):
            hours = range(start, start + length)
            if start // 8 == hours[-1] // 8 and absent.isdisjoint(product(own, hours)):
                yield start

    order = rng.sample(range(len(lessons)), len(lessons))
    lessons, lengths = [lessons[i] for i in order], [lengths[i] for i in order]
    if not doubles:
        return _attended(lessons, [list(starts(own, 1)) for own in lessons])
    lists = [[(start, n) for start in starts(own, n)] for own, n in zip(lessons, lengths)]
    G, lists, (rule,) = _attended(lessons, lists)
    return Timetable(G, lists, [rule._replace(periods=lambda c: range(c[0], c[0] + c[1]))])
