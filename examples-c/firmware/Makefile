# make            the example, the checks and the figures
# make libraries  the static libraries, in build/firmware/TARGET/
# make example    runs the cyclic task on an emulated Cortex-M4 and Cortex-M0
# make sizes      lists the flash that each function takes
# make docs       writes the figures into docs/guide/embedding.md

ROOT := ../..
OUT := $(ROOT)/build/firmware

.PHONY: all libraries example tools FORCE
.DELETE_ON_ERROR:
.SECONDARY:

all: example checks figures

tools:
	@$(ROOT)/.ci/need-apt gcc-arm-none-eabi libnewlib-arm-none-eabi binutils-riscv64-unknown-elf

include library.mk
include boards.mk

libraries: $(LIBRARIES) $(OUT)/thumbv7em-none-eabi/libpds.a

$(OUT)/%/example.elf: main.c planner.c planner.h line.c line.h $(BOARD) $(OUT)/%/libpds.a
	$(link_firmware)

example: $(OUT)/$(M4)/example.log $(OUT)/$(M0)/example.log
	@cat $<
	@diff $^ && echo "The Cortex-M4 and the Cortex-M0 printed the same."

include $(ROOT)/tests/firmware/checks.mk
include $(ROOT)/tests/firmware/figures.mk
