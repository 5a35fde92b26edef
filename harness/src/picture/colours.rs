//! Okabe and Ito's colours, which stay apart for colour-blind readers.

pub const GREY: &str = "#8a9199";
pub const BLUE: &str = "#0072b2";
pub const RED: &str = "#d55e00";
pub const PINK: &str = "#cc79a7";
pub const GREEN: &str = "#009e73";
