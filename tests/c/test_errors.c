// Every refusal: its code, message and index, and that it changes nothing else.

#include <string.h>

#include "support.h"

enum { WORKSPACE_BYTES = PDS_WORKSPACE_SIZE(PAPER_JOBS, PAPER_MACHINES, 0) };

// All that a call could write to.
static struct memory {
  uint64_t workspace[WORKSPACE_BYTES / 8];
  int64_t start[PAPER_JOBS];
  uint32_t machine[PAPER_JOBS + 1];
  pds_result result;
} memory, before;

// Valid arguments, of which each test spoils one.
static struct {
  void *workspace;
  uint64_t bytes, job_count;
  pds_problem *problem;
  pds_options *options;
  uint32_t *machine;
  int64_t *start;
  pds_result *result;
  uint32_t question;
} call;
static int64_t durations[2048], starts[128];
static pds_problem problem;
static pds_options options;

enum {
  SOLVE = 1,
  SOLVE_IN = 2,
  BEGIN = 4,
  STEP = 8,
  READ = 16,
  EVALUATE = 32,
  EVALUATE_IN = 64,
  FINISH = 128,
  FEWEST_IN = 256,
  ASK = 512,
  ASK_STEP = 1024,
  ALL = 2047,
  QUESTIONS = FINISH | FEWEST_IN | ASK,
  TAKE_OPTIONS = SOLVE | SOLVE_IN | BEGIN | QUESTIONS,
  TAKE_PROBLEM = TAKE_OPTIONS | EVALUATE | EVALUATE_IN,
  TAKE_WORKSPACE = ALL & ~(SOLVE | EVALUATE | FINISH),
  AT_ONCE = SOLVE | SOLVE_IN | FINISH | FEWEST_IN,
  WRITE_SCHEDULE = AT_ONCE | READ,
};

// Leaves a solve in the workspace and a valid schedule in the outputs.
static void reset(void) {
  memcpy(durations, paper_example.durations, PAPER_JOBS * sizeof(int64_t));
  memcpy(starts, paper_example.machine_starts, PAPER_MACHINES * sizeof(int64_t));
  problem = (pds_problem){durations, starts, PAPER_JOBS, PAPER_MACHINES, 10};
  options = (pds_options)PDS_OPTIONS_INIT;
  memory.result = (pds_result)PDS_RESULT_INIT;
  call = (__typeof__(call)){memory.workspace, WORKSPACE_BYTES, PAPER_JOBS,
                            &problem,         &options,        memory.machine,
                            memory.start,     &memory.result,  PDS_QUESTION_FEWEST_MACHINES};
  assert_ok(pds_begin(call.workspace, call.bytes, &problem, NULL, call.result));
  assert_ok(
      pds_read(call.workspace, call.bytes, PAPER_JOBS, call.machine, call.start, call.result));
}

static int32_t run(int which) {
  switch (which) {
  case SOLVE:
    return pds_solve(call.problem, call.options, call.machine, call.start, call.result);
  case SOLVE_IN:
    return pds_solve_in(call.workspace, call.bytes, call.problem, call.options, call.machine,
                        call.start, call.result);
  case BEGIN:
    return pds_begin(call.workspace, call.bytes, call.problem, call.options, call.result);
  case STEP:
    return pds_step(call.workspace, call.bytes, 1, call.result);
  case READ:
    return pds_read(call.workspace, call.bytes, call.job_count, call.machine, call.start,
                    call.result);
  case FINISH:
    return pds_earliest_finish(NULL, 0, call.problem, call.options, call.machine, call.start,
                               call.result);
  case FEWEST_IN:
    return pds_fewest_machines(call.workspace, call.bytes, call.problem, call.options, call.machine,
                               call.start, call.result);
  case ASK:
    return pds_question_begin(call.workspace, call.bytes, call.question, call.problem, call.options,
                              call.result);
  case ASK_STEP:
    return pds_question_step(call.workspace, call.bytes, 1, call.result);
  default:
    return pds_evaluate(which == EVALUATE ? NULL : call.workspace, call.bytes, call.problem,
                        call.machine, call.start, call.result);
  }
}

// The index of a call that cannot use its result struct.
enum { UNWRITTEN = 77 };

static void assert_refused(int calls, int32_t code, int32_t index, const char *words) {
  assert_non_null(strstr(pds_error_message(code), words));
  for (int which = 1; which < ALL; which *= 2) {
    if (!(calls & which)) continue;
    memory.result.error_index = UNWRITTEN;
    memcpy(&before, &memory, sizeof memory);
    before.result.error_index = index;
    assert_int_equal(run(which), code);
    assert_memory_equal(&memory, &before, sizeof memory);
  }
}

