// Solves three jobs on two machines, whose least tardiness is 2. Returns it, or -1 on an error.

#include <pds.h>

static int small_solve(__typeof__(pds_solve) *solve) {
  const int64_t durations[] = {4, 3, 2}, starts[] = {0, 1};
  const pds_problem problem = {durations, starts, 3, 2, 4};
  uint32_t machine[3];
  int64_t start[3];
  pds_result result = PDS_RESULT_INIT;
  return solve(&problem, NULL, machine, start, &result) == PDS_OK ? (int)result.total_tardiness
                                                                  : -1;
}
