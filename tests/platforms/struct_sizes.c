// The size tags that programs of other releases carry. On i686 a struct is aligned to 4 bytes, so
// its size need not be a multiple of 8.
#include <stdio.h>
#include <stdlib.h>

#include "pds.h"

// Solves with structs that are longer than this header's by so many bytes.
static void expect(int32_t expected, size_t more_options, size_t more_result) {
  static const int64_t durations[] = {3, 2}, machine_starts[] = {0};
  const pds_problem problem = {durations, machine_starts, 2, 1, 4};
  struct {
    pds_options options;
    uint64_t newer_options[4];
    pds_result result;
    uint64_t newer_result[4];
  } given = {PDS_OPTIONS_INIT, {0}, PDS_RESULT_INIT, {0}};
  uint32_t machine[2];
  int64_t start[2];
  given.options.size += (uint32_t)more_options;
  given.result.size += (uint32_t)more_result;
  int32_t code = pds_solve(&problem, &given.options, machine, start, &given.result);
  if (code == expected && (code != PDS_OK || given.result.total_tardiness == 1)) return;
  printf("options + %d, result + %d: code %d\n", (int)more_options, (int)more_result, (int)code);
  exit(1);
}

int main(void) {
  for (size_t more = 0; more <= 32; more += _Alignof(pds_options)) {
    expect(PDS_OK, more, 0);
    expect(PDS_OK, 0, more);
  }
  expect(PDS_ERROR_STRUCT_SIZE, 2, 0);
  return 0;
}
