//! Telling units, which stand under a header, from names.

/// Symbols and words of units, the letters of a date's format, and what loggers say of how a value was taken.
const WORDS: &str = "s sec secs second seconds ms us ns min mins minute minutes mn h hr hh hour hours d dy dd day days \
    mo yr yy yyyy year years ss utc gmt lst local \
    m mm cm km ft in mi nm meter meters metre metres feet inches l ml g mg ug µg kg t mol mmol umol µmol \
    deg degs degree degrees rad radians degc degf degt degn dege celsius fahrenheit kelvin c f k north east true \
    v mv volt volts a ma amps w kw mw kwh j mj pa hpa kpa bar mb mbar dbar psi hz n ppm ppb ppt psu pss ntu \
    kt kts knots mph kph cfs percent pct sq per count counts unitless dimensionless \
    ts rn smp avg tot max std wvc tmx tmn";

pub fn is_unit(field: &str) -> bool {
    let field = field.to_lowercase();
    let words = || field.split(|c: char| !c.is_alphabetic()).filter(|word| !word.is_empty());
    let is_known = |word: &str| WORDS.split_whitespace().any(|unit| unit == word);
    let has_sign = field.contains(['%', '°']);
    field.starts_with(['(', '['])
        || (words().all(is_known) && (has_sign || words().next().is_some()))
}
