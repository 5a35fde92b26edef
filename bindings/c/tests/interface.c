// The guards, the macros and the heartbeat. The solvers' own tests are in Rust.

#include <assert.h>
#include <math.h>
#include <string.h>

#include "boxsort.h"

#define IS(call, status) assert((call) == BOXSORT_STATUS_##status)
#define MOST 300

static BoxsortSlot arena[4 * MOST];
static const size_t slots = sizeof arena / sizeof *arena;
static double reals[3 * MOST][2];
static int32_t wide[MOST][2];
static int16_t narrow[MOST][2];
static uint32_t items[MOST];
static BoxsortOutcomeF64 real;
static BoxsortOutcomeFraction exact;

static void fill(void) {
  for (int i = 0; i < MOST; i++) {
    reals[i][0] = wide[i][0] = narrow[i][0] = i + 1;
    reals[i][1] = wide[i][1] = narrow[i][1] = i * i % 101;
    items[i] = i;
  }
}

static void macros_give_the_slots_needed(void) {
  for (size_t n = 2; n < MOST; n++) {
    IS(boxsort_lines_f64(reals, n, 0, arena, 0, NULL, &real, NULL), ARENA_TOO_SMALL);
    assert(real.detail == BOXSORT_LINES_SLOTS(n));
    boxsort_theil_sen_f64(reals, n, arena, 0, NULL, &real, NULL);
    assert(real.detail == BOXSORT_THEIL_SEN_SLOTS(double, n));
    boxsort_theil_sen_i32(wide, n, arena, 0, NULL, &exact, NULL);
    assert(exact.detail == BOXSORT_THEIL_SEN_SLOTS(int32_t, n));
    boxsort_theil_sen_i16(narrow, n, arena, 0, NULL, &exact, NULL);
    assert(exact.detail == BOXSORT_THEIL_SEN_SLOTS(int16_t, n));
    for (size_t m = 1; m < 20; m++) {
      boxsort_frechet2_f64(*reals, n - 1, *reals, m, arena, 0, NULL, &real, NULL);
      assert(real.detail == BOXSORT_FRECHET_SLOTS(2, n - 1, m));
      boxsort_frechet3_f64(*reals, m, *reals, n - 1, arena, 0, NULL, &real, NULL);
      assert(real.detail == BOXSORT_FRECHET_SLOTS(3, m, n - 1));
    }
  }
}

static void bad_arguments_get_a_status(void) {
  void *odd = (char *)arena + 1;
  IS(boxsort_lines_f64(NULL, 3, 1, arena, slots, NULL, &real, NULL), NULL);
  IS(boxsort_lines_f64(reals, 3, 1, NULL, slots, NULL, &real, NULL), NULL);
  IS(boxsort_lines_f64(reals, 3, 1, arena, slots, NULL, NULL, NULL), NULL);
  IS(boxsort_lines_f64(odd, 3, 1, arena, slots, NULL, &real, NULL), MISALIGNED);
  IS(boxsort_lines_f64(reals, 3, 1, odd, 3, NULL, &real, NULL), MISALIGNED);
  IS(boxsort_lines_f64(reals, 3, 1, arena, slots, odd, &real, NULL), MISALIGNED);
  IS(boxsort_lines_f64(reals, 3, 1, arena, slots, NULL, &real, odd), MISALIGNED);
  IS(boxsort_lines_f64(reals, SIZE_MAX, 1, arena, slots, NULL, &real, NULL), TOO_MANY);
  IS(boxsort_lines_f64(NULL, 0, 0, arena, slots, NULL, &real, NULL), EMPTY);
  IS(boxsort_lines_f64(reals, 3, 3, arena, slots, NULL, &real, NULL), INVALID_ARGUMENT);
  IS(boxsort_theil_sen_f64(reals, 1, arena, slots, NULL, &real, NULL), NO_ANSWER);
  IS(boxsort_theil_sen_interval_f64(reals, 9, 95, arena, slots, NULL, &real, NULL), INVALID_ARGUMENT);
  IS(boxsort_frechet2_within_f64(*reals, 2, *reals, 2, 1, arena, slots, NULL, NULL), NULL);
  reals[2][1] = NAN;
  IS(boxsort_theil_sen_f64(reals, 9, arena, slots, NULL, &real, NULL), OUT_OF_RANGE);
  assert(real.detail == 2 && real.low == -INFINITY);
  assert(strcmp(boxsort_status_text(BOXSORT_STATUS_NULL), "a pointer is null") == 0);
  assert(boxsort_status_text(-1) != NULL);
}

