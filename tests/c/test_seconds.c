// The entry points on floating-point seconds.

#include <math.h>
#include <string.h>

#include "support.h"

static int64_t ticks_of(double seconds, double resolution) {
  int64_t ticks;
  assert_ok(pds_ticks_from_seconds(&seconds, 1, resolution, &ticks, NULL));
  return ticks;
}

// The value is the second of two, so a refusal also shows that the first was not written.
static void assert_refused(double seconds, double resolution, int32_t code, int32_t index,
                           const char *words) {
  const double both[] = {0, seconds};
  int64_t ticks[] = {7, 7};
  int32_t error_index;
  assert_int_equal(pds_ticks_from_seconds(both, 2, resolution, ticks, &error_index), code);
  assert_int_equal(error_index, index);
  assert_true(ticks[0] == 7 && ticks[1] == 7);
  assert_non_null(strstr(pds_error_message(code), words));
}

TEST(decimals_round_as_they_read) {
  assert_int_equal(ticks_of(0.1 + 0.2, 0.01), 30);
  assert_int_equal(ticks_of(1.15, 0.01), 115);
  assert_int_equal(ticks_of(1.005, 0.01), 101);
  assert_int_equal(ticks_of(-1.005, 0.01), -101);
  assert_int_equal(ticks_of(1.0049, 0.01), 100);
  assert_true(pds_seconds_from_ticks(115, 0.01) == 1.15);
  assert_true(pds_seconds_from_ticks(3, 0.1) == 0.3);
}

TEST(the_range_ends_at_two_to_the_53) {
  assert_int_equal(ticks_of(0x1p53, 1), INT64_C(1) << 53);
  assert_refused(0x1p53 + 2, 1, PDS_ERROR_OUT_OF_RANGE, 1, "2^53");
  assert_refused(-1e300, 1e-300, PDS_ERROR_OUT_OF_RANGE, 1, "2^53");
}

TEST(times_must_be_finite) {
  assert_refused(NAN, 1, PDS_ERROR_NOT_FINITE, 1, "NaN");
  assert_refused(INFINITY, 1, PDS_ERROR_NOT_FINITE, 1, "infinite");
  assert_refused(-INFINITY, 1, PDS_ERROR_NOT_FINITE, 1, "infinite");
}

TEST(the_resolution_must_be_positive_and_normal) {
  const double bad[] = {0, -0.01, NAN, INFINITY, 1e-310};
  for (size_t k = 0; k < COUNT(bad); k++) {
    assert_refused(1, bad[k], PDS_ERROR_RESOLUTION, -1, "resolution");
    assert_true(isnan(pds_seconds_from_ticks(1, bad[k])));
  }
}

TEST(conversion_checks_its_pointers) {
  double seconds = 1;
  int64_t ticks;
  assert_ok(pds_ticks_from_seconds(NULL, 0, 1, NULL, NULL));
  assert_int_equal(pds_ticks_from_seconds(NULL, 1, 1, &ticks, NULL), PDS_ERROR_NULL);
  assert_int_equal(pds_ticks_from_seconds(&seconds, 1, 1, NULL, NULL), PDS_ERROR_NULL);
  assert_int_equal(pds_ticks_from_seconds(&seconds, 1, 1, (void *)&seconds, NULL),
                   PDS_ERROR_OVERLAP);
}

TEST(only_a_start_may_be_the_mark_of_a_machine_that_is_down) {
  double durations[] = {0.5, 1.5}, starts[] = {PDS_MACHINE_DOWN_SECONDS, 0.25}, start[2];
  const pds_problem_seconds problem = {durations, starts, 2, 2, 1, 0.25};
  uint32_t machine[2];
  pds_result result = PDS_RESULT_INIT;
  assert_ok(pds_solve_seconds(&problem, NULL, machine, start, &result));
  assert_true(machine[0] == 1 && machine[1] == 1 && start[1] == 0.75);
  assert_int_equal(result.total_tardiness, 5);

  int64_t ticks[2];
  assert_int_equal(pds_ticks_from_seconds(starts, 2, 0.25, ticks, NULL), PDS_ERROR_OUT_OF_RANGE);
  starts[1] = PDS_MACHINE_DOWN_SECONDS;
  assert_int_equal(pds_solve_seconds(&problem, NULL, machine, start, &result),
                   PDS_ERROR_NO_MACHINES);
  durations[1] = PDS_MACHINE_DOWN_SECONDS;
  assert_int_equal(pds_solve_seconds(&problem, NULL, machine, start, &result),
                   PDS_ERROR_OUT_OF_RANGE);
}

