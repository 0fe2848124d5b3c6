# `make help` lists the targets.

PYTHON ?= python3
LIB := build/lib
VENV := .venv/bin
# Tools that take minutes to build outlive `make clean`.
TOOLS := $(or $(XDG_CACHE_HOME),$(HOME)/.cache)/pds/tools
VERSION := $(shell packaging/version.sh)
SOURCES := Cargo.lock $(wildcard Cargo.toml */Cargo.toml ffi/*/Cargo.toml */build.rs) \
	$(shell find core/src ffi/src ffi/runtime/src -name '[!.]*.rs')
SETTINGS := $(PDS_MAX_JOBS)$(PDS_MAX_MACHINES)$(PDS_STACK_SEARCH_BYTES)
OTHER_TARGET := $(filter-out $(shell cat $(LIB)/built 2>/dev/null),$(CARGO_BUILD_TARGET))
BUILD_FIRST := $(or $(SETTINGS),$(OTHER_TARGET),$(filter lib,$(MAKECMDGOALS)))

# cbindgen lays out pds.h.
C_FILES = $(shell find examples-c include tests -name '*.[ch]' ! -name pds.h -o -name '*.[ch]pp')
# The Rust files outside the workspace.
LONE_RUST := --edition 2024 tests/firmware/neighbour/src/lib.rs tests/install/programs/neighbour.rs

JOBS ?= $(shell nproc)
SIDE_BY_SIDE = --jobs $(JOBS) --output-sync=recurse --no-print-directory
# Rust's tools read this before MAKEFLAGS, whose jobserver make keeps from them; they would warn.
export CARGO_MAKEFLAGS :=
PYTEST_WORKERS = --numprocesses $(JOBS) --dist loadgroup
CLIPPY := cargo clippy --quiet --locked
PIP_INSTALL := $(VENV)/pip install --quiet --disable-pip-version-check
PYTEST := PATH="$(CURDIR)/$(VENV):$(TOOLS)/bin:$$PATH" pytest --quiet --tb short

.PHONY: lib run install dist firmware-dist wheels header plc-xml abi-baseline firmware fuzz bench \
	test check format lint test-unit test-rust test-c test-abi test-python test-plc test-fuzz \
	test-install test-guide compatibility platforms tools cross-tools package venv clean help

lib: ## Build libpds.so and libpds.a in build/lib
	packaging/build-libraries.sh $(LIB)
	@echo $(CARGO_BUILD_TARGET) >$(LIB)/built

run: lib ## Solve the paper's example from C
	$(CC) -std=c99 -Wall -Wextra -Wpedantic -Werror -Iinclude examples-c/first_solve.c \
		$(LIB)/libpds.a -o build/first_solve
	@build/first_solve

# After `make`, `sudo make install` needs no cargo and keeps the settings of that build.
install: $(if $(BUILD_FIRST),lib,$(LIB)/built) ## Install; takes PREFIX, DESTDIR, LIBDIR, INCLUDEDIR
	packaging/install.sh $(LIB)

$(LIB)/built: $(SOURCES)
	$(MAKE) lib

dist: ## Pack the committed sources as dist/pds-VERSION.tar.gz
	mkdir -p dist
	git archive --prefix=pds-$(VERSION)/ -o dist/pds-$(VERSION).tar.gz HEAD

firmware-dist: ## Pack the header and the bare-metal archives in dist; takes PDS_VARIANT
	.ci/need-apt binutils-arm-none-eabi binutils-riscv64-unknown-elf
	packaging/pack-firmware.sh $(or $(PDS_VARIANT),standard) dist build/firmware/cargo

wheels: venv ## Build the Python wheels for Linux and Windows in dist
	packaging/build-wheels.sh $(VENV)/python dist

header: ## Rewrite include/pds.h from ffi/src
	PDS_WRITE_HEADER=1 cargo test -p pds-ffi --test header

plc-xml: venv ## Rewrite the PLCopen XML file from the Structured Text
	PYTHONPATH=tests $(VENV)/python -m plc.to_xml

abi-baseline: tools lib ## Rewrite the ABI baseline after an addition
	$(MAKE) -C tests/abi baseline

firmware: lib ## Build for three bare-metal targets and run the firmware under QEMU
	$(MAKE) -C examples-c/firmware

fuzz: ## Fuzz the C entry points
	$(MAKE) -C tests/fuzz run

bench: ## Run the benchmarks
	$(MAKE) -C tests/bench

