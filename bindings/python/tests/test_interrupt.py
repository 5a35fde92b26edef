"""Another thread gets to raise the signal, so the GIL is free, and the solve ends with it."""

import signal
import threading

import boxsort
import numpy as np
import pytest

rng = np.random.default_rng(1)
STILL = rng.normal(size=(2, 30_000, 2))
WALKS = rng.normal(size=(3000, 300, 2)).cumsum(1)
SERIES = np.broadcast_to(rng.normal(size=100_000), (10_000, 100_000))


@pytest.mark.parametrize(
    "solve",
    [
        lambda: boxsort.match_graphs(*STILL),
        lambda: boxsort.frechet_matrix(WALKS),
        lambda: boxsort.frechet_matrix(WALKS, workers=2),
        lambda: boxsort.theilslopes(SERIES, axis=1, workers=2),
    ],
)
def test_ctrl_c_stops_a_solve_that_would_take_minutes(solve):
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer = threading.Timer(0.2, signal.raise_signal, [signal.SIGINT])
    try:
        with pytest.raises(KeyboardInterrupt):
            timer.start()
            solve()
    finally:
        timer.cancel()
        signal.signal(signal.SIGINT, before)
