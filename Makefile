# Each target sets up what it needs: uv, Python 3.13, the packages and, for tests, the browsers.

UV := $(or $(shell command -v uv 2>/dev/null),.tools/bin/uv)
PYENV_ROOT ?= $(HOME)/.pyenv
# Pyodide's own version. uv finds or fetches it, but does not look among pyenv's.
SITE_PYTHON := $(or $(lastword $(wildcard $(PYENV_ROOT)/versions/3.13.*[0-9]/bin/python)),3.13)
RUN := $(UV) run --no-sync
LOCK := .ci/constraints.txt

.PHONY: serve site test test-core lint bench setup browsers lock

serve: setup
	$(RUN) windrose serve $(ARGS)

site: setup
	$(RUN) windrose site dist/site

# A browser keeps two cores busy by itself, so its tests get half as many processes.
test: browsers $(if $(ARGS),,test-core)
	$(RUN) pytest $(or $(ARGS),-n $$(($$(getconf _NPROCESSORS_ONLN) / 2)) tests/e2e tests/site)

test-core: setup
	$(RUN) pytest -n auto --dist worksteal --ignore tests/e2e --ignore tests/site

lint: setup
	$(RUN) ruff check .
	$(RUN) ruff format --check .
	$(RUN) mypy
	$(RUN) lint-imports

bench: GROUPS := --group bench
bench: browsers
	$(RUN) python -m tests.benchmarks $(ARGS)

setup: | .venv $(UV)
	$(UV) pip install --quiet --python .venv --constraints $(LOCK) --editable . --group dev $(GROUPS)

.venv: | $(UV)
	$(UV) venv --quiet --python "$(SITE_PYTHON)"

# Versions alone, so that the lock serves any index. `make lock ARGS=--upgrade` moves them on.
lock: | $(UV)
	$(UV) pip compile --quiet pyproject.toml --group dev --group bench --universal --python-version 3.11 \
	    --no-annotate --custom-compile-command "make lock" --output-file $(LOCK) $(ARGS)

browsers: setup
	$(RUN) python -m tests.e2e.browsers

.tools/bin/uv:
	python3 -m pip install --quiet --target .tools uv || \
	    (python3 -m venv .tools && .tools/bin/python -m pip install --quiet uv)
