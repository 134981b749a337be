"""The paper's definitions in plain NetworkX. Nothing here imports the library."""

import math
from collections import Counter
from fractions import Fraction

import networkx as nx

HALF = Fraction(1, 2)


def proper_edges(G):
    return [e for e in G.edges if e[0] != e[1]]


def degrees(edges):
    """A self-loop counts once."""
    return Counter(v for e in edges for v in set(e[:2]))


def max_degree(G):
    return max(degrees(G.edges).values(), default=0)


def inside_edges(edges, clusters):
    home = {v: i for i, cluster in enumerate(clusters) for v in cluster}
    return [e for e in edges if e[0] in home and home[e[0]] == home.get(e[1])]


def weak_diameter(G, nodes):
    distances = (nx.single_source_shortest_path_length(G, u) for u in nodes)
    return max((d.get(v, math.inf) for d in distances for v in nodes), default=0)


def introvert(edges, clusters, epsilon=0.1):
    members = [v for cluster in clusters for v in cluster]
    degree, kept = degrees(edges), degrees(inside_edges(edges, clusters))
    share = HALF - Fraction(str(epsilon))
    disjoint = len(members) == len(set(members)) and all(clusters)
    return disjoint and all(kept[v] >= share * degree[v] for v in members)


def introvert_by_weight(G, edges, clusters, epsilon=0.1):
    """Of the attribute "w", read as the decimals that it shows."""

    def weights_at_nodes(some):
        total = Counter()
        for e in some:
            for v in e[:2]:
                total[v] += Fraction(str(G.edges[e]["w"]))
        return total

    strength, kept = weights_at_nodes(edges), weights_at_nodes(inside_edges(edges, clusters))
    share = HALF - Fraction(str(epsilon))
    return all(kept[v] >= share * strength[v] for cluster in clusters for v in cluster)


def between(G, clusters):
    edges = proper_edges(G)
    return len(edges) - len(inside_edges(edges, clusters))


def layered(G, layers, epsilon=0.1):
    remaining = proper_edges(G)
    for layer in layers:
        clusters = layer.clusters
        inside = inside_edges(remaining, clusters)
        if not inside or inside != layer.edges or not introvert(remaining, clusters, epsilon):
            return False
        taken = set(inside)
        remaining = [e for e in remaining if e not in taken]
    return not remaining


def proper(coloring, lists=None):
    uses = Counter((v, color) for e, color in coloring.items() for v in set(e[:2]))
    listed = lists is None or all(color in lists[e] for e, color in coloring.items())
    return listed and max(uses.values(), default=1) == 1


def colors_all(G, coloring, lists=None):
    return list(coloring) == list(G.edges) and proper(coloring, lists)


def colorable(lists):
    """By trying everything, the edge with the fewest colours first."""
    if not lists:
        return True
    at = Counter(v for e in lists for v in set(e[:2]))
    if any(len({c for e in lists if v in e[:2] for c in lists[e]}) < at[v] for v in at):
        return False
    colors = {c for x in lists.values() for c in x}
    ends = ({v for e in lists if c in lists[e] for v in e[:2]} for c in colors)
    if all(e[0] != e[1] for e in lists) and sum(len(x) // 2 for x in ends) < len(lists):
        return False
    edge = min(lists, key=lambda e: len(lists[e]))
    near = {e: bool(set(e[:2]) & set(edge[:2])) for e in lists if e != edge}
    return any(
        colorable({e: [x for x in lists[e] if x != c] if near[e] else lists[e] for e in near})
        for c in lists[edge]
    )


def balance(G, partition, weight=None):
    S, T = partition
    if S & T or set(G) != S | T:
        return -1
    across, total = Counter(), Counter()
    for u, v, data in G.edges(data=True):
        w = Fraction(str(data.get(weight, 1)))
        for end in (u, v) if u != v else ():
            total[end] += abs(w)
            across[end] += abs(w) * (((u in S) != (v in S)) == (w > 0))
    return min((across[v] / total[v] for v in total if total[v]), default=1)