// Makes `change`, then expects each of the calls to be refused.
#define REFUSED(change, ...) (reset(), (void)(change), assert_refused(__VA_ARGS__))
#define SHIFT(pointer, bytes) ((pointer) = (void *)((uintptr_t)(pointer) + (bytes)))

TEST(the_unspoilt_calls_pass) {
  for (int which = 1; which < ALL; which *= 2) {
    reset();
    assert_ok(run(which));
  }
}

TEST(null_pointers) {
  const int schedules = WRITE_SCHEDULE | EVALUATE | EVALUATE_IN;
  REFUSED(call.result = NULL, ALL, PDS_ERROR_NULL, UNWRITTEN, "NULL");
  REFUSED(call.problem = NULL, TAKE_PROBLEM, PDS_ERROR_NULL, -1, "NULL");
  REFUSED(problem.durations = NULL, TAKE_PROBLEM, PDS_ERROR_NULL, -1, "NULL");
  REFUSED(problem.machine_starts = NULL, TAKE_PROBLEM, PDS_ERROR_NULL, -1, "NULL");
  REFUSED(call.machine = NULL, schedules, PDS_ERROR_NULL, -1, "NULL");
  REFUSED(call.start = NULL, WRITE_SCHEDULE, PDS_ERROR_NULL, -1, "NULL");
  REFUSED((call.machine = NULL, call.start = NULL), schedules, PDS_ERROR_NULL, -1, "NULL");
  REFUSED(call.workspace = NULL, TAKE_WORKSPACE & ~(EVALUATE_IN | FEWEST_IN), PDS_ERROR_NULL, -1,
          "NULL");
}

TEST(misaligned_pointers) {
  const int32_t code = PDS_ERROR_MISALIGNED;
  REFUSED(SHIFT(call.workspace, 4), TAKE_WORKSPACE, code, -1, "8 bytes");
  REFUSED(SHIFT(call.result, 1), ALL, code, UNWRITTEN, "aligned");
  REFUSED(SHIFT(call.problem, 1), TAKE_PROBLEM, code, -1, "aligned");
  REFUSED(SHIFT(call.options, 1), TAKE_OPTIONS, code, -1, "aligned");
  REFUSED(SHIFT(problem.durations, 2), TAKE_PROBLEM, code, -1, "aligned");
  REFUSED(SHIFT(call.machine, 2), WRITE_SCHEDULE | EVALUATE, code, -1, "aligned");
}

TEST(bad_options) {
  static const uint32_t initial[PAPER_JOBS] = {[11] = PAPER_MACHINES};
  static struct {
    pds_options known;
    uint64_t unknown;
  } newer = {PDS_OPTIONS_INIT, 1};
  newer.known.size = sizeof newer;
  REFUSED(options.size = 0, TAKE_OPTIONS, PDS_ERROR_STRUCT_SIZE, -1, "size");
  REFUSED(memory.result.size = 0, ALL, PDS_ERROR_STRUCT_SIZE, UNWRITTEN, "size");
  REFUSED(call.options = &newer.known, TAKE_OPTIONS, PDS_ERROR_UNKNOWN_OPTION, -1, "zero");
  REFUSED(options.method = 3, TAKE_OPTIONS, PDS_ERROR_UNKNOWN_METHOD, -1, "PDS_METHOD_AUTO");
  REFUSED(options.gap = -1, TAKE_OPTIONS, PDS_ERROR_NEGATIVE_GAP, -1, "gap");
  REFUSED(options.initial_machine = initial, TAKE_OPTIONS & ~QUESTIONS, PDS_ERROR_NO_SUCH_MACHINE,
          11, "count");
}

TEST(bad_questions) {
  static const uint32_t initial[PAPER_JOBS];
  const int32_t code = PDS_ERROR_WRONG_QUESTION;
  REFUSED(call.question = 0, ASK, code, -1, "question");
  REFUSED(call.question = 3, ASK, code, -1, "question");
  REFUSED(options.method = PDS_METHOD_PAPER, QUESTIONS, code, -1, "question");
  REFUSED(options.initial_machine = initial, QUESTIONS, code, -1, "question");
  REFUSED((starts[0] = PDS_MACHINE_DOWN, problem = (pds_problem){NULL, starts, 0, 1, INT64_MAX}),
          QUESTIONS, PDS_ERROR_NO_MACHINES, -1, "one machine");
  REFUSED(run(ASK), STEP, code, -1, "question");
}

