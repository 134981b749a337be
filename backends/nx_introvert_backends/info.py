"""What NetworkX shows of each backend. This module must import nothing."""

#: Our functions are registered under this prefix, as `nx_introvert._dispatch` says.
PREFIX = "nx_introvert_"
OUR_FUNCTIONS = (
    "cluster_diameters",
    "edge_coloring",
    "introvert_clustering",
    "layered_introvert_decomposition",
    "list_edge_coloring",
    "locally_balanced_cut",
    "weak_diameter",
)
#: NetworkX's functions on the ``graph_tool`` backend, and the arguments that it takes beside G.
SEARCHES_FROM_EVERY_NODE = {
    "all_pairs_shortest_path_length": ("cutoff",),
    "average_shortest_path_length": ("weight", "method"),
    "betweenness_centrality": ("k", "normalized", "weight", "endpoints", "seed"),
    "center": ("usebounds", "weight"),
    "closeness_centrality": ("u", "distance", "wf_improved"),
    "diameter": ("usebounds", "weight"),
    "eccentricity": ("v", "weight"),
    "edge_betweenness_centrality": ("k", "normalized", "weight", "seed"),
    "harmonic_centrality": ("nbunch", "distance", "sources"),
    "periphery": ("usebounds", "weight"),
    "radius": ("usebounds", "weight"),
    "wiener_index": ("weight",),
}


def _info(name: str, summary: str, functions: dict[str, dict[str, str]]) -> dict[str, object]:
    return {
        "backend_name": name,
        "project": "nx-introvert",
        "package": "nx_introvert_backends",
        "short_summary": summary,
        "functions": {PREFIX + function: {} for function in OUR_FUNCTIONS} | functions,
    }


def graph_tool_info() -> dict[str, object]:
    functions = {
        name: {"additional_docs": f"It takes the arguments G, {', '.join(arguments)}."}
        for name, arguments in SEARCHES_FROM_EVERY_NODE.items()
    }
    return _info("graph_tool", "Runs the breadth-first searches in graph-tool.", functions)


def introvert_info() -> dict[str, object]:
    ties = "The seed breaks ties between equal moves differently from NetworkX."
    functions = {
        "diameter": {"additional_docs": "It takes undirected graphs, and no weights."},
        "louvain_communities": {
            "additional_docs": "The partition may be another than NetworkX's, for the same seed. "
            "It takes undirected graphs, and neither threshold nor max_level."
        },
        "one_exchange": {"additional_docs": ties},
    }
    return _info("introvert", "Compiled by Numba.", functions)
