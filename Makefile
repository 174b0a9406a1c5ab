PYTHON ?= python3
HOST ?= 127.0.0.1
PORT ?= 8000
BIN := .venv/bin
BUILD_INPUTS := pyproject.toml constraints.txt package-lock.json scripts/build_hook.py $(wildcard translations/*/*.po)

# Without its byte code, an editable install is compiled again at every start.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run demo test lint bench faults screenshots

run: .venv/installed
	$(BIN)/beltwise serve --host $(HOST) --port $(PORT)

demo: .venv/installed
	$(BIN)/beltwise serve --demo --host $(HOST) --port $(PORT)

test: .venv/installed-dev
	$(BIN)/pytest --numprocesses auto --maxprocesses 4 --dist loadfile

lint: .venv/installed-dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

bench: .venv/installed-dev
	$(BIN)/python -m benchmarks

faults: .venv/installed-dev
	$(BIN)/python -m benchmarks.faults

screenshots: .venv/installed-dev
	$(BIN)/python -m scripts.screenshots

$(BIN)/pip:
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Beltwise needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/installed: $(BUILD_INPUTS) | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint constraints.txt --editable .
	touch $@

.venv/installed-dev: $(BUILD_INPUTS) | $(BIN)/pip
	$(BIN)/pip install --quiet --constraint constraints.txt --editable '.[dev]'
	touch $@ .venv/installed
