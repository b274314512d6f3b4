# Each target does its own set-up. `make run ARGS="--port 8080"` passes flags on.
PYTHON ?= python3
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile --constraint constraints.txt
export PATH := $(CURDIR)/$(BIN):$(PATH)
# The tests start the server dozens of times, which should not compile its Python anew each time.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test lint bench load chromium kernels pins

run: .venv/has-product
	$(BIN)/lyapunov serve $(ARGS)

test: .venv/has-tools
	$(MAKE) --no-print-directory --jobs 3 lint chromium kernels
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist worksteal $(ARGS)

lint: .venv/has-tools node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	$(BIN)/npm test

bench: chromium
	$(BIN)/python -m benchmarks $(ARGS)

load: .venv/has-tools
	$(BIN)/python -m benchmarks.load

chromium: .venv/has-tools
	sh scripts/ensure-chromium.sh

kernels: .venv/has-tools
	$(BIN)/python -m tests.warm_up

# Pins the newest versions that pyproject.toml allows.
pins: $(BIN)/python
	$(BIN)/python -m pip install --quiet uv
	$(BIN)/uv pip compile --quiet --upgrade --universal --python-version 3.11 --extra dev \
		--no-header --no-annotate --output-file constraints.txt pyproject.toml

$(BIN)/python:
	$(PYTHON) -m venv .venv

.venv/has-product: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing into .venv …"
	$(INSTALL) --editable .
	touch $@

.venv/has-tools: pyproject.toml constraints.txt | $(BIN)/python
	@echo "Installing into .venv, with the test tools and both extras …"
	$(INSTALL) --editable ".[dev]"
	touch $@ .venv/has-product

node_modules/.package-lock.json: package.json package-lock.json | .venv/has-tools
	$(BIN)/npm ci --no-audit --no-fund
