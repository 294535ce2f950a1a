PYTHON ?= python3
BIN := .venv/bin

.PHONY: verify certify test lint

verify: .venv/.run
	$(BIN)/python -m verify all $(OPTIONS)

certify: .venv/.run
	$(BIN)/python -m verify certify

test: .venv/.test
	$(BIN)/python -m pytest -rs

lint: .venv/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

.venv/.run: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --editable .
	touch $@

.venv/.test .venv/.lint: .venv/.%: .venv/.run
	$(BIN)/python -m pip install --quiet --editable ".[$*]"
	touch $@
