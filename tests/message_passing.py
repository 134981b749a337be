"""The random construction in the LOCAL model. A node sees its own state and its inbox."""

from fractions import Fraction

import networkx as nx


class Node:
    def __init__(self, name, ports, epsilon):
        self.name, self.ports, self.epsilon = name, set(ports), epsilon

    def start(self, shift):
        self.best = (-shift, -shift, self.name)  # arrival, start, centre
        self.cluster = None

    def hear_searches(self, inbox):
        self.best = min([self.best, *((time + 1, *rest) for time, *rest in inbox.values())])

    def hear_centers(self, inbox):
        self.mates = {port for port, center in inbox.items() if center == self.best[2]}
        self.known = {self.name: (len(self.ports), self.mates)}

    def hear_cluster(self, inbox):
        for port in self.mates:
            self.known = self.known | inbox[port]

    def trim_if_center(self):
        if self.best[2] == self.name:
            cluster, share = set(self.known), Fraction(1, 2) - self.epsilon
            while weak := {
                v for v in cluster if len(self.known[v][1] & cluster) < share * self.known[v][0]
            }:
                cluster -= weak
            self.cluster = frozenset(cluster)

    def hear_verdict(self, inbox):
        for port in self.mates:
            if inbox[port] is not None:
                self.cluster = inbox[port]

    def finish(self):
        """Drop the edges inside this node's cluster, and return it, if it has any."""
        if self.cluster and self.name in self.cluster and self.ports & self.cluster:
            self.ports -= self.cluster
            return self.cluster
        return None


class Network:
    def __init__(self, G, epsilon):
        self.nodes = [Node(v, G[v], epsilon) for v in G]
        self.rounds = 0

    def remaining(self):
        return nx.Graph({node.name: list(node.ports) for node in self.nodes})

    def run(self, rounds, say, hear):
        for _ in range(rounds):
            said = [say(node) for node in self.nodes]
            for node in self.nodes:
                hear(node, {port: said[port] for port in node.ports})
            self.rounds += 1

    def draw(self, shift, radius):
        for node in self.nodes:
            node.start(shift[node.name])
        self.run(radius, lambda node: node.best, Node.hear_searches)
        self.run(1, lambda node: node.best[2], Node.hear_centers)
        self.run(radius, lambda node: node.known, Node.hear_cluster)
        for node in self.nodes:
            node.trim_if_center()
        self.run(radius, lambda node: node.cluster, Node.hear_verdict)
        outputs = {node.name: cluster for node in self.nodes if (cluster := node.finish())}
        return list(nx.utils.groups(outputs).values())
