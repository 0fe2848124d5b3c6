// Seeded instances of up to 128 jobs and 16 machines, the same on every target.
#ifndef INSTANCES_H
#define INSTANCES_H

#include "pds.h"

enum { MAX_JOBS = 128, MAX_MACHINES = 16, INSTANCES = 240, EXTRA_SEARCH_BYTES = 32768 };
#define SMALL_WORKSPACE PDS_WORKSPACE_SIZE(MAX_JOBS, MAX_MACHINES, 0)
#define LARGE_WORKSPACE PDS_WORKSPACE_SIZE(MAX_JOBS, MAX_MACHINES, EXTRA_SEARCH_BYTES)

struct instance {
  const char *family;
  pds_problem problem;
  pds_options options;
  uint64_t workspace_bytes;
  int64_t durations[MAX_JOBS], machine_starts[MAX_MACHINES];
  uint32_t initial_machine[MAX_JOBS];
};

// Builds the instance with this number, and seeds `between` with it.
void make_instance(int number, struct instance *instance);

// A pseudo-random number from `low` to `high`, both included.
int64_t between(int64_t low, int64_t high);

#endif
