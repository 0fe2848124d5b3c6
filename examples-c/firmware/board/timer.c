// The cycle timer. The Makefile gives each board's CLOCK_HZ.
#include "board.h"

void board_start_cycles(uint32_t per_second) {
  SYSTICK->reload = CLOCK_HZ / per_second - 1;
  SYSTICK->current = 0;
  SYSTICK->control = SYSTICK_ENABLE | SYSTICK_INTERRUPT | SYSTICK_CORE_CLOCK;
}

// SysTick is the only interrupt in use.
void board_wait_for_cycle(void) { __asm__ volatile("wfi"); }
