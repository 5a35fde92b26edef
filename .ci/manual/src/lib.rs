//! Runs the Rust code in the manual as doctests.

macro_rules! pages {
    ($($name:ident $path:literal)*) => {$(
        #[cfg(doctest)]
        #[doc = include_str!(concat!("../../../", $path))]
        mod $name {}
    )*};
}

pages! {
    readme "README.md"
    engine "docs/engine.md"
    files "docs/files.md"
    firmware "docs/firmware.md"
    fit "docs/fit.md"
    frechet "docs/frechet.md"
    graph_matching "docs/graph-matching.md"
    labeling "docs/labeling.md"
    median_of_lines "docs/median-of-lines.md"
    own_problem "docs/own-problem.md"
    route_matching "docs/route-matching.md"
    theil_sen "docs/theil-sen.md"
}
