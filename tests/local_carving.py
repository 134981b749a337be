"""The deterministic local method as message passing. A node sees its own state and its inbox.

The nodes know n, ε and β. The `Network` is the one global observer, and tells them only about time:
how deep the deepest tree is, and whether another step, phase or layer is needed.
"""

import math
from collections import Counter
from fractions import Fraction

import networkx as nx


class Node:
    def __init__(self, name, ports, bits, epsilon, beta):
        self.name, self.ports = name, Counter(ports)  # each neighbour, with its parallel edges
        self.share = Fraction(1, 2) - epsilon
        self.lam = float(epsilon * beta)  # half of λ
        self.tau = Fraction(1, math.ceil(4 * bits / self.lam))
        self.phi = Fraction(1, math.ceil(4 / self.lam))

    def start(self):
        self.label, self.depth = self.name, 0
        self.parent = {}  # in the tree of each cluster that it has been in
        self.live = set(self.ports)

    def hear_labels(self, inbox):
        self.labels = inbox

    def foreign(self):
        return [port for port in self.live if self.labels[port] != self.label]

    def red(self, bit):
        """The live neighbours that are red, if this node is blue."""
        return [w for w in self.live if self.labels[w] >> bit & 1 > self.label >> bit & 1]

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
        boundary, self.tokens = map(sum, zip(*reports.values()))
        return boundary <= self.phi * self.tokens

    def grows(self, reports):
        edges = sum(reports.values())
        grows = edges >= self.tau * self.tokens
        self.tokens += edges * grows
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
            while weak := {
                v for v in ball if sum(ports[v][w] for w in ball) < self.share * ports[v].total()
            }:
                ball -= weak
            clusters.append(frozenset(ball))
        return clusters

    # What a node does with a verdict.

    def hear_who_finished(self, inbox):
        self.live -= {port for port in self.foreign() if inbox[port] or self.verdict()}

    def invite(self, bit):
        """For each red neighbour, an invitation; or None, which cuts the edge."""
        invitation = (self.depth + 1, self.label, self.name) if self.verdict() else None
        return dict.fromkeys(self.red(bit), invitation)

    def hear_invitations(self, inbox, bit):
        if not self.verdict():
            self.live -= set(self.red(bit))
        mine = {port: told[self.name] for port, told in inbox.items() if self.name in told}
        self.live -= {port for port, invitation in mine.items() if invitation is None}
        if invitations := [invitation for invitation in mine.values() if invitation]:
            self.depth, self.label, host = min(invitations)
            self.parent[self.label] = host

    def finish(self):
        """Drop the edges inside this node's cluster, and return it, if it has any."""
        for cluster in self.verdict() or ():
            if self.name in cluster and cluster & set(self.ports):
                self.ports = Counter({w: k for w, k in self.ports.items() if w not in cluster})
                return cluster
        return None


class Network:
    """Of a graph on 0 to n - 1 without self-loops. A tree gets `shortfall` too few rounds."""

    def __init__(self, G, epsilon, beta, shortfall=0):
        self.bits = math.ceil(math.log2(len(G)))
        self.nodes = [Node(v, (w for _, w in G.edges(v)), self.bits, epsilon, beta) for v in G]
        self.shortfall = shortfall
        self.rounds = 0

    def run(self, rounds, say, hear):
        for _ in range(rounds):
            said = {node.name: say(node) for node in self.nodes}
            for node in self.nodes:
                hear(node, {port: said[port] for port in node.ports})
            self.rounds += 1

    def tell_labels(self):
        self.run(1, lambda node: node.label, Node.hear_labels)
        self.deepest = max(self.deepest, *(node.depth for node in self.nodes))

    def ask_the_roots(self, facts, judge):
        for node in self.nodes:
            node.report(facts(node))
        self.run(self.deepest - self.shortfall, Node.pass_up, Node.hear_reports)
        for node in self.nodes:
            node.judge_if_root(judge)
        self.run(self.deepest - self.shortfall, lambda node: node.verdicts, Node.hear_verdicts)

    def phase(self, bit):
        self.ask_the_roots(lambda v: (v.count(v.foreign()), v.ports.total()), Node.is_finished)
        self.run(1, Node.verdict, Node.hear_who_finished)
        while any(node.red(bit) for node in self.nodes):
            self.ask_the_roots(lambda v: v.count(v.red(bit)), Node.grows)
            self.run(1, lambda v: v.invite(bit), lambda v, inbox: v.hear_invitations(inbox, bit))
            self.tell_labels()

    def layer(self):
        self.nodes = [node for node in self.nodes if node.ports]
        for node in self.nodes:
            node.start()
        self.deepest = 0
        self.tell_labels()
        for bit in range(self.bits):
            if any(node.foreign() for node in self.nodes):
                self.phase(bit)
        self.ask_the_roots(lambda node: node.ports, Node.trimmed_balls)
        outputs = {node.name: cluster for node in self.nodes if (cluster := node.finish())}
        return list(nx.utils.groups(outputs).values())

    def layers(self):
        while any(node.ports for node in self.nodes):
            yield self.layer()
