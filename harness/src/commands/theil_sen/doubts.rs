//! Signs that the plain test misleads, in the ranks of the residuals.
//!
//! Each of the two tests here fires on about 0.2% of series of independent noise.

use std::collections::BTreeMap;

use super::seasons::Calendar;

/// So many deviations hold all but 0.2% on one side, and on both sides.
const ONE_SIDED: f64 = 2.88;
const TWO_SIDED: f64 = 3.09;

/// Kruskal and Wallis's test between the months, for points whose x is seconds since 1970. Each month of each year
/// counts once, or slow drift in daily readings would pass for seasons.
pub fn has_seasons(residuals: &[[f64; 2]]) -> bool {
    let mut months = BTreeMap::<_, Mean>::new();
    for (&[x, _], rank) in residuals.iter().zip(ranks(residuals.iter().map(|point| point[1]))) {
        months.entry(Calendar::Month.of(x)).or_default().add(rank);
    }

    let ranks = ranks(months.values().map(Mean::value));
    let mut seasons = BTreeMap::<_, Mean>::new();
    months
        .keys()
        .zip(&ranks)
        .for_each(|(&(_, month), &rank)| seasons.entry(month).or_default().add(rank));
    let between: f64 = seasons.values().map(|mean| mean.count * mean.value().powi(2)).sum();
    let statistic = (ranks.len() - 1) as f64 * between / squares(&ranks);

    // Wilson and Hilferty's cube root makes χ² nearly normal.
    let freedom = (seasons.len() - 1) as f64;
    let variance = 2.0 / (9.0 * freedom);
    (statistic / freedom).cbrt() > 1.0 - variance + ONE_SIDED * variance.sqrt()
}

/// From each x to the next. Those with one x count as their mean, since they have no order.
pub fn is_autocorrelated(residuals: &mut [[f64; 2]]) -> bool {
    residuals.sort_unstable_by(|a, b| a[0].total_cmp(&b[0]));
    let mean = |column: &[[f64; 2]]| {
        column.iter().map(|point| point[1]).sum::<f64>() / column.len() as f64
    };
    let ranks = ranks(residuals.chunk_by(|a, b| a[0] == b[0]).map(mean));

    let products: f64 = ranks.windows(2).map(|pair| pair[0] * pair[1]).sum();
    (products / squares(&ranks)).abs() * (ranks.len() as f64).sqrt() > TWO_SIDED
}

#[derive(Default)]
struct Mean {
    sum: f64,
    count: f64,
}

impl Mean {
    fn add(&mut self, value: f64) {
        self.sum += value;
        self.count += 1.0;
    }

    fn value(&self) -> f64 {
        self.sum / self.count
    }
}

fn squares(values: &[f64]) -> f64 {
    values.iter().map(|value| value * value).sum()
}

/// How many are below each, less how many are above. If all are equal, the tests divide 0 by 0 and fail.
fn ranks(values: impl Iterator<Item = f64>) -> Vec<f64> {
    let mut sorted: Vec<_> = values.enumerate().collect();
    sorted.sort_unstable_by(|a, b| a.1.total_cmp(&b.1));

    let mut ranks = vec![0.0; sorted.len()];
    let mut below = 0;
    for equals in sorted.chunk_by(|a, b| a.1 == b.1) {
        let above = sorted.len() - below - equals.len();
        equals.iter().for_each(|&(index, _)| ranks[index] = below as f64 - above as f64);
        below += equals.len();
    }
    ranks
}
