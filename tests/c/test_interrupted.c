// A call that is cut short, as by a watchdog reset with the workspace in retained memory, leaves
// no half-made solve. A page fault in the workspace's buffers stands in for the reset.

#include <signal.h>
#include <sys/mman.h>
#include <unistd.h>

#include "support.h"

enum { JOBS = 20000, MACHINES = 3, BYTES = PDS_WORKSPACE_SIZE(JOBS, MACHINES, 0) };

static char *workspace;
static instance given;
static sigjmp_buf reset;

static int32_t begin(void) {
  return pds_begin(workspace, BYTES, &given.problem, NULL, &given.result);
}

static int32_t fetch(void) {
  return pds_read(workspace, BYTES, JOBS, given.machine, given.start, &given.result);
}

static void on_fault(int number) { siglongjmp(reset, number); }

static void assert_no_solve_after_cutting(int32_t (*call)(void)) {
  const size_t page = (size_t)sysconf(_SC_PAGESIZE);
  assert_ok(begin());
  void (*const before)(int) = signal(SIGSEGV, on_fault);
  assert_int_equal(mprotect(workspace + page, page, PROT_NONE), 0);
  if (sigsetjmp(reset, 1) == 0) fail_msg("the call ran to its end with code %d", call());
  signal(SIGSEGV, before);
  assert_int_equal(mprotect(workspace + page, page, PROT_READ | PROT_WRITE), 0);
  assert_int_equal(pds_step(workspace, BYTES, 1, &given.result), PDS_ERROR_NOT_BEGUN);
}

TEST(a_call_cut_short_ends_the_solve) {
  workspace = mmap(NULL, BYTES, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  assert_true(workspace != MAP_FAILED);
  given = random_instance(1, JOBS, MACHINES, 1, 1000, 80);
  assert_no_solve_after_cutting(begin);
  assert_no_solve_after_cutting(fetch);
  assert_ok(begin());
  assert_ok(fetch());
  assert_solved(&given);
  free_instance(&given);
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(a_call_cut_short_ends_the_solve)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
