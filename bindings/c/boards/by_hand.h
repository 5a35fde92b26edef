// The Theil-Sen slope as one would write it for firmware: the slopes of all pairs, and a selection among
// them. `table` has room for count * (count - 1) / 2. Both return false if all x are equal.

#ifndef BY_HAND_H
#define BY_HAND_H

#include <stdbool.h>
#include <stdint.h>

// rise / run, with a positive run.
typedef struct Step {
  int32_t rise, run;
} Step;

// Each slope is rounded, so this is not exact.
bool by_hand_f32(float (*points)[2], int count, float *table, float *slope);

// The slope is the mean of the two middle steps.
bool by_hand_u16(uint16_t (*points)[2], int count, Step *table, Step middle[2]);

#endif
