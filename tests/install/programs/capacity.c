// Fills the capacity that the library was built with, then goes one past it.

#include <stdio.h>

#include <pds.h>

static int64_t times[4096], start[4096];
static uint32_t machine[4096];

static void report(uint32_t jobs, uint32_t machines) {
  const pds_problem problem = {times, times, jobs, machines, 20};
  pds_result result = PDS_RESULT_INIT;
  puts(pds_error_message(pds_solve(&problem, NULL, machine, start, &result)));
}

int main(void) {
  for (int k = 0; k < 4096; k++) times[k] = k % 7;
  printf("%u %u\n", (unsigned)pds_max_jobs(), (unsigned)pds_max_machines());
  report(pds_max_jobs(), pds_max_machines());
  report(pds_max_jobs() + 1, pds_max_machines());
  report(pds_max_jobs(), pds_max_machines() + 1);
  return 0;
}
