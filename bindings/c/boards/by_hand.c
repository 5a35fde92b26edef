#include "by_hand.h"

// Hoare's FIND puts the element of rank `len / 2` in its place. If `len` is even, the lower middle one
// is then the greatest before it.
#define FIND_MIDDLE(name, Element, is_less)                           \
  static void name(Element *table, int len, Element middle[2]) {      \
    Element *first = table, *last = table + len - 1;                  \
    Element *wanted = table + len / 2;                                \
    while (first < last) {                                            \
      Element pivot = *wanted, *up = first, *down = last;             \
      do {                                                            \
        while (is_less(*up, pivot)) up++;                             \
        while (is_less(pivot, *down)) down--;                         \
        if (up > down) break;                                         \
        Element moved = *up;                                          \
        *up++ = *down;                                                \
        *down-- = moved;                                              \
      } while (up <= down);                                           \
      if (down < wanted) first = up;                                  \
      if (wanted < up) last = down;                                   \
    }                                                                 \
                                                                      \
    Element lower = len % 2 ? *wanted : *table;                       \
    if (len % 2 == 0)                                                 \
      for (Element *other = table; other < wanted; other++)           \
        if (is_less(lower, *other)) lower = *other;                   \
    middle[0] = lower;                                                \
    middle[1] = *wanted;                                              \
  }

#define IS_LESS(a, b) ((a) < (b))

// The product of two magnitudes fits 32 bits.
static inline bool is_flatter(Step a, Step b) {
  if ((a.rise ^ b.rise) < 0) return a.rise < 0;
  uint32_t left = (uint32_t)a.rise * (uint32_t)b.run, right = (uint32_t)b.rise * (uint32_t)a.run;
  // Negative products wrap, and keep their order, since neither is 0.
  return left < right;
}

FIND_MIDDLE(middle_floats, float, IS_LESS)
FIND_MIDDLE(middle_steps, Step, is_flatter)

bool by_hand_f32(float (*points)[2], int count, float *table, float *slope) {
  float *end = table;
  for (float(*a)[2] = points + 1; a < points + count; a++) {
    float x = (*a)[0], y = (*a)[1];
    for (float(*b)[2] = points; b < a; b++)
      if ((*b)[0] != x) *end++ = (y - (*b)[1]) / (x - (*b)[0]);
  }
  if (end == table) return false;

  float middle[2];
  middle_floats(table, (int)(end - table), middle);
  *slope = 0.5f * (middle[0] + middle[1]);
  return true;
}

bool by_hand_u16(uint16_t (*points)[2], int count, Step *table, Step middle[2]) {
  Step *end = table;
  for (uint16_t(*a)[2] = points + 1; a < points + count; a++) {
    int32_t x = (*a)[0], y = (*a)[1];
    for (uint16_t(*b)[2] = points; b < a; b++) {
      Step step = {y - (*b)[1], x - (*b)[0]};
      if (step.run > 0) *end++ = step;
      if (step.run < 0) *end++ = (Step){-step.rise, -step.run};
    }
  }
  if (end == table) return false;

  middle_steps(table, (int)(end - table), middle);
  return true;
}