TEST(bad_problems) {
  const int on_stack = SOLVE | EVALUATE | FINISH;
  REFUSED(problem.machine_count = 0, TAKE_PROBLEM, PDS_ERROR_NO_MACHINES, -1, "one machine");
  REFUSED((problem.machine_count = 1, starts[0] = PDS_MACHINE_DOWN), TAKE_PROBLEM,
          PDS_ERROR_NO_MACHINES, -1, "one machine");
  REFUSED(problem.job_count = 1025, on_stack, PDS_ERROR_TOO_MANY_JOBS, -1, "1024");
  REFUSED(problem.job_count = UINT64_MAX, TAKE_PROBLEM, PDS_ERROR_TOO_MANY_JOBS, -1, "10^9");
  REFUSED(problem.machine_count = 65, on_stack, PDS_ERROR_TOO_MANY_MACHINES, -1, "64");
  REFUSED(problem.machine_count = UINT64_MAX, TAKE_PROBLEM, PDS_ERROR_TOO_MANY_MACHINES, -1,
          "10^9");
  REFUSED(durations[9] = -1, TAKE_PROBLEM, PDS_ERROR_NEGATIVE_DURATION, 9, "negative");
  REFUSED(durations[3] = INT64_MAX, TAKE_PROBLEM, PDS_ERROR_OVERFLOW, -1, "2^62");
  REFUSED(starts[1] = INT64_MIN, TAKE_PROBLEM, PDS_ERROR_OVERFLOW, -1, "2^62");
  REFUSED(problem.due_date = INT64_MAX, TAKE_PROBLEM & ~FINISH, PDS_ERROR_OVERFLOW, -1, "2^62");
}

TEST(bad_schedules) {
  REFUSED(memory.machine[4] = 4, EVALUATE | EVALUATE_IN, PDS_ERROR_NO_SUCH_MACHINE, 4, "count");
  REFUSED(memory.machine[4] = PDS_UNASSIGNED, EVALUATE | EVALUATE_IN, PDS_ERROR_NO_SUCH_MACHINE, 4,
          "count");
  REFUSED(starts[memory.machine[0]] = PDS_MACHINE_DOWN, EVALUATE | EVALUATE_IN,
          PDS_ERROR_MACHINE_BUSY, 0, "free");
  REFUSED(memory.start[2] = -1, EVALUATE, PDS_ERROR_MACHINE_BUSY, 2, "free");
}

TEST(bad_workspaces) {
  const int32_t small = PDS_ERROR_WORKSPACE_TOO_SMALL;
  REFUSED(call.bytes = 0, TAKE_WORKSPACE, small, -1, "pds_workspace_size");
  REFUSED(call.bytes--, TAKE_WORKSPACE & TAKE_PROBLEM, small, -1, "pds_workspace_size");
  REFUSED(memset(call.workspace, 0, WORKSPACE_BYTES), STEP | ASK_STEP | READ, PDS_ERROR_NOT_BEGUN,
          -1, "pds_begin");
  REFUSED(call.job_count--, READ, PDS_ERROR_JOB_COUNT, -1, "job count");
  REFUSED(call.job_count = UINT64_MAX, READ, PDS_ERROR_JOB_COUNT, -1, "job count");
}

TEST(overlapping_arrays) {
  int64_t *const inside = (int64_t *)memory.workspace + 200;
  const int32_t code = PDS_ERROR_OVERLAP;
  REFUSED(call.start = durations, AT_ONCE, code, -1, "overlap");
  REFUSED(call.machine = (uint32_t *)memory.start, WRITE_SCHEDULE, code, -1, "overlap");
  REFUSED(call.start = inside, SOLVE_IN | FEWEST_IN | READ | EVALUATE_IN, code, -1, "overlap");
  REFUSED(problem.durations = inside, TAKE_WORKSPACE & TAKE_PROBLEM, code, -1, "overlap");
  REFUSED(options.initial_machine = (uint32_t *)inside, SOLVE_IN | BEGIN, code, -1, "overlap");
}

TEST(each_code_has_its_own_message) {
  const char *unknown = pds_error_message(INT32_MIN);
  assert_string_equal(pds_error_message(PDS_ERROR_BAD_FIRST + 1), unknown);
  for (int32_t code = PDS_OK; code <= PDS_ERROR_BAD_FIRST; code++) {
    for (int32_t other = -1; other < code; other++) {
      assert_string_not_equal(pds_error_message(code), pds_error_message(other));
    }
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_unspoilt_calls_pass), cmocka_unit_test(null_pointers),
      cmocka_unit_test(misaligned_pointers),     cmocka_unit_test(bad_options),
      cmocka_unit_test(bad_questions),           cmocka_unit_test(bad_problems),
      cmocka_unit_test(bad_schedules),           cmocka_unit_test(bad_workspaces),
      cmocka_unit_test(overlapping_arrays),      cmocka_unit_test(each_code_has_its_own_message),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
