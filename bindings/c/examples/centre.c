// A problem of your own: the weighted 1-centre on a line, with a confirmed optimum.
//
// At a cost of lambda, a town at x of weight w needs the depot from x - lambda/w to x + lambda/w.
// The least cost is one at which two such ends meet, so those ends are the items.

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "boxsort.h"

#define TOWNS 2
#define ENDS (2 * TOWNS)

static const double x[TOWNS] = {0, 1}, weight[TOWNS] = {1, 2};

// Item 2i is the left end of town i, and item 2i + 1 its right end.
static double slope(uint32_t end) { return (end % 2 ? 1 : -1) / weight[end / 2]; }

static int32_t compare(void *context, uint32_t a, uint32_t b, const BoxsortBracket *bracket,
                       BoxsortRoot *root) {
  (void)context;
  if (slope(a) == slope(b)) return (x[a / 2] > x[b / 2]) - (x[a / 2] < x[b / 2]);
  root->real = (x[b / 2] - x[a / 2]) / (slope(a) - slope(b));
  return boxsort_crossing(bracket, root, slope(a) > slope(b) ? 1 : -1);
}

static int32_t oracle(double cost) {
  double left = -INFINITY, right = INFINITY;
  for (int i = 0; i < TOWNS; i++) {
    if (x[i] - cost / weight[i] > left) left = x[i] - cost / weight[i];
    if (x[i] + cost / weight[i] < right) right = x[i] + cost / weight[i];
  }
  return left <= right ? BOXSORT_ANSWER_ABOVE : BOXSORT_ANSWER_BELOW;
}

int main(void) {
  uint32_t items[ENDS];
  for (uint32_t i = 0; i < ENDS; i++) items[i] = i;
  BoxsortSlot arena[BOXSORT_SEARCH_SLOTS(ENDS)];
  const BoxsortProblem problem = {.compare = compare, .order = boxsort_order_real};
  const BoxsortRoot zero = {.real = 0};
  const BoxsortSearch *search;
  BoxsortRoot cost;

  BoxsortStatus status = boxsort_search_start(&problem, items, ENDS, &zero, NULL, arena,
                                              sizeof arena / sizeof *arena, NULL, &search);
  while (status == BOXSORT_STATUS_OK &&
         (status = boxsort_search_ask(search, &cost)) == BOXSORT_STATUS_ASKED)
    status = boxsort_search_tell(search, oracle(cost.real));

  // The oracle rounds, so the optimum may now be either end.
  BoxsortEnds ends;
  int32_t answers[BOXSORT_CONFIRM_ANSWERS] = {0};
  size_t count = 0;
  if (status == BOXSORT_STATUS_OK) status = boxsort_search_ends(search, &ends);
  if (status == BOXSORT_STATUS_OK)
    while ((status = boxsort_confirm_real(&ends, 0, answers, count, &cost)) == BOXSORT_STATUS_ASKED)
      answers[count++] = oracle(cost.real);

  if (status != BOXSORT_STATUS_OK) {
    fprintf(stderr, "error: %s\n", boxsort_status_text(status));
    return EXIT_FAILURE;
  }
  printf("the least cost is %g\n", cost.real);
  return cost.real == 2.0 / 3 ? 0 : EXIT_FAILURE;
}
