// Start-up for any Cortex-M or RISC-V core, with a log and an exit code by semihosting.

#include "board.h"

#include <stddef.h>
#include <stdint.h>

extern uint32_t data_image[], data_start[], data_end[], bss_end[], stack_top[];
int main(void);

enum { WRITE = 0x04, EXIT = 0x18, EXIT_DONE = 0x20026, EXIT_FAILED = 0x20023 };

#ifdef __riscv
// The debugger knows this break by the two instructions around it, which must not be compressed.
static void semihost(uint32_t call, uintptr_t argument) {
  register uint32_t a0 __asm__("a0") = call;
  register uintptr_t a1 __asm__("a1") = argument;
  __asm__ volatile(".balign 16; .option push; .option norvc;"
                   "slli zero, zero, 0x1f; ebreak; srai zero, zero, 7; .option pop"
                   : "+r"(a0) : "r"(a1) : "memory");
}
#else
static void semihost(uint32_t call, uintptr_t argument) {
  register uint32_t r0 __asm__("r0") = call;
  register uintptr_t r1 __asm__("r1") = argument;
  __asm__ volatile("bkpt 0xab" : "+r"(r0) : "r"(r1) : "memory");
}
#endif

void board_print(const char *text) { semihost(WRITE, (uintptr_t)text); }

// With no C library, the compiler still expects these two.
void *memset(void *to, int byte, size_t count) {
  for (volatile char *place = to; count > 0; count--) *place++ = (char)byte;
  return to;
}

void *memcpy(void *to, const void *from, size_t count) {
  const char *source = from;
  for (volatile char *place = to; count > 0; count--) *place++ = *source++;
  return to;
}

void reset(void) {
#ifdef __ARM_FP
  *(volatile uint32_t *)0xE000ED88 |= 0xF << 20;  // Switches the FPU on.
#elif defined(__riscv_flen)
  __asm__ volatile("csrs mstatus, %0" : : "r"(1 << 13));  // The same.
#endif
  uint32_t *to = data_start;
  for (const uint32_t *from = data_image; to < data_end;) *to++ = *from++;
  while (to < bss_end) *to++ = 0;
  semihost(EXIT, main() == 0 ? EXIT_DONE : EXIT_FAILED);
}

#ifdef __riscv
__asm__(".pushsection .vectors, \"ax\"; la sp, stack_top; j reset; .popsection");
#else
static void fault(void) { semihost(EXIT, EXIT_FAILED); }

// Clang calls these in place of memset.
void __aeabi_memclr4(void *to, size_t count) { memset(to, 0, count); }
void __aeabi_memclr8(void *to, size_t count) { memset(to, 0, count); }

__attribute__((section(".vectors"), used)) static const struct {
  uint32_t *stack;
  void (*handlers[3])(void);
} vectors = {stack_top, {reset, fault, fault}};
#endif
