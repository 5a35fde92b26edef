// boxsort: parametric search in memory that you lend. Nothing allocates, recurses or unwinds.
//
// Every pointer is checked for null and for alignment. It must otherwise be valid for its count,
// and overlap no other that is written to. Calls that share no memory may run at once.
//
// Made by cbindgen; `bindings/c/run --write-header` makes it again.

#ifndef BOXSORT_H
#define BOXSORT_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

// The slots that each solver needs; for a window of 32-bit integers, a few more.
// They are constant expressions if their arguments are.
#define BOXSORT_LINES_SLOTS(count) (count)
#define BOXSORT_THEIL_SEN_SLOTS(type, count) \
  ((count) + 2 * (((count) * sizeof(type) + 7) / 8))
#define BOXSORT_WINDOW_SLOTS(type, capacity) \
  (BOXSORT_WINDOW_STATE_SLOTS + (3 * (capacity) * sizeof(type) + 7) / 8 + (capacity) / 2 + \
   (((capacity) - 1) * (sizeof(type) > 2 ? 5 * sizeof(type) : 8) + 15) / 16)
#define BOXSORT_TRACKER_SLOTS(capacity) (BOXSORT_WINDOW_STATE_SLOTS + 5 * (capacity))
#define BOXSORT_STREAM_SLOTS(vertices) (BOXSORT_STREAM_STATE_SLOTS + 3 * ((vertices) > 2 ? (vertices) : 2))
#define BOXSORT_FRECHET_SLOTS(dimensions, a_count, b_count) \
  ((dimensions) * (BOXSORT_BOXES_(a_count) + BOXSORT_BOXES_(b_count)) + 32 + \
   (3 * BOXSORT_EDGES_((a_count) > (b_count) ? (a_count) : (b_count)) + 6) / 4)
#define BOXSORT_SEARCH_SLOTS(count) ((count) + BOXSORT_STATE_SLOTS)

#define BOXSORT_EDGES_(count) ((count) > 1 ? (count) - 1 : 1)
#define BOXSORT_BOXES_(count) (2 * ((BOXSORT_EDGES_(count) + 7) / 8) - 1)

// The most answers that a confirmation needs.
#define BOXSORT_CONFIRM_ANSWERS 2

// What a comparison returns when the order depends on the root that it has written.
#define BOXSORT_AT_ROOT 2147483647

// The most roots that one comparison can have.
#define BOXSORT_MAX_ROOTS 4

// The slots that a search needs beside one for each item.
#define BOXSORT_STATE_SLOTS 64

// The slots that a BoxsortSolver needs.
#define BOXSORT_SOLVER_SLOTS 48

// The slots that a BoxsortStream takes beside its hulls.
#define BOXSORT_STREAM_STATE_SLOTS 32

// The slots that a window needs beside those of its readings.
#define BOXSORT_WINDOW_STATE_SLOTS 12

// How a call ended. Later releases may add codes.
enum BoxsortStatus
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  // done
  BOXSORT_STATUS_OK = 0,
  // the search waits for an answer
  BOXSORT_STATUS_ASKED = 1,
  // the heartbeat said stop
  BOXSORT_STATUS_STOPPED = 2,
  // the input is valid and has no answer
  BOXSORT_STATUS_NO_ANSWER = 3,
  // a pointer is null
  BOXSORT_STATUS_NULL = 4,
  // a pointer is not aligned for its type
  BOXSORT_STATUS_MISALIGNED = 5,
  // the arena has too few slots
  BOXSORT_STATUS_ARENA_TOO_SMALL = 6,
  // there are more than 2^28 items
  BOXSORT_STATUS_TOO_MANY = 7,
  // the input is empty
  BOXSORT_STATUS_EMPTY = 8,
  // a number is not finite, or is out of range
  BOXSORT_STATUS_OUT_OF_RANGE = 9,
  // the rank, confidence, leash, bracket, answer or another argument is not valid
  BOXSORT_STATUS_INVALID_ARGUMENT = 10,
  // a comparison gave a root that is not a value
  BOXSORT_STATUS_INVALID_ROOT = 11,
  // the comparisons contradict each other, or give too many roots
  BOXSORT_STATUS_INCONSISTENT = 12,
  // no query is open, or a search or window was called from its own callback
  BOXSORT_STATUS_OUT_OF_TURN = 13,
  // the oracle is wrong far more often than the stated noise
  BOXSORT_STATUS_TOO_NOISY = 14,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum BoxsortStatus BoxsortStatus;
#else
typedef int32_t BoxsortStatus;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// Where the value that was asked about lies.
enum BoxsortAnswer
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  BOXSORT_ANSWER_BELOW = -1,
  BOXSORT_ANSWER_EXACT = 0,
  BOXSORT_ANSWER_ABOVE = 1,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum BoxsortAnswer BoxsortAnswer;
#else
typedef int32_t BoxsortAnswer;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// What a piece may be.
enum BoxsortShape
#if defined(__cplusplus) || __STDC_VERSION__ >= 202311L
  : int32_t
#endif // defined(__cplusplus) || __STDC_VERSION__ >= 202311L
 {
  // A segment that starts where the last one ends.
  BOXSORT_SHAPE_JOINED = 0,
  // A line through a run of readings.
  BOXSORT_SHAPE_LINES = 1,
  // A level through a run of readings.
  BOXSORT_SHAPE_STEPS = 2,
};
#ifndef __cplusplus
#if __STDC_VERSION__ >= 202311L
typedef enum BoxsortShape BoxsortShape;
#else
typedef int32_t BoxsortShape;
#endif // __STDC_VERSION__ >= 202311L
#endif // __cplusplus

// The open interval that holds the optimum, as a comparison sees it.
typedef struct BoxsortBracket BoxsortBracket;

// A sort of items at the unknown optimum. It lives in its arena, and needs no freeing.
typedef struct BoxsortSearch BoxsortSearch;

// boxsort_solve by ask and tell, for an oracle that answers later. It lives in its arena, and needs no freeing.
typedef struct BoxsortSolver BoxsortSolver;

// A compressor: each reading is within the error of its piece. It lives in its arena, and needs no freeing.
typedef struct BoxsortStream BoxsortStream;

// A window for times as they come: numbers of 64 bits, or the readings of counters that wrap. Two readings in a row
// must be under half of a counter's period apart. It lives in its arena, needs no freeing, and links no floating point.
typedef struct BoxsortTracker BoxsortTracker;

typedef struct BoxsortWindowF32 BoxsortWindowF32;

