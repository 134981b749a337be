"""The deterministic local method as message passing. A node sees its own state and its inbox.

The nodes know n, ε, β, the hash and the carving's K. The `Network` is the one global observer, and
tells them only about time: how deep the deepest tree is, and whether to go on to another attempt,
step, phase or layer.
"""

import itertools
import math
from collections import Counter
from fractions import Fraction

import networkx as nx
import numpy as np

from nx_introvert._core.clustering.head_starts import paper_rate_and_cap, shifts
from nx_introvert._core.runtime.randomness import derive


def key(label, level):
    return 2 * level + (label >> level & 1)


class Node:
    def __init__(self, name, ports, epsilon, beta, steps):
        self.name, self.ports = name, Counter(ports)  # each neighbour, with its parallel edges
        self.share = Fraction(1, 2) - epsilon
        self.lam = float(epsilon * beta)  # half of λ
        self.phi = Fraction(1, math.ceil(4 / self.lam))
        self.steps = steps

    def start_layer(self):
        self.live = set(self.ports)
        self.cluster = None

    def start_alone(self):
        self.label, self.depth, self.level = self.name, 0, 0
        self.parent, self.depth_in = {}, {self.name: 0}  # of each tree that it has been in
        self.tokens = self.count(self.live)  # of the cluster whose root it is
        self.unfinished = set(self.live)

    # The warm start.

    def start_search(self, shift):
        self.start_alone()
        self.best = (-shift, -shift, self.name)  # arrival, start, centre

    def hear_searches(self, inbox):
        for port in sorted(self.live):
            time, start, center = inbox[port]
            if (time + 1, start, center) < self.best:
                self.best = (time + 1, start, center)
                self.label, self.parent = center, {center: port}

    def trimmed_if_finished(self, reports):
        boundary = sum(count for count, _ in reports.values())
        ports = {v: own for v, (_, own) in reports.items()}
        if boundary <= self.lam * sum(own.total() for own in ports.values()):
            return [self.trimmed(set(ports), ports)]
        return None

    def hear_who_is_left(self, inbox):
        self.live -= {port for port in self.live if inbox[port] or self.verdict()}

    # The carving.

    def hear_labels(self, inbox):
        self.labels = inbox

    def hear_states(self, inbox):
        self.labels = {port: label for port, (label, _) in inbox.items()}
        self.levels = {port: level for port, (_, level) in inbox.items()}

    def foreign(self):
        return [port for port in self.live if self.labels[port] != self.label]

    def higher(self):
        """The live neighbours of a higher key."""
        own = key(self.label, self.level)
        return [w for w in self.live if key(self.labels[w], self.levels[w]) > own]

    def count(self, ports):
        return sum(self.ports[port] for port in ports)

    # Asking the root: reports go up the trees, and verdicts come down.

    def report(self, facts):
        self.reports, self.verdicts = {self.label: {self.name: facts}}, {}

    def pass_up(self):
        return {(self.parent[c], c): dict(x) for c, x in self.reports.items() if c in self.parent}

    def hear_reports(self, inbox):
        for message in inbox.values():
            for (to, c), reports in message.items():
                if to == self.name:
                    self.reports.setdefault(c, {}).update(reports)

    def judge_if_root(self, judge):
        if self.name in self.reports:
            self.verdicts[self.name] = judge(self, self.reports[self.name])

    def hear_verdicts(self, inbox):
        heard = {c: inbox[port][c] for c, port in self.parent.items() if c in inbox[port]}
        self.verdicts = self.verdicts | heard

    def verdict(self):
        return self.verdicts.get(self.label)

    # What a root decides.

    def is_finished(self, reports):
        boundary, volume = map(sum, zip(*reports.values()))
        return boundary <= self.phi * volume

    def grows(self, reports):
        edges = sum(reports.values())
        grows = edges * self.steps >= self.tokens
        self.tokens += edges if grows else -Fraction(edges * self.steps, 2)
        return grows

    def trimmed_balls(self, ports):
        clusters, free = [], set(ports)
        while free:
            ball = {min(free)}
            while True:
                arcs = [(w, k) for v in ball for w, k in ports[v].items() if w in free]
                leaving = sum(k for w, k in arcs if w not in ball)
                if 2 * leaving <= self.lam * sum(k for w, k in arcs if w in ball):
                    break
                ball |= {w for w, _ in arcs}
            free -= ball
            clusters.append(self.trimmed(ball, ports))
        return clusters

    def trimmed(self, ball, ports):
        while weak := {
            v for v in ball if sum(ports[v][w] for w in ball) < self.share * ports[v].total()
        }:
            ball -= weak
        return frozenset(ball)

    # What a node does with a verdict.

    def hear_who_finished(self, inbox):
        self.live -= {port for port in self.foreign() if inbox[port][0] or self.verdict()}
        self.levels = {port: level for port, (_, level) in inbox.items()}

    def invite(self):
        """For each neighbour of a higher key, an invitation; or None, which cuts the edge."""
        offer = (key(self.label, self.level), self.depth + 1, self.label, self.name, self.level)
        return dict.fromkeys(self.higher(), offer if self.verdict() else None)

    def hear_invitations(self, inbox):
        self.grew = self.verdict()
        if not self.grew:
            self.live -= set(self.higher())
        mine = {port: told[self.name] for port, told in inbox.items() if self.name in told}
        self.live -= {port for port, invitation in mine.items() if invitation is None}
        if invitations := [invitation for invitation in mine.values() if invitation]:
            _, self.depth, self.label, host, self.level = min(invitations)
            self.grew = True
            if self.depth < self.depth_in.get(self.label, math.inf):
                self.parent[self.label], self.depth_in[self.label] = host, self.depth

    def take_cluster(self):
        self.cluster = next((C for C in self.verdict() or () if self.name in C), None)

    def finish(self):
        """Drop the edges inside this node's cluster, and return it, if it has any."""
        if self.cluster and self.cluster & set(self.ports):
            self.ports = Counter({w: k for w, k in self.ports.items() if w not in self.cluster})
            return self.cluster
        return None


