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


def _info(name: str, summary: str, functions: dict[str, dict[str, str]]) -> dict[str, object]:
    return {
        "backend_name": name,
        "project": "nx-introvert",
        "package": "nx_introvert_backends",
        "short_summary": summary,
        "functions": {PREFIX + function: {} for function in OUR_FUNCTIONS} | functions,
    }


def graph_tool_info() -> dict[str, object]:
    return _info("graph_tool", "Runs the breadth-first searches in graph-tool.", {})


def introvert_info() -> dict[str, object]:
    ties = "The seed breaks ties between equal moves differently from NetworkX."
    return _info("introvert", "Compiled by Numba.", {"one_exchange": {"additional_docs": ties}})