typedef struct BoxsortWindowF64 BoxsortWindowF64;

typedef struct BoxsortWindowI16 BoxsortWindowI16;

// The latest readings of a series. It lives in its arena, and needs no freeing.
typedef struct BoxsortWindowI32 BoxsortWindowI32;

typedef struct BoxsortWindowU16 BoxsortWindowU16;

typedef struct BoxsortWindowU32 BoxsortWindowU32;

// A value of lambda, in whichever form suits the problem.
typedef union BoxsortRoot {
  double real;
  // A numerator and a denominator.
  int64_t ratio[2];
  // Anything else, such as indices into the caller's data.
  uint32_t words[4];
} BoxsortRoot;

// What is known about the optimum: it lies between the ends that there are. To find out whether it
// is one of them, use boxsort_confirm_real or boxsort_confirm_ratio.
typedef struct BoxsortEnds {
  union BoxsortRoot low;
  union BoxsortRoot high;
  bool has_low;
  bool has_high;
  // Whether the oracle has named it. Both ends are then that value.
  bool is_exact;
  uint32_t oracle_calls;
} BoxsortEnds;

// How a solver is run. Null, or all zeros, gives the defaults. Set the fields by name.
typedef struct BoxsortOptions {
  // It changes the work, and no value.
  uint64_t seed;
  // Null, or called after a bounded amount of work. It returns true to go on, and false to stop.
  bool (*heartbeat)(void *context);
  // What the heartbeat is given.
  void *context;
} BoxsortOptions;

// The number high * 2^64 + low.
typedef struct BoxsortInt128 {
  uint64_t low;
  int64_t high;
} BoxsortInt128;

// A fraction in lowest terms. The denominator is positive, or 0 for an infinite bound.
typedef struct BoxsortFraction {
  struct BoxsortInt128 numerator;
  struct BoxsortInt128 denominator;
} BoxsortFraction;

// The unit of working memory. What it holds before a call does not matter.
typedef struct BoxsortSlot {
  uint64_t opaque[2];
} BoxsortSlot;

// What a solver has found. It is written whatever the status, unless its own pointer is bad.
typedef struct BoxsortOutcomeF64 {
  // The answer, or 0 if the status is not OK.
  double value;
  // Bounds on the answer, which may be infinite. A solver that was stopped has narrowed them.
  double low;
  double high;
  // For an answer, the decisions that it took.
  uint32_t oracle_calls;
  // The slots needed if the arena is too small, or the index of an element that is out of range.
  size_t detail;
} BoxsortOutcomeF64;

// Where the leash is taut.
typedef struct BoxsortEvent {
  // 1, or 2 where one walker waits while the other doubles back.
  uint32_t count;
  // For each leash, its place on both curves: a vertex's index, plus a fraction of the next edge.
  double positions[2][2];
} BoxsortEvent;

// A line to predict with: a slope, through the median of the residuals. It may be copied.
typedef struct BoxsortLine {
  uint64_t opaque[4];
} BoxsortLine;

// The same for whole points, in fixed point. It links no floating point. Each function of it gives its number times
// 2^places, rounded to the nearest, or OUT_OF_RANGE if that does not fit.
typedef struct BoxsortFixedLine {
  uint64_t opaque[8];
} BoxsortFixedLine;

// What a solver has found. It is written whatever the status, unless its own pointer is bad.
typedef struct BoxsortOutcomeFraction {
  // The answer, or 0 if the status is not OK.
  struct BoxsortFraction value;
  // Bounds on the answer, which may be infinite. A solver that was stopped has narrowed them.
  struct BoxsortFraction low;
  struct BoxsortFraction high;
  // For an answer, the decisions that it took.
  uint32_t oracle_calls;
  // The slots needed if the arena is too small, or the index of an element that is out of range.
  size_t detail;
} BoxsortOutcomeFraction;

// Items whose order depends on lambda. An item is a number of the caller's, such as an index.
typedef struct BoxsortProblem {
  // Returns below 0, 0 or above 0 if `a` is less than, equal to or greater than `b` throughout the
  // bracket. Otherwise it writes a root inside the bracket, and returns BOXSORT_AT_ROOT.
  int32_t (*compare)(void *context,
                     uint32_t a,
                     uint32_t b,
                     const struct BoxsortBracket *bracket,
                     union BoxsortRoot *root);
  // The order of two roots: boxsort_order_real, boxsort_order_ratio or your own. A root that does
  // not equal itself is no value, and ends the search.
  int32_t (*order)(void *context, const union BoxsortRoot *a, const union BoxsortRoot *b);
  // What both are given.
  void *context;
} BoxsortProblem;

// What is known about the least value at which an oracle says yes. Null, or all zeros, says nothing. Set the fields by name.
typedef struct BoxsortKnownF64 {
  // The value lies from `low` to `high`. Each counts only if its flag is set.
  double low;
  double high;
  bool has_low;
  bool has_high;
  // How near is near enough. 0 stands for 1e-9 of the value.
  double tolerance;
  // The most that the chance of a wrong answer can be, below 0.5.
  double noise;
  // With noise, the probability that the result is right. 0 stands for 0.99.
  double confidence;
} BoxsortKnownF64;

// The least value at which an oracle says yes. It is written only if the status is OK.
typedef struct BoxsortFoundF64 {
  double value;
  // The oracle has said no at `low` and yes at `high`, unless they are the given ends.
  double low;
  double high;
  uint32_t oracle_calls;
  // Whether the value is a confirmed fraction or given end, and not just within the tolerance.
  bool is_exact;
} BoxsortFoundF64;

// What is known about the least value at which an oracle says yes. Null, or all zeros, says nothing. Set the fields by name.
typedef struct BoxsortKnownI64 {
  // The value lies from `low` to `high`. Each counts only if its flag is set.
  int64_t low;
  int64_t high;
  bool has_low;
  bool has_high;
  // How near is near enough. 0 stands for 1e-9 of the value.
  double tolerance;
  // The most that the chance of a wrong answer can be, below 0.5.
  double noise;
  // With noise, the probability that the result is right. 0 stands for 0.99.
  double confidence;
} BoxsortKnownI64;

// The least value at which an oracle says yes. It is written only if the status is OK.
typedef struct BoxsortFoundFraction {
  struct BoxsortFraction value;
  // The oracle has said no at `low` and yes at `high`, unless they are the given ends.
  struct BoxsortFraction low;
  struct BoxsortFraction high;
  uint32_t oracle_calls;
  // Whether the value is a confirmed fraction or given end, and not just within the tolerance.
  bool is_exact;
} BoxsortFoundFraction;

