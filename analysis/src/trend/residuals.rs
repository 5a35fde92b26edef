//! Signs that a test misleads, in the ranks of the residuals. Each shows in about 0.2% of series of independent noise.

use boxsort::theil_sen::Reading;

use super::{Calendar, Doubt, Request, Row};

/// So many deviations hold all but 0.2% on one side, and on both sides.
const ONE_SIDED: f64 = 2.88;
const TWO_SIDED: f64 = 3.09;

/// Hirsch and Slack found that their test keeps its level from about so many years on.
const FEWEST_YEARS: usize = 10;

/// The slope is in the unit of the readings.
pub fn doubt(
    rows: impl Iterator<Item = (Row, Reading<f64>)> + Clone,
    slope: f64,
    request: &Request,
) -> Option<Doubt> {
    let start = rows.clone().next()?.1.point()[0];
    let residual = |own: Reading<f64>| own.point()[1] - slope * (own.point()[0] - start);
    if request.lags > 0 {
        return None;
    }
    if request.is_correlated {
        return of_years(rows.map(|(_, own)| own));
    }
    if request.seasons.is_some() {
        let detected = rows.map(|(_, own)| own).filter(Reading::is_detected);
        let cells = detected.map(|own| ((own.season(), own.point()[0]), residual(own)));
        return seasons_follow(cells).then_some(Doubt::SeasonsFollow);
    }

    // Seasons also show as autocorrelation, so they come first.
    let months: Option<Vec<_>> =
        rows.clone().map(|(row, _)| Calendar::Month.of(row.local_time)).collect();
    if months
        .is_some_and(|months| differ_by_month(months, rows.clone().map(|(_, own)| residual(own))))
    {
        return Some(Doubt::Seasons);
    }
    // A limit is no value, and limits that change would pass for autocorrelation, though not for seasons.
    let are_detected = rows.clone().all(|(row, _)| row.is_detected);
    let residuals = rows.map(|(row, own)| (row.x, residual(own)));
    (are_detected && are_autocorrelated(residuals)).then_some(Doubt::Autocorrelated)
}

/// Kruskal and Wallis's test. Each month of each year counts once, or slow drift in daily readings would pass for seasons.
fn differ_by_month(months: Vec<(i32, u32)>, residuals: impl Iterator<Item = f64>) -> bool {
    let months = means(months.into_iter().zip(ranks(residuals)));
    let ranks = ranks(months.iter().map(|month| month.value));
    let seasons = means(months.iter().map(|month| month.key.1).zip(ranks.iter().copied()));
    let between: f64 = seasons.iter().map(|season| season.count * season.value.powi(2)).sum();
    let statistic = (ranks.len() - 1) as f64 * between / squares(&ranks);

    // Wilson and Hilferty's cube root makes χ² nearly normal.
    let freedom = (seasons.len() - 1) as f64;
    let variance = 2.0 / (9.0 * freedom);
    (statistic / freedom).cbrt() > 1.0 - variance + ONE_SIDED * variance.sqrt()
}

/// From each x to the next. Those with one x count as their mean, since they have no order.
fn are_autocorrelated(residuals: impl Iterator<Item = (f64, f64)>) -> bool {
    let ranks = ranks(means(residuals).iter().map(|column| column.value));
    let products: f64 = ranks.windows(2).map(|pair| pair[0] * pair[1]).sum();
    (products / squares(&ranks)).abs() * (ranks.len() as f64).sqrt() > TWO_SIDED
}

/// Whether a season that is high in some year tends to be followed by one that is high too. The residuals come with their
/// season and their x, and are ranked within the season.
///
/// For independent seasons the products of neighbours have the mean 0 and are uncorrelated, so their own squares give the
/// variance of their sum.
fn seasons_follow(residuals: impl Iterator<Item = ((u32, f64), f64)>) -> bool {
    let cells = means(residuals);
    let mut ranked = Vec::with_capacity(cells.len());
    for season in cells.chunk_by(|a, b| a.key.0 == b.key.0) {
        let ranks = ranks(season.iter().map(|cell| cell.value));
        let scaled = ranks.into_iter().map(|rank| rank / season.len() as f64);
        ranked.extend(season.iter().map(|cell| cell.key.1).zip(scaled));
    }

    // The sort is stable, so the seasons of each x stay in order.
    ranked.sort_by(|a, b| a.0.total_cmp(&b.0));
    let neighbours = ranked.windows(2).filter(|pair| pair[0].0 == pair[1].0);
    let products = Vec::from_iter(neighbours.map(|pair| pair[0].1 * pair[1].1));
    products.iter().sum::<f64>() > ONE_SIDED * squares(&products).sqrt()
}

/// What keeps Hirsch and Slack's test from working. Its years are the different x.
fn of_years(readings: impl Iterator<Item = Reading<f64>>) -> Option<Doubt> {
    let cells = means(readings.map(|own| ((own.point()[0], own.season()), 0.0)));
    let years = cells.chunk_by(|a, b| a.key.0 == b.key.0).count();
    let has_seasons = cells.iter().any(|cell| cell.key.1 != cells[0].key.1);
    if has_seasons && years == cells.len() {
        Some(Doubt::SeasonsApart)
    } else {
        (years < FEWEST_YEARS).then_some(Doubt::FewYears)
    }
}

struct Mean<K> {
    key: K,
    value: f64,
    count: f64,
}

/// The mean value of each key, in the order of the keys. None of those is NaN.
fn means<K: Copy + PartialOrd>(values: impl Iterator<Item = (K, f64)>) -> Vec<Mean<K>> {
    let mut values: Vec<_> = values.collect();
    values.sort_unstable_by(|a, b| a.0.partial_cmp(&b.0).unwrap_or(std::cmp::Ordering::Equal));
    let mean = |run: &[(K, f64)]| {
        let count = run.len() as f64;
        Mean { key: run[0].0, value: run.iter().map(|own| own.1).sum::<f64>() / count, count }
    };
    values.chunk_by(|a, b| a.0 == b.0).map(mean).collect()
}

fn squares(values: &[f64]) -> f64 {
    values.iter().map(|value| value * value).sum()
}

/// How many are below each, less how many are above. If all are equal, the tests divide 0 by 0 and find nothing.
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
