# `make help` lists the targets.

PYTHON ?= python3
LIB := build/lib

.PHONY: lib header venv firmware fuzz bench

lib:
	packaging/build-libraries.sh $(LIB)

header:
	PDS_WRITE_HEADER=1 cargo test -p pds-ffi --test header

venv: .venv/requirements.txt

.venv/requirements.txt: tests/requirements.txt
	$(PYTHON) -c 'import ensurepip' 2>/dev/null || .ci/need-apt python3-venv
	$(PYTHON) -m venv .venv
	.venv/bin/pip install --quiet --disable-pip-version-check -r $<
	cp $< $@

firmware:
	$(MAKE) -C examples-c/firmware

fuzz:
	$(MAKE) -C tests/fuzz run

bench:
	$(MAKE) -C tests/bench
