# Every target makes what it needs: an environment in .venv and a build in build/.
# Only Python 3.11 or later and a C++ compiler must be there already.

PYTHON ?= python3
VENV := .venv
BUILD := build/default
export PATH := $(abspath $(VENV))/bin:$(PATH)
RUN := $(VENV)/bin/python

SOURCES := pyproject.toml meson.build meson.options \
	$(shell find src incgam incgam_ufunc -name __pycache__ -prune -o -type f -print)
CYTHON_FILES := $(shell find src incgam incgam_ufunc tests examples \
	-name '*.pyx' -o -name '*.pxd' -o -name '*.pxi')
# The demo compiles only what this CPU needs; the other targets add the rest.
INSTALLED := $(VENV)/installed
ALL_BUILDS := scalar,fma,avx2,avx512,neon
DEMO_BUILDS = $(shell $(RUN) tools/demo_builds.py)

.PHONY: demo test test-autodiff lint accuracy speed paper sanitize packages portability \
	programs interfaces clean
.PRECIOUS: $(VENV)/has-%

demo: $(VENV)/has-demo $(VENV)/installed-demo  ## a million p-values and quantiles, beside SciPy
	$(RUN) examples/demo.py

# The other builds are tested in the background, and report last.
test: $(VENV)/has-test $(INSTALLED)  ## all tests, and the numerical ones on every build
	@set -e; unset INCGAM_SIMD; builds=$$($(RUN) -m tools.builds); \
	set -- $$builds; default=$$1; shift; \
	(for build; do \
		echo "Numerical tests on the $$build build"; \
		INCGAM_SIMD=$$build $(RUN) -m pytest -q -m numerical -p no:cacheprovider; \
	done) > $(BUILD)/other-builds.log 2>&1 & others=$$!; \
	echo "All tests on the $$default build"; \
	status=0; \
	$(RUN) -m pytest -q --ignore=tests/bridges/autodiff || status=1; \
	wait $$others || status=1; \
	cat $(BUILD)/other-builds.log; \
	exit $$status

test-autodiff: $(VENV)/has-autodiff $(INSTALLED)  ## the tests that need PyTorch and JAX
	$(RUN) -m pytest -q tests/bridges/autodiff

# mypy reads the type information of the libraries that the source imports.
lint: $(VENV)/has-lint $(VENV)/has-bench  ## ruff, cython-lint and mypy
	ruff check
	ruff format --check
	cython-lint $(CYTHON_FILES)
	mypy

interfaces: $(VENV)/has-test $(INSTALLED)  ## rewrite the files that list every function
	$(RUN) -m tools.interfaces

accuracy speed paper: $(VENV)/has-bench $(INSTALLED)  ## measure, and rewrite the tables in docs/
	$(RUN) -m bench.$@ --write $(ARGS)

programs: $(VENV)/has-programs $(INSTALLED)  ## other packages, with and without the patch
	$(RUN) -m bench.programs --write $(ARGS)

packages: $(VENV)/has-packages
sanitize packages portability: $(VENV)/has-test $(INSTALLED)  ## see docs/platforms.md
	$(RUN) -m tools.checks.$@ $(ARGS)

clean:
	rm -rf $(VENV) build dist

$(RUN):
	$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "Python 3.11 or later is needed: make PYTHON=python3.11")'
	$(PYTHON) -m venv $(VENV)

$(VENV)/has-%: pyproject.toml | $(RUN)
	$(RUN) tools/requirements.py $* > $@.txt
	$(RUN) -m pip install --quiet --requirement $@.txt
	touch $@

# The build folder is kept, so that only what changed is compiled again.
define install
	@echo "Compiling the kernels; the first time takes a minute or two."
	$(RUN) -m pip install --quiet --no-build-isolation --no-deps --force-reinstall \
		--config-settings=build-dir=$(BUILD) \
		--config-settings=setup-args=-Dbuilds=$(1) .
endef

$(VENV)/installed-demo: $(SOURCES) $(VENV)/has-build
	$(call install,$(DEMO_BUILDS))
	rm -f $(INSTALLED)
	touch $@

$(INSTALLED): $(SOURCES) $(VENV)/has-build
	$(call install,$(ALL_BUILDS))
	touch $@ $(VENV)/installed-demo
