//! The fitted line of integer points.

/// [`Ratio::mean_line`](super::Ratio::mean_line) from the parts of the two slopes and the doubled medians, all
/// of one signed type. For input of w bits, that needs 3w + 4.
macro_rules! mean_line {
    ($lower:expr, $upper:expr, $twice_x:expr, $twice_y:expr, $pay:expr) => {{
        $pay($crate::base::heartbeat::cost::TEST);
        let ([a, b], [c, d]) = ($lower, $upper);
        // Equal slopes keep their own parts, which are quicker to reduce.
        let (rise, run) = if (a, b) == (c, d) { (a, b) } else { (a * d + c * b, 2 * b * d) };
        let height = $twice_y * run - rise * $twice_x;
        [
            $crate::Fraction::reduced(rise < 0, rise.unsigned_abs(), run.unsigned_abs(), $pay),
            $crate::Fraction::reduced(
                height < 0,
                height.unsigned_abs(),
                2 * run.unsigned_abs(),
                $pay,
            ),
        ]
    }};
}
pub(super) use mean_line;