static double durations[PAPER_JOBS], starts[PAPER_MACHINES], start[PAPER_JOBS];
static uint32_t machine[PAPER_JOBS];
static pds_problem_seconds problem;
static pds_result result = PDS_RESULT_INIT;

// The paper's example in tenths of a second, with the noise that multiplying leaves.
static void reset(void) {
  for (int j = 0; j < PAPER_JOBS; j++) durations[j] = 0.1 * (double)paper_example.durations[j];
  for (int i = 0; i < PAPER_MACHINES; i++) starts[i] = 0.1 * i;
  problem = (pds_problem_seconds){durations, starts, PAPER_JOBS, PAPER_MACHINES, 1.0, 0.01};
  for (int j = 0; j < PAPER_JOBS; j++) start[j] = machine[j] = 99;
}

TEST(a_solve_in_seconds_is_the_solve_in_ticks) {
  reset();
  assert_ok(pds_solve_seconds(&problem, NULL, machine, start, &result));
  assert_int_equal(result.total_tardiness, 240);
  int64_t lengths[PAPER_JOBS], begins[PAPER_JOBS];
  for (int j = 0; j < PAPER_JOBS; j++) {
    lengths[j] = 10 * paper_example.durations[j];
    begins[j] = ticks_of(start[j], 0.01);
    assert_true(start[j] == (double)begins[j] / 100);
  }
  const pds_problem in_ticks = {lengths, (const int64_t[]){0, 10, 20, 30}, PAPER_JOBS, 4, 100};
  assert_schedule(&in_ticks, machine, begins, &result);
}

static void assert_solve_refused(int32_t code, int32_t index) {
  assert_int_equal(pds_solve_seconds(&problem, NULL, machine, start, &result), code);
  assert_int_equal(result.error_index, index);
  for (int j = 0; j < PAPER_JOBS; j++) assert_true(machine[j] == 99 && start[j] == 99);
}

#define REFUSED(change, ...) (reset(), (void)(change), assert_solve_refused(__VA_ARGS__))

TEST(a_refused_solve_names_the_time_at_fault) {
  REFUSED(durations[6] = NAN, PDS_ERROR_NOT_FINITE, 6);
  REFUSED(durations[8] = -0.0001, PDS_ERROR_NEGATIVE_DURATION, 8);
  REFUSED(starts[2] = INFINITY, PDS_ERROR_NOT_FINITE, PAPER_JOBS + 2);
  REFUSED(problem.due_date = 1e18, PDS_ERROR_OUT_OF_RANGE, PAPER_JOBS + PAPER_MACHINES);
  REFUSED(problem.resolution = 0, PDS_ERROR_RESOLUTION, -1);
  REFUSED(problem.durations = NULL, PDS_ERROR_NULL, -1);
  REFUSED(problem.durations = start, PDS_ERROR_OVERLAP, -1);
  REFUSED(problem.machine_count = 0, PDS_ERROR_NO_MACHINES, -1);
  REFUSED(problem.job_count = pds_max_jobs() + 1, PDS_ERROR_TOO_MANY_JOBS, -1);
  REFUSED(problem.machine_count = pds_max_machines() + 1, PDS_ERROR_TOO_MANY_MACHINES, -1);
  assert_int_equal(pds_solve_seconds(NULL, NULL, machine, start, &result), PDS_ERROR_NULL);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(decimals_round_as_they_read),
      cmocka_unit_test(the_range_ends_at_two_to_the_53),
      cmocka_unit_test(times_must_be_finite),
      cmocka_unit_test(the_resolution_must_be_positive_and_normal),
      cmocka_unit_test(conversion_checks_its_pointers),
      cmocka_unit_test(only_a_start_may_be_the_mark_of_a_machine_that_is_down),
      cmocka_unit_test(a_solve_in_seconds_is_the_solve_in_ticks),
      cmocka_unit_test(a_refused_solve_names_the_time_at_fault),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
