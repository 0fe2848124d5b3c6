# The benchmarks. Each part prints Markdown tables; run them on a quiet machine.
#
#   make                          every part below
#   make sort growth controller   large instances against a sort and a copy; controller sizes
#   make share steps [KINDS=...]  proven share; cost of a work unit. KINDS are parts of row names
#   make ablation                 the proofs that are lost without each technique of the packer
#   make shift replan-growth      replanning: through a shift, and up to a million jobs
#   make line                     a running line: breaks, begun jobs and an old plan
#   make questions [KINDS=...]    earliest finish and fewest machines: proven share and quality
#   make question-growth          the same on a million jobs
#   make peers [PEER_SECONDS=5]   CP-SAT and HiGHS
#   make question-peers           the same on the two questions [QUESTION_PEER_SECONDS=3]
#   make plot                     docs/internals/performance.png, from the last growth and peers
#   make lint                     mypy --strict, which needs the peers installed
#
# PDS_SEED sets the seed, and PDS_INSTANCES the instances of each kind. `share` and `questions` save
# the cases that they leave open in build/bench/open*.jsonl.

PYTHON ?= python3
PEER_SECONDS ?= 5
QUESTION_PEER_SECONDS ?= 3

ROOT := $(abspath ../..)
OUT := $(ROOT)/build/bench
VENV := $(OUT)/venv
NATIVE := cargo run --quiet --release -p pds-bench -- $(OUT)

PARTS := lint sort growth controller share ablation steps shift line replan-growth questions question-growth \
	peers question-peers plot

.NOTPARALLEL:
.SILENT:
.PHONY: all $(PARTS)

all: $(PARTS)

sort growth controller shift line replan-growth question-growth:
	$(NATIVE) $@

share steps questions:
	$(NATIVE) $@ $(KINDS)

# Only this build can switch techniques off.
ablation:
	RUSTFLAGS='--cfg pds_ablation' CARGO_TARGET_DIR=$(OUT)/ablation $(NATIVE) $@

# One process a peer: both bring their own HiGHS library.
peers: $(VENV)/requirements.txt
	$(NATIVE) peer-cases
	$(VENV)/bin/python -m peers.cp_sat $(OUT) $(PEER_SECONDS)
	$(VENV)/bin/python -m peers.arc_flow $(OUT) $(PEER_SECONDS)
	$(VENV)/bin/python -m peers.compare $(OUT) $(PEER_SECONDS)

question-peers: $(VENV)/requirements.txt
	$(NATIVE) question-peer-cases
	for question in finish machines; do for part in question_cp_sat question_arc_flow compare; do \
		$(VENV)/bin/python -m peers.$$part $(OUT)/$$question $(QUESTION_PEER_SECONDS) || exit; \
	done; done

plot: $(VENV)/requirements.txt
	$(VENV)/bin/python plot.py $(OUT) $(ROOT)/docs/internals/performance.png

lint: $(VENV)/requirements.txt
	$(VENV)/bin/mypy --strict --cache-dir $(OUT)/mypy peers plot.py

$(VENV)/requirements.txt: requirements.txt
	$(PYTHON) -c 'import ensurepip' 2>/dev/null || $(ROOT)/.ci/need-apt python3-venv
	$(PYTHON) -m venv $(VENV)
	$(VENV)/bin/pip install --quiet --disable-pip-version-check -r $<
	cp $< $@
