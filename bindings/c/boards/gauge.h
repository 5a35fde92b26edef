// Measuring and printing under QEMU, whose `-icount shift=0` makes a nanosecond of each instruction.

#ifndef GAUGE_H
#define GAUGE_H

#include <stdbool.h>
#include <stdint.h>

void gauge_start(void);

// The time, in ticks that wrap. A tick is 40 or 62.5 instructions.
uint32_t gauge_now(void);
uint32_t gauge_instructions(uint64_t ticks);

// Paints the stack under the caller, and later finds how many bytes of it were used.
void gauge_paint_stack(void);
uint32_t gauge_stack_used(void);

// Both fill so many columns: text to the left, and a number, with so many decimals, to the right.
void print_text(const char *text, int width);
void print_number(uint64_t scaled, int decimals, int width);

#endif
