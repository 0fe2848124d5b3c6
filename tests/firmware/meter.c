#include "meter.h"

#include "expect.h"

enum { TIMER_MASK = 0xFFFFFF, CALIBRATION_INSTRUCTIONS = 2000000, PAINT = 0x5AC3A53C };

extern uint32_t stack_bottom[];
static uint32_t calibration_ticks;
static volatile uint32_t *paint_end;

static uint32_t ticks_since(uint32_t moment) { return (moment - SYSTICK->current) & TIMER_MASK; }

static void spin(uint32_t instructions) {
  uint32_t rounds = instructions / 2;
  __asm__ volatile(".syntax unified\n1: subs %0, #1\n bne 1b" : "+l"(rounds) : : "cc");
}

uint32_t meter_now(void) { return SYSTICK->current; }

int32_t meter_since(uint32_t moment) {
  return (int32_t)((uint64_t)ticks_since(moment) * CALIBRATION_INSTRUCTIONS / calibration_ticks);
}

void meter_start(void) {
  SYSTICK->reload = TIMER_MASK;
  SYSTICK->current = 0;
  SYSTICK->control = SYSTICK_ENABLE | SYSTICK_CORE_CLOCK;
  uint32_t moment = meter_now();
  spin(CALIBRATION_INSTRUCTIONS);
  calibration_ticks = ticks_since(moment);

  moment = meter_now();
  spin(20000);
  int32_t counted = meter_since(moment);
  EXPECT(19990 <= counted && counted <= 20020);
}

// A leaf without a frame of its own, so the stack pointer is the caller's.
void stack_paint(void) {
  __asm__ volatile("mov %0, sp" : "=r"(paint_end));
  for (volatile uint32_t *word = stack_bottom; word < paint_end; word++) *word = PAINT;
}

int32_t stack_used(void) {
  volatile uint32_t *word = stack_bottom;
  EXPECT(*word == PAINT);
  while (word < paint_end && *word == PAINT) word++;
  return 4 * (int32_t)(paint_end - word);
}
