# The firmware's checks. examples-c/firmware/Makefile includes this.

TESTS := $(ROOT)/tests/firmware
BOARDS := $(OUT)/$(M4) $(OUT)/$(M0)
HOST := $(OUT)/host
HOST_LIBRARY := $(ROOT)/build/lib/libpds.a
# Work units for each instance on the boards. Raise it for a deeper search for the worst step.
WORK_LIMIT := 300000

SUPPORT := $(wildcard $(TESTS)/*.h $(TESTS)/*.mk) $(OUT)/work-limit
ON_HOST := $(TESTS)/host.c board/board.h $(ROOT)/include/pds.h $(HOST_LIBRARY)
INSTANCES := $(TESTS)/instances.c $(TESTS)/random.c $(SUPPORT)
LINES := $(TESTS)/line_instances.c $(INSTANCES)
SHIFT := $(TESTS)/shift.c $(TESTS)/random.c planner.c planner.h line.c line.h $(SUPPORT)
METER := $(TESTS)/meter.c $(SUPPORT)

.PHONY: checks agreement lines on-board symbols layout

checks: agreement lines on-board symbols layout

# The tests have room for extra search space, and for calls that keep their buffers on the stack.
ON_BOARD := unaligned interface panic panic-hook neighbour neighbour-first
TEST_PROGRAMS := agreement agreement-paper cost cost-paper line_agreement line_cost shift $(ON_BOARD)
TEST_FILES := $(foreach board,$(BOARDS),$(foreach name,$(TEST_PROGRAMS), \
	$(board)/$(name).elf $(board)/$(name).log))
$(TEST_FILES): RAM_BYTES := 131072
$(TEST_FILES): STACK_BYTES := 16384
C_FLAGS += -I. -DWORK_LIMIT=$(WORK_LIMIT)

$(OUT)/work-limit: FORCE
	@mkdir -p $(@D)
	@echo $(WORK_LIMIT) | cmp -s - $@ || echo $(WORK_LIMIT) >$@

$(HOST_LIBRARY): FORCE
	@$(MAKE) --silent -C $(ROOT) lib

define run_on_host
@mkdir -p $(@D)
@$(CC) $(C_FLAGS) $1 $(filter %.c %.a,$^) -o $(@:.log=)
@$(@:.log=) >$@ || { tail $@; exit 1; }
endef

$(HOST)/%.log: $(TESTS)/%.c $(INSTANCES) $(ON_HOST)
	$(run_on_host)

$(HOST)/%-paper.log: $(TESTS)/%.c $(INSTANCES) $(ON_HOST)
	$(call run_on_host,-DPAPER_FOR_AUTO -DNO_QUESTIONS)

$(OUT)/%/agreement.elf: $(TESTS)/agreement.c $(INSTANCES) $(BOARD) $(OUT)/%/libpds.a
	$(link_firmware)

$(OUT)/%/agreement-paper.elf: $(TESTS)/agreement.c $(INSTANCES) $(BOARD) $(OUT)/%/libpds-paper.a
	$(link_firmware) -DNO_QUESTIONS

agreement: $(HOST)/agreement.log $(BOARDS:=/agreement.log) \
		$(HOST)/agreement-paper.log $(OUT)/$(M4)/agreement-paper.log
	@diff --brief --from-file=$(filter %/agreement.log,$^)
	@diff --brief $(filter %-paper.log,$^)
	@echo "ok: $$(wc -l <$<) instances agree on the host and both cores, in three slicings"

$(HOST)/line_agreement.log: $(LINES)
$(OUT)/%/line_agreement.elf: $(TESTS)/line_agreement.c $(LINES) $(BOARD) $(OUT)/%/libpds.a
	$(link_firmware)

$(HOST)/shift.log: $(SHIFT) $(ON_HOST)
	$(run_on_host)
$(OUT)/%/shift.elf: $(SHIFT) $(BOARD) $(OUT)/%/libpds.a
	$(link_firmware)

lines: $(foreach name,line_agreement shift,$(addsuffix /$(name).log,$(HOST) $(BOARDS)))
	@diff --brief --from-file=$(filter %/line_agreement.log,$^)
	@diff --brief --from-file=$(filter %/shift.log,$^)
	@echo "ok: $$(wc -l <$<) running lines agree on the host and both cores"
	@echo "ok: simulated shifts restart and overlap no job, and go alike on all three"

$(OUT)/%/interface.elf: $(TESTS)/interface.c $(METER) $(BOARD) $(OUT)/%/libpds.a
	$(link_firmware)

$(OUT)/%/unaligned.elf: $(TESTS)/unaligned.c $(SUPPORT) $(BOARD) | tools
	$(link_firmware)

$(OUT)/%/panic.elf: $(TESTS)/panic.c $(SUPPORT) $(BOARD) $(OUT)/%/libpds.a
	$(link_firmware)

$(OUT)/%/panic-hook.elf: $(TESTS)/panic.c $(SUPPORT) $(BOARD) $(OUT)/%/libpds.a
	$(link_firmware) -DHOOK

$(OUT)/%/libneighbour.a: $(TESTS)/neighbour/Cargo.toml $(TESTS)/neighbour/src/lib.rs
	@CARGO_BUILD_TARGET=$* $(ROOT)/packaging/cross-cargo.sh rustc --quiet --manifest-path $< \
		--profile firmware --crate-type staticlib --target-dir $(OUT)/cargo/neighbour
	@install -D -m 644 $(OUT)/cargo/neighbour/$*/firmware/libneighbour.a $@

NEIGHBOUR := $(TESTS)/neighbour.c $(SUPPORT) $(BOARD)
$(OUT)/%/neighbour.elf: $(NEIGHBOUR) $(OUT)/%/libpds.a $(OUT)/%/libneighbour.a
	$(link_firmware)

$(OUT)/%/neighbour-first.elf: $(NEIGHBOUR) $(OUT)/%/libneighbour.a $(OUT)/%/libpds.a
	$(link_firmware)

on-board: $(foreach name,$(ON_BOARD),$(BOARDS:=/$(name).log))
	@echo "ok: both cores trap unaligned access"
	@echo "ok: seconds, bad workspaces, the panic hook and a second Rust library, on both cores"

symbols: $(LIBRARIES) $(BOARDS:=/example.elf) $(addprefix $(OUT)/$(M4)/, \
		libpds-paper.a libpds-patterns.a stepping.image line.image no-line.image whole.image \
		whole-patterns.image)
	@$(TESTS)/symbols.sh riscv64-unknown-elf- $(OUT)/$(RV)/libpds.a
	@$(TESTS)/symbols.sh arm-none-eabi- $(filter-out $(OUT)/$(RV)/% %.image,$^)
	@$(TESTS)/left-out.sh $(OUT)/$(M4)
	@echo "ok: the archives export only pds_*, and the example links no allocator"
	@echo "ok: the stepping calls link no question, other calls no line, and libpds.a no pattern stage"

LAYOUT_COMPILERS := 'arm-none-eabi-gcc -DPOINTER_BITS=32' '$(CC) -DPOINTER_BITS=64' \
	$(if $(filter x86_64,$(shell uname -m)),'$(CC) -m32 -DPOINTER_BITS=32')

layout: | tools
	@for compiler in $(LAYOUT_COMPILERS); do for enums in -fshort-enums -fno-short-enums; do \
		$$compiler $$enums $(C_FLAGS) -ffreestanding -fsyntax-only $(TESTS)/layout.c || exit 1; \
	done; done
	@echo "ok: struct layouts on 32 and 64 bits, with and without -fshort-enums"