static void wide_fractions_are_not_cut(void) {
  int32_t points[][2] = {
      {INT32_MIN, INT32_MIN}, {1000000008, 999000938}, {2000000011, 1993999973}, {INT32_MAX, INT32_MAX - 8}};
  BoxsortFitFraction fit;
  int64_t top, bottom;
  IS(boxsort_theil_sen_i32(points, 4, arena, slots, NULL, &exact, &fit), OK);
  IS(boxsort_fraction_parts(&fit.intercept, &top, &bottom), OUT_OF_RANGE);
  assert(fabs(boxsort_fraction_to_double(&exact.value) - 1) < 1e-2);
}

// The macro gives enough slots, and for all but 32-bit integers no more than that.
#define WINDOW_FITS(suffix, Window, type, is_tight)                                   \
  for (size_t n = 1; n < 100; n++) {                                                  \
    const Window *window;                                                             \
    const size_t given = BOXSORT_WINDOW_SLOTS(type, n);                               \
    IS(boxsort_window_start_##suffix(n, arena, given, &window), OK);                  \
    if (is_tight) IS(boxsort_window_start_##suffix(n, arena, given - 1, &window), ARENA_TOO_SMALL); \
  }

static void a_window_agrees_with_a_fresh_fit(void) {
  WINDOW_FITS(u16, BoxsortWindowU16, uint16_t, true)
  WINDOW_FITS(i32, BoxsortWindowI32, int32_t, false)
  WINDOW_FITS(f32, BoxsortWindowF32, float, true)
  WINDOW_FITS(f64, BoxsortWindowF64, double, true)

  enum { HELD = 20 };
  static BoxsortSlot own[BOXSORT_WINDOW_SLOTS(double, HELD)];
  const BoxsortWindowF64 *window;
  BoxsortOutcomeF64 pushed;
  BoxsortFitF64 fit, fresh_fit;
  IS(boxsort_window_start_f64(0, own, sizeof own / sizeof *own, &window), EMPTY);
  IS(boxsort_window_push_f64(window, 0, 0, NULL, &pushed, NULL), NULL);
  IS(boxsort_window_start_f64(HELD, own, sizeof own / sizeof *own, &window), OK);
  IS(boxsort_window_push_f64(window, 0, 0, NULL, &pushed, NULL), NO_ANSWER);

  for (int i = 1; i < MOST; i++) {
    IS(boxsort_window_push_f64(window, i, NAN, NULL, &pushed, &fit), OUT_OF_RANGE);
    IS(boxsort_window_push_f64(window, i, i * i % 101, NULL, &pushed, &fit), OK);

    double held[HELD][2];
    int count = 0;
    for (int k = i; k >= 0 && count < HELD; k--, count++) held[count][0] = k, held[count][1] = k * k % 101;
    IS(boxsort_theil_sen_f64(held, count, arena, slots, NULL, &real, &fresh_fit), OK);
    assert(pushed.value == real.value && fit.intercept == fresh_fit.intercept);
  }
  IS(boxsort_window_rebase_f64(window, 1e30, 0, NULL), OUT_OF_RANGE);
  IS(boxsort_window_rebase_f64(window, MOST, 0, NULL), OK);
}

static void the_trend_is_tested(void) {
  int16_t points[][2] = {{0, 1}, {1, 3}, {2, 2}, {3, 5}, {4, 6}}, flat[][2] = {{0, 7}, {1, 7}};
  BoxsortTrend trend;
  IS(boxsort_mann_kendall_i16(points, 5, arena, slots, NULL, &trend), OK);
  assert(trend.s == 8 && trend.tau == 0.8 && fabs(trend.variance - 50.0 / 3) < 1e-12);
  assert(fabs(trend.z - 1.7146428199482247) < 1e-12 && fabs(trend.p - 0.0864107329737) < 1e-12);
  IS(boxsort_mann_kendall_i16(flat, 2, arena, slots, NULL, &trend), OK);
  assert(trend.s == 0 && trend.p == 1 && isnan(trend.tau));
  IS(boxsort_mann_kendall_i16(points, 5, arena, 1, NULL, &trend), ARENA_TOO_SMALL);
  IS(boxsort_mann_kendall_i16(points, 5, arena, slots, NULL, NULL), NULL);
}

static bool stop(void *calls) { return ++*(int *)calls < 2; }

static void a_stopped_solver_gives_bounds(void) {
  enum { MANY = 20000 };
  static int32_t lines[MANY][2];
  static BoxsortSlot room[BOXSORT_LINES_SLOTS(MANY)];
  int calls = -60;
  const BoxsortOptions options = {.heartbeat = stop, .context = &calls};
  BoxsortOutcomeFraction whole;
  for (int i = 0; i < MANY; i++) lines[i][0] = 1 + i % 77, lines[i][1] = i - 3000;
  IS(boxsort_lines_i32(lines, MANY, MANY / 2, room, MANY, &options, &exact, NULL), STOPPED);
  IS(boxsort_lines_i32(lines, MANY, MANY / 2, room, MANY, NULL, &whole, NULL), OK);
  double zero = boxsort_fraction_to_double(&whole.value);
  double low = boxsort_fraction_to_double(&exact.low), high = boxsort_fraction_to_double(&exact.high);
  assert(low <= zero && zero <= high && isfinite(high - low));
}

static const BoxsortSearch *search;

// Item i has the key i * (lambda - i), and the context scales the roots.
static int32_t compare(void *scale, uint32_t a, uint32_t b, const BoxsortBracket *bracket,
                       BoxsortRoot *root) {
  IS(boxsort_search_tell(search, BOXSORT_ANSWER_BELOW), OUT_OF_TURN);
  assert(boxsort_bracket_low(bracket)->real >= 0);
  root->real = *(double *)scale * (a + b);
  return boxsort_crossing(bracket, root, (int32_t)a - (int32_t)b);
}

static bool never(void *context) { return context != NULL; }

static void a_search_resumes_and_checks_its_use(void) {
  double scale = 1;
  BoxsortProblem problem = {.compare = compare, .context = &scale};
  const BoxsortOptions options = {.heartbeat = never};
  const size_t needed = BOXSORT_SEARCH_SLOTS(MOST);
  BoxsortRoot zero = {.real = 0}, query;
  BoxsortEnds ends;
  int stops = 0;
#define START(low, high, len) \
  boxsort_search_start(&problem, items, MOST, low, high, arena, len, &options, &search)
  IS(START(&zero, NULL, needed), NULL);
  problem.order = boxsort_order_real;
  IS(START(&zero, NULL, needed - 1), ARENA_TOO_SMALL);
  IS(START(&zero, &zero, needed), INVALID_ARGUMENT);
  IS(boxsort_search_ask(search, &query), NULL);
  IS(START(&zero, NULL, needed), OK);
  IS(boxsort_search_tell(search, BOXSORT_ANSWER_BELOW), OUT_OF_TURN);
  for (BoxsortStatus status; (status = boxsort_search_ask(search, &query)) != BOXSORT_STATUS_OK;) {
    if (status == BOXSORT_STATUS_STOPPED && ++stops) continue;
    IS(status, ASKED);
    IS(boxsort_search_tell(search, 2), INVALID_ARGUMENT);
    IS(boxsort_search_tell(search, (query.real > 84) - (query.real < 84)), OK);
  }
  IS(boxsort_search_ends(search, &ends), OK);
  assert(stops > 0 && ends.is_exact && ends.low.real == 84 && items[MOST - 1] == 42);

  scale = NAN;
  IS(START(&zero, NULL, needed), OK);
  while (boxsort_search_ask(search, &query) == BOXSORT_STATUS_STOPPED) continue;
  IS(boxsort_search_ask(search, &query), INVALID_ROOT);
}

static BoxsortStatus confirm_real(const BoxsortEnds *ends, double optimum, double *value) {
  int32_t answers[BOXSORT_CONFIRM_ANSWERS];
  size_t count = 0;
  BoxsortRoot root = {.real = NAN};
  BoxsortStatus status;
  while ((status = boxsort_confirm_real(ends, 0, answers, count, &root)) == BOXSORT_STATUS_ASKED) {
    assert(count < BOXSORT_CONFIRM_ANSWERS);
    answers[count++] = root.real > optimum ? BOXSORT_ANSWER_ABOVE : BOXSORT_ANSWER_BELOW;
  }
  *value = root.real;
  return status;
}

// The optimum is a number of sevenths. Returns the numerator of a whole value, or -1 for neither end.
static int64_t confirm_ratio(const BoxsortEnds *ends, int64_t sevenths) {
  int32_t answers[BOXSORT_CONFIRM_ANSWERS];
  size_t count = 0;
  BoxsortRoot root;
  BoxsortStatus status;
  while ((status = boxsort_confirm_ratio(ends, 7, answers, count, &root)) == BOXSORT_STATUS_ASKED) {
    assert(count < BOXSORT_CONFIRM_ANSWERS);
    bool is_above = 7 * root.ratio[0] >= sevenths * root.ratio[1];
    answers[count++] = is_above ? BOXSORT_ANSWER_ABOVE : BOXSORT_ANSWER_BELOW;
  }
  assert(status == BOXSORT_STATUS_NO_ANSWER || (status == BOXSORT_STATUS_OK && root.ratio[1] == 1));
  return status == BOXSORT_STATUS_OK ? root.ratio[0] : -1;
}

static void the_optimum_is_confirmed(void) {
  BoxsortEnds ends = {.low.real = 2.0 / 3, .high.real = 2, .has_low = true, .has_high = true};
  double value;
  IS(confirm_real(&ends, 2.0 / 3, &value), OK);
  assert(value == 2.0 / 3);
  IS(confirm_real(&ends, 2, &value), OK);
  assert(value == 2);
  IS(confirm_real(&ends, 1, &value), NO_ANSWER);
  ends.has_high = false;
  IS(confirm_real(&ends, 2.0 / 3, &value), OK);
  IS(confirm_real(&ends, 2, &value), NO_ANSWER);

  BoxsortRoot root;
  const int32_t answers[] = {BOXSORT_ANSWER_ABOVE, BOXSORT_ANSWER_ABOVE, BOXSORT_ANSWER_ABOVE, 2};
  IS(boxsort_confirm_real(&ends, 0, answers, 3, &root), OUT_OF_TURN);
  IS(boxsort_confirm_real(&ends, 0, answers + 3, 1, &root), INVALID_ARGUMENT);
  IS(boxsort_confirm_real(&ends, NAN, NULL, 0, &root), INVALID_ARGUMENT);
  IS(boxsort_confirm_real(NULL, 0, NULL, 0, &root), NULL);

  BoxsortEnds whole = {.low.ratio = {1, 1}, .high.ratio = {-4, -2}, .has_low = true, .has_high = true};
  for (int64_t sevenths = 7; sevenths <= 14; sevenths++)
    assert(confirm_ratio(&whole, sevenths) == (sevenths % 7 ? -1 : sevenths / 7));
}

static bool reaches(void *optimum, double value) { return value >= *(double *)optimum; }

static bool reaches_22_sevenths(void *context, const BoxsortFraction *value) {
  int64_t top, bottom;
  IS(boxsort_fraction_parts(value, &top, &bottom), OK);
  return (void)context, 7 * top >= 22 * bottom;
}

static void the_front_door_keeps_its_promise(void) {
  BoxsortFoundF64 found;
  for (double optimum = -1e300; optimum < -1e-300 || optimum > 1e-300; optimum *= -1e-7) {
    IS(boxsort_solve(NULL, reaches, &optimum, NULL, &found), OK);
    assert(found.low < optimum && optimum <= found.high && found.oracle_calls <= 56);
    assert(found.high - found.low <= 1e-9 * fabs(found.value));
  }
  IS(boxsort_solve(NULL, reaches, &(double){INFINITY}, NULL, &found), NO_ANSWER);
  IS(boxsort_solve(NULL, NULL, NULL, NULL, &found), NULL);
  IS(boxsort_solve(&(BoxsortKnownF64){.noise = 0.5}, reaches, NULL, NULL, &found), INVALID_ARGUMENT);

  BoxsortFoundFraction ratio;
  BoxsortKnownI64 positive = {.has_low = true};
  IS(boxsort_solve_exact(&positive, 100, reaches_22_sevenths, NULL, NULL, &ratio), OK);
  assert(ratio.is_exact && ratio.value.numerator.low == 22 && ratio.value.denominator.low == 7);

  // Every tenth answer is wrong.
  BoxsortKnownF64 known = {.high = 1, .has_low = true, .has_high = true, .tolerance = 1e-6, .noise = 0.1};
  const BoxsortSolver *solver;
  double query;
  IS(boxsort_solver_start(&known, arena, BOXSORT_SOLVER_SLOTS - 1, NULL, &solver), ARENA_TOO_SMALL);
  IS(boxsort_solver_start(&known, arena, BOXSORT_SOLVER_SLOTS, NULL, &solver), OK);
  IS(boxsort_solver_tell(solver, true), OUT_OF_TURN);
  for (int calls = 0; boxsort_solver_ask(solver, &query, &found) == BOXSORT_STATUS_ASKED; calls++)
    IS(boxsort_solver_tell(solver, (query >= 0.3) != (calls % 10 == 4)), OK);
  IS(boxsort_solver_ask(solver, &query, &found), OK);
  assert(fabs(found.value - 0.3) <= 1e-6 && found.oracle_calls > 20);
}

static void lines_predict(void) {
  int16_t steps[7][2] = {{0, 0}, {1, 9999}, {2, 200}, {3, 300}, {4, 400}, {5, 500}, {6, 600}};
  BoxsortFixedLine fixed;
  int64_t number, x, y;
  IS(boxsort_theil_sen_i16(steps, 7, arena, slots, NULL, &exact, NULL), OK);
  IS(boxsort_theil_sen_line_i16(steps, 7, &exact.value, arena, slots, NULL, &fixed), OK);
  IS(boxsort_fixed_line_at(&fixed, 7, 4, &number), OK);
  assert(number == 700 * 16);
  IS(boxsort_fixed_line_slope(&fixed, 60, &number), OUT_OF_RANGE);

  const BoxsortWindowF32 *window;
  BoxsortLine line;
  float oldest[2];
  IS(boxsort_window_start_f32(5, arena, slots, &window), OK);
  for (int i = 0; i < 8; i++) boxsort_window_push_f32(window, i, i == 4 ? 99 : 2 * i + 1, NULL, &real, NULL);
  IS(boxsort_window_line_f32(window, real.value, NULL, &line), OK);
  assert(boxsort_line_at(&line, 10) == 21 && boxsort_line_deviation(&line) == 0);
  IS(boxsort_window_reading_f32(window, 4, oldest, oldest + 1), OK);
  assert(oldest[0] == 3 && oldest[1] == 7);
  IS(boxsort_window_reading_f32(window, 5, oldest, oldest + 1), NO_ANSWER);

  // A 32-bit counter of microseconds, read once a minute for five hours. Every tenth reading is late.
  const BoxsortTracker *tracker;
  IS(boxsort_tracker_start(101, 32, 1, arena, slots, &tracker), INVALID_ARGUMENT);
  IS(boxsort_tracker_start(101, 32, 64, arena, BOXSORT_TRACKER_SLOTS(101), &tracker), OK);
  for (int64_t minute = 0; minute < 300; minute++)
    boxsort_tracker_push(tracker, (uint32_t)(minute * 60003000 + (minute % 10 ? 0 : 5000)), minute * 60000000, NULL, &fixed);
  IS(boxsort_fixed_line_at(&fixed, (uint32_t)(300 * 60003000ll), 0, &number), OK);
  assert(number == 300 * 60000000ll);
  IS(boxsort_fixed_line_deviation(&fixed, 8, &number), OK);
  IS(boxsort_tracker_reading(tracker, 0, &x, &y), OK);
  assert(number == 0 && x == 299 * 60003000ll && y == 299 * 60000000ll);
}

static void a_stream_keeps_to_its_error(void) {
  enum { READINGS = 400 };
  static BoxsortPiece pieces[READINGS + 2];
  const size_t slots = BOXSORT_STREAM_SLOTS(16);
  const BoxsortStream *stream;
  IS(boxsort_stream_start(1, 3, arena, slots, &stream), INVALID_ARGUMENT);
  IS(boxsort_stream_start(-1, BOXSORT_SHAPE_JOINED, arena, slots, &stream), INVALID_ARGUMENT);
  IS(boxsort_stream_start(1, BOXSORT_SHAPE_JOINED, arena, BOXSORT_STREAM_SLOTS(2) - 1, &stream), ARENA_TOO_SMALL);

  for (int trial = 0; trial < 6; trial++) {
    double y[READINGS];
    size_t count = 0, last, at = 0;
    IS(boxsort_stream_start(3, trial % 3, arena, trial < 3 ? slots : BOXSORT_STREAM_SLOTS(2), &stream), OK);
    for (int x = 0; x < READINGS; x++) {
      y[x] = (x - 200) * (x - 200) / 300.0 + x * x % 5;
      count += boxsort_stream_push(stream, x, y[x], NULL, pieces + count) == BOXSORT_STATUS_OK;
    }
    IS(boxsort_stream_push(stream, 0, 0, NULL, pieces + count), INVALID_ARGUMENT);
    IS(boxsort_stream_push(stream, READINGS, 1e99, NULL, pieces + count), OUT_OF_RANGE);
    IS(boxsort_stream_finish(stream, NULL, (BoxsortPiece(*)[2])(pieces + count), &last), OK);
    count += last;
    assert(trial > 1 || count < 12);

    for (int x = 0; x < READINGS; x++) {
      while (at + 1 < count && pieces[at + 1].x0 <= x) at++;
      const BoxsortPiece piece = pieces[at];
      const double share = x > piece.x0 ? (x - piece.x0) / (piece.x1 - piece.x0) : 0;
      const double error = piece.y0 + share * (piece.y1 - piece.y0) - y[x];
      assert(x <= piece.x1 && -3 <= error && error <= 3);
    }
  }
}

int main(void) {
  fill();
  macros_give_the_slots_needed();
  bad_arguments_get_a_status();
  wide_fractions_are_not_cut();
  a_window_agrees_with_a_fresh_fit();
  lines_predict();
  the_trend_is_tested();
  a_stopped_solver_gives_bounds();
  a_search_resumes_and_checks_its_use();
  the_optimum_is_confirmed();
  the_front_door_keeps_its_promise();
  a_stream_keeps_to_its_error();
}
