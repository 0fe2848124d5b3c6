// Replanning: few moves, jobs without a machine, and machines that are down.

#include <stdlib.h>

#include "support.h"

enum { JOBS = 128, MACHINES = 16, WORKSPACE_BYTES = 8192 };

static uint32_t moves(const uint32_t *old, const uint32_t *machine) {
  uint32_t count = 0;
  for (size_t j = 0; j < JOBS; j++) count += old[j] != PDS_UNASSIGNED && old[j] != machine[j];
  return count;
}

// Twelve equal jobs, after the first of three machines has stalled.
static pds_result after_a_stall(int64_t gap) {
  const int64_t durations[] = {10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10, 10},
                starts[] = {20, 0, 0};
  const pds_problem problem = {durations, starts, 12, 3, 40};
  uint32_t machine[] = {0, 1, 2, 0, 1, 2, 0, 1, 2, 0, 1, 2};
  int64_t start[12];
  pds_options options = PDS_OPTIONS_INIT;
  options.gap = gap;
  options.initial_machine = machine;
  pds_result result = PDS_RESULT_INIT;
  assert_ok(pds_solve(&problem, &options, machine, start, &result));
  assert_schedule(&problem, machine, start, &result);
  return result;
}

TEST(a_stall_moves_one_job_unless_the_gap_pays_for_none) {
  const pds_result best = after_a_stall(0), calm = after_a_stall(10);
  assert_true(best.total_tardiness == 20 && best.moved == 1 && best.outcome == PDS_OUTCOME_OPTIMAL);
  assert_true(calm.total_tardiness == 30 && calm.moved == 0 &&
              calm.outcome == PDS_OUTCOME_GAP_REACHED);
}

TEST(a_full_line_replans_in_8192_bytes_and_every_read_is_close_to_the_old_plan) {
  assert_int_equal(pds_workspace_size(JOBS, MACHINES, 0), WORKSPACE_BYTES);
  void *workspace = malloc(WORKSPACE_BYTES);
  for (uint32_t seed = 0; seed < 4; seed++) {
    instance line = random_instance(seed, JOBS, MACHINES, 1, 100, 70);
    pds_result fresh = PDS_RESULT_INIT, *result = &line.result;
    uint32_t old[JOBS];
    assert_ok(pds_solve(&line.problem, NULL, old, line.start, &fresh));
    line.machine_starts[seed] = PDS_MACHINE_DOWN;
    line.machine_starts[seed + 1] += 60;
    old[seed] = PDS_UNASSIGNED;
    assert_ok(pds_solve(&line.problem, NULL, line.machine, line.start, &fresh));
    assert_true(fresh.outcome == PDS_OUTCOME_OPTIMAL && fresh.moved == 0);
    const uint32_t moves_afresh = moves(old, line.machine);

    pds_options options = PDS_OPTIONS_INIT;
    options.initial_machine = old;
    assert_ok(pds_begin(workspace, WORKSPACE_BYTES, &line.problem, &options, result));
    assert_int_equal(result->outcome, PDS_OUTCOME_RUNNING);
    for (uint64_t work = 0; result->outcome == PDS_OUTCOME_RUNNING; work = 2000) {
      assert_ok(pds_step(workspace, WORKSPACE_BYTES, work, result));
      assert_ok(pds_read(workspace, WORKSPACE_BYTES, JOBS, line.machine, line.start, result));
      assert_int_equal(result->total_tardiness,
                       valid_cost(&line.problem, line.machine, line.start));
      assert_int_equal(result->moved, moves(old, line.machine));
      assert_in_range(result->moved, 1, moves_afresh / 2);
    }
    assert_solved(&line);
    assert_int_equal(result->lower_bound, fresh.total_tardiness);
    free_instance(&line);
  }
  free(workspace);
}

TEST(placing_jobs_is_no_move_with_any_method) {
  for (uint32_t method = PDS_METHOD_AUTO; method <= PDS_METHOD_PAPER; method++) {
    uint32_t machine[PAPER_JOBS];
    int64_t start[PAPER_JOBS];
    for (size_t j = 0; j < PAPER_JOBS; j++) machine[j] = PDS_UNASSIGNED;
    pds_options options = limited(method, UINT64_MAX);
    options.initial_machine = machine;
    pds_result result = PDS_RESULT_INIT;
    assert_ok(pds_solve(&paper_example, &options, machine, start, &result));
    assert_schedule(&paper_example, machine, start, &result);
    assert_int_equal(result.moved, 0);
  }
}

TEST(an_old_plan_whose_cost_overflows_is_never_the_answer) {
  instance line = random_instance(1, 32, MACHINES, INT64_C(1) << 55, INT64_C(1) << 55, 0);
  pds_options options = limited(PDS_METHOD_AUTO, 0);
  options.initial_machine = line.machine; // Every job is on machine 0.
  assert_ok(pds_solve(&line.problem, &options, line.machine, line.start, &line.result));
  assert_true(line.result.total_tardiness < INT64_MAX);
  assert_solved(&line);
  free_instance(&line);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_stall_moves_one_job_unless_the_gap_pays_for_none),
      cmocka_unit_test(a_full_line_replans_in_8192_bytes_and_every_read_is_close_to_the_old_plan),
      cmocka_unit_test(placing_jobs_is_no_move_with_any_method),
      cmocka_unit_test(an_old_plan_whose_cost_overflows_is_never_the_answer),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
