// pds_evaluate on schedules from the solver and from elsewhere.

#include <stdlib.h>

#include "support.h"

static const int64_t durations[] = {4, 2, 0, 3}, starts[] = {0, 5};
static const pds_problem problem = {durations, starts, 4, 2, 5};
static const uint32_t machine[] = {0, 0, 0, 1};
static pds_result result = PDS_RESULT_INIT;

static int32_t evaluate(const int64_t *start) {
  return pds_evaluate(NULL, 0, &problem, machine, start, &result);
}

TEST(without_starts_jobs_run_shortest_first) {
  assert_ok(evaluate(NULL));
  assert_int_equal(result.total_tardiness, 1 + 3);
  assert_int_equal(result.outcome, PDS_OUTCOME_METHOD_ENDED);
  assert_int_equal(result.lower_bound, 0);
}

TEST(pauses_and_any_order_are_costed) {
  assert_ok(evaluate((const int64_t[]){1, 7, 7, 6}));
  assert_int_equal(result.total_tardiness, 0 + 4 + 2 + 4);
}

TEST(a_job_may_start_as_its_machine_comes_free_but_no_sooner) {
  assert_ok(evaluate((const int64_t[]){0, 4, 0, 5}));
  assert_int_equal(evaluate((const int64_t[]){0, 3, 0, 5}), PDS_ERROR_MACHINE_BUSY);
  assert_int_equal(result.error_index, 1);
  assert_int_equal(evaluate((const int64_t[]){0, 4, 0, 4}), PDS_ERROR_MACHINE_BUSY);
  assert_int_equal(result.error_index, 3);
}

TEST(an_end_or_a_total_beyond_int64_is_refused) {
  assert_int_equal(evaluate((const int64_t[]){0, 4, 0, INT64_MAX - 2}), PDS_ERROR_OVERFLOW);
  assert_int_equal(evaluate((const int64_t[]){0, INT64_MAX - 9, 0, 20}), PDS_ERROR_OVERFLOW);
}

TEST(a_workspace_takes_any_size_and_its_solve_ends) {
  instance given = random_instance(1, 5000, 100, 0, 1000, 70);
  const uint64_t bytes = pds_workspace_size(5000, 100, 0);
  void *workspace = malloc((size_t)bytes);
  const pds_options options = limited(PDS_METHOD_AUTO, 100000);
  assert_ok(pds_solve_in(workspace, bytes, &given.problem, &options, given.machine, given.start,
                         &given.result));
  assert_solved(&given);
  const int64_t *const both[] = {given.start, NULL};
  for (size_t k = 0; k < COUNT(both); k++) {
    assert_ok(pds_evaluate(workspace, bytes, &given.problem, given.machine, both[k], &result));
    assert_int_equal(result.total_tardiness, given.result.total_tardiness);
  }
  assert_int_equal(pds_step(workspace, bytes, 1, &result), PDS_ERROR_NOT_BEGUN);
  free(workspace);
  free_instance(&given);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(without_starts_jobs_run_shortest_first),
      cmocka_unit_test(pauses_and_any_order_are_costed),
      cmocka_unit_test(a_job_may_start_as_its_machine_comes_free_but_no_sooner),
      cmocka_unit_test(an_end_or_a_total_beyond_int64_is_refused),
      cmocka_unit_test(a_workspace_takes_any_size_and_its_solve_ends),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
