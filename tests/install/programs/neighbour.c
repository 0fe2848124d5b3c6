// Calls pds and a second Rust static library.

#include <stdbool.h>
#include <stdio.h>

#include "small_solve.h"

bool neighbour_catches_a_panic(void);

int main(void) {
  printf("%d %d\n", small_solve(pds_solve), neighbour_catches_a_panic());
  return 0;
}
