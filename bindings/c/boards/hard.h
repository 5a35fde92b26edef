// Inputs that defeat the quick tests, so that the exact arithmetic behind them has to run.

#ifndef HARD_H
#define HARD_H

#include <stdbool.h>

// The numbers of a type: from `least` to `most`, and if not 0 then no nearer to it than `finest`.
typedef struct Range {
  double least, most, finest;
} Range;

typedef enum Kind {
  NOISY,
  COLLINEAR,
  TIED,
  MIXED_COLLINEAR,
  MIXED,
  EXTREME,
  FAR_OFF,
  ZIGZAG,
  STAR,
  KINDS
} Kind;

const char *hard_name(Kind kind);

// Writes points of 2 or 3 numbers each, all within the range.
void hard_fill(double *numbers, int count, int dimensions, Kind kind, Range range);

#endif
