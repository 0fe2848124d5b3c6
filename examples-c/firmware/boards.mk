# How to link and run a program on each emulated board. A file under $(OUT)/TARGET/ is for that
# target's board.

$(OUT)/$(M4)/%: CPU := -mcpu=cortex-m4 -mthumb -mfloat-abi=hard -mfpu=fpv4-sp-d16
$(OUT)/$(M4)/%: MACHINE := mps2-an386
$(OUT)/$(M4)/%: CLOCK_HZ := 25000000
$(OUT)/$(M0)/%: CPU := -mcpu=cortex-m0 -mthumb
$(OUT)/$(M0)/%: MACHINE := microbit
$(OUT)/$(M0)/%: CLOCK_HZ := 16000000
RAM_BYTES := 16384
STACK_BYTES := 2560

BOARD := $(wildcard board/*) boards.mk $(ROOT)/include/pds.h
C_FLAGS := -std=c11 -O2 -g -Wall -Wextra -Wpedantic -Werror -I$(ROOT)/include -Iboard
ARM_CC = arm-none-eabi-gcc $(CPU) -mno-unaligned-access -nostartfiles --specs=nano.specs \
	-Wl,--gc-sections,--fatal-warnings,-z,noexecstack

# Links the C files and archives among the prerequisites.
define link_firmware
@mkdir -p $(@D)
@$(ARM_CC) $(C_FLAGS) -ffunction-sections -DCLOCK_HZ=$(CLOCK_HZ) -Tboard/cortex-m.ld \
	-Wl,--defsym=RAM_BYTES=$(RAM_BYTES),--defsym=STACK_BYTES=$(STACK_BYTES),-Map=$(@:.elf=.map) \
	$(filter %.c %.a,$^) -o $@
endef

QEMU := $(OUT)/qemu/qemu-system-arm
$(QEMU):
	tools/get-qemu.sh $@ qemu-system-arm

# With -icount the clock counts instructions, 64 ns each, so every run repeats exactly.
$(OUT)/%.log: $(OUT)/%.elf | $(QEMU)
	@timeout 1200 $(QEMU) -M $(MACHINE) -global nrf51-soc.sram-size=$(RAM_BYTES) \
		-display none -monitor none -serial none -nodefaults -icount shift=6,sleep=off \
		-chardev file,id=console,path=$@ -semihosting-config enable=on,chardev=console \
		-kernel $< 2>$@.qemu || { echo "$< failed:"; tail $@ $@.qemu | cut -c -400; exit 1; }
