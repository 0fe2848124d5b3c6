// Calls libpds.a and a second Rust static library from one firmware.
#include "expect.h"
#include "paper_example.h"

uint64_t neighbour_quotient(uint64_t dividend, uint64_t divisor);

int main(void) {
  uint32_t machine[PAPER_JOBS];
  int64_t start[PAPER_JOBS];
  pds_result result = PDS_RESULT_INIT;
  EXPECT(pds_solve(&paper, NULL, machine, start, &result) == PDS_OK);
  EXPECT(result.total_tardiness == PAPER_OPTIMUM);
  EXPECT(neighbour_quotient(UINT64_C(3) << 40, 3) == UINT64_C(1) << 40);
  return 0;
}