// The straight piece from (x0, y0) to (x1, y1).
typedef struct BoxsortPiece {
  double x0;
  double y0;
  double x1;
  double y1;
} BoxsortPiece;

// What goes with a slope.
typedef struct BoxsortFitFraction {
  // The median of y, minus the slope times the median of x. To predict, take a BoxsortLine or a BoxsortFixedLine.
  struct BoxsortFraction intercept;
  // Sen's interval. It is infinite if none was asked for, or if ties make the variance negative.
  struct BoxsortFraction low;
  struct BoxsortFraction high;
} BoxsortFitFraction;

// What goes with a slope.
typedef struct BoxsortFitF64 {
  // The median of y, minus the slope times the median of x. To predict, take a BoxsortLine or a BoxsortFixedLine.
  double intercept;
  // Sen's interval. It is infinite if none was asked for, or if ties make the variance negative.
  double low;
  double high;
} BoxsortFitF64;

// The Mann-Kendall test of whether y rises or falls with x.
typedef struct BoxsortTrend {
  // The number of rising pairs, less the falling ones.
  int64_t s;
  // Kendall's variance of s if there is no trend, corrected for ties in x and in y.
  double variance;
  double z;
  // Two-sided, from the normal distribution.
  double p;
  // Kendall's tau-b, or NaN if all x or all y are equal.
  double tau;
} BoxsortTrend;

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

// Finds out which of the ends of a finished search is the optimum, for roots that are `real`s. Rounding
// can make it either.
//
// ASKED means that `value` is to be put to the oracle: add its BoxsortAnswer to `answers`, and call
// again. OK means that `value` is the optimum, to within 1e-10 of its size plus `noise`, which may be 0
// unless the optimum is.
// NO_ANSWER means that the optimum lies strictly between the ends.
BoxsortStatus boxsort_confirm_real(const struct BoxsortEnds *ends,
                                   double noise,
                                   const int32_t *answers,
                                   size_t count,
                                   union BoxsortRoot *value);

// The same for roots that are `ratio`s, with no floating point. It is exact, given that an optimum which is
// no end has a denominator of at most `denominator`. The parts of a query are about that many times those of
// an end; if they do not fit, it gives OUT_OF_RANGE.
BoxsortStatus boxsort_confirm_ratio(const struct BoxsortEnds *ends,
                                    uint32_t denominator,
                                    const int32_t *answers,
                                    size_t count,
                                    union BoxsortRoot *value);

// The same with options. It feeds their heartbeat, which cannot stop it.
BoxsortStatus boxsort_confirm_ratio_with(const struct BoxsortEnds *ends,
                                         uint32_t denominator,
                                         const int32_t *answers,
                                         size_t count,
                                         const struct BoxsortOptions *options,
                                         union BoxsortRoot *value);

// A fraction's parts as 64-bit numbers. That can fail, as out of range, only for the Theil-Sen slope
// or intercept of 32-bit points.
BoxsortStatus boxsort_fraction_parts(const struct BoxsortFraction *fraction,
                                     int64_t *numerator,
                                     int64_t *denominator);

// A fraction, rounded; or NaN for a bad pointer.
double boxsort_fraction_to_double(const struct BoxsortFraction *fraction);

// Finds the Frechet distance between two curves in the plane. Each is x, y, x, y and so on,
// and its count is that of its points. `event` may be null.
BoxsortStatus boxsort_frechet2_f32(const float *a,
                                   size_t a_count,
                                   const float *b,
                                   size_t b_count,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortOptions *options,
                                   struct BoxsortOutcomeF64 *outcome,
                                   struct BoxsortEvent *event);

// Decides whether that distance is at most `leash`, which is much faster.
BoxsortStatus boxsort_frechet2_within_f32(const float *a,
                                          size_t a_count,
                                          const float *b,
                                          size_t b_count,
                                          double leash,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          const struct BoxsortOptions *options,
                                          bool *within);

BoxsortStatus boxsort_frechet2_f64(const double *a,
                                   size_t a_count,
                                   const double *b,
                                   size_t b_count,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortOptions *options,
                                   struct BoxsortOutcomeF64 *outcome,
                                   struct BoxsortEvent *event);

BoxsortStatus boxsort_frechet2_within_f64(const double *a,
                                          size_t a_count,
                                          const double *b,
                                          size_t b_count,
                                          double leash,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          const struct BoxsortOptions *options,
                                          bool *within);

BoxsortStatus boxsort_frechet2_i32(const int32_t *a,
                                   size_t a_count,
                                   const int32_t *b,
                                   size_t b_count,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortOptions *options,
                                   struct BoxsortOutcomeF64 *outcome,
                                   struct BoxsortEvent *event);

BoxsortStatus boxsort_frechet2_within_i32(const int32_t *a,
                                          size_t a_count,
                                          const int32_t *b,
                                          size_t b_count,
                                          double leash,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          const struct BoxsortOptions *options,
                                          bool *within);

BoxsortStatus boxsort_frechet2_u32(const uint32_t *a,
                                   size_t a_count,
                                   const uint32_t *b,
                                   size_t b_count,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortOptions *options,
                                   struct BoxsortOutcomeF64 *outcome,
                                   struct BoxsortEvent *event);

BoxsortStatus boxsort_frechet2_within_u32(const uint32_t *a,
                                          size_t a_count,
                                          const uint32_t *b,
                                          size_t b_count,
                                          double leash,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          const struct BoxsortOptions *options,
                                          bool *within);

BoxsortStatus boxsort_frechet2_i16(const int16_t *a,
                                   size_t a_count,
                                   const int16_t *b,
                                   size_t b_count,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortOptions *options,
                                   struct BoxsortOutcomeF64 *outcome,
                                   struct BoxsortEvent *event);

BoxsortStatus boxsort_frechet2_within_i16(const int16_t *a,
                                          size_t a_count,
                                          const int16_t *b,
                                          size_t b_count,
                                          double leash,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          const struct BoxsortOptions *options,
                                          bool *within);

BoxsortStatus boxsort_frechet2_u16(const uint16_t *a,
                                   size_t a_count,
                                   const uint16_t *b,
                                   size_t b_count,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortOptions *options,
                                   struct BoxsortOutcomeF64 *outcome,
                                   struct BoxsortEvent *event);

BoxsortStatus boxsort_frechet2_within_u16(const uint16_t *a,
                                          size_t a_count,
                                          const uint16_t *b,
                                          size_t b_count,
                                          double leash,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          const struct BoxsortOptions *options,
                                          bool *within);

