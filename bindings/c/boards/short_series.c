// A benchmark: Theil-Sen on a short series, afresh and in a sliding window, beside the loop over all pairs.
// It fits floats where there is an FPU, and else 16-bit counts. It fails only on a wrong answer.

#include "board.h"
#include "boxsort.h"
#include "by_hand.h"
#include "gauge.h"
#include "noise.h"

#define LEN(array) (sizeof(array) / sizeof *(array))
#define MOST 255
// Each figure is the mean of this many series, times so many fits along each.
#define SERIES 8
#define FITS 16

#ifdef __ARM_FP
typedef float Number;
typedef BoxsortWindowF32 Window;
typedef BoxsortOutcomeF64 Outcome;
typedef BoxsortFitF64 Fit;
#define TYPED(name) name##_f32
static const int counts[] = {15, 63, 255};
static float table[MOST * MOST / 2], wanted[1];

static bool is_right(const Outcome *found) {
  double error = found->value - (double)*wanted;
  return error * error <= 1e-12 * found->value * found->value;
}
#else
typedef uint16_t Number;
typedef BoxsortWindowU16 Window;
typedef BoxsortOutcomeFraction Outcome;
typedef BoxsortFitFraction Fit;
#define TYPED(name) name##_u16
static const int counts[] = {15, 63, 239};
static Step table[MOST * MOST / 2], wanted[2];

static bool is_right(const Outcome *found) {
  int64_t top, bottom;
  int64_t rise = (int64_t)wanted[0].rise * wanted[1].run + (int64_t)wanted[1].rise * wanted[0].run;
  int64_t run = 2 * (int64_t)wanted[0].run * wanted[1].run;
  return boxsort_fraction_parts(&found->value, &top, &bottom) == BOXSORT_STATUS_OK &&
         run % bottom == 0 && top * (run / bottom) == rise;
}
#endif

static Number series[MOST + FITS][2], points[MOST][2];
static BoxsortSlot arena[BOXSORT_THEIL_SEN_SLOTS(Number, MOST)];
static BoxsortSlot window_arena[BOXSORT_WINDOW_SLOTS(Number, MOST)];

// A noisy line. A tenth of its readings are anywhere.
static void fill(int count, bool is_even) {
  double x = 0;
  for (int i = 0; i < count; i++) {
    x += is_even ? 20 : 20 + 19 * uniform();
    double y = below(10) ? 1000 + 1.7 * x + 30 * (uniform() + uniform()) : 8000 * (1 + uniform());
    series[i][0] = (Number)x;
    series[i][1] = (Number)y;
  }
}

typedef struct Tally {
  uint64_t total;
  uint32_t worst;
} Tally;

#define TIME(tally, call)                           \
  do {                                              \
    uint32_t start = gauge_now();                   \
    call;                                           \
    uint32_t ticks = gauge_now() - start;           \
    (tally).total += ticks;                         \
    if (ticks > (tally).worst) (tally).worst = ticks; \
  } while (0)

static bool race(int count, bool is_even) {
  Tally by_hand = {0}, afresh = {0}, pushed = {0};
  Outcome outcome;
  Fit fit;

  for (int round = 0; round < SERIES; round++) {
    const Window *window;
    fill(count + FITS, is_even);
    TYPED(boxsort_window_start)(count, window_arena, LEN(window_arena), &window);
    for (int i = 0; i < count; i++)
      TYPED(boxsort_window_push)(window, series[i][0], series[i][1], NULL, &outcome, &fit);

    for (int first = 1; first <= FITS; first++) {
      for (int i = 0; i < 2 * count; i++) points[i / 2][i % 2] = series[first + i / 2][i % 2];
      Number x = points[count - 1][0], y = points[count - 1][1];

      TIME(by_hand, TYPED(by_hand)(points, count, table, wanted));
      TIME(afresh, TYPED(boxsort_theil_sen)(points, count, arena, LEN(arena), NULL, &outcome, &fit));
      if (!is_right(&outcome)) return false;
      TIME(pushed, TYPED(boxsort_window_push)(window, x, y, NULL, &outcome, &fit));
      if (!is_right(&outcome)) return false;
    }
  }

  print_number(count, 0, 4);
  print_text(is_even ? "  even" : "  irregular", 11);
  print_number(gauge_instructions(by_hand.total) / (SERIES * FITS), 0, 9);
  print_number(gauge_instructions(afresh.total) / (SERIES * FITS), 0, 9);
  print_number(100 * afresh.total / by_hand.total, 2, 7);
  print_number(gauge_instructions(pushed.total) / (SERIES * FITS), 0, 9);
  print_number(100 * pushed.total / by_hand.total, 2, 7);
  print_number(gauge_instructions(pushed.worst), 0, 12);
  board_print("\n");
  return true;
}

int main(void) {
  gauge_start();
  board_print("   n  x          by hand   afresh  ratio     push  ratio  worst push\n");
  for (unsigned i = 0; i < LEN(counts); i++)
    if (!race(counts[i], true) || !race(counts[i], false)) {
      board_print("a slope is wrong\n");
      return 1;
    }
  return 0;
}
