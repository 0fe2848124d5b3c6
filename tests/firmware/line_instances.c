#include "line_instances.h"

#include "expect.h"

// Roughly when the work begins, and how long it takes.
static int64_t opening, span;

static void measure_span(const pds_problem *problem) {
  opening = PDS_MACHINE_DOWN;
  span = 0;
  for (uint64_t machine = 0; machine < problem->machine_count; machine++) {
    if (problem->machine_starts[machine] < opening) opening = problem->machine_starts[machine];
  }
  for (uint64_t job = 0; job < problem->job_count; job++) span += problem->durations[job];
  span = span / (int64_t)problem->machine_count + 1;
}

// None, a few or the most that the list takes.
static uint64_t some(int64_t most) {
  return (uint64_t)(between(0, 2) == 0 ? most : between(0, most / 4));
}

static void add_breaks(struct line_instance *instance) {
  int64_t machines = (int64_t)instance->plain.problem.machine_count;
  instance->line.breaks = instance->breaks;
  instance->line.break_count = some(MAX_BREAKS);
  for (uint64_t index = 0; index < instance->line.break_count; index++) {
    int64_t begin = opening + between(0, span), end = begin + between(1, 1 + span / 16);
    int64_t machine = between(0, 1) ? PDS_ALL_MACHINES : between(0, machines - 1);
    instance->breaks[index] = (pds_break){begin, end, machine};
  }
}

// Makes a plan that knows half of the breaks the old one. Then time passes, a job overruns, new
// jobs arrive and perhaps a machine breaks down.
static void add_old_plan(struct line_instance *instance) {
  static uint64_t workspace[LINE_WORKSPACE(PDS_LEAST_TARDINESS) / 8];
  struct instance *plain = &instance->plain;
  int64_t jobs = (int64_t)plain->problem.job_count;
  pds_line known = instance->line;
  known.break_count /= 2;
  pds_options brief = plain->options;
  brief.work_limit = 20000;
  pds_plan plan = {(uint64_t)jobs, plain->initial_machine, instance->initial_start, NULL, NULL};
  pds_result result = PDS_RESULT_INIT;
  EXPECT(pds_line_solve(workspace, sizeof workspace, PDS_LEAST_TARDINESS, &plain->problem, &known,
                        &brief, &plan, &result) == PDS_OK);
  plain->options.initial_machine = plain->initial_machine;
  instance->line.initial_start = instance->initial_start;

  instance->line.now = opening + (between(0, 2) == 0 ? 0 : between(0, span));
  if (jobs > 0) {
    int64_t overrun = between(0, span / 4);
    plain->durations[between(0, jobs - 1)] += overrun;
  }
  for (int64_t job = 0; job < jobs; job++) {
    if (between(0, 31) == 0) plain->initial_machine[job] = PDS_UNASSIGNED;
  }
  int64_t machines = (int64_t)plain->problem.machine_count;
  if (machines > 2 && between(0, 1)) {
    plain->machine_starts[between(0, machines - 1)] = PDS_MACHINE_DOWN;
  }
}

static void add_first_jobs(struct line_instance *instance) {
  uint64_t jobs = instance->plain.problem.job_count, count = some(MAX_FIRST);
  if (count > jobs) count = jobs;
  instance->line.first = instance->first;
  instance->line.first_count = count;
  for (uint64_t place = 0; place < count; place++) {
    instance->first[place] = (uint32_t)((count - 1 - place) * jobs / count);
  }
}

void make_line(int number, struct line_instance *instance) {
  struct instance *plain = &instance->plain;
  make_instance(number, plain);
  plain->workspace_bytes = LINE_WORKSPACE(plain->question);
  plain->options.work_limit /= 4;
  plain->options.initial_machine = NULL;
  instance->line = (pds_line)PDS_LINE_INIT;
  // The family near the overflow limit must leave room for breaks and for the time that passes.
  for (uint64_t job = 0; job < plain->problem.job_count; job++) {
    if (plain->durations[job] > INT32_MAX) plain->durations[job] /= 4;
  }
  measure_span(&plain->problem);
  add_breaks(instance);
  if (number % 5 != 0) add_old_plan(instance);
  add_first_jobs(instance);
}