// The same in space.
BoxsortStatus boxsort_frechet3_f32(const float *a,
                                   size_t a_count,
                                   const float *b,
                                   size_t b_count,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortOptions *options,
                                   struct BoxsortOutcomeF64 *outcome,
                                   struct BoxsortEvent *event);

BoxsortStatus boxsort_frechet3_within_f32(const float *a,
                                          size_t a_count,
                                          const float *b,
                                          size_t b_count,
                                          double leash,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          const struct BoxsortOptions *options,
                                          bool *within);

BoxsortStatus boxsort_frechet3_f64(const double *a,
                                   size_t a_count,
                                   const double *b,
                                   size_t b_count,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortOptions *options,
                                   struct BoxsortOutcomeF64 *outcome,
                                   struct BoxsortEvent *event);

BoxsortStatus boxsort_frechet3_within_f64(const double *a,
                                          size_t a_count,
                                          const double *b,
                                          size_t b_count,
                                          double leash,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          const struct BoxsortOptions *options,
                                          bool *within);

BoxsortStatus boxsort_frechet3_i32(const int32_t *a,
                                   size_t a_count,
                                   const int32_t *b,
                                   size_t b_count,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortOptions *options,
                                   struct BoxsortOutcomeF64 *outcome,
                                   struct BoxsortEvent *event);

BoxsortStatus boxsort_frechet3_within_i32(const int32_t *a,
                                          size_t a_count,
                                          const int32_t *b,
                                          size_t b_count,
                                          double leash,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          const struct BoxsortOptions *options,
                                          bool *within);

BoxsortStatus boxsort_frechet3_u32(const uint32_t *a,
                                   size_t a_count,
                                   const uint32_t *b,
                                   size_t b_count,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortOptions *options,
                                   struct BoxsortOutcomeF64 *outcome,
                                   struct BoxsortEvent *event);

BoxsortStatus boxsort_frechet3_within_u32(const uint32_t *a,
                                          size_t a_count,
                                          const uint32_t *b,
                                          size_t b_count,
                                          double leash,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          const struct BoxsortOptions *options,
                                          bool *within);

BoxsortStatus boxsort_frechet3_i16(const int16_t *a,
                                   size_t a_count,
                                   const int16_t *b,
                                   size_t b_count,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortOptions *options,
                                   struct BoxsortOutcomeF64 *outcome,
                                   struct BoxsortEvent *event);

BoxsortStatus boxsort_frechet3_within_i16(const int16_t *a,
                                          size_t a_count,
                                          const int16_t *b,
                                          size_t b_count,
                                          double leash,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          const struct BoxsortOptions *options,
                                          bool *within);

BoxsortStatus boxsort_frechet3_u16(const uint16_t *a,
                                   size_t a_count,
                                   const uint16_t *b,
                                   size_t b_count,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortOptions *options,
                                   struct BoxsortOutcomeF64 *outcome,
                                   struct BoxsortEvent *event);

BoxsortStatus boxsort_frechet3_within_u16(const uint16_t *a,
                                          size_t a_count,
                                          const uint16_t *b,
                                          size_t b_count,
                                          double leash,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          const struct BoxsortOptions *options,
                                          bool *within);

// The line of a slope, such as the Theil-Sen slope, through the points, which are not changed. It needs half a slot for each
// point, so the arena of the fit will do.
BoxsortStatus boxsort_theil_sen_line_f32(float (*points)[2],
                                         size_t count,
                                         double slope,
                                         struct BoxsortSlot *arena,
                                         size_t arena_len,
                                         const struct BoxsortOptions *options,
                                         struct BoxsortLine *line);

// The line of a slope, such as that of the last push, through the readings that a window holds.
BoxsortStatus boxsort_window_line_f32(const struct BoxsortWindowF32 *window,
                                      double slope,
                                      const struct BoxsortOptions *options,
                                      struct BoxsortLine *line);

BoxsortStatus boxsort_theil_sen_line_f64(double (*points)[2],
                                         size_t count,
                                         double slope,
                                         struct BoxsortSlot *arena,
                                         size_t arena_len,
                                         const struct BoxsortOptions *options,
                                         struct BoxsortLine *line);

BoxsortStatus boxsort_window_line_f64(const struct BoxsortWindowF64 *window,
                                      double slope,
                                      const struct BoxsortOptions *options,
                                      struct BoxsortLine *line);

BoxsortStatus boxsort_theil_sen_line_i32(int32_t (*points)[2],
                                         size_t count,
                                         const struct BoxsortFraction *slope,
                                         struct BoxsortSlot *arena,
                                         size_t arena_len,
                                         const struct BoxsortOptions *options,
                                         struct BoxsortFixedLine *line);

BoxsortStatus boxsort_window_line_i32(const struct BoxsortWindowI32 *window,
                                      const struct BoxsortFraction *slope,
                                      const struct BoxsortOptions *options,
                                      struct BoxsortFixedLine *line);

BoxsortStatus boxsort_theil_sen_line_u32(uint32_t (*points)[2],
                                         size_t count,
                                         const struct BoxsortFraction *slope,
                                         struct BoxsortSlot *arena,
                                         size_t arena_len,
                                         const struct BoxsortOptions *options,
                                         struct BoxsortFixedLine *line);

BoxsortStatus boxsort_window_line_u32(const struct BoxsortWindowU32 *window,
                                      const struct BoxsortFraction *slope,
                                      const struct BoxsortOptions *options,
                                      struct BoxsortFixedLine *line);

BoxsortStatus boxsort_theil_sen_line_i16(int16_t (*points)[2],
                                         size_t count,
                                         const struct BoxsortFraction *slope,
                                         struct BoxsortSlot *arena,
                                         size_t arena_len,
                                         const struct BoxsortOptions *options,
                                         struct BoxsortFixedLine *line);

BoxsortStatus boxsort_window_line_i16(const struct BoxsortWindowI16 *window,
                                      const struct BoxsortFraction *slope,
                                      const struct BoxsortOptions *options,
                                      struct BoxsortFixedLine *line);

BoxsortStatus boxsort_theil_sen_line_u16(uint16_t (*points)[2],
                                         size_t count,
                                         const struct BoxsortFraction *slope,
                                         struct BoxsortSlot *arena,
                                         size_t arena_len,
                                         const struct BoxsortOptions *options,
                                         struct BoxsortFixedLine *line);

