PYTHON ?= python3
BIN = .venv/bin

.PHONY: run setup test lint bench wheel-check

run: setup
	$(BIN)/evenplan app

setup: .venv/installed

# No requirement marker can tell musl from glibc, so the Fast Downward wheel is left out here on musl.
.venv/installed: requirements.txt pyproject.toml
	$(PYTHON) -m venv .venv
	if $(BIN)/python -c "import sysconfig, sys; sys.exit('musl' not in str(sysconfig.get_config_var('HOST_GNU_TYPE')))"; then \
		grep -v '^up-fast-downward' requirements.txt > .venv/requirements.txt && \
		$(BIN)/python -m pip install --quiet -r .venv/requirements.txt distributed hypothesis mypy pytest ruff types-cachetools && \
		$(BIN)/python -m pip install --quiet --no-deps -e . ; \
	else \
		$(BIN)/python -m pip install --quiet -e ".[dev]" ; \
	fi
	touch $@

test: setup
	$(BIN)/python -m pytest

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

bench: setup
	$(BIN)/python -m benchmarks

wheel-check: setup
	$(BIN)/python -m tests.wheel_check
