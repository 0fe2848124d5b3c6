// The console and the exit, through Arm semihosting. Newlib's printf would link malloc.
#include <stdarg.h>

#include "board.h"

enum { SYS_WRITEC = 0x03, SYS_WRITE0 = 0x04, SYS_EXIT = 0x18 };
enum { STOPPED_ERROR = 0x20023, STOPPED_NORMALLY = 0x20026 };

static void semihost(uint32_t operation, uintptr_t argument) {
  register uint32_t r0 __asm__("r0") = operation;
  register uintptr_t r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}

static void print_number(long long number) {
  char text[21], *first = text + sizeof text;
  unsigned long long rest = number < 0 ? -(unsigned long long)number : (unsigned long long)number;
  *--first = '\0';
  do {
    *--first = (char)('0' + rest % 10);
  } while (rest /= 10);
  if (number < 0) *--first = '-';
  semihost(SYS_WRITE0, (uintptr_t)first);
}

void print(const char *format, ...) {
  va_list values;
  va_start(values, format);
  for (; *format; format++) {
    if (*format != '%') {
      semihost(SYS_WRITEC, (uintptr_t)format);
    } else if (*++format == 's') {
      semihost(SYS_WRITE0, (uintptr_t)va_arg(values, const char *));
    } else if (*format == 'd') {
      print_number(va_arg(values, int));
    } else {
      print_number(va_arg(values, long long));
      format += 2;
    }
  }
  va_end(values);
}

void board_exit(int status) {
  for (;;) semihost(SYS_EXIT, status == 0 ? STOPPED_NORMALLY : STOPPED_ERROR);
}
