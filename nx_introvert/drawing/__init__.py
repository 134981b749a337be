"""Pictures of the results. They need the ``plot`` extra, and import Matplotlib when called.

There is a file for each kind of result, which chooses the colours. `_canvas` draws them, at the
user's positions or at those of `_layout`, with the lines of `_strokes`.
"""

from .._layered_decomposition import LayeredDecomposition as LayeredDecomposition
from ._clusterings import draw_clustering, draw_decomposition
from ._colorings import draw_edge_coloring
from ._cuts import draw_cut

__all__ = ["draw_clustering", "draw_cut", "draw_decomposition", "draw_edge_coloring"]
