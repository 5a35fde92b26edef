#include "hard.h"

#include "noise.h"

const char *hard_name(Kind kind) {
  static const char *const names[KINDS] = {"noisy",   "collinear", "tied",   "mixed collinear", "mixed",
                                           "extreme", "far off",   "zigzag", "star"};
  return names[kind];
}

// Of any size that the range has, and either sign.
static double any_size(Range range) {
  int sizes = 0;
  for (double size = range.finest; size < range.most / 16; size *= 4) sizes++;

  double number = range.finest * (2.5 + 1.5 * uniform());
  for (int steps = below(sizes); steps > 0; steps--) number *= 4;
  return below(2) && range.least < 0 ? -number : number;
}

// The coordinate on this axis of the point with this index, given the one on the axis before.
static double coordinate(Kind kind, int index, int axis, double before, Range range) {
  // Tenths are rounded in a float, so what would be a tie is nearly one.
  double unit = range.finest < 1 ? 0.1 : 1;
  const double extremes[] = {range.least, range.most, range.most - 1, 0, range.finest};
  const double rays[][3] = {{5, 0, 0}, {3, 4, 0}, {0, 5, 0}, {-4, 0, 3}, {0, -3, -4}, {0, 0, 5}};

  switch (kind) {
    case NOISY: return axis ? 2 * before + 300 + (below(10) ? 20 : 300) * uniform() : 3 * index + below(3);
    case COLLINEAR: return axis ? 3 * before : unit * (1 + below(999));
    case TIED: return unit * below(3);
    case MIXED_COLLINEAR: return axis == 1 ? 3 * before : axis ? before : any_size(range);
    case MIXED: return any_size(range);
    case EXTREME: return extremes[below(5)];
    case FAR_OFF: return (range.most < 2e9 ? range.most / 2 : 1.7e9) + unit * (index + below(2));
    case ZIGZAG: return axis ? unit * below(2) : unit * (index % 2 ? 900 - index : index);
    default: return unit * (5 + index % 2 * rays[below(6)][axis]);
  }
}

void hard_fill(double *numbers, int count, int dimensions, Kind kind, Range range) {
  for (int index = 0; index < count; index++) {
    double number = 0;
    for (int axis = 0; axis < dimensions; axis++) {
      number = coordinate(kind, index, axis, number, range);
      *numbers++ = number;
    }
  }
}
