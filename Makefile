BIN := .venv/bin
# .venv keeps the Python that made it, until `make PYTHON=...` names another.
PYTHON ?= $(if $(realpath $(BIN)/python),$(BIN)/python,python3)
# `make test CONSTRAINTS=` installs the newest releases in place of the locked ones.
CONSTRAINTS ?= constraints.txt
# Modules are compiled when they are first imported. Unless that is kept, each kernel repeats it.
unexport PYTHONDONTWRITEBYTECODE

NEEDS := needs-book needs-lab needs-pdf needs-dev
.PHONY: book test test-install lab refresh pdf colab bench lock clean $(NEEDS)
.NOTPARALLEL:

book: needs-book
	$(BIN)/firerisk book .

test: needs-dev book
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/pytest -n auto --dist loadfile -m "not install" src tests notebooks \
		--nbval --nbval-current-env --nbval-sanitize-with tests/nbval.cfg --ignore-glob "notebooks/*.py"

test-install: needs-dev
	$(BIN)/pytest -m install tests

lab: needs-lab
	$(BIN)/jupyter lab

refresh: needs-book
	$(BIN)/python tools/refresh.py $(NOTEBOOKS)

pdf: needs-pdf
	$(BIN)/python tools/pdf.py

colab: book
	$(BIN)/python tools/colab.py

bench: needs-dev book
	$(BIN)/python -m benchmarks $(ONLY)

# These flags keep the package index's address out of the file.
lock: needs-book
	$(BIN)/python tools/install.py --uv compile --upgrade pyproject.toml --extra dev --universal \
		--python-version 3.11 --no-header --no-annotate --output-file constraints.txt

clean:
	rm -rf _build

# Each installs one extra of pyproject.toml, unless .venv has it already.
$(NEEDS): needs-%:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: name one, as in make PYTHON=python3.12")'
	@$(PYTHON) tools/install.py $* $(CONSTRAINTS)
