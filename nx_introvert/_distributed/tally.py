"""Facts about clusters that span blocks. The owner of a cluster's name adds them up and answers.

A name is the number of a node, such as the cluster's centre. Each question takes two supersteps.
"""

import numpy as np

from .._core.graph import Array
from .ids import owner
from .messages import Inbox, Outbox, post, reply
from .steps import exchange
from .tasks import PerBlock, compute, map_blocks, persist


def tally(
    splits: Array, names: PerBlock[Array], values: PerBlock[Array], how: np.ufunc
) -> PerBlock[Array]:
    """Give each entry of `names` all `values` with that name in any block, reduced by `how`."""
    questions = exchange(map_blocks(_ask, names, values, how=how, splits=splits))
    answers = exchange(map_blocks(_add_up, questions.inboxes, how=how))
    return persist(map_blocks(_look_up, names, answers.inboxes))


def ranks(splits: Array, names: PerBlock[Array]) -> PerBlock[Array]:
    """Count, for each entry of `names`, the distinct names in any block that are lower."""
    questions = exchange(map_blocks(_ask, names, names, how=np.minimum, splits=splits))
    counts = compute(map_blocks(_count_names, questions.inboxes))
    in_earlier_blocks = np.cumsum([0, *counts[:-1]], dtype=np.int64).tolist()
    answers = exchange(map_blocks(_rank, questions.inboxes, in_earlier_blocks))
    return persist(map_blocks(_look_up, names, answers.inboxes))


def _reduced(names: Array, values: Array, how: np.ufunc) -> tuple[Array, Array]:
    """The distinct names, ascending, and the values of each as one."""
    order = np.argsort(names, kind="stable")
    first = np.flatnonzero(np.diff(names[order], prepend=-1))
    return names[order[first]], how.reduceat(values[order].astype(np.int64), first)


def _ask(names: Array, values: Array, how: np.ufunc, splits: Array) -> Outbox[None]:
    names, values = _reduced(names, values, how)
    return post({"name": names, "value": values}, owner(splits, names))


def _add_up(inbox: Inbox, how: np.ufunc) -> Outbox[None]:
    asked = inbox.column("name")
    names, totals = _reduced(asked, inbox.column("value"), how)
    answers = totals[np.searchsorted(names, asked)]
    return reply({"name": asked, "value": answers}, inbox.rows_by_sender())


def _count_names(inbox: Inbox) -> int:
    return len(np.unique(inbox.column("name")))


def _rank(inbox: Inbox, in_earlier_blocks: int) -> Outbox[None]:
    asked = inbox.column("name")
    _, rank = np.unique(asked, return_inverse=True)
    answers = rank.astype(np.int64) + in_earlier_blocks
    return reply({"name": asked, "value": answers}, inbox.rows_by_sender())


def _look_up(names: Array, answers: Inbox) -> Array:
    """The owners' ranges ascend, and so do the names in their answers."""
    return answers.column("value")[np.searchsorted(answers.column("name"), names)]
