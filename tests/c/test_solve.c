// One-call solves: the paper's example, the options, and odd but valid input.

#include <stdio.h>
#include <string.h>

#include "support.h"

static uint32_t machine[PAPER_JOBS];
static int64_t start[PAPER_JOBS];

static pds_result solve(const pds_problem *problem, const pds_options *options) {
  pds_result result = PDS_RESULT_INIT;
  assert_ok(pds_solve(problem, options, machine, start, &result));
  assert_schedule(problem, machine, start, &result);
  assert_int_equal(result.error_index, -1);
  return result;
}

TEST(a0_gives_26_and_the_papers_figures) {
  const pds_options options = limited(PDS_METHOD_A0, PDS_DEFAULT_WORK_LIMIT);
  const pds_result result = solve(&paper_example, &options);
  assert_int_equal(result.total_tardiness, 26);
  assert_int_equal(result.lower_bound, 24);
  assert_int_equal(result.outcome, PDS_OUTCOME_METHOD_ENDED);
  assert_int_equal(result.total_reserve, 2);
  assert_int_equal(result.total_overrun, 3);
  assert_int_equal(result.omega, 2);
}

TEST(paper_and_auto_prove_24) {
  const pds_options paper = limited(PDS_METHOD_PAPER, PDS_DEFAULT_WORK_LIMIT);
  const pds_options defaults = PDS_OPTIONS_INIT;
  const pds_options *all[] = {&paper, &defaults, NULL};
  for (size_t k = 0; k < COUNT(all); k++) {
    const pds_result result = solve(&paper_example, all[k]);
    assert_int_equal(result.total_tardiness, 24);
    assert_int_equal(result.outcome, PDS_OUTCOME_OPTIMAL);
  }
}

TEST(from_the_papers_first_table_one_job_moves) {
  const uint32_t table[PAPER_JOBS] = {0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 0, 2, 1, 3, 0, 2, 1};
  pds_options options = limited(PDS_METHOD_PAPER, PDS_DEFAULT_WORK_LIMIT);
  memcpy(machine, table, sizeof table);
  options.initial_machine = machine; // The one overlap that the header allows.
  assert_int_equal(solve(&paper_example, &options).total_tardiness, 24);
  for (int j = 0; j < PAPER_JOBS; j++) assert_int_equal(machine[j], j == 5 ? 3 : table[j]);
}

TEST(no_work_still_gives_a_schedule) {
  const pds_options options = limited(PDS_METHOD_AUTO, 0);
  const pds_result result = solve(&paper_example, &options);
  assert_int_equal(result.outcome, PDS_OUTCOME_WORK_LIMIT);
  assert_int_equal(result.work, 0);
}

TEST(a_gap_stops_the_solve) {
  pds_options options = PDS_OPTIONS_INIT;
  options.gap = 2;
  assert_int_equal(solve(&paper_example, &options).outcome, PDS_OUTCOME_GAP_REACHED);
}

TEST(no_jobs_need_no_arrays) {
  const pds_problem problem = {NULL, paper_example.machine_starts, 0, PAPER_MACHINES, 10};
  pds_result result = PDS_RESULT_INIT;
  assert_ok(pds_solve(&problem, NULL, NULL, NULL, &result));
  assert_int_equal(result.total_tardiness, 0);
  assert_int_equal(result.outcome, PDS_OUTCOME_OPTIMAL);
}

TEST(negative_and_epoch_times_only_shift_the_answer) {
  const int64_t shifts[] = {-1000, INT64_C(1700000000000000000), INT64_MIN};
  for (size_t k = 0; k < COUNT(shifts); k++) {
    const int64_t starts[] = {shifts[k] + 3, shifts[k], shifts[k] + 2, shifts[k] + 1};
    const pds_problem problem = {paper_example.durations, starts, PAPER_JOBS, 4, shifts[k] + 10};
    assert_int_equal(solve(&problem, NULL).total_tardiness, 24);
  }
}

TEST(late_machines_and_an_empty_job) {
  const int64_t durations[] = {5, 0}, starts[] = {12, 40, 10};
  const pds_problem problem = {durations, starts, 2, 3, 10};
  assert_int_equal(solve(&problem, NULL).total_tardiness, 5);
}

TEST(the_library_is_the_headers_release) {
  char expected[40];
  snprintf(expected, sizeof expected, "%d.%d.%d", PDS_VERSION_MAJOR, PDS_VERSION_MINOR,
           PDS_VERSION_PATCH);
  assert_string_equal(pds_version(), expected);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a0_gives_26_and_the_papers_figures),
      cmocka_unit_test(paper_and_auto_prove_24),
      cmocka_unit_test(from_the_papers_first_table_one_job_moves),
      cmocka_unit_test(no_work_still_gives_a_schedule),
      cmocka_unit_test(a_gap_stops_the_solve),
      cmocka_unit_test(no_jobs_need_no_arrays),
      cmocka_unit_test(negative_and_epoch_times_only_shift_the_answer),
      cmocka_unit_test(late_machines_and_an_empty_job),
      cmocka_unit_test(the_library_is_the_headers_release),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
