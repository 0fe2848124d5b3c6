// The calls whose behaviour could differ on a 32-bit core with soft or hard floating point. Prints
// the stack of the calls that keep their buffers there.
#include <math.h>
#include <string.h>

#include "expect.h"
#include "meter.h"
#include "paper_example.h"

static uint64_t workspace[PDS_WORKSPACE_SIZE(PAPER_JOBS, PAPER_MACHINES, 0) / 8];
static uint32_t machine[PAPER_JOBS];
static pds_result result = PDS_RESULT_INIT;

static int32_t convert(double seconds, int64_t *ticks) {
  return pds_ticks_from_seconds(&seconds, 1, 0.01, ticks, NULL);
}

static void seconds_round_as_they_read(void) {
  int64_t ticks;
  EXPECT(convert(0.1 + 0.2, &ticks) == PDS_OK && ticks == 30);
  EXPECT(convert(1.15, &ticks) == PDS_OK && ticks == 115);
  EXPECT(convert(1.15f, &ticks) == PDS_OK && ticks == 115);
  EXPECT(convert(-1.005, &ticks) == PDS_OK && ticks == -101);
  EXPECT(convert(NAN, &ticks) == PDS_ERROR_NOT_FINITE);
  EXPECT(convert(INFINITY, &ticks) == PDS_ERROR_NOT_FINITE);
  EXPECT(convert(1e15, &ticks) == PDS_ERROR_OUT_OF_RANGE);
  EXPECT(pds_seconds_from_ticks(115, 0.01) == 1.15);
}

static void counts_beyond_32_bits_are_not_cut(void) {
  pds_problem problem = paper;
  problem.job_count += UINT64_C(1) << 32;
  EXPECT(pds_begin(workspace, sizeof workspace, &problem, NULL, &result) ==
         PDS_ERROR_TOO_MANY_JOBS);
  EXPECT(pds_workspace_size(problem.job_count, 1, 0) == 0);
  EXPECT(pds_workspace_size(500000000, 1, 0) == 0);
  EXPECT(pds_workspace_size(PAPER_JOBS, PAPER_MACHINES, 0) == sizeof workspace);
}

static void a_workspace_without_a_solve_is_refused(void) {
  for (int rubbish = 0; rubbish <= 0xFF; rubbish += 0x55) {
    memset(workspace, rubbish, sizeof workspace);
    EXPECT(pds_step(workspace, sizeof workspace, 1, &result) == PDS_ERROR_NOT_BEGUN);
  }
  EXPECT(pds_begin(workspace, sizeof workspace, &paper, NULL, &result) == PDS_OK);
  EXPECT(pds_step(workspace, sizeof workspace - 8, 1, &result) == PDS_ERROR_NOT_BEGUN);
  EXPECT(pds_step((char *)workspace + 4, sizeof workspace - 8, 1, &result) == PDS_ERROR_MISALIGNED);
}

static void the_arrays_may_change_between_steps(void) {
  static int64_t durations[PAPER_JOBS];
  pds_problem problem = paper;
  problem.durations = memcpy(durations, paper_durations, sizeof durations);
  EXPECT(pds_begin(workspace, sizeof workspace, &problem, NULL, &result) == PDS_OK);
  memset(durations, 0xFF, sizeof durations);
  EXPECT(pds_step(workspace, sizeof workspace, UINT64_MAX, &result) == PDS_OK);
  EXPECT(result.total_tardiness == PAPER_OPTIMUM);
}

static void solve_on_the_stack(void) {
  static int64_t start[PAPER_JOBS];
  static double durations[PAPER_JOBS], starts[PAPER_MACHINES], start_seconds[PAPER_JOBS];
  for (int job = 0; job < PAPER_JOBS; job++) durations[job] = 0.1 * (double)paper_durations[job];
  for (int index = 0; index < PAPER_MACHINES; index++) starts[index] = 0.1 * index;
  pds_problem_seconds seconds = {durations, starts, PAPER_JOBS, PAPER_MACHINES, 1.0, 0.1};

  stack_paint();
  EXPECT(pds_solve(&paper, NULL, machine, start, &result) == PDS_OK);
  EXPECT(result.total_tardiness == PAPER_OPTIMUM);
  EXPECT(pds_solve_seconds(&seconds, NULL, machine, start_seconds, &result) == PDS_OK);
  EXPECT(result.total_tardiness == PAPER_OPTIMUM);
  print("stack\n%d\n", (int)stack_used());
}

int main(void) {
  seconds_round_as_they_read();
  counts_beyond_32_bits_are_not_cut();
  a_workspace_without_a_solve_is_refused();
  the_arrays_may_change_between_steps();
  solve_on_the_stack();
  return 0;
}
