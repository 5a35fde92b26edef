#include "gauge.h"

#include "board.h"

// Over twice the deepest that any call may go.
#define PAINTED_WORDS 2200
#define PAINT 0xC5C5C5C5

#if __ARM_ARCH == 6
// TIMER0 of the nRF51.
#define TIMER(offset) (*(volatile uint32_t *)(0x40008000 + (offset)))
#define MEGAHERTZ 16
enum { START = 0, CAPTURE = 0x40, WIDTH = 0x508, PRESCALER = 0x510, CAPTURED = 0x540 };

void gauge_start(void) {
  TIMER(WIDTH) = 3;  // 32 bits
  TIMER(PRESCALER) = 0;
  TIMER(START) = 1;
}

uint32_t gauge_now(void) {
  TIMER(CAPTURE) = 1;
  return TIMER(CAPTURED);
}
#else
// TIMER0 of the MPS2, which counts down.
#define TIMER(offset) (*(volatile uint32_t *)(0x40000000 + (offset)))
#define MEGAHERTZ 25
enum { ENABLE = 0, VALUE = 4, RELOAD = 8 };

void gauge_start(void) {
  TIMER(RELOAD) = UINT32_MAX;
  TIMER(ENABLE) = 1;
}

uint32_t gauge_now(void) { return ~TIMER(VALUE); }
#endif

uint32_t gauge_instructions(uint64_t ticks) { return (uint32_t)(ticks * 1000 / MEGAHERTZ); }

static volatile uint32_t *painted;

void gauge_paint_stack(void) {
  uint32_t *top;
  __asm__ volatile("mov %0, sp" : "=r"(top));
  painted = top - PAINTED_WORDS;
  for (int i = 0; i < PAINTED_WORDS; i++) painted[i] = PAINT;
}

uint32_t gauge_stack_used(void) {
  uint32_t untouched = 0;
  while (untouched < PAINTED_WORDS && painted[untouched] == PAINT) untouched++;
  // The paint starts under the painter's own frame, which has at most four words.
  return 4 * (PAINTED_WORDS - untouched + 4);
}

void print_text(const char *text, int width) {
  board_print(text);
  for (; *text; text++) width--;
  while (width-- > 0) board_print(" ");
}

void print_number(uint64_t scaled, int decimals, int width) {
  char text[32] = {0};
  char *first = &text[31];
  for (int digits = 0; scaled > 0 || digits <= decimals; digits++, scaled /= 10) {
    if (decimals > 0 && digits == decimals) *--first = '.';
    *--first = (char)('0' + scaled % 10);
  }
  print_text("", width - (int)(&text[31] - first));
  board_print(first);
}
