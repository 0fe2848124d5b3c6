// The board's console and exit on the host, so that one test program serves every target.
#include <stdarg.h>
#include <stdio.h>
#include <stdlib.h>

#include "board.h"

void print(const char *format, ...) {
  va_list values;
  va_start(values, format);
  vprintf(format, values);
  va_end(values);
}

void board_exit(int status) { exit(status); }
