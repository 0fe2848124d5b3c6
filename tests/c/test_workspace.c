// Stepping in a workspace that is dirty, moved, cut short, torn or stale.

#include <stdlib.h>
#include <string.h>

#include "support.h"

enum { MACHINES = 12, JOBS = 3 * MACHINES, WORK = 300000 };
enum { BYTES = PDS_WORKSPACE_SIZE(JOBS, MACHINES, 4096) };

// `whole` is solved in one call; the tests must reach the same answer in `stepped`.
static instance whole, stepped;
static pds_options options;
static char *workspace;

static int begin(void **state __attribute__((unused))) {
  whole = hard_instance(3, MACHINES);
  stepped = hard_instance(3, MACHINES);
  options = limited(PDS_METHOD_AUTO, WORK);
  workspace = malloc(BYTES); // Left uninitialised, for valgrind to watch.
  return pds_solve_in(workspace, BYTES, &whole.problem, &options, whole.machine, whole.start,
                      &whole.result) ||
         pds_begin(workspace, BYTES, &stepped.problem, &options, &stepped.result) ||
         stepped.result.outcome != PDS_OUTCOME_RUNNING;
}

static int end(void **state __attribute__((unused))) {
  free_instance(&whole);
  free_instance(&stepped);
  free(workspace);
  return 0;
}

static int step(uint64_t work) {
  assert_ok(pds_step(workspace, BYTES, work, &stepped.result));
  return stepped.result.outcome == PDS_OUTCOME_RUNNING;
}

static void fetch(void) {
  assert_ok(pds_read(workspace, BYTES, JOBS, stepped.machine, stepped.start, &stepped.result));
  assert_schedule(&whole.problem, stepped.machine, stepped.start, &stepped.result);
}

static void finish(void) {
  assert_false(step(UINT64_MAX));
  fetch();
  assert_same_answer(&whole, &stepped);
}

static void assert_no_solve(void *memory, uint64_t bytes) {
  pds_result result = PDS_RESULT_INIT;
  assert_int_equal(pds_step(memory, bytes, 1, &result), PDS_ERROR_NOT_BEGUN);
  assert_int_equal(pds_read(memory, bytes, JOBS, stepped.machine, stepped.start, &result),
                   PDS_ERROR_NOT_BEGUN);
}

TEST(the_smallest_steps_with_reads_between_change_nothing) {
  assert_true(step(0));
  assert_int_equal(stepped.result.work, 0);
  while (step(1)) fetch();
  finish();
  finish(); // A step after the end only reports.
}

TEST(old_contents_do_not_matter) {
  for (int filler = 0; filler <= 0xff; filler += 0x55) {
    assert_no_solve(memset(workspace, filler, BYTES), BYTES);
    assert_ok(pds_begin(workspace, BYTES, &stepped.problem, &options, &stepped.result));
    finish();
  }
}

TEST(a_workspace_may_move_between_steps) {
  while (step(WORK / 50)) {
    char *moved = memcpy(malloc(BYTES), workspace, BYTES);
    free(workspace);
    workspace = moved;
  }
  finish();
}

TEST(the_callers_arrays_are_not_read_again) {
  memset(stepped.durations, 0xff, JOBS * sizeof(int64_t));
  free(stepped.machine_starts);
  stepped.machine_starts = NULL;
  options.work_limit = 0;
  finish();
}

TEST(another_length_or_offset_is_refused) {
  assert_no_solve(workspace, BYTES - 8);
  assert_no_solve(workspace + 8, BYTES - 8);
  char *longer = memcpy(calloc(BYTES + 8, 1), workspace, BYTES);
  assert_no_solve(longer, BYTES + 8);
  free(longer);
  finish();
}

TEST(halves_of_two_snapshots_are_refused) {
  char *torn = memcpy(malloc(BYTES), workspace, BYTES);
  step(1);
  assert_no_solve(memcpy(torn, workspace, BYTES / 2), BYTES);
  memset(torn + BYTES / 2, 0, BYTES / 2);
  assert_no_solve(torn, BYTES);
  free(torn);
}

TEST(a_shorter_solve_in_the_same_memory_ends_the_old_one) {
  const uint64_t bytes = pds_workspace_size(PAPER_JOBS, PAPER_MACHINES, 0);
  assert_ok(pds_begin(workspace, bytes, &paper_example, NULL, &stepped.result));
  assert_no_solve(workspace, BYTES);
}

TEST(the_macro_equals_the_function) {
  const uint64_t counts[] = {0, 1, 2, 7, 128, 1023, 100000, 10000001};
  const uint64_t extras[] = {0, 1, 8, 4097, PDS_HOST_SEARCH_BYTES};
  for (size_t j = 0; j < COUNT(counts); j++) {
    for (size_t i = 0; i < COUNT(counts); i++) {
      for (size_t k = 0; k < COUNT(extras); k++) {
        assert_int_equal(PDS_WORKSPACE_SIZE(counts[j], counts[i], extras[k]),
                         pds_workspace_size(counts[j], counts[i], extras[k]));
      }
    }
  }
}

int main(void) {
#define BEGUN(test) cmocka_unit_test_setup_teardown(test, begin, end)
  const struct CMUnitTest tests[] = {
      BEGUN(the_smallest_steps_with_reads_between_change_nothing),
      BEGUN(old_contents_do_not_matter),
      BEGUN(a_workspace_may_move_between_steps),
      BEGUN(the_callers_arrays_are_not_read_again),
      BEGUN(another_length_or_offset_is_refused),
      BEGUN(halves_of_two_snapshots_are_refused),
      BEGUN(a_shorter_solve_in_the_same_memory_ends_the_old_one),
      cmocka_unit_test(the_macro_equals_the_function),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
