"""Pictures of the results. They need the ``plot`` extra, and import Matplotlib when called."""

from .._layered import LayeredDecomposition as LayeredDecomposition
from ._clusterings import draw_clustering, draw_decomposition
from ._colorings import draw_edge_coloring
from ._cuts import draw_cut

__all__ = ["draw_clustering", "draw_cut", "draw_decomposition", "draw_edge_coloring"]
