//! What a trend lacks, and how it may mislead.

use std::fmt;

use super::{Request, Trend};

macro_rules! doubts {
    ($($doubt:ident $name:literal $text:literal)*) => {
        /// A doubt about a trend. Its text goes after a subject, such as "the series".
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[non_exhaustive]
        pub enum Doubt {
            $(#[doc = concat!("The series ", $text, ".")] $doubt,)*
        }

        impl Doubt {
            /// A word for it, such as `no_intercept`.
            pub const fn name(self) -> &'static str {
                match self { $(Self::$doubt => $name,)* }
            }
        }

        impl fmt::Display for Doubt {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str(match self { $(Self::$doubt => $text,)* })
            }
        }
    };
}

doubts! {
    TooFewValues "too_few_values" "has fewer than two values, and so no points with a slope between them"
    OneX "one_x" "has no slope: all `x` coordinates are identical, and points with the same x have none"
    OneXInEachSeason "one_x_in_each_season" "has no slope: no season has readings at two different x, but only at identical ones"
    TooFewDetected "too_few_detected" "has too few detected values to bound the slope"
    NoIntercept "no_intercept" "has no intercept: the median of the residuals lies among the non-detects"
    TooManyTies "too_many_ties" "has no interval: so many points are tied that Sen's variance is negative"
    UnboundedInterval "unbounded_interval" "has no interval: too few readings are detected to bound it"
    NoVariance "no_variance" "has no p and no interval: the correction for autocorrelation is not positive"
    ShrunkVariance "shrunk_variance" "has a small p only because the correction shrinks the variance, which is unreliable in a short record"
    LevelSlope "level_slope" "has so many ties that the slope is 0 although p is small: the median pair is level"
    Seasons "seasons" "has seasons, which make p misleading"
    Autocorrelated "autocorrelated" "has autocorrelated residuals, which make p misleading"
    SeasonsFollow "seasons_follow" "has residuals that follow each other from season to season, which makes p too small"
    FewYears "few_years" "has under ten years, which are too few for the test of correlated seasons"
    SeasonsApart "seasons_apart" "has no two seasons with readings at one x, so their correlation cannot be allowed for; give the year as x"
}

/// The doubts that the numbers of a trend with a slope show by themselves.
pub(super) fn of_numbers(trend: &Trend, request: &Request) -> impl Iterator<Item = Doubt> + use<> {
    let lacks_interval = request.confidence.is_some() && trend.interval.is_none();
    let missing = if request.lags > 0 && trend.correction.is_some_and(|factor| factor <= 0.0) {
        Some(Doubt::NoVariance)
    } else if trend.non_detects > 0 {
        lacks_interval.then_some(Doubt::UnboundedInterval)
    } else {
        lacks_interval.then_some(Doubt::TooManyTies)
    };
    let intercept = trend.intercept.is_none().then_some(Doubt::NoIntercept);
    let level = (trend.is_significant() && trend.slope == Some(0.0)).then_some(Doubt::LevelSlope);
    [missing, intercept, level].into_iter().flatten()
}
