# The firmware's flash, stack and instruction counts. examples-c/firmware/Makefile includes this
# after checks.mk.

PAGE := $(ROOT)/docs/guide/embedding.md

.PHONY: figures docs sizes

$(OUT)/%/cost.elf: $(TESTS)/cost.c $(INSTANCES) $(METER) $(BOARD) $(OUT)/%/libpds.a
	$(link_firmware)

$(OUT)/%/line_cost.elf: $(TESTS)/line_cost.c $(LINES) $(METER) $(BOARD) $(OUT)/%/libpds.a
	$(link_firmware)

$(OUT)/%/cost-paper.elf: $(TESTS)/cost.c $(INSTANCES) $(METER) $(BOARD) $(OUT)/%/libpds-paper.a
	$(link_firmware) -DNO_QUESTIONS

# Images that hold nothing but some of the library's calls and all that those need.
IMAGE_LINKER = $(ARM_CC)
ARCHIVE_NM := arm-none-eabi-nm
$(OUT)/$(RV)/%.image: IMAGE_LINKER := riscv64-unknown-elf-ld -m elf32lriscv --gc-sections
$(OUT)/$(RV)/%.image: ARCHIVE_NM := riscv64-unknown-elf-nm
link_stepping = @$(IMAGE_LINKER) -e pds_begin -u pds_step -u pds_read $< -o $@
exports = $(ARCHIVE_NM) -g --defined-only --format=just-symbols $<
# The argument is a filter for the list of all calls.
link_whole = @$(IMAGE_LINKER) -e pds_begin $< -o $@ $$($(exports) $1 | sed 's/^/-u /')

$(OUT)/%/stepping.image: $(OUT)/%/libpds.a
	$(link_stepping)
$(OUT)/%/stepping-paper.image: $(OUT)/%/libpds-paper.a
	$(link_stepping)
$(OUT)/%/line.image: $(OUT)/%/libpds.a
	@$(IMAGE_LINKER) -e pds_line_begin -u pds_line_step -u pds_line_read $< -o $@
$(OUT)/%/no-line.image: $(OUT)/%/libpds.a
	$(call link_whole,| grep -v ^pds_line_)
$(OUT)/%/whole-patterns.image: $(OUT)/%/libpds-patterns.a
	$(link_whole)
$(OUT)/%/whole.image: $(OUT)/%/libpds.a
	$(link_whole)
$(OUT)/%/whole-paper.image: $(OUT)/%/libpds-paper.a
	$(link_whole)

MEASUREMENTS := $(HOST)/share.log \
	$(foreach name,stepping line no-line whole,$(addsuffix /$(name).image,$(BOARDS) $(OUT)/$(RV))) \
	$(foreach name,example.elf cost.log line_cost.log interface.log,$(BOARDS:=/$(name))) \
	$(addprefix $(OUT)/$(M4)/,stepping-paper.image whole-paper.image cost-paper.log) \
	$(OUT)/$(M4)/whole-patterns.image

figures: $(MEASUREMENTS)
	@python3 $(TESTS)/figures.py $(OUT)

docs: $(MEASUREMENTS)
	@python3 $(TESTS)/figures.py $(OUT) --write $(PAGE)

sizes: $(addprefix $(OUT)/$(M4)/,whole.image stepping.image line.image stepping-paper.image)
	@for image in $^; do \
		arm-none-eabi-nm --demangle --size-sort --radix=d $$image; arm-none-eabi-size $$image; \
	done
