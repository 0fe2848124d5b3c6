// No call on seconds may raise an overflow, an invalid operation or a division by zero, whatever
// its input: a PLC runtime traps on them. The flags show what a trap would. The program prints a
// digest of the answers, which must be the same on every platform.
#include <fenv.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

#include "pds.h"

#ifdef NO_FLAGS // Software floating point keeps none.
#define RAISED 0
#else
#define RAISED fetestexcept(FE_OVERFLOW | FE_INVALID | FE_DIVBYZERO)
#endif
#define SIGN (UINT64_C(1) << 63)
#define COUNT(array) (sizeof(array) / sizeof *(array))

// Doubles are kept as bits, so that this program does not raise anything itself.
static const uint64_t edges[] = {
    0x0000000000000000, 0x0000000000000001, 0x000FFFFFFFFFFFFF, // Zero and subnormals.
    0x0010000000000000, 0x3F847AE147AE147B, 0x3FE0000000000000, // The least normal, 0.01, 0.5.
    0x3FF0000000000000, 0x4008000000000000, 0x4340000000000000, // 1, 3, 2^53.
    0x43E0000000000000, 0x7C90000000000000, 0x7FEE42D130773B76, // 2^63, 2^970, 1.7e308.
    0x7FEFFFFFFFFFFFFF, 0x7FF0000000000000, 0x7FF8000000000000, // The greatest, infinity, NaN.
    0x7FF0000000000001,                                         // A signalling NaN.
};
static const int64_t tick_counts[] = {0, 1, -1, 2, INT64_C(1) << 53, INT64_MAX, INT64_MIN};

static uint64_t digest;

static void note(uint64_t answer) { digest = (digest ^ digest >> 32 ^ answer) * 0x100000001B3; }

static void note_seconds(double seconds) {
  uint64_t bits;
  memcpy(&bits, &seconds, 8);
  note(bits);
}

static void expect(bool holds, const char *complaint) {
  if (holds) return;
  puts(complaint);
  exit(1);
}

static void expect_quiet(const char *call, uint64_t value, uint64_t resolution) {
  if (!RAISED) return;
  printf("%s raised %#x for %016llx at resolution %016llx\n", call, RAISED,
         (unsigned long long)value, (unsigned long long)resolution);
  exit(1);
}

// Three equal jobs on one machine, so that the last start can lie beyond the doubles.
static void solve(uint64_t value, uint64_t resolution, int place) {
  double durations[3] = {0}, machine_start = 0, start[3] = {0};
  pds_problem_seconds problem = {durations, &machine_start, 3, 1, 0, 0};
  pds_result result = PDS_RESULT_INIT;
  uint32_t machine[3];
  memcpy(&problem.resolution, &resolution, 8);
  for (int job = 0; job < 3 && place == 0; job++) memcpy(&durations[job], &value, 8);
  if (place == 1) memcpy(&machine_start, &value, 8);
  if (place == 2) memcpy(&problem.due_date, &value, 8);
  note((uint64_t)pds_solve_seconds(&problem, NULL, machine, start, &result));
  for (int job = 0; job < 3; job++) note_seconds(start[job]);
  expect_quiet("pds_solve_seconds", value, resolution);
}

static void try_pair(uint64_t value, uint64_t resolution) {
  double seconds, tick;
  int64_t ticks = 0;
  memcpy(&seconds, &value, 8);
  memcpy(&tick, &resolution, 8);
  note((uint64_t)pds_ticks_from_seconds(&seconds, 1, tick, &ticks, NULL));
  note((uint64_t)ticks);
  expect_quiet("pds_ticks_from_seconds", value, resolution);
  for (size_t k = 0; k < COUNT(tick_counts); k++) {
    note_seconds(pds_seconds_from_ticks(tick_counts[k], tick));
    expect_quiet("pds_seconds_from_ticks", (uint64_t)tick_counts[k], resolution);
  }
  for (int place = 0; place < 3; place++) solve(value, resolution, place);
}

static uint64_t random_bits(void) {
  static uint64_t state = 1;
  return state = state * 6364136223846793005 + 1442695040888963407;
}

int main(void) {
#ifndef NO_FLAGS
  volatile double huge = 1.7e308;
  huge /= 0.01;
  expect(fetestexcept(FE_OVERFLOW), "this processor does not report an overflow");
  feclearexcept(FE_ALL_EXCEPT);
#endif

  const double seconds = 1.7e308;
  int64_t ticks;
  expect(pds_ticks_from_seconds(&seconds, 1, 0.01, &ticks, NULL) == PDS_ERROR_OUT_OF_RANGE,
         "1.7e308 s is not out of range");
  for (size_t a = 0; a < 2 * COUNT(edges); a++) {
    for (size_t b = 0; b < 2 * COUNT(edges); b++) {
      try_pair(edges[a / 2] | (a % 2) * SIGN, edges[b / 2] | (b % 2) * SIGN);
    }
  }
  for (int round = 0; round < 2000; round++) {
    uint64_t value = random_bits();
    try_pair(value, random_bits() & ~SIGN);
  }
  printf("%016llx\n", (unsigned long long)digest);
  return 0;
}
