# The static libraries: $(OUT)/TARGET/libpds.a, libpds-patterns.a with the pattern stages, and
# libpds-paper.a with only the paper's algorithm.

M4 := thumbv7em-none-eabihf
M0 := thumbv6m-none-eabi
RV := riscv32imac-unknown-none-elf
LIBRARIES := $(foreach target,$(M4) $(M0) $(RV),$(OUT)/$(target)/libpds.a)

build_archive = @$(ROOT)/packaging/build-archive.sh $* $1 $@ $(OUT)/cargo

$(OUT)/%/libpds.a: FORCE | tools
	$(call build_archive,standard)

$(OUT)/%/libpds-patterns.a: FORCE | tools
	$(call build_archive,patterns)

$(OUT)/%/libpds-paper.a: FORCE | tools
	$(call build_archive,paper)
