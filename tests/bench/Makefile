# The benchmarks. Each part prints Markdown tables; run them on a quiet machine.
#
#   make                          every part below
#   make sort growth controller   large instances against a sort; controller sizes
#   make share steps [KINDS=...]  proven share; cost of a work unit. KINDS are parts of row names
#   make peers [PEER_SECONDS=5]   CP-SAT and HiGHS
#   make plot                     docs/performance.png, from the last growth and peers
#   make lint                     mypy --strict, which needs the peers installed
#
# PDS_SEED sets the seed, and PDS_INSTANCES the instances of each kind.

PYTHON ?= python3
PEER_SECONDS ?= 5

ROOT := $(abspath ../..)
OUT := $(ROOT)/build/bench
VENV := $(OUT)/venv
NATIVE := cargo run --quiet --release -p pds-bench -- $(OUT)

.NOTPARALLEL:
.SILENT:
.PHONY: all sort growth controller share steps peers plot lint

all: lint sort growth controller share steps peers plot

sort growth controller:
	$(NATIVE) $@

share steps:
	$(NATIVE) $@ $(KINDS)

# One process a peer: both bring their own HiGHS library.
peers: $(VENV)/requirements.txt
	$(NATIVE) peer-cases
	$(VENV)/bin/python -m peers.cp_sat $(OUT) $(PEER_SECONDS)
	$(VENV)/bin/python -m peers.arc_flow $(OUT) $(PEER_SECONDS)
	$(VENV)/bin/python -m peers.compare $(OUT) $(PEER_SECONDS)

plot: $(VENV)/requirements.txt
	$(VENV)/bin/python plot.py $(OUT) $(ROOT)/docs/performance.png

lint: $(VENV)/requirements.txt
	$(VENV)/bin/mypy --strict --cache-dir $(OUT)/mypy peers plot.py

$(VENV)/requirements.txt: requirements.txt
	$(PYTHON) -c 'import ensurepip' 2>/dev/null || $(ROOT)/.ci/need-apt python3-venv
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check -r $<
	cp $< $@
