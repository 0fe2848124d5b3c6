// Prints, as CSV, the instructions and the stack that the calls take on each instance.
#include "expect.h"
#include "instances.h"
#include "meter.h"

// Long enough that the cost of the call itself hardly counts.
enum { LONG_STEP = 10000 };

static uint64_t workspace[LARGE_WORKSPACE / 8];
static struct instance instance;
static uint32_t machine[MAX_JOBS];
static int64_t start[MAX_JOBS];
static pds_result result = PDS_RESULT_INIT;

static struct {
  int32_t begin, step, read, long_step, stack;
  int64_t step_at_work, instructions;
} cost;

static void measure(void) {
  const pds_problem *problem = &instance.problem;
  uint64_t bytes = instance.workspace_bytes;
  int32_t used;
  cost.step = cost.long_step = 0;
  cost.step_at_work = cost.instructions = 0;
  stack_paint();

  MEASURE(cost.begin, BEGIN(workspace, instance, &result));
  while (result.outcome == PDS_OUTCOME_RUNNING) {
    int64_t work = (int64_t)result.work;
    MEASURE(used, STEP(workspace, instance, 1, &result));
    if (used > cost.step) {
      cost.step = used;
      cost.step_at_work = work;
    }
  }
  MEASURE(cost.read, pds_read(workspace, bytes, problem->job_count, machine, start, &result));

  EXPECT(BEGIN(workspace, instance, &result) == PDS_OK);
  while (result.outcome == PDS_OUTCOME_RUNNING) {
    MEASURE(used, STEP(workspace, instance, LONG_STEP, &result));
    if (used > cost.long_step) cost.long_step = used;
    cost.instructions += used;
  }
  cost.stack = stack_used();
}

int main(void) {
  meter_start();
  print("number,family,task,jobs,machines,workspace,begin,step,step_at_work,read,long_step,"
        "instructions,work,stack\n");
  for (int number = 0; number < INSTANCES; number++) {
    make_instance(number, &instance);
    measure();
    const char *task = instance.question                  ? "question"
                       : instance.options.initial_machine ? "replan"
                                                          : "solve";
    print("%d,%s,%s,%d,%d,%d,%d,%d,%lld,%d,%d,%lld,%lld,%d\n", number, instance.family, task,
          (int)instance.problem.job_count, (int)instance.problem.machine_count,
          (int)instance.workspace_bytes, (int)cost.begin, (int)cost.step,
          (long long)cost.step_at_work, (int)cost.read, (int)cost.long_step,
          (long long)cost.instructions, (long long)result.work, (int)cost.stack);
  }
  return 0;
}