# The longest come first, so that the short ones fill the gaps.
test: tools venv ## Run the checks for this machine and the firmware, side by side
	@$(MAKE) $(SIDE_BY_SIDE) test-rust firmware test-python test-fuzz test-c test-plc lint test-abi
	@echo "All checks passed."

check: tools venv ## Run the quickest of those checks, between commits
	@$(MAKE) $(SIDE_BY_SIDE) test-python test-unit lint test-abi
	@echo "The quick checks passed."

format: tools venv ## Format the Rust, C, C++ and Python sources
	cargo fmt --all
	rustfmt $(LONE_RUST)
	@clang-format -i $(C_FILES)
	$(VENV)/ruff check --quiet --select I --fix
	$(VENV)/ruff format

lint: tools venv ## Check formatting, lints, types and API docs
	cargo fmt --all --check
	rustfmt --check $(LONE_RUST)
	@clang-format --dry-run --Werror $(C_FILES)
	$(VENV)/ruff format --check
	$(VENV)/ruff check
	$(VENV)/mypy
	shellcheck .ci/* $$(find examples-c packaging tests -name '*.sh')
	$(CLIPPY) --workspace --all-targets -- -D warnings
	$(CLIPPY) -p pds-core -p pds-ffi --all-targets --no-default-features -- -D warnings
	$(CLIPPY) -p pds-ffi --release -- -D warnings
	$(CLIPPY) --manifest-path tests/firmware/neighbour/Cargo.toml --target-dir target -- -D warnings
	clippy-driver -D warnings --crate-type=lib --out-dir target tests/install/programs/neighbour.rs
	RUSTDOCFLAGS='-D warnings' cargo doc --quiet --locked --workspace --no-deps

test-unit: ## Run the Rust tests of each part alone
	cargo test --quiet --locked --workspace --lib

test-rust: ## Run those, and the tests of whole solves
	cargo test --quiet --locked --workspace

test-c: tools lib ## Run the C and C++ tests, and the examples under valgrind
	$(MAKE) -C tests/c

test-abi: tools lib ## Compare the ABI with the baseline
	$(MAKE) -C tests/abi

test-python: package ## Run the tests of the Python package and the command
	$(PYTEST) $(PYTEST_WORKERS) tests/python

test-plc: tools venv lib ## Run the Structured Text block scan by scan, and the Modbus server
	$(PYTEST) tests/plc

test-fuzz: ## Replay a short seeded fuzzing run
	$(MAKE) -C tests/fuzz check

test-install: tools venv ## Follow each install route from a fresh clone
	$(PYTEST) $(PYTEST_WORKERS) tests/install

test-guide: cross-tools package firmware-dist ## Run the commands and snippets of the README and the guide
	$(PYTEST) tests/readme

# Unoptimised, cargo-semver-checks builds much sooner, and is still quick on a crate of this size.
compatibility: tools package ## Check the interfaces and saved plans of each release
	CARGO_PROFILE_RELEASE_OPT_LEVEL=0 CARGO_PROFILE_RELEASE_LTO=false \
		cargo install --quiet --locked --root "$(TOOLS)" cargo-semver-checks@0.51.0
	$(PYTEST) $(PYTEST_WORKERS) tests/release

platforms: cross-tools lib wheels firmware-dist ## Cross-build for each platform, and run it under an emulator
	$(PYTEST) $(PYTEST_WORKERS) tests/platforms

# `make test` installs these before it starts a check, so that no compiler changes under a build.
tools:
	@.ci/need-apt $$(grep -v '^#' tests/packages.txt)

cross-tools: tools
	@.ci/need-apt $$(grep -v '^#' tests/platforms/packages.txt)

# Around the library that is already built. `make test-install` lets pip build its own.
package: venv lib
	PDS_WHEEL_LIBRARY=$(LIB)/libpds.so PDS_WHEEL_PLATFORM=any \
		$(PIP_INSTALL) --force-reinstall --no-deps --no-build-isolation .

venv: .venv/requirements.txt ## Install the Python tools in .venv

.venv/requirements.txt: tests/requirements.txt
	$(PYTHON) -c 'import ensurepip' 2>/dev/null || .ci/need-apt python3-venv
	$(PYTHON) -m venv .venv
	$(PIP_INSTALL) -r $<
	cp $< $@

clean: ## Remove what was built
	rm -rf build dist target

help: ## List these targets
	@awk -F ':.*## ' '/^[a-z-]+:.*## / { printf "%-14s %s\n", $$1, $$2 }' Makefile
