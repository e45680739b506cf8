# make run [ARGS="--config venue.toml"]   start a venue; by default the demo, simulated and as a test venue
# make test [ARGS="-k replace"]           run the everyday tests, or those that ARGS picks
# make test-slow                          run the slow tests, and try the largest limits
# make test-services                      run the tests that need Chromium or PostgreSQL
# make benchmarks [ARGS=latency]         measure speed and memory
# make mutants [ARGS=engine/auction.py]   plant small faults in the rules, and count those that the tests catch
# make lint                               check style, types and import layers; needs Node, for the JavaScript
# make wheel                              build a compiled wheel in dist/, which installs in seconds
# make quickfix                           install QuickFIX, for examples/quickfix_client.py
# make clean                              remove .venv and caches; data and certificates stay

PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin
JS_TOOLS := $(VENV)/js-tools
PIP := $(BIN)/python -m pip --disable-pip-version-check
INSTALL := $(PIP) install --quiet --constraint constraints.txt
WHEELS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/spotgate/unoptimised-wheels
BUILD_TOOLS = mypy setuptools sortedcontainers-stubs
# Tests often wait for the server, so there are more workers than cores.
WORKERS ?= $(shell $(BIN)/python -c 'import os; print(min(8, 2 * (os.cpu_count() or 1)))')

# With SPOTGATE_PLAIN=1 nothing is compiled, which is quicker while editing.
COMPILED := $(if $(SPOTGATE_PLAIN),,$(VENV)/.compiled)

IN_BACKGROUND = MAKEFLAGS= nice $(MAKE) >$(VENV)/compile.log 2>&1

.PHONY: run test test-slow test-services mutants benchmarks lint node wheel quickfix clean
.NOTPARALLEL:

ifeq (,$(findstring --config,$(ARGS)))
# The demo does not keep its first user waiting for the compiler.
run: $(VENV)/.runtime
	@$(if $(COMPILED),$(IN_BACKGROUND) $(COMPILED) --question || { $(IN_BACKGROUND) $(COMPILED) & export SPOTGATE_COMPILING=1; };) \
	  exec $(BIN)/spotgate serve --certs certs --simulate --test-venue $(ARGS)
else
run: $(VENV)/.runtime $(COMPILED)
	@exec $(BIN)/spotgate serve --certs certs $(ARGS)
endif

test: $(VENV)/.test quickfix $(COMPILED)
	@$(BIN)/python -m compileall -q clearing engine gateway spotgate venue xml_api
	PYTHONDONTWRITEBYTECODE= $(BIN)/pytest --numprocesses $(WORKERS) --dist loadfile --no-loadscope-reorder \
	  $(or $(ARGS),-m "not slow and not services")

test-slow:
	@$(MAKE) --no-print-directory test ARGS="-m slow"
	@$(MAKE) --no-print-directory test ARGS="--dist load tests/system/limits/large_limits.py"

test-services:
	@$(MAKE) --no-print-directory test ARGS="-m services"

mutants: $(VENV)/.test $(VENV)/.mutants
	$(BIN)/python -m tests.mutants.run $(ARGS)

benchmarks: $(VENV)/.test quickfix $(COMPILED)
	$(BIN)/python -m benchmarks $(ARGS)

lint: $(VENV)/.lint $(JS_TOOLS)/.installed
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports
	PATH="$(abspath $(JS_TOOLS))/node_modules/.bin:$$PATH" npm run --silent lint

wheel: $(VENV)/.created
	$(PIP) wheel --no-deps --wheel-dir dist .

quickfix: $(VENV)/.quickfix

clean:
	rm -rf $(VENV) gateway/_compiled build dist *.egg-info .hypothesis .import_linter_cache .mypy_cache .pytest_cache .ruff_cache
	find . -name __pycache__ -type d -prune -exec rm -rf {} +

$(VENV)/.created:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null || { \
	  echo "Spotgate needs Python 3.11 or later, and $(PYTHON) is $$($(PYTHON) --version 2>/dev/null || echo missing)."; \
	  echo "Install one and name it, for example: make $(MAKECMDGOALS) PYTHON=python3.13"; exit 1; } >&2
	$(PYTHON) -m venv $(VENV)
	@touch $@

$(VENV)/.runtime: $(VENV)/.created pyproject.toml constraints.txt
	@echo "Installing Spotgate into $(VENV)."
	@SPOTGATE_PLAIN=1 $(INSTALL) --editable .
	@touch $@

$(VENV)/.compiled: $(VENV)/.runtime $(shell find engine clearing venue xml_api gateway/fix -name '*.py' 2>/dev/null)
	@echo "Compiling the order path, which takes a minute or two. SPOTGATE_PLAIN=1 skips this."
	@$(INSTALL) $(BUILD_TOOLS)
	@$(BIN)/python setup.py --quiet build_ext --inplace
	@touch $@

$(VENV)/.test $(VENV)/.lint $(VENV)/.mutants: $(VENV)/.%: $(VENV)/.runtime
	@echo "Installing the $* tools."
	@SPOTGATE_PLAIN=1 $(INSTALL) --editable '.[$*]'
	@touch $@

node:
	@command -v node >/dev/null && command -v npm >/dev/null || { \
	  echo "make lint needs Node.js and npm to check the pages' JavaScript. Install them and try again."; \
	  echo "make run and make test do not need them."; exit 1; } >&2

$(JS_TOOLS)/.installed: package.json $(VENV)/.created | node
	@echo "Installing the JavaScript tools."
	@mkdir -p $(JS_TOOLS) && cp package.json $(JS_TOOLS)
	@npm install --prefix $(JS_TOOLS) --include=dev --ignore-scripts --no-package-lock --no-audit --no-fund --loglevel=error
	@touch $@

# --no-cache-dir keeps this slow-running build out of pip's cache, where a benchmark could pick it up.
INSTALL_QUICKFIX := $(INSTALL) --no-index --find-links "$(WHEELS)" quickfix
$(VENV)/.quickfix: $(VENV)/.created constraints.txt
	@mkdir -p "$(WHEELS)"
	@$(INSTALL_QUICKFIX) 2>/dev/null || { \
	  echo "Compiling QuickFIX, the FIX client that the tests use. It is published only as C++ source,"; \
	  echo "so this needs a compiler and Python's headers, and takes about three minutes even unoptimised."; \
	  echo "It happens once: the result is kept in $(WHEELS)."; \
	  CFLAGS="-O0 -g0" CXXFLAGS="-O0 -g0" $(PIP) wheel --no-cache-dir --no-deps \
	    --constraint constraints.txt --wheel-dir "$(WHEELS)" quickfix && $(INSTALL_QUICKFIX); }
	@touch $@