BoxsortStatus boxsort_window_line_u16(const struct BoxsortWindowU16 *window,
                                      const struct BoxsortFraction *slope,
                                      const struct BoxsortOptions *options,
                                      struct BoxsortFixedLine *line);

// A line's value at any x; or NaN for a bad pointer.
double boxsort_line_at(const struct BoxsortLine *line, double x);

// The median distance of the points from a line, along y; or NaN for a bad pointer.
double boxsort_line_deviation(const struct BoxsortLine *line);

// A fixed line's value at any x. The line of a tracker takes and gives readings as its counters show them.
BoxsortStatus boxsort_fixed_line_at(const struct BoxsortFixedLine *line,
                                    int64_t x,
                                    uint32_t places,
                                    int64_t *value);

// Its slope.
BoxsortStatus boxsort_fixed_line_slope(const struct BoxsortFixedLine *line,
                                       uint32_t places,
                                       int64_t *slope);

// The median distance of the points from it, along y.
BoxsortStatus boxsort_fixed_line_deviation(const struct BoxsortFixedLine *line,
                                           uint32_t places,
                                           int64_t *deviation);

// Finds an x at which the line of this rank is zero; the median has rank count / 2. The lines
// are {slope, intercept}, and are reordered. `line`, unless it is null, gets that line.
BoxsortStatus boxsort_lines_i32(int32_t (*lines)[2],
                                size_t count,
                                size_t rank,
                                struct BoxsortSlot *arena,
                                size_t arena_len,
                                const struct BoxsortOptions *options,
                                struct BoxsortOutcomeFraction *outcome,
                                int32_t (*line)[2]);

BoxsortStatus boxsort_lines_u32(uint32_t (*lines)[2],
                                size_t count,
                                size_t rank,
                                struct BoxsortSlot *arena,
                                size_t arena_len,
                                const struct BoxsortOptions *options,
                                struct BoxsortOutcomeFraction *outcome,
                                uint32_t (*line)[2]);

BoxsortStatus boxsort_lines_i16(int16_t (*lines)[2],
                                size_t count,
                                size_t rank,
                                struct BoxsortSlot *arena,
                                size_t arena_len,
                                const struct BoxsortOptions *options,
                                struct BoxsortOutcomeFraction *outcome,
                                int16_t (*line)[2]);

BoxsortStatus boxsort_lines_u16(uint16_t (*lines)[2],
                                size_t count,
                                size_t rank,
                                struct BoxsortSlot *arena,
                                size_t arena_len,
                                const struct BoxsortOptions *options,
                                struct BoxsortOutcomeFraction *outcome,
                                uint16_t (*line)[2]);

BoxsortStatus boxsort_lines_f32(float (*lines)[2],
                                size_t count,
                                size_t rank,
                                struct BoxsortSlot *arena,
                                size_t arena_len,
                                const struct BoxsortOptions *options,
                                struct BoxsortOutcomeF64 *outcome,
                                float (*line)[2]);

BoxsortStatus boxsort_lines_f64(double (*lines)[2],
                                size_t count,
                                size_t rank,
                                struct BoxsortSlot *arena,
                                size_t arena_len,
                                const struct BoxsortOptions *options,
                                struct BoxsortOutcomeF64 *outcome,
                                double (*line)[2]);

// For a comparison: what to return for two items that change places at `root`, and stand in the
// order `after` beyond it.
int32_t boxsort_crossing(const struct BoxsortBracket *bracket,
                         const union BoxsortRoot *root,
                         int32_t after);

// For a comparison: the lower end of its bracket, or null if there is none.
const union BoxsortRoot *boxsort_bracket_low(const struct BoxsortBracket *bracket);

// The same for the upper end.
const union BoxsortRoot *boxsort_bracket_high(const struct BoxsortBracket *bracket);

// The order of roots that are finite `real`s.
int32_t boxsort_order_real(void *_context, const union BoxsortRoot *a, const union BoxsortRoot *b);

// The exact order of roots that are `ratio`s. A denominator may have either sign, and is not 0.
int32_t boxsort_order_ratio(void *_context, const union BoxsortRoot *a, const union BoxsortRoot *b);

// Starts a search for an optimum between `low` and `high`, each of which may be null. The items
// and the arena belong to it from now on, and must not move. The rest is copied.
BoxsortStatus boxsort_search_start(const struct BoxsortProblem *problem,
                                   uint32_t *items,
                                   size_t count,
                                   const union BoxsortRoot *low,
                                   const union BoxsortRoot *high,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortOptions *options,
                                   const struct BoxsortSearch **search);

// Sorts on. ASKED means that `query` is a value to tell the answer for. OK means that the search
// has ended and the items are in their order at the optimum. After STOPPED, call it again.
BoxsortStatus boxsort_search_ask(const struct BoxsortSearch *search, union BoxsortRoot *query);

// Gives the oracle's BoxsortAnswer to the open query, in constant time.
BoxsortStatus boxsort_search_tell(const struct BoxsortSearch *search, int32_t answer);

// What the search knows so far.
BoxsortStatus boxsort_search_ends(const struct BoxsortSearch *search, struct BoxsortEnds *ends);

// Finds the least value at which `oracle` returns true. It is given `context`.
//
// NO_ANSWER means that there is no end on one side, and the oracle never changed its answer.
BoxsortStatus boxsort_solve(const struct BoxsortKnownF64 *known,
                            bool (*oracle)(void *context, double value),
                            void *context,
                            const struct BoxsortOptions *options,
                            struct BoxsortFoundF64 *found);

// The same for a value that is a fraction with a denominator of at most `denominator`, which is found exactly. For 1 the oracle is
// asked only about whole numbers. Otherwise the parts of its last queries are about 2^32 times those of the value.
BoxsortStatus boxsort_solve_exact(const struct BoxsortKnownI64 *known,
                                  uint64_t denominator,
                                  bool (*oracle)(void *context, const struct BoxsortFraction *value),
                                  void *context,
                                  const struct BoxsortOptions *options,
                                  struct BoxsortFoundFraction *found);

// Starts a solver in an arena of BOXSORT_SOLVER_SLOTS slots, which belongs to it from now on and must not move.
BoxsortStatus boxsort_solver_start(const struct BoxsortKnownF64 *known,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortOptions *options,
                                   const struct BoxsortSolver **solver);

// ASKED means that `query` is a value to tell the answer for. OK means that the solve has ended, and `found` has its result.
// After STOPPED, call it again.
BoxsortStatus boxsort_solver_ask(const struct BoxsortSolver *solver,
                                 double *query,
                                 struct BoxsortFoundF64 *found);

