// Tries to break the two promises of docs/firmware.md, through every entry point and number type: the
// instructions between two heartbeats, and the stack. Entry and return count as heartbeats.

#include <float.h>

#include "board.h"
#include "boxsort.h"
#include "gauge.h"
#include "hard.h"
#include "noise.h"

#define GAP_BOUND 20000
#define STACK_BOUND 4096

#define LEN(array) (sizeof(array) / sizeof *(array))
#define MOST_POINTS 300

// A longer run of the same may be asked for with -DROUNDS.
#ifndef ROUNDS
#define ROUNDS 1
#endif

typedef enum Solver {
  LINES, SLOPE, INTERVAL, TEST, WINDOW, LINE, PLAIN, FRECHET, WITHIN, SEARCH, CONFIRM, TRACKER, STREAM, SOLVE, SOLVERS
} Solver;

static const char *const solver_names[SOLVERS] = {
    "lines", "theil_sen", "interval", "mann_kendall", "window", "line", "plain", "frechet", "within",
    "search", "confirm", "tracker", "stream", "solve"};

typedef struct Worst {
  uint32_t gap, stack, answers;
  const char *input;
} Worst;

static Worst worst[SOLVERS];
static const char *input_name;
static bool has_failed;

static BoxsortSlot arena[BOXSORT_WINDOW_SLOTS(double, MOST_POINTS)];
static double given[2 * 3 * MOST_POINTS];

// The call that is being watched. It is stopped at the heartbeat `stop_at`, unless that is 0.
static struct {
  uint32_t last, longest, beats, stop_at;
} watch;

static bool beat(void *context) {
  (void)context;
  uint32_t now = gauge_now();
  if (now - watch.last > watch.longest) watch.longest = now - watch.last;
  watch.last = now;
  return ++watch.beats != watch.stop_at;
}

static BoxsortOptions options = {.heartbeat = beat};

static void record(Solver solver, BoxsortStatus status) {
  beat(NULL);
  uint32_t gap = gauge_instructions(watch.longest), stack = gauge_stack_used();
  Worst *own = &worst[solver];
  if (gap > own->gap) own->gap = gap, own->input = input_name;
  if (stack > own->stack) own->stack = stack;
  own->answers += status == BOXSORT_STATUS_OK;

  // The first four statuses are those of valid input.
  if (status > BOXSORT_STATUS_NO_ANSWER) {
    print_text(solver_names[solver], 14);
    print_text(input_name, 17);
    board_print(boxsort_status_text(status));
    board_print("\n");
    has_failed = true;
  }
}

#define WATCH(solver, call)              \
  (gauge_paint_stack(), watch.beats = 0, \
   watch.longest = 0, watch.last = gauge_now(), record(solver, call))

// Runs a solver to its end, and then stops it somewhere. `fill` renews the input.
#define TRY(solver, fill, call)               \
  do {                                        \
    watch.stop_at = 0;                        \
    fill, WATCH(solver, call);                \
    watch.stop_at = 1 + below(watch.beats);   \
    fill, WATCH(solver, call);                \
    watch.stop_at = 0;                        \
  } while (0)

#define LINE_F64 BoxsortLine
#define LINE_Fraction BoxsortFixedLine
#define SLOPE_F64(outcome) outcome.value
#define SLOPE_Fraction(outcome) &outcome.value

