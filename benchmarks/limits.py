"""Timetables and leagues with limits, beside CP-SAT."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial

import nx_introvert as nxi

from . import schedules, timetables
from .measure import Row, at_most, figure, require, side_by_side
from .timetables import Timetable

LIMIT = 10
#: Nothing was tuned on these. CP-SAT gets the instances of the first few.
SEEDS = range(8001, 8011)
PEER_SEEDS = 2


def _families() -> Iterator[tuple[str, Callable[[int], Timetable]]]:
    def same(timetable: Timetable) -> Callable[[int], Timetable]:
        return lambda _: timetable

    for name, slots, most in ("BR-SA-00", 5, 2), ("FI-MP-06", 7, 2), ("IT-I4-96", 6, 3):
        if schedules.names(f"school-{name}"):
            school = timetables.public_school(f"school-{name}", slots_a_day=slots, at_most=most)
            yield f"school {name}, a pair {most} times a day", same(school)
    for teams, running in (12, 2), (16, 2), (20, 2), (20, 3):
        league = timetables.double_round_robin(teams, running=running)
        yield f"league of {teams}, {running} games running", same(league)
    for classes in 20, 60, 200:
        yield f"school of {classes} classes", partial(timetables.planted_school, classes)
    yield "12 teams on one court", same(timetables.one_court(12))
    yield "12 teams, just enough rooms", partial(timetables.just_enough_rooms, 12, 3)


def _ours(timetable: Timetable, seed: int) -> tuple[bool | None, float]:
    """Whether there is a colouring, or None if we could not tell; and the seconds."""
    G, lists, _ = timetable
    limits = timetable.limits()
    started = time.perf_counter()
    try:
        coloring = nxi.list_edge_coloring(G, lists, limits=limits, seed=seed)
    except nxi.ColoringNotFound as error:
        is_proved = isinstance(error, nxi.ColoringImpossible)
        return False if is_proved else None, time.perf_counter() - started
    seconds = time.perf_counter() - started
    require(nxi.is_edge_coloring(G, coloring, lists, limits=limits), "a timetable")
    return True, seconds


def _cp_sat(timetable: Timetable, seed: int) -> tuple[bool | None, float]:
    from ortools.sat.python import cp_model

    started = time.perf_counter()
    model, solver = cp_model.CpModel(), cp_model.CpSolver()
    rules = [timetables.Rule(1, lambda edge: edge[:2]), *timetable.rules]
    users = defaultdict(list)
    for edge, colors in timetable.lists.items():
        own = [model.new_bool_var("") for _ in colors]
        model.add_exactly_one(own)
        for i, (_, groups, periods) in enumerate(rules):
            for color, variable in zip(colors, own):
                for group in groups(edge):
                    for period in periods(color) if periods else [color]:
                        users[i, group, period].append(variable)
    for (i, _, _), variables in users.items():
        model.add(sum(variables) <= rules[i].at_most)
    solver.parameters.num_workers = 1
    solver.parameters.random_seed = seed
    solver.parameters.max_time_in_seconds = LIMIT
    status = solver.solve(model)
    verdict = None if status == cp_model.UNKNOWN else status != cp_model.INFEASIBLE
    return verdict, time.perf_counter() - started


def _cells(runs: list[tuple[bool | None, float]]) -> Row:
    times = sorted(seconds for verdict, seconds in runs if verdict is not None)
    median = figure("{:.3f}", times[len(times) // 2]) if times else ""
    return figure("{} of {}", len(times), len(runs)), median


def _joint_families() -> Iterator[tuple[str, Callable[[int], Timetable]]]:
    for path in sorted(schedules.LESSONS.glob("*.txt")):
        yield f"{path.stem}, full", lambda _, name=path.stem: timetables.full_school(name)
    yield "planted", timetables.joint_school
    yield "planted, absences", partial(timetables.joint_school, away=0.3)
    yield "planted, double lessons", partial(timetables.joint_school, doubles=0.3)
    yield "planted, both", partial(timetables.joint_school, away=0.3, doubles=0.3)


def joint_lessons() -> Iterator[Row]:
    """CP-SAT's time is its shortest, or its limit, and ours is our longest."""
    yield (
        "school",
        "lessons",
        "we solve",
        "our longest, s",
        "CP-SAT solves",
        "its shortest, s",
        "ratio",
    )
    for name, make in _joint_families():
        _ours(make(0), 0)  # compiles
        ours = [_ours(make(seed), seed) for seed in SEEDS]
        peer = [_cp_sat(make(seed), seed) for seed in SEEDS[:PEER_SEEDS]]
        longest = max(seconds for _, seconds in ours)
        shortest = min(seconds for _, seconds in peer)
        yield (
            name,
            len(make(SEEDS[0]).lists),
            _solved(ours),
            figure("{:.3f}", longest),
            _solved(peer),
            figure("{:.1f}", shortest),
            at_most(longest / shortest, target=0.1, digits=3),
        )


def _solved(runs: list[tuple[bool | None, float]]) -> object:
    return figure("{} of {}", sum(bool(verdict) for verdict, _ in runs), len(runs))


def beside_cp_sat() -> Iterator[Row]:
    yield "family", "edges", "answer", "we decide", "in s", "CP-SAT decides", "its time, s"
    for name, make in _families():
        _ours(make(0), 0)  # compiles
        ours = [_ours(make(seed), seed) for seed in SEEDS]
        peer = [_cp_sat(make(seed), seed) for seed in SEEDS[:PEER_SEEDS]]
        answers = {verdict for verdict, _ in ours + peer if verdict is not None}
        require(len(answers) < 2, f"the solvers disagree on {name}")
        answer = "" if not answers else "colourable" if answers.pop() else "impossible"
        yield name, figure("{:,}", len(make(SEEDS[0]).lists)), answer, *_cells(ours), *_cells(peer)


def from_20_classes_to_200() -> Iterator[Row]:
    """The means of the seeds, as the time of one search varies widely."""
    yield "classes", "ms", "microseconds per edge", "growth of that", "bytes per edge"
    first = None
    for classes in 20, 60, 200:
        schools = [timetables.planted_school(classes, seed) for seed in SEEDS]
        calls = [
            partial(nxi.list_edge_coloring, school.G, school.lists, limits=school.limits(), seed=0)
            for school in schools
        ]
        runs = side_by_side(*calls, repeats=1)
        edges = sum(len(school.lists) for school in schools)
        seconds = sum(run.seconds for run in runs)
        first = first or seconds / edges
        yield (
            classes,
            figure("{:.0f}", 1000 * seconds / len(runs)),
            figure("{:.0f}", 1e6 * seconds / edges),
            at_most(seconds / edges / first, target=2, digits=1),
            figure("{:.0f}", 1e6 * sum(run.megabytes for run in runs) / edges),
        )
