"""The annealer of the cut as a sampler for dimod's QUBOs and Ising models.

This module needs the ``dimod`` extra.
"""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np

try:
    import dimod
except ImportError as error:
    raise ImportError("nx_introvert.dimod needs dimod: install nx-introvert[dimod]") from error

from ._constraints import SAMPLER, checked
from ._convert.models import read_model, read_states, write_states
from ._convert.parameters import read_length, read_seed, read_threads
from ._convert.values.foreign import full_name
from ._convert.values.warn import warn
from ._core.cut.local_search import climbed
from ._core.cut.reads import anneal_each, random_sides
from ._core.graph import Array
from ._core.runtime.randomness import derive
from ._types import Count, Node, Number, Seed

__all__ = ["IntrovertSampler"]

_DEFAULT_SWEEPS = 1000


class IntrovertSampler(dimod.Sampler):  # type: ignore[misc]
    """Find states of low energy of a binary quadratic model, by simulated annealing.

    The model becomes a maximum cut with one more node, once for all reads. Each read is then one
    run of the annealer of :func:`~nx_introvert.locally_balanced_cut`, which chooses its own
    temperatures. ``sample_qubo`` and ``sample_ising`` take the arguments of :meth:`sample`, and the
    sampler works inside dimod's composites.

    Annealing is the method of [1]_. :doc:`/guide/cuts` has an example.

    References
    ----------
    .. [1] S. Kirkpatrick, C. D. Gelatt and M. P. Vecchi. "Optimization by simulated annealing".
       Science 220, 671-680, 1983.

    Examples
    --------
    >>> from nx_introvert.dimod import IntrovertSampler
    >>> Q = {("a", "a"): -1, ("b", "b"): -2, ("a", "b"): 4}
    >>> best = IntrovertSampler().sample_qubo(Q, num_reads=10, seed=1).first
    >>> [name for name, value in best.sample.items() if value], float(best.energy)
    (['b'], -2.0)
    """

    @property
    def parameters(self) -> dict[str, Any]:
        """The keywords of :meth:`sample`, as dimod asks for them."""
        return {name: [] for name in (*SAMPLER, "initial_states")}

    @property
    def properties(self) -> dict[str, Any]:
        """An empty dict, as this sampler has no properties to report."""
        return {}

    @checked(SAMPLER)
    def sample(
        self,
        bqm: dimod.BinaryQuadraticModel,
        *,
        num_reads: Count | None = None,
        num_sweeps: Count | None = None,
        initial_states: Any = None,
        time_limit: Number | None = None,
        n_jobs: Count | None = None,
        seed: Seed = None,
        **unknown: Any,
    ) -> dimod.SampleSet:
        """Anneal the model several times, and return the best state of each read.

        Each read starts hot and cools down, and then descends to a local minimum.

        Parameters
        ----------
        bqm : dimod.BinaryQuadraticModel
            A binary or a spin model, whose energy is to be minimised.
        num_reads : int, optional
            The number of samples. By default there is one for each initial state, or else one.
        num_sweeps : int, optional
            The passes over the variables in each read. The default is 1,000, or as many as fit the
            `time_limit` if that is given.
        initial_states : samples-like, optional
            A ``SampleSet``, a dict such as ``samples.first.sample``, or anything else that
            ``dimod.as_samples`` takes. The reads take them in turn, ignoring any beyond
            `num_reads`, and each returns a state at least as good as its own. Annealing starts hot,
            so to stay near them pass ``num_sweeps=0``. By default the reads start at random.
        time_limit : float, optional
            The seconds of annealing for all reads together. With `num_sweeps` too, a read ends at
            the first of the two. Converting the model, compiling, and each read's final descent
            come on top, so reads that find no time left only descend.
        n_jobs : int, optional
            The number of threads, as in joblib: None is one, -1 is one for each processor, and -2
            is one fewer.
        seed : int, random.Random, RandomState or Generator, optional
            One seed gives the same samples for any `n_jobs`, unless a `time_limit` is given.
        **unknown : dict
            Other samplers' keywords are ignored, with dimod's usual warning.

        Returns
        -------
        dimod.SampleSet
            A row for each read, in the model's own type of variables.

        Raises
        ------
        ValueError
            If a bias is NaN or infinite, or `initial_states` does not match the model. The message
            names the variable.

        Notes
        -----
        Every sample is a local minimum: no single flip lowers its energy, up to the rounding of
        float sums. How near it is to the least energy is not guaranteed. The samples are the best
        states found, and do not follow a Boltzmann distribution. A sweep takes linear time.

        Examples
        --------
        >>> import dimod
        >>> from nx_introvert.dimod import IntrovertSampler
        >>> triangle = dimod.BQM({}, {"ab": 1, "bc": 1, "ac": 1}, 0, "SPIN")
        >>> IntrovertSampler().sample(triangle, num_reads=3, seed=1).record.energy.tolist()
        [-1.0, -1.0, -1.0]
        """
        for name in unknown:  # dimod's own warning would point at our line, not at the user's
            warn(f"Ignoring unknown kwarg: {name!r}", dimod.exceptions.SamplerUnknownArgWarning)
        if not isinstance(bqm, dimod.BinaryQuadraticModel):
            raise TypeError(
                f"bqm must be a dimod.BinaryQuadraticModel, not {full_name(bqm)}; a dict goes to "
                "sample_qubo, and a model with constraints through dimod.cqm_to_bqm"
            )
        if num_sweeps is None and time_limit is None:
            num_sweeps = _DEFAULT_SWEEPS
        length = read_length(num_sweeps, time_limit)
        variables = list(bqm.variables)
        problem = read_model(bqm, variables)
        chosen_seed = read_seed(seed)

        n = problem.graph.n
        if initial_states is None:
            starts = random_sides(n, int(num_reads or 1), derive(chosen_seed, -1))
        else:
            given = _read_initial_states(initial_states, variables)
            starts = np.stack([climbed(problem, side) for side in given[:num_reads]])
            starts = np.resize(starts, (int(num_reads or len(starts)), n))  # which repeats them
        sides = anneal_each(problem, starts, length, threads=read_threads(n_jobs), seed=chosen_seed)

        states = write_states(bqm, sides)
        if initial_states is not None:  # annealing starts hot, so it may have ended worse
            before = write_states(bqm, starts)
            is_better = bqm.energies((states, variables)) < bqm.energies((before, variables))
            states = np.where(is_better[:, np.newaxis], states, before)
        return dimod.SampleSet.from_samples_bqm((states, variables), bqm)


def _read_initial_states(states: Any, variables: list[Node]) -> Array:
    """Read each of several mappings alone, as dimod scrambles those whose order differs."""
    # dimod reads a tuple as the samples and their labels.
    has_mappings = isinstance(states, list) and any(isinstance(x, Mapping) for x in states)
    several = list(states) if has_mappings or isinstance(states, Iterator) else []
    each = [dimod.as_samples(own) for own in several or [states]]
    return np.concatenate([read_states(values, list(labels), variables) for values, labels in each])