#define TRIALS(suffix, Type, Value, Window)                                                          \
  static Type numbers_##suffix[LEN(given)];                                                          \
                                                                                                     \
  static void fill_##suffix(int count) {                                                             \
    for (int i = 0; i < count; i++) numbers_##suffix[i] = (Type)given[i];                            \
  }                                                                                                  \
                                                                                                     \
  static void pairs_##suffix(int n) {                                                                \
    Type(*pairs)[2] = (Type(*)[2])numbers_##suffix;                                                  \
    static BoxsortOutcome##Value outcome;                                                            \
    static BoxsortFit##Value fit;                                                                    \
    static LINE_##Value line;                                                                        \
    BoxsortStatus found;                                                                             \
    static BoxsortTrend trend;                                                                       \
    const double confidences[] = {0.5000001, 0.8, 0.95, 0.999, 1 - 1e-15};                           \
    double confidence = confidences[below(LEN(confidences))];                                        \
                                                                                                     \
    TRY(LINES, fill_##suffix(2 * n),                                                                 \
        boxsort_lines_##suffix(pairs, n, n / 2, arena, LEN(arena), &options, &outcome, NULL));       \
    TRY(SLOPE, fill_##suffix(2 * n),                                                                 \
        boxsort_theil_sen_##suffix(pairs, n, arena, LEN(arena), &options, &outcome, &fit));          \
    fill_##suffix(2 * n);                                                                            \
    WATCH(PLAIN, found = boxsort_theil_sen_plain_##suffix(pairs, n, arena, LEN(arena), &outcome, &fit)); \
    if (found == BOXSORT_STATUS_OK)                                                                  \
      WATCH(LINE, boxsort_theil_sen_line_##suffix(pairs, n, SLOPE_##Value(outcome), arena,           \
                                                  LEN(arena), &options, &line));                     \
    TRY(INTERVAL, fill_##suffix(2 * n),                                                              \
        boxsort_theil_sen_interval_##suffix(pairs, n, confidence, arena, LEN(arena), &options,       \
                                            &outcome, &fit));                                        \
    TRY(TEST, fill_##suffix(2 * n),                                                                  \
        boxsort_mann_kendall_##suffix(pairs, n, arena, LEN(arena), &options, &trend));               \
                                                                                                     \
    const Window *window;                                                                            \
    fill_##suffix(2 * n);                                                                            \
    WATCH(WINDOW, boxsort_window_start_##suffix(n - n / 8, arena, LEN(arena), &window));             \
    for (int i = 0; i < n; i++) {                                                                    \
      /* A long window is filled by pushes that are stopped at once, which is quicker. */            \
      watch.stop_at = i < n - 12 ? 1 : below(2) * below(20);                                         \
      Type x = pairs[i][0], y = pairs[i][1];                                                         \
      WATCH(WINDOW, boxsort_window_push_##suffix(window, x, y, &options, &outcome, &fit));           \
    }                                                                                                \
    watch.stop_at = 0;                                                                               \
    WATCH(PLAIN, boxsort_window_push_plain_##suffix(window, 0, 0, &outcome, &fit));                  \
    WATCH(WINDOW, boxsort_window_rebase_##suffix(window, 0, 0, &options));                           \
  }                                                                                                  \
                                                                                                     \
  CURVES(suffix, Type, 2)                                                                            \
  CURVES(suffix, Type, 3)

#define CURVES(suffix, Type, D)                                                                      \
  static void curves##D##_##suffix(int n, int m) {                                                   \
    const Type *a = numbers_##suffix, *b = a + D * n;                                                \
    static BoxsortOutcomeF64 outcome;                                                                \
    static BoxsortEvent event;                                                                       \
    static bool is_within;                                                                           \
                                                                                                     \
    TRY(FRECHET, fill_##suffix(D *(n + m)),                                                          \
        boxsort_frechet##D##_##suffix(a, n, b, m, arena, LEN(arena), &options, &outcome, &event));   \
    double leash = outcome.high <= DBL_MAX ? outcome.high : outcome.low;                             \
    leash = leash > 0 ? leash : 0;                                                                   \
    TRY(WITHIN, fill_##suffix(D *(n + m)),                                                           \
        boxsort_frechet##D##_within_##suffix(a, n, b, m, leash, arena, LEN(arena), &options,         \
                                             &is_within));                                           \
  }

TRIALS(i16, int16_t, Fraction, BoxsortWindowI16)
TRIALS(u16, uint16_t, Fraction, BoxsortWindowU16)
TRIALS(i32, int32_t, Fraction, BoxsortWindowI32)
TRIALS(u32, uint32_t, Fraction, BoxsortWindowU32)
TRIALS(f32, float, F64, BoxsortWindowF32)
TRIALS(f64, double, F64, BoxsortWindowF64)

typedef struct NumberType {
  const char *name;
  Range range;
  void (*pairs)(int n);
  void (*curves[2])(int n, int m);
} NumberType;

#define TYPE(suffix, ...) \
  {#suffix, {__VA_ARGS__}, pairs_##suffix, {curves2_##suffix, curves3_##suffix}}

static const NumberType types[] = {
    TYPE(i16, INT16_MIN, INT16_MAX, 1),     TYPE(u16, 0, UINT16_MAX, 1),
    TYPE(i32, INT32_MIN, INT32_MAX, 1),     TYPE(u32, 0, UINT32_MAX, 1),
    TYPE(f32, -FLT_MAX, FLT_MAX, 0x1p-149), TYPE(f64, -1e120, 1e120, 1e-120),
};

static void try_type(const NumberType *type) {
  static const int counts[] = {2, 3, 4, 6, 7, 16, 41, 130};
  static const int lengths[][2] = {{1, 5}, {2, 2}, {4, 3}, {9, 14}};
  // Curves of doubles have a narrower range.
  Range of_curves = type->range.most > 1e60 ? (Range){-1e60, 1e60, 1e-60} : type->range;

  for (Kind kind = 0; kind < KINDS; kind++) {
    input_name = hard_name(kind);
    for (unsigned i = 0; i < LEN(counts); i++) {
      options.seed++;
      hard_fill(given, counts[i], 2, kind, type->range);
      type->pairs(counts[i]);
    }
    for (unsigned i = 0; i < LEN(lengths); i++) {
      for (int dimensions = 2; dimensions <= 3; dimensions++) {
        int n = lengths[i][0], m = lengths[i][1];
        hard_fill(given, n, dimensions, kind, of_curves);
        hard_fill(given + dimensions * n, m, dimensions, kind, of_curves);
        type->curves[dimensions - 2](n, m);
      }
    }
  }

  input_name = "long";
  hard_fill(given, MOST_POINTS, 2, NOISY, type->range);
  hard_fill(given + 2 * MOST_POINTS, MOST_POINTS, 2, NOISY, type->range);
  type->curves[0](MOST_POINTS, MOST_POINTS);
}

// Lines through nearly one point, whose sizes are far apart, and three nearly collinear points.
static void try_near_ties(void) {
  static const double lines[] = {-1e-25, -3e-25, -7e-20, -2.1e-19, -3e23, -9e23,
                                 5e-4,   1.5e-3, -5e-8,  -1.5e-7,  -7e5,  -2.1e6};
  static const double points[] = {0.1, 0.3, 0.7, 2.1, 1.3, 3.9};
  input_name = "near ties";
  options.seed = 0;
  for (unsigned i = 0; i < LEN(lines); i++) given[i] = lines[i];
  pairs_f64(LEN(lines) / 2);
  for (unsigned i = 0; i < LEN(points); i++) given[i] = points[i];
  pairs_f64(LEN(points) / 2);
}

// Keys that cross at ratios of large numbers.
static int32_t compare(void *context, uint32_t a, uint32_t b, const BoxsortBracket *bracket,
                       BoxsortRoot *root) {
  (void)context;
  root->ratio[0] = (int64_t)(a + b) * 0x123456789;
  root->ratio[1] = 0x123456789;
  return boxsort_crossing(bracket, root, (int32_t)a - (int32_t)b);
}

static const int32_t answers[] = {BOXSORT_ANSWER_BELOW, BOXSORT_ANSWER_ABOVE};

static void try_confirm(const BoxsortEnds *ends, uint32_t denominator) {
  BoxsortRoot root;
  BoxsortStatus status = BOXSORT_STATUS_ASKED;
  for (size_t count = 0; status == BOXSORT_STATUS_ASKED; count++)
    WATCH(CONFIRM, (status = boxsort_confirm_ratio_with(ends, denominator, answers, count, &options, &root),
                    status == BOXSORT_STATUS_OUT_OF_RANGE ? BOXSORT_STATUS_NO_ANSWER : status));
}

static void try_search(void) {
  static uint32_t items[MOST_POINTS];
  static const BoxsortProblem problem = {.compare = compare, .order = boxsort_order_ratio};
  const BoxsortSearch *search;
  BoxsortRoot root;
  BoxsortStatus status;
  input_name = "crossing";
  for (uint32_t i = 0; i < MOST_POINTS; i++) items[i] = i;

  WATCH(SEARCH, status = boxsort_search_start(&problem, items, MOST_POINTS, NULL, NULL, arena,
                                              LEN(arena), &options, &search));
  do {
    WATCH(SEARCH, status = boxsort_search_ask(search, &root));
    if (status != BOXSORT_STATUS_ASKED) break;
    int32_t answer = root.ratio[0] / root.ratio[1] <= 84 ? BOXSORT_ANSWER_BELOW : BOXSORT_ANSWER_ABOVE;
    WATCH(SEARCH, status = boxsort_search_tell(search, answer));
  } while (status == BOXSORT_STATUS_OK);

  static BoxsortEnds ends;
  WATCH(SEARCH, boxsort_search_ends(search, &ends));
  try_confirm(&ends, 1000);

  // Ratios of Fibonacci numbers are as near as their size allows.
  int64_t small = 1, large = 1;
  input_name = "near ends";
  for (int step = 0; step < 88; step++) {
    BoxsortRoot *first = step % 2 ? &ends.high : &ends.low, *second = step % 2 ? &ends.low : &ends.high;
    *first = (BoxsortRoot){.ratio = {large, small}};
    large += small, small = large - small;
    *second = (BoxsortRoot){.ratio = {large, small}};
    try_confirm(&ends, step % 3 ? UINT32_MAX : 1);
  }

  ends.low.real = 0.1;
  ends.high.real = 0.7;
  for (size_t count = 0; count <= LEN(answers); count++)
    WATCH(CONFIRM, boxsort_confirm_real(&ends, 1e-9, answers, count, &root));
}

static void try_tracker(void) {
  const BoxsortTracker *tracker;
  static BoxsortFixedLine line;
  input_name = "64 bits";
  WATCH(TRACKER, boxsort_tracker_start(31, 64, 64, arena, LEN(arena), &tracker));
  for (int64_t i = 0; i < 99; i++)
    WATCH(TRACKER, boxsort_tracker_push(tracker, (i << 55) + below(999), i * 0x123456789abcdef + below(999), &options, &line));
}

// Every hundredth reading hides the whole hull of those before.
static void try_stream(void) {
  const BoxsortStream *stream;
  static BoxsortPiece pieces[2];
  size_t count;
  input_name = "hooks";
  for (int trial = 0; trial < 6; trial++) {
    WATCH(STREAM, boxsort_stream_start(trial < 3 ? 0.1 : 4000, trial % 3, arena, LEN(arena), &stream));
    for (int i = 0; i < 300; i++) {
      const double x = i / 3.0, y = -(i % 100) * (i % 100) / 7.0;
      WATCH(STREAM, boxsort_stream_push(stream, x, y, &options, pieces));
    }
    WATCH(STREAM, boxsort_stream_finish(stream, &options, &pieces, &count));
  }
}

// The oracles' time is their own.
static bool reaches(void *context, double value) { return beat(context), value >= 1e-300; }

static bool by_chance(void *context, const BoxsortFraction *value) { return beat(context), (void)value, below(2); }

static void try_solve(void) {
  static BoxsortFoundF64 real;
  static BoxsortFoundFraction exact;
  input_name = "no ends";
  TRY(SOLVE, (void)0, boxsort_solve(NULL, reaches, NULL, &options, &real));
  TRY(SOLVE, (void)0, boxsort_solve(&(BoxsortKnownF64){.noise = 0.1}, reaches, NULL, &options, &real));
  TRY(SOLVE, (void)0, boxsort_solve_exact(NULL, UINT64_MAX >> 8, by_chance, NULL, &options, &exact));
}

// Prints and judges the worst of these solvers, and forgets it.
static void report(const char *type, Solver first, Solver last) {
  for (Solver solver = first; solver <= last; solver++) {
    Worst own = worst[solver];
    uint32_t gap_bound = solver == PLAIN ? UINT32_MAX : GAP_BOUND;
    bool is_broken = own.gap > gap_bound || own.stack > STACK_BOUND || own.answers == 0;
    print_text(solver_names[solver], 14);
    print_text(type, 4);
    print_number(own.answers, 0, 8);
    print_number(own.stack, 0, 7);
    print_number(own.gap, 0, 8);
    board_print("  ");
    board_print(own.input);
    board_print(is_broken ? "  BROKEN\n" : "\n");
    has_failed |= is_broken;
    worst[solver] = (Worst){0};
  }
}

int main(void) {
  gauge_start();
  board_print("solver        type answers  stack     gap  input\n");
  for (const NumberType *type = types; type < types + LEN(types); type++) {
    if (type->pairs == pairs_f64) try_near_ties();
    for (int round = 0; round < ROUNDS; round++) try_type(type);
    report(type->name, LINES, WITHIN);
  }
  try_search();
  try_tracker();
  try_stream();
  try_solve();
  report("", SEARCH, SOLVE);
  return has_failed;
}
