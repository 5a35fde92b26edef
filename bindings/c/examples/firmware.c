// On a microcontroller, with no floating point: a sensor's gain under a watchdog, and ask and tell.

#include "board.h"
#include "boxsort.h"

#define LEN(array) (sizeof(array) / sizeof *(array))
#define READINGS 200
#define RUNNERS 100

static BoxsortSlot arena[BOXSORT_THEIL_SEN_SLOTS(uint16_t, READINGS)];
static uint16_t readings[READINGS][2];

// A real one would write to the watchdog's register here, and look at a clock.
static bool feed_watchdog(void *feeds) {
  ++*(uint32_t *)feeds;
  return true;
}

static bool calibrate(void) {
  uint32_t feeds = 0;
  const BoxsortOptions options = {.heartbeat = feed_watchdog, .context = &feeds};
  BoxsortOutcomeFraction gain;
  int64_t top, bottom;
  for (uint16_t i = 0; i < READINGS; i++) {
    readings[i][0] = 4 * i;
    readings[i][1] = i % 8 == 0 ? UINT16_MAX : 700 + 5 * i;
  }
  return boxsort_theil_sen_u16(readings, READINGS, arena, LEN(arena), &options, &gain, NULL) ==
             BOXSORT_STATUS_OK &&
         boxsort_fraction_parts(&gain.value, &top, &bottom) == BOXSORT_STATUS_OK && top == 5 &&
         bottom == 4 && feeds > READINGS;
}

// Runner i starts at -i * i with speed i, so it overtakes runner j at time i + j.
static int32_t compare(void *context, uint32_t a, uint32_t b, const BoxsortBracket *bracket,
                       BoxsortRoot *root) {
  (void)context;
  root->ratio[0] = a + b;
  root->ratio[1] = 1;
  return boxsort_crossing(bracket, root, (int32_t)a - (int32_t)b);
}

// Who leads at a time that only the oracle knows, 84.5?
static bool race(void) {
  static uint32_t runners[RUNNERS];
  const BoxsortProblem problem = {.compare = compare, .order = boxsort_order_ratio};
  const BoxsortSearch *search;
  BoxsortRoot time;
  for (uint32_t i = 0; i < RUNNERS; i++) runners[i] = i;
  BoxsortStatus status =
      boxsort_search_start(&problem, runners, RUNNERS, NULL, NULL, arena, LEN(arena), NULL, &search);
  while (status == BOXSORT_STATUS_OK &&
         (status = boxsort_search_ask(search, &time)) == BOXSORT_STATUS_ASKED) {
    // The search is only data now, so the answer may take as long as it likes.
    bool is_early = time.ratio[0] <= 84;
    status = boxsort_search_tell(search, is_early ? BOXSORT_ANSWER_BELOW : BOXSORT_ANSWER_ABOVE);
  }
  return status == BOXSORT_STATUS_OK && runners[RUNNERS - 1] == 42;
}

int main(void) {
  bool is_right = calibrate() && race();
  board_print(is_right ? "the gain is 5/4, and runner 42 leads\n" : "wrong\n");
  return !is_right;
}