// Gives the oracle's answer to the open query.
BoxsortStatus boxsort_solver_tell(const struct BoxsortSolver *solver, bool is_yes);

// What a status means, as a string that lives for ever.
const char *boxsort_status_text(int32_t status);

// Starts an empty stream, whose pieces have a BoxsortShape. The arena belongs to it from now on, and must not move.
// With BOXSORT_STREAM_SLOTS(16), a noisy signal seldom has a piece ended early for lack of room.
BoxsortStatus boxsort_stream_start(double error,
                                   int32_t shape,
                                   struct BoxsortSlot *arena,
                                   size_t arena_len,
                                   const struct BoxsortStream **stream);

// Takes a reading, whose x must be greater than the last. It gives OK and a piece if one is now complete, and else NO_ANSWER.
// After any other status the stream is as it was. The heartbeat is fed, and cannot stop it.
BoxsortStatus boxsort_stream_push(const struct BoxsortStream *stream,
                                  double x,
                                  double y,
                                  const struct BoxsortOptions *options,
                                  struct BoxsortPiece *piece);

// Gives the last pieces and their number, which is up to two, and leaves the stream empty.
BoxsortStatus boxsort_stream_finish(const struct BoxsortStream *stream,
                                    const struct BoxsortOptions *options,
                                    struct BoxsortPiece (*pieces)[2],
                                    size_t *count);

