// Each solver once, on a desktop.

#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>

#include "boxsort.h"

#define LEN(array) (sizeof(array) / sizeof *(array))

static void require(BoxsortStatus status) {
  if (status != BOXSORT_STATUS_OK) {
    fprintf(stderr, "error: %s\n", boxsort_status_text(status));
    exit(EXIT_FAILURE);
  }
}

static bool median_of_lines(void) {
  int32_t lines[][2] = {{1, -1}, {2, -6}, {4, -10}};
  BoxsortSlot arena[BOXSORT_LINES_SLOTS(LEN(lines))];
  BoxsortOutcomeFraction zero;
  int64_t top, bottom;
  require(boxsort_lines_i32(lines, LEN(lines), 1, arena, LEN(arena), NULL, &zero, NULL));
  require(boxsort_fraction_parts(&zero.value, &top, &bottom));
  printf("the median line is zero at %" PRId64 "/%" PRId64 "\n", top, bottom);
  return top == 5 && bottom == 2;
}

static bool theil_sen(void) {
  double points[][2] = {{0, 0}, {1, 1}, {2, 4}, {3, 9}, {4, 16}};
  BoxsortSlot arena[BOXSORT_THEIL_SEN_SLOTS(double, LEN(points))];
  BoxsortOutcomeF64 slope;
  BoxsortFitF64 fit;
  require(boxsort_theil_sen_interval_f64(points, LEN(points), 0.8, arena, LEN(arena), NULL, &slope,
                                         &fit));
  printf("slope %g, from %g to %g; intercept %g\n", slope.value, fit.low, fit.high, fit.intercept);
  return slope.value == 4 && fit.low == 2 && fit.high == 6 && fit.intercept == -4;
}

static bool frechet(void) {
  const float route[] = {0, 0, 10, 0}, track[] = {0, 0, 8, 0, 2, 0, 10, 0};
  BoxsortSlot arena[BOXSORT_FRECHET_SLOTS(2, 2, 4)];
  BoxsortOutcomeF64 distance;
  BoxsortEvent event;
  bool within;
  require(boxsort_frechet2_f32(route, 2, track, 4, arena, LEN(arena), NULL, &distance, &event));
  require(boxsort_frechet2_within_f32(route, 2, track, 4, 2.9, arena, LEN(arena), NULL, &within));
  printf("distance %g, at %g along the route\n", distance.value, event.positions[0][0]);
  return distance.value == 3 && event.count == 2 && event.positions[0][0] == 0.5 && !within;
}

int main(void) { return median_of_lines() && theil_sen() && frechet() ? 0 : EXIT_FAILURE; }
