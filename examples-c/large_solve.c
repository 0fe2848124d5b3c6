// Solves a million jobs on 500 machines in memory that the program provides.

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include <pds.h>

enum { JOBS = 1000000, MACHINES = 500 };

static int64_t durations[JOBS], machine_starts[MACHINES], start[JOBS];
static uint32_t machine[JOBS];

int main(void) {
  for (int64_t j = 0; j < JOBS; j++) durations[j] = 1 + j * 7919 % 3600;
  for (int64_t i = 0; i < MACHINES; i++) machine_starts[i] = i * 37 % 1800;
  const pds_problem problem = {.durations = durations,
                               .machine_starts = machine_starts,
                               .job_count = JOBS,
                               .machine_count = MACHINES,
                               .due_date = 3000000};

  // malloc's alignment is enough, and the memory needs no clearing.
  const uint64_t bytes = pds_workspace_size(JOBS, MACHINES, PDS_HOST_SEARCH_BYTES);
  void *workspace = malloc((size_t)bytes);
  if (workspace == NULL) {
    fprintf(stderr, "out of memory\n");
    return 1;
  }

  pds_options options = PDS_OPTIONS_INIT;
  options.work_limit = 10 * (uint64_t)PDS_DEFAULT_WORK_LIMIT;
  pds_result result = PDS_RESULT_INIT;
  const int32_t error = pds_solve_in(workspace, bytes, &problem, &options, machine, start, &result);
  free(workspace);
  if (error != PDS_OK) {
    fprintf(stderr, "pds_solve_in: %s\n", pds_error_message(error));
    return 1;
  }

  printf("%d jobs on %d machines in %" PRIu64 " bytes\n", JOBS, MACHINES, bytes);
  printf("job 1 runs on machine %" PRIu32 " from %" PRId64 "\n", machine[1], start[1]);
  printf("total tardiness %" PRId64 ", at most %" PRId64 " above the optimum\n",
         result.total_tardiness, result.total_tardiness - result.lower_bound);
  return 0;
}