class Network:
    """Of a graph on 0 to n - 1 without self-loops. A tree gets `shortfall` too few rounds."""

    def __init__(self, G, epsilon, beta, *, attempts, steps, shortfall=0):
        self.nodes = [Node(v, (w for _, w in G.edges(v)), epsilon, beta, steps) for v in G]
        self.rate_and_cap = paper_rate_and_cap(float(2 * epsilon * beta), len(G))
        self.attempts, self.steps, self.shortfall = attempts, steps, shortfall
        self.rounds = 0

    def run(self, rounds, say, hear):
        for _ in range(rounds):
            said = {node.name: say(node) for node in self.active}
            for node in self.active:
                hear(node, {port: said[port] for port in node.unfinished})
            self.rounds += 1

    def tell_states(self):
        self.run(1, lambda node: (node.label, node.level), Node.hear_states)
        self.deepest = max(self.deepest, *(node.depth for node in self.active))

    def ask_the_roots(self, facts, judge):
        for node in self.active:
            node.report(facts(node))
        self.run(self.deepest - self.shortfall, Node.pass_up, Node.hear_reports)
        for node in self.active:
            node.judge_if_root(judge)
        self.run(self.deepest - self.shortfall, lambda node: node.verdicts, Node.hear_verdicts)

    def attempt(self, seed):
        for node in self.active:
            node.start_search(int(shifts(seed, np.array([node.name]), *self.rate_and_cap)[0]))
        shift = {node.name: -node.best[0] for node in self.active}
        live = nx.Graph({node.name: list(node.live) for node in self.active})
        self.deepest = max(
            far[min(far, key=lambda v: (far[v] - shift[v], -shift[v], v))]
            for _, far in nx.all_pairs_shortest_path_length(live)
        )
        self.run(self.deepest, lambda node: node.best, Node.hear_searches)
        self.run(1, lambda node: node.label, Node.hear_labels)
        self.ask_the_roots(lambda v: (v.count(v.foreign()), v.ports), Node.trimmed_if_finished)
        self.run(1, Node.verdict, Node.hear_who_is_left)
        for node in self.active:
            node.take_cluster()
        self.active = [node for node in self.active if not node.verdict()]

    def phase(self):
        self.ask_the_roots(
            lambda v: (v.count(v.foreign()), v.count(v.unfinished)), Node.is_finished
        )
        self.run(1, lambda v: (v.verdict(), v.level), Node.hear_who_finished)
        steps = 0
        while steps < self.steps and any(node.higher() for node in self.active):
            self.ask_the_roots(lambda v: v.count(v.higher()), Node.grows)
            self.run(1, Node.invite, Node.hear_invitations)
            self.tell_states()
            steps += 1
        for node in self.active:
            node.level += not (steps == self.steps and node.grew)

    def carve(self):
        for node in self.active:
            node.start_alone()
        self.deepest = 0
        self.tell_states()
        while any(node.foreign() for node in self.active):
            self.phase()
        self.ask_the_roots(lambda node: node.ports, Node.trimmed_balls)
        for node in self.active:
            node.take_cluster()

    def layer(self, number):
        self.active = self.nodes = [node for node in self.nodes if node.ports]
        for node in self.nodes:
            node.start_layer()
        for attempt in range(self.attempts):
            if any(node.live for node in self.active):
                self.attempt(derive(derive(0, number), attempt))
        if any(node.live for node in self.active):
            self.carve()
        outputs = {node.name: cluster for node in self.nodes if (cluster := node.finish())}
        return list(nx.utils.groups(outputs).values())

    def layers(self):
        for number in itertools.count():
            if not any(node.ports for node in self.nodes):
                return
            yield self.layer(number)
