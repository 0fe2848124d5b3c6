// Loads the shared library with every symbol bound at once, as a PLC runtime loads a plug-in.

#include <dlfcn.h>
#include <stdio.h>

#include "small_solve.h"

int main(int count, char **arguments) {
  void *library = dlopen(arguments[count - 1], RTLD_NOW | RTLD_LOCAL);
  if (library == NULL) {
    fprintf(stderr, "%s\n", dlerror());
    return 1;
  }
  __typeof__(pds_solve) *solve;
  *(void **)&solve = dlsym(library, "pds_solve");
  printf("%d\n", small_solve(solve));
  return dlclose(library);
}
