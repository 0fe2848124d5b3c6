// Makes the library panic, by overwriting the middle of a solve. The call must never return and
// must have called the firmware's hook once if it has one (-DHOOK). The solve that was cut short
// must be over.
#include <string.h>

#include "expect.h"
#include "paper_example.h"

static uint64_t workspace[PDS_WORKSPACE_SIZE(PAPER_JOBS, PAPER_MACHINES, 0) / 8];
static volatile int hook_calls;

#ifdef HOOK
enum { EXPECTED_CALLS = 1 };
void pds_panic_hook(void) { hook_calls++; }
#else
enum { EXPECTED_CALLS = 0 };
#endif

// The watchdog.
void systick_handler(void) {
  EXPECT(hook_calls == EXPECTED_CALLS);
  pds_result result = PDS_RESULT_INIT;
  EXPECT(pds_step(workspace, sizeof workspace, 1, &result) == PDS_ERROR_NOT_BEGUN);
  board_exit(0);
}

int main(void) {
  static uint32_t machine[PAPER_JOBS];
  static int64_t start[PAPER_JOBS];
  pds_result result = PDS_RESULT_INIT;
  EXPECT(pds_begin(workspace, sizeof workspace, &paper, NULL, &result) == PDS_OK);

  // The job arrays follow the first KiB, which holds the state and its seals.
  memset((char *)workspace + 1024, 0x7F, PAPER_JOBS * PDS_WORKSPACE_JOB_BYTES);
  board_start_cycles(10);
  int32_t code = pds_read(workspace, sizeof workspace, PAPER_JOBS, machine, start, &result);
  print("pds_read returned %d instead of panicking\n", (int)code);
  return 1;
}
