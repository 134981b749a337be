# Each target sets up its own environment on first use. Choose the Python with PYTHON=...
PYTHON ?= python3
GRAPH_TOOL_PYTHON ?= /usr/bin/python3
VENV ?= .venv
GRAPH_TOOL_VENV ?= .venv-graph-tool
PYTEST = -m pytest -q -n auto

# Most installed modules are never imported, so pip need not compile them to bytecode. Python does
# that on first import, and must be allowed to keep it, or each test's subprocess would do it again.
INSTALL = -m pip install -q --no-compile
unexport PYTHONDONTWRITEBYTECODE

# The two environments have different versions of Numba, which would evict each other's cache.
RUN = NUMBA_CACHE_DIR=$(abspath $(VENV))/numba $(VENV)/bin/python
RUN_GRAPH_TOOL = NUMBA_CACHE_DIR=$(abspath $(GRAPH_TOOL_VENV))/numba $(GRAPH_TOOL_VENV)/bin/python

.PHONY: demo test test-slow test-graph-tool lint docs bench paper
.PRECIOUS: $(VENV)/with-%

demo: $(VENV)/with-plot
	$(RUN) examples/demo.py

test: $(VENV)/with-test
	$(RUN) $(PYTEST) -m "not slow"

test-slow: $(VENV)/with-test
	$(RUN) $(PYTEST) -m slow

test-graph-tool: $(GRAPH_TOOL_VENV)/with-test
	REQUIRE_GRAPH_TOOL=1 $(RUN_GRAPH_TOOL) $(PYTEST) -m "not slow or graph_tool"

lint: $(VENV)/with-lint
	$(RUN) -m ruff check .
	$(RUN) -m ruff format --check .
	$(RUN) -m mypy

docs: $(VENV)/with-docs
	$(RUN) -m sphinx -q -W --keep-going -b html docs docs/_build/html

bench: $(VENV)/with-bench
	$(RUN) -m benchmarks.run $(ONLY) $(if $(SAVE),--save)
ifndef ONLY
	@if $(GRAPH_TOOL_PYTHON) -c "import graph_tool" 2>/dev/null; then \
		$(MAKE) $(GRAPH_TOOL_VENV)/with-test && \
		$(RUN_GRAPH_TOOL) -m benchmarks.run graph_tool diameters searches property_maps $(if $(SAVE),--save); \
	else echo "graph-tool is absent, so its backend was not measured"; fi
endif

paper: $(VENV)/with-plot
	$(RUN) -m benchmarks.paper docs/figures
	MPLBACKEND=agg $(RUN) -c "import runpy; example = runpy.run_path('examples/3_clusters/plot_small_diameter.py'); \
		example['plt'].savefig('docs/figures/clusters.png', dpi=90, bbox_inches='tight')"

$(VENV)/bin/python:
	$(PYTHON) -m venv $(VENV)

$(VENV)/with-%: pyproject.toml | $(VENV)/bin/python
	$(VENV)/bin/python $(INSTALL) -e ".[$*]"
	touch $@

# Debian's graph-tool needs Debian's NumPy. The pins are also the lowest versions declared.
$(GRAPH_TOOL_VENV)/with-test: pyproject.toml .ci/lowest.txt
	@$(GRAPH_TOOL_PYTHON) -c "import graph_tool" || { \
		echo "Installing graph-tool with apt; elsewhere, set GRAPH_TOOL_PYTHON"; \
		apt-get update -q && DEBIAN_FRONTEND=noninteractive \
		apt-get install -qy --no-install-recommends python3-graph-tool python3-venv; }
	$(GRAPH_TOOL_PYTHON) -m venv --system-site-packages $(GRAPH_TOOL_VENV)
	$(GRAPH_TOOL_VENV)/bin/python $(INSTALL) -c .ci/lowest.txt -e ".[test]"
	touch $@
