// Marsaglia's xorshift, for inputs that are the same on every run.

#ifndef NOISE_H
#define NOISE_H

#include <stdint.h>

static uint32_t noise_state = 2013;

// From 0 to `count` - 1.
static inline int32_t below(uint32_t count) {
  noise_state ^= noise_state << 13;
  noise_state ^= noise_state >> 17;
  noise_state ^= noise_state << 5;
  return (int32_t)((uint64_t)noise_state * count >> 32);
}

// From -1 to 1.
static inline double uniform(void) { return (below(1 << 30) + below(1 << 30) * 0x1p-30) * 0x1p-29 - 1; }

#endif
