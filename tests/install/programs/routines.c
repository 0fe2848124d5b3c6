// Uses routines that an untreated Rust archive would supply in place of the C library.

#include <math.h>
#include <stdio.h>
#include <string.h>

#include "small_solve.h"

int main(void) {
  double source = 51.5, copy;
  memcpy(&copy, &source, sizeof copy);
  printf("%d %g\n", small_solve(pds_solve), sqrt(fmod(floor(copy), 7) + 2));
  return 0;
}
