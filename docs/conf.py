"""Sphinx settings. Nothing here needs the network."""

import nx_introvert

project = "nx-introvert"
copyright = "2026, the nx-introvert developers"
release = nx_introvert.__version__

extensions = [
    "sphinx.ext.autodoc",
    "sphinx.ext.autosummary",
    "numpydoc",
    "sphinx_gallery.gen_gallery",
]
templates_path = ["_templates"]
exclude_patterns = ["_build", "_templates"]
default_role = "literal"
autodoc_typehints = "none"
numpydoc_show_class_members = False
# All checks, but that "See Also" need not be there, nor describe its entries.
numpydoc_validation_checks = {"all", "SA01", "SA04"}
# A property is one sentence, and these constructors are not for users.
_PROPERTIES = r"LayeredDecomposition\.(epsilon|diameter_bound|rounds|application_rounds|trace)$"
# The functions for matrices and for Dask only say how they differ from those for graphs.
numpydoc_validation_exclude = {_PROPERTIES, r"^nx_introvert\.(sparse|dask|dimod$)"}
numpydoc_validation_overrides = {"PR01": ["^It is proved", "^The search for", "^An immutable"]}

html_theme = "pydata_sphinx_theme"
html_title = project
html_show_sourcelink = False
# Two sidebars would leave code and tables too little room. So a long page lists its own sections,
# and any other lists the pages beside it.
_LONG_PAGES = ["contributing", *(f"reference/{x}" for x in ("api", "paper", "performance"))]
html_sidebars: dict[str, list[str]] = {page: [] for page in _LONG_PAGES}
html_theme_options = {
    "navbar_align": "left",
    "navbar_persistent": ["search-button"],
    "secondary_sidebar_items": {page: ["page-toc"] for page in _LONG_PAGES},
}

sphinx_gallery_conf = {
    "examples_dirs": "../examples",
    "gallery_dirs": "gallery",
    "ignore_pattern": r"demo\.py",
    "nested_sections": False,
    "within_subsection_order": "FileNameSortKey",
    "download_all_examples": False,
    "write_computation_times": False,
}
