// Linked with and without -DFIT, and not run: the difference is the flash that one fit adds.

#include "boxsort.h"

#ifdef __ARM_FP
float points[63][2];
BoxsortOutcomeF64 outcome;
BoxsortFitF64 fit;
#define SOLVE boxsort_theil_sen_f32
#else
uint16_t points[63][2];
BoxsortOutcomeFraction outcome;
BoxsortFitFraction fit;
#define SOLVE boxsort_theil_sen_u16
#endif

BoxsortSlot arena[BOXSORT_THEIL_SEN_SLOTS(float, 63)];

int main(void) {
#ifdef FIT
  return SOLVE(points, 63, arena, sizeof arena / sizeof *arena, NULL, &outcome, &fit);
#else
  return 0;
#endif
}