// Finds the median slope of the points {x, y}, which are reordered. `fit` may be null.
// Integers link no floating point.
BoxsortStatus boxsort_theil_sen_i32(int32_t (*points)[2],
                                    size_t count,
                                    struct BoxsortSlot *arena,
                                    size_t arena_len,
                                    const struct BoxsortOptions *options,
                                    struct BoxsortOutcomeFraction *outcome,
                                    struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_theil_sen_u32(uint32_t (*points)[2],
                                    size_t count,
                                    struct BoxsortSlot *arena,
                                    size_t arena_len,
                                    const struct BoxsortOptions *options,
                                    struct BoxsortOutcomeFraction *outcome,
                                    struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_theil_sen_i16(int16_t (*points)[2],
                                    size_t count,
                                    struct BoxsortSlot *arena,
                                    size_t arena_len,
                                    const struct BoxsortOptions *options,
                                    struct BoxsortOutcomeFraction *outcome,
                                    struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_theil_sen_u16(uint16_t (*points)[2],
                                    size_t count,
                                    struct BoxsortSlot *arena,
                                    size_t arena_len,
                                    const struct BoxsortOptions *options,
                                    struct BoxsortOutcomeFraction *outcome,
                                    struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_theil_sen_f32(float (*points)[2],
                                    size_t count,
                                    struct BoxsortSlot *arena,
                                    size_t arena_len,
                                    const struct BoxsortOptions *options,
                                    struct BoxsortOutcomeF64 *outcome,
                                    struct BoxsortFitF64 *fit);

BoxsortStatus boxsort_theil_sen_f64(double (*points)[2],
                                    size_t count,
                                    struct BoxsortSlot *arena,
                                    size_t arena_len,
                                    const struct BoxsortOptions *options,
                                    struct BoxsortOutcomeF64 *outcome,
                                    struct BoxsortFitF64 *fit);

// The same with Sen's interval, for a confidence strictly between 0.5 and 1.
BoxsortStatus boxsort_theil_sen_interval_i32(int32_t (*points)[2],
                                             size_t count,
                                             double confidence,
                                             struct BoxsortSlot *arena,
                                             size_t arena_len,
                                             const struct BoxsortOptions *options,
                                             struct BoxsortOutcomeFraction *outcome,
                                             struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_theil_sen_interval_u32(uint32_t (*points)[2],
                                             size_t count,
                                             double confidence,
                                             struct BoxsortSlot *arena,
                                             size_t arena_len,
                                             const struct BoxsortOptions *options,
                                             struct BoxsortOutcomeFraction *outcome,
                                             struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_theil_sen_interval_i16(int16_t (*points)[2],
                                             size_t count,
                                             double confidence,
                                             struct BoxsortSlot *arena,
                                             size_t arena_len,
                                             const struct BoxsortOptions *options,
                                             struct BoxsortOutcomeFraction *outcome,
                                             struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_theil_sen_interval_u16(uint16_t (*points)[2],
                                             size_t count,
                                             double confidence,
                                             struct BoxsortSlot *arena,
                                             size_t arena_len,
                                             const struct BoxsortOptions *options,
                                             struct BoxsortOutcomeFraction *outcome,
                                             struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_theil_sen_interval_f32(float (*points)[2],
                                             size_t count,
                                             double confidence,
                                             struct BoxsortSlot *arena,
                                             size_t arena_len,
                                             const struct BoxsortOptions *options,
                                             struct BoxsortOutcomeF64 *outcome,
                                             struct BoxsortFitF64 *fit);

BoxsortStatus boxsort_theil_sen_interval_f64(double (*points)[2],
                                             size_t count,
                                             double confidence,
                                             struct BoxsortSlot *arena,
                                             size_t arena_len,
                                             const struct BoxsortOptions *options,
                                             struct BoxsortOutcomeF64 *outcome,
                                             struct BoxsortFitF64 *fit);

// The fit with null options. It links none of the heartbeat's code.
BoxsortStatus boxsort_theil_sen_plain_i32(int32_t (*points)[2],
                                          size_t count,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          struct BoxsortOutcomeFraction *outcome,
                                          struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_theil_sen_plain_u32(uint32_t (*points)[2],
                                          size_t count,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          struct BoxsortOutcomeFraction *outcome,
                                          struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_theil_sen_plain_i16(int16_t (*points)[2],
                                          size_t count,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          struct BoxsortOutcomeFraction *outcome,
                                          struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_theil_sen_plain_u16(uint16_t (*points)[2],
                                          size_t count,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          struct BoxsortOutcomeFraction *outcome,
                                          struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_theil_sen_plain_f32(float (*points)[2],
                                          size_t count,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          struct BoxsortOutcomeF64 *outcome,
                                          struct BoxsortFitF64 *fit);

BoxsortStatus boxsort_theil_sen_plain_f64(double (*points)[2],
                                          size_t count,
                                          struct BoxsortSlot *arena,
                                          size_t arena_len,
                                          struct BoxsortOutcomeF64 *outcome,
                                          struct BoxsortFitF64 *fit);

// Starts an empty tracker for the latest `capacity` readings. The counters of x and y have so many bits; give 64 for
// a number that does not wrap. The arena belongs to it from now on, and must not move.
BoxsortStatus boxsort_tracker_start(size_t capacity,
                                    uint32_t x_bits,
                                    uint32_t y_bits,
                                    struct BoxsortSlot *arena,
                                    size_t arena_len,
                                    const struct BoxsortTracker **tracker);

// Adds a reading, drops the oldest if the tracker was full, and gives the line of those that are held. After NO_ANSWER, which
// the first push always gives, and after STOPPED, it holds the reading too.
BoxsortStatus boxsort_tracker_push(const struct BoxsortTracker *tracker,
                                   int64_t x,
                                   int64_t y,
                                   const struct BoxsortOptions *options,
                                   struct BoxsortFixedLine *line);

// Gives a reading that the tracker holds, unwrapped. The latest has the age 0. Beyond the oldest it gives NO_ANSWER.
BoxsortStatus boxsort_tracker_reading(const struct BoxsortTracker *tracker,
                                      size_t age,
                                      int64_t *x,
                                      int64_t *y);

// Tests the points {x, y}, which are reordered, for a trend. The arena is that of Theil-Sen.
BoxsortStatus boxsort_mann_kendall_i32(int32_t (*points)[2],
                                       size_t count,
                                       struct BoxsortSlot *arena,
                                       size_t arena_len,
                                       const struct BoxsortOptions *options,
                                       struct BoxsortTrend *trend);

BoxsortStatus boxsort_mann_kendall_u32(uint32_t (*points)[2],
                                       size_t count,
                                       struct BoxsortSlot *arena,
                                       size_t arena_len,
                                       const struct BoxsortOptions *options,
                                       struct BoxsortTrend *trend);

BoxsortStatus boxsort_mann_kendall_i16(int16_t (*points)[2],
                                       size_t count,
                                       struct BoxsortSlot *arena,
                                       size_t arena_len,
                                       const struct BoxsortOptions *options,
                                       struct BoxsortTrend *trend);

BoxsortStatus boxsort_mann_kendall_u16(uint16_t (*points)[2],
                                       size_t count,
                                       struct BoxsortSlot *arena,
                                       size_t arena_len,
                                       const struct BoxsortOptions *options,
                                       struct BoxsortTrend *trend);

BoxsortStatus boxsort_mann_kendall_f32(float (*points)[2],
                                       size_t count,
                                       struct BoxsortSlot *arena,
                                       size_t arena_len,
                                       const struct BoxsortOptions *options,
                                       struct BoxsortTrend *trend);

BoxsortStatus boxsort_mann_kendall_f64(double (*points)[2],
                                       size_t count,
                                       struct BoxsortSlot *arena,
                                       size_t arena_len,
                                       const struct BoxsortOptions *options,
                                       struct BoxsortTrend *trend);

// Starts an empty window for the latest `capacity` readings. The arena belongs to it from now on, and
// must not move.
BoxsortStatus boxsort_window_start_i32(size_t capacity,
                                       struct BoxsortSlot *arena,
                                       size_t arena_len,
                                       const struct BoxsortWindowI32 **window);

// Adds a reading, drops the oldest if the window was full, and gives the Theil-Sen fit of those that are
// held. `fit` may be null. After NO_ANSWER, which the first push always gives, and after STOPPED, the
// window holds the reading too.
BoxsortStatus boxsort_window_push_i32(const struct BoxsortWindowI32 *window,
                                      int32_t x,
                                      int32_t y,
                                      const struct BoxsortOptions *options,
                                      struct BoxsortOutcomeFraction *outcome,
                                      struct BoxsortFitFraction *fit);

// The same with null options. It links none of the heartbeat's code.
BoxsortStatus boxsort_window_push_plain_i32(const struct BoxsortWindowI32 *window,
                                            int32_t x,
                                            int32_t y,
                                            struct BoxsortOutcomeFraction *outcome,
                                            struct BoxsortFitFraction *fit);

// Takes x and y off every reading. It fails as out of range, and changes nothing, unless every result is
// exactly a number of the type.
BoxsortStatus boxsort_window_rebase_i32(const struct BoxsortWindowI32 *window,
                                        int32_t x,
                                        int32_t y,
                                        const struct BoxsortOptions *options);

// Gives a reading that the window holds. The latest has the age 0. Beyond the oldest it gives NO_ANSWER.
BoxsortStatus boxsort_window_reading_i32(const struct BoxsortWindowI32 *window,
                                         size_t age,
                                         int32_t *x,
                                         int32_t *y);

BoxsortStatus boxsort_window_start_u32(size_t capacity,
                                       struct BoxsortSlot *arena,
                                       size_t arena_len,
                                       const struct BoxsortWindowU32 **window);

BoxsortStatus boxsort_window_push_u32(const struct BoxsortWindowU32 *window,
                                      uint32_t x,
                                      uint32_t y,
                                      const struct BoxsortOptions *options,
                                      struct BoxsortOutcomeFraction *outcome,
                                      struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_window_push_plain_u32(const struct BoxsortWindowU32 *window,
                                            uint32_t x,
                                            uint32_t y,
                                            struct BoxsortOutcomeFraction *outcome,
                                            struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_window_rebase_u32(const struct BoxsortWindowU32 *window,
                                        uint32_t x,
                                        uint32_t y,
                                        const struct BoxsortOptions *options);

BoxsortStatus boxsort_window_reading_u32(const struct BoxsortWindowU32 *window,
                                         size_t age,
                                         uint32_t *x,
                                         uint32_t *y);

BoxsortStatus boxsort_window_start_i16(size_t capacity,
                                       struct BoxsortSlot *arena,
                                       size_t arena_len,
                                       const struct BoxsortWindowI16 **window);

BoxsortStatus boxsort_window_push_i16(const struct BoxsortWindowI16 *window,
                                      int16_t x,
                                      int16_t y,
                                      const struct BoxsortOptions *options,
                                      struct BoxsortOutcomeFraction *outcome,
                                      struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_window_push_plain_i16(const struct BoxsortWindowI16 *window,
                                            int16_t x,
                                            int16_t y,
                                            struct BoxsortOutcomeFraction *outcome,
                                            struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_window_rebase_i16(const struct BoxsortWindowI16 *window,
                                        int16_t x,
                                        int16_t y,
                                        const struct BoxsortOptions *options);

BoxsortStatus boxsort_window_reading_i16(const struct BoxsortWindowI16 *window,
                                         size_t age,
                                         int16_t *x,
                                         int16_t *y);

BoxsortStatus boxsort_window_start_u16(size_t capacity,
                                       struct BoxsortSlot *arena,
                                       size_t arena_len,
                                       const struct BoxsortWindowU16 **window);

BoxsortStatus boxsort_window_push_u16(const struct BoxsortWindowU16 *window,
                                      uint16_t x,
                                      uint16_t y,
                                      const struct BoxsortOptions *options,
                                      struct BoxsortOutcomeFraction *outcome,
                                      struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_window_push_plain_u16(const struct BoxsortWindowU16 *window,
                                            uint16_t x,
                                            uint16_t y,
                                            struct BoxsortOutcomeFraction *outcome,
                                            struct BoxsortFitFraction *fit);

BoxsortStatus boxsort_window_rebase_u16(const struct BoxsortWindowU16 *window,
                                        uint16_t x,
                                        uint16_t y,
                                        const struct BoxsortOptions *options);

BoxsortStatus boxsort_window_reading_u16(const struct BoxsortWindowU16 *window,
                                         size_t age,
                                         uint16_t *x,
                                         uint16_t *y);

BoxsortStatus boxsort_window_start_f32(size_t capacity,
                                       struct BoxsortSlot *arena,
                                       size_t arena_len,
                                       const struct BoxsortWindowF32 **window);

BoxsortStatus boxsort_window_push_f32(const struct BoxsortWindowF32 *window,
                                      float x,
                                      float y,
                                      const struct BoxsortOptions *options,
                                      struct BoxsortOutcomeF64 *outcome,
                                      struct BoxsortFitF64 *fit);

BoxsortStatus boxsort_window_push_plain_f32(const struct BoxsortWindowF32 *window,
                                            float x,
                                            float y,
                                            struct BoxsortOutcomeF64 *outcome,
                                            struct BoxsortFitF64 *fit);

BoxsortStatus boxsort_window_rebase_f32(const struct BoxsortWindowF32 *window,
                                        float x,
                                        float y,
                                        const struct BoxsortOptions *options);

BoxsortStatus boxsort_window_reading_f32(const struct BoxsortWindowF32 *window,
                                         size_t age,
                                         float *x,
                                         float *y);

BoxsortStatus boxsort_window_start_f64(size_t capacity,
                                       struct BoxsortSlot *arena,
                                       size_t arena_len,
                                       const struct BoxsortWindowF64 **window);

BoxsortStatus boxsort_window_push_f64(const struct BoxsortWindowF64 *window,
                                      double x,
                                      double y,
                                      const struct BoxsortOptions *options,
                                      struct BoxsortOutcomeF64 *outcome,
                                      struct BoxsortFitF64 *fit);

BoxsortStatus boxsort_window_push_plain_f64(const struct BoxsortWindowF64 *window,
                                            double x,
                                            double y,
                                            struct BoxsortOutcomeF64 *outcome,
                                            struct BoxsortFitF64 *fit);

BoxsortStatus boxsort_window_rebase_f64(const struct BoxsortWindowF64 *window,
                                        double x,
                                        double y,
                                        const struct BoxsortOptions *options);

BoxsortStatus boxsort_window_reading_f64(const struct BoxsortWindowF64 *window,
                                         size_t age,
                                         double *x,
                                         double *y);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* BOXSORT_H */

// Where the compiler sees that the options are null, a fit or a push goes to its plain form.
// This part stands outside the include guard, so BOXSORT_PICK_ is its own.
#if defined(__GNUC__) && !defined(BOXSORT_PICK_)
#define BOXSORT_IS_NULL_(options) (__builtin_constant_p((options) == NULL) && (options) == NULL)
#define BOXSORT_PICK_(suffix, Type, Window, Value) \
  static inline __attribute__((always_inline)) BoxsortStatus boxsort_pick_fit_##suffix( \
      Type (*points)[2], size_t count, BoxsortSlot *arena, size_t arena_len, \
      const BoxsortOptions *options, BoxsortOutcome##Value *outcome, BoxsortFit##Value *fit) { \
    return BOXSORT_IS_NULL_(options) \
        ? boxsort_theil_sen_plain_##suffix(points, count, arena, arena_len, outcome, fit) \
        : (boxsort_theil_sen_##suffix)(points, count, arena, arena_len, options, outcome, fit); \
  } \
  static inline __attribute__((always_inline)) BoxsortStatus boxsort_pick_push_##suffix( \
      const Window *window, Type x, Type y, \
      const BoxsortOptions *options, BoxsortOutcome##Value *outcome, BoxsortFit##Value *fit) { \
    return BOXSORT_IS_NULL_(options) \
        ? boxsort_window_push_plain_##suffix(window, x, y, outcome, fit) \
        : (boxsort_window_push_##suffix)(window, x, y, options, outcome, fit); \
  }

BOXSORT_PICK_(i32, int32_t, BoxsortWindowI32, Fraction)
BOXSORT_PICK_(u32, uint32_t, BoxsortWindowU32, Fraction)
BOXSORT_PICK_(i16, int16_t, BoxsortWindowI16, Fraction)
BOXSORT_PICK_(u16, uint16_t, BoxsortWindowU16, Fraction)
BOXSORT_PICK_(f32, float, BoxsortWindowF32, F64)
BOXSORT_PICK_(f64, double, BoxsortWindowF64, F64)

#define boxsort_theil_sen_i32(...) boxsort_pick_fit_i32(__VA_ARGS__)
#define boxsort_theil_sen_u32(...) boxsort_pick_fit_u32(__VA_ARGS__)
#define boxsort_theil_sen_i16(...) boxsort_pick_fit_i16(__VA_ARGS__)
#define boxsort_theil_sen_u16(...) boxsort_pick_fit_u16(__VA_ARGS__)
#define boxsort_theil_sen_f32(...) boxsort_pick_fit_f32(__VA_ARGS__)
#define boxsort_theil_sen_f64(...) boxsort_pick_fit_f64(__VA_ARGS__)
#define boxsort_window_push_i32(...) boxsort_pick_push_i32(__VA_ARGS__)
#define boxsort_window_push_u32(...) boxsort_pick_push_u32(__VA_ARGS__)
#define boxsort_window_push_i16(...) boxsort_pick_push_i16(__VA_ARGS__)
#define boxsort_window_push_u16(...) boxsort_pick_push_u16(__VA_ARGS__)
#define boxsort_window_push_f32(...) boxsort_pick_push_f32(__VA_ARGS__)
#define boxsort_window_push_f64(...) boxsort_pick_push_f64(__VA_ARGS__)
#endif
