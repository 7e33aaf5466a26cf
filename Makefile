PYTHON ?= python3
BIN := .venv/bin
READY := .venv/ready
# `make test CONSTRAINTS=` installs the newest releases in place of the locked ones.
CONSTRAINTS ?= constraints.txt

.PHONY: book test test-install lab refresh pdf bench lock clean

book: $(READY)
	$(BIN)/firerisk book .

test: book
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest -n auto --dist loadfile -m "not install" src tests notebooks \
		--nbval --nbval-current-env --nbval-sanitize-with tests/nbval.cfg --ignore-glob "notebooks/*.py"

test-install: $(READY)
	$(BIN)/pytest -m install tests

lab: $(READY)
	$(BIN)/jupyter lab

refresh: $(READY)
	$(BIN)/python tools/refresh.py $(NOTEBOOKS)

pdf: $(READY)
	$(BIN)/python tools/pdf.py

bench: book
	$(BIN)/python -m benchmarks $(ONLY)

# These flags keep the package index's address out of the file.
lock: $(READY)
	$(BIN)/uv pip compile --quiet --upgrade pyproject.toml --extra dev --universal \
		--python-version 3.11 --no-header --no-annotate --output-file constraints.txt

clean:
	rm -rf _build

$(READY): pyproject.toml $(CONSTRAINTS)
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: name one, as in make PYTHON=python3.12")'
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet $(if $(CONSTRAINTS),--constraint $(CONSTRAINTS)) --editable ".[dev]"
	touch $@
