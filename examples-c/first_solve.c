// Solves the paper's example and prints each machine's jobs in the order they run.

#include <inttypes.h>
#include <stdio.h>

#include <pds.h>

enum { JOBS = 17, MACHINES = 4 };

int main(void) {
  const int64_t durations[JOBS] = {1, 1, 1, 2, 2, 2, 3, 3, 3, 4, 4, 4, 5, 5, 5, 6, 6};
  const int64_t machine_starts[MACHINES] = {0, 1, 2, 3};
  const pds_problem problem = {.durations = durations,
                               .machine_starts = machine_starts,
                               .job_count = JOBS,
                               .machine_count = MACHINES,
                               .due_date = 10};

  uint32_t machine[JOBS];
  int64_t start[JOBS];
  pds_result result = PDS_RESULT_INIT;
  const int32_t error = pds_solve(&problem, NULL, machine, start, &result);
  if (error != PDS_OK) {
    fprintf(stderr, "pds_solve: %s\n", pds_error_message(error));
    return 1;
  }

  // A machine runs its jobs shortest first, which here is the order of the input.
  for (uint32_t i = 0; i < MACHINES; i++) {
    printf("machine %" PRIu32 ":", i);
    for (int j = 0; j < JOBS; j++) {
      if (machine[j] == i) {
        printf("  job %2d [%2" PRId64 ",%2" PRId64 ")", j, start[j], start[j] + durations[j]);
      }
    }
    printf("\n");
  }
  printf("due date %" PRId64 ", total tardiness %" PRId64 ", lower bound %" PRId64 ": %s\n",
         problem.due_date, result.total_tardiness, result.lower_bound,
         result.outcome == PDS_OUTCOME_OPTIMAL ? "optimal" : "not proved");
  return 0;
}
