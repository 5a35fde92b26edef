//! An axis: its range, its scale and its ticks.

use super::calendar;

#[derive(Clone, Copy, Debug)]
pub struct Axis {
    pub low: f64,
    pub high: f64,
    is_logarithmic: bool,
    /// For times since 1970, the seconds in their unit.
    unit: Option<f64>,
    /// There are no ticks below this.
    ticks_from: f64,
}

impl Axis {
    /// A linear axis that holds the values, with a margin.
    pub fn around(values: impl IntoIterator<Item = f64>) -> Self {
        let finite = values.into_iter().filter(|value| value.is_finite());
        let ends = finite.map(|value| (value, value)).reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
        let (low, high) = ends.unwrap_or((0.0, 0.0));
        let margin = if high > low {
            (0.05 * (high - low)).max(1e-13 * low.abs())
        } else {
            (1e-6 * low.abs()).max(1.0)
        };
        let (low, high) = (low - margin, high + margin);
        Self { low, high, is_logarithmic: false, unit: None, ticks_from: f64::NEG_INFINITY }
    }

    /// A logarithmic axis that holds the positive values.
    pub fn logarithmic(values: impl IntoIterator<Item = f64>) -> Self {
        Self { is_logarithmic: true, ..Self::around(values.into_iter().map(f64::log10)) }
    }

    /// The same axis for times since 1970, in a unit of this many seconds.
    pub fn dated(self, unit: f64) -> Self {
        Self { unit: Some(unit), ..self }
    }

    /// The same axis, made longer at its low end so that this share of it is left free, with no ticks.
    pub fn with_strip(self, share: f64) -> Self {
        Self { low: self.high - self.span() / (1.0 - share), ticks_from: self.low, ..self }
    }

    /// Its ticks, if they are dates.
    pub fn dates(&self) -> Option<Vec<(f64, String)>> {
        let unit = self.unit?;
        let ticks = calendar::ticks(self.low * unit, self.high * unit)?;
        Some(ticks.into_iter().map(|(seconds, label)| (seconds / unit, label)).collect())
    }

    pub fn span(&self) -> f64 {
        self.high - self.low
    }

    /// The same axis, widened about its middle.
    pub fn with_span(self, span: f64) -> Self {
        let middle = self.low.midpoint(self.high);
        Self { low: middle - span / 2.0, high: middle + span / 2.0, ..self }
    }

    /// Where a value lies, from 0 to 1.
    pub fn fraction(&self, value: f64) -> f64 {
        ((if self.is_logarithmic { value.log10() } else { value }) - self.low) / self.span()
    }

    /// Round values on the axis, with their labels.
    pub fn ticks(&self) -> Vec<(f64, String)> {
        if let Some(dates) = self.dates() {
            return dates;
        }
        if self.is_logarithmic && self.span() < 2.5 {
            let decades = self.low.floor() as i32..=self.high as i32;
            let values = decades.flat_map(|power| {
                [1.0, 2.0, 5.0].map(|factor| (factor * 10f64.powi(power), power))
            });
            let shown = values.filter(|(value, _)| (0.0..=1.0).contains(&self.fraction(*value)));
            return shown.map(|(value, power)| (value, label(value, power))).collect();
        }
        let exponent = (self.span() / 7.0).log10().floor() as i32;
        let mut steps =
            [1.0, 2.0, 5.0, 10.0].into_iter().map(|factor| factor * 10f64.powi(exponent));
        let step = steps.find(|step| self.span() / step <= 8.0).unwrap_or(self.span());
        let step = if self.is_logarithmic { step.ceil() } else { step };
        let first = (self.low / step).ceil();
        let places = (0..10).map(|index| (first + f64::from(index)) * step + 0.0);
        let tick = |place: f64| match self.is_logarithmic {
            true => (10f64.powf(place), label(10f64.powf(place), place as i32)),
            false => (place, label(place, exponent)),
        };
        places.filter(|place| (self.ticks_from..=self.high).contains(place)).map(tick).collect()
    }
}

/// A value to the digit for 10 to the `exponent`, without trailing zeros.
fn label(value: f64, exponent: i32) -> String {
    let digits = (value.abs().log10().floor() - f64::from(exponent)).clamp(0.0, 15.0) as usize;
    let rounded: f64 = format!("{value:.digits$e}").parse().unwrap_or(value);
    if rounded == 0.0 || (1e-4..1e10).contains(&rounded.abs()) {
        format!("{rounded}")
    } else {
        format!("{rounded:e}")
    }
}

/// The value with this fraction of the others below it.
pub fn quantile(values: &mut [f64], fraction: f64) -> Option<f64> {
    let rank = (fraction * values.len().checked_sub(1)? as f64).round() as usize;
    Some(*values.select_nth_unstable_by(rank, f64::total_cmp).1)
}
