// The little that the firmware needs from its board: a console, a way out and a cycle timer.
#ifndef BOARD_H
#define BOARD_H

#include <stdint.h>

// A printf without a heap. It knows %s, %d and %lld.
void print(const char *format, ...) __attribute__((format(printf, 1, 2)));

// Stops the emulator, with exit status 0 if `status` is 0 and 1 otherwise.
_Noreturn void board_exit(int status);

// Raises the SysTick interrupt this many times a second.
void board_start_cycles(uint32_t per_second);

// Sleeps until the next cycle begins.
void board_wait_for_cycle(void);

// The timer of every Cortex-M. It counts down and has 24 bits.
struct systick {
  uint32_t control, reload, current;
};
#define SYSTICK ((volatile struct systick *)0xE000E010)
enum { SYSTICK_ENABLE = 1, SYSTICK_INTERRUPT = 2, SYSTICK_CORE_CLOCK = 4 };

#endif
