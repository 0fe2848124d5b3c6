// Each stated limit from both sides, in a process whose memory is capped.

#include <stdlib.h>
#include <sys/mman.h>
#include <sys/resource.h>

#include "support.h"

enum { BILLION = 1000000000, MEMORY_CAP = 1 << 30 };

TEST(the_stack_capacity_can_be_filled) {
  instance given = random_instance(1, pds_max_jobs(), pds_max_machines(), 1, 1000, 80);
  assert_ok(pds_solve(&given.problem, NULL, given.machine, given.start, &given.result));
  assert_solved(&given);
  free_instance(&given);
}

// Every array lies in a page that cannot be read, so a refusal has looked at no job.
TEST(past_a_limit_no_array_is_read) {
  void *page = mmap(NULL, 4096, PROT_NONE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  assert_true(page != MAP_FAILED);
  const uint64_t jobs = pds_max_jobs(), machines = pds_max_machines();
  const int32_t small = PDS_ERROR_WORKSPACE_TOO_SMALL;
  const struct {
    uint64_t jobs, machines;
    int32_t on_stack, in_workspace;
  } cases[] = {
      {jobs + 1, 1, PDS_ERROR_TOO_MANY_JOBS, small},
      {1, machines + 1, PDS_ERROR_TOO_MANY_MACHINES, small},
      {BILLION, 1, PDS_ERROR_TOO_MANY_JOBS, small},
      {1, BILLION, PDS_ERROR_TOO_MANY_MACHINES, small},
      {BILLION + 1, 1, PDS_ERROR_TOO_MANY_JOBS, PDS_ERROR_TOO_MANY_JOBS},
      {1, BILLION + 1, PDS_ERROR_TOO_MANY_MACHINES, PDS_ERROR_TOO_MANY_MACHINES},
      {(UINT64_C(1) << 32) + 1, 1, PDS_ERROR_TOO_MANY_JOBS, PDS_ERROR_TOO_MANY_JOBS},
  };
  pds_result result = PDS_RESULT_INIT;
  for (size_t k = 0; k < COUNT(cases); k++) {
    const pds_problem problem = {page, page, cases[k].jobs, cases[k].machines, 0};
    assert_int_equal(pds_solve(&problem, NULL, page, page, &result), cases[k].on_stack);
    assert_int_equal(pds_evaluate(NULL, 0, &problem, page, page, &result), cases[k].on_stack);
    assert_int_equal(pds_solve_in(page, 4096, &problem, NULL, page, page, &result),
                     cases[k].in_workspace);
  }
  munmap(page, 4096);
}

TEST(a_workspace_size_exists_up_to_a_billion) {
  assert_int_equal(pds_workspace_size(BILLION, BILLION, 0),
                   PDS_WORKSPACE_SIZE(BILLION, BILLION, 0));
  assert_int_equal(pds_workspace_size(BILLION + 1, 1, 0), 0);
  assert_int_equal(pds_workspace_size(1, BILLION + 1, 0), 0);
  assert_int_equal(pds_workspace_size(1, 1, UINT64_MAX), 0);
}

static int32_t solve_one_job(int64_t duration, int64_t machine_start, int64_t due_date) {
  const pds_problem problem = {&duration, &machine_start, 1, 1, due_date};
  uint32_t machine;
  int64_t start;
  pds_result result = PDS_RESULT_INIT;
  const int32_t code = pds_solve(&problem, NULL, &machine, &start, &result);
  if (code == PDS_OK) assert_schedule(&problem, &machine, &start, &result);
  return code;
}

TEST(the_overflow_rule_is_exact) {
  const int64_t limit = INT64_C(1) << 62;
  assert_ok(solve_one_job(limit / 2 - 1, 1, 0));
  assert_int_equal(solve_one_job(limit / 2 - 1, 2, 0), PDS_ERROR_OVERFLOW);
  assert_ok(solve_one_job(0, 0, limit - 1));
  assert_int_equal(solve_one_job(0, 0, limit), PDS_ERROR_OVERFLOW);
  assert_ok(solve_one_job(5, INT64_MAX - 5, INT64_MAX - 1));
  assert_int_equal(solve_one_job(6, INT64_MAX - 5, INT64_MAX - 1), PDS_ERROR_OVERFLOW);
}

TEST(ten_million_jobs_on_100000_machines_take_32_bytes_a_job) {
  const size_t jobs = 10000000, machines = 100000, bytes = 32 * jobs;
  assert_in_range(pds_workspace_size(jobs, machines, PDS_HOST_SEARCH_BYTES), 1, bytes);
  instance given = random_instance(2, jobs, machines, 1, 1000, 80);
  void *workspace = malloc(bytes);
  assert_ok(pds_solve_in(workspace, bytes, &given.problem, NULL, given.machine, given.start,
                         &given.result));
  free(workspace);
  assert_solved(&given);
  free_instance(&given);
}

int main(void) {
  if (setrlimit(RLIMIT_AS, &(struct rlimit){MEMORY_CAP, MEMORY_CAP}) != 0) return 1;
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_stack_capacity_can_be_filled),
      cmocka_unit_test(past_a_limit_no_array_is_read),
      cmocka_unit_test(a_workspace_size_exists_up_to_a_billion),
      cmocka_unit_test(the_overflow_rule_is_exact),
      cmocka_unit_test(ten_million_jobs_on_100000_machines_take_32_bytes_a_job),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
