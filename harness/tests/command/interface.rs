//! The flags and JSON keys that programs rely on. Names may be added here, and never taken away.

use std::collections::BTreeSet;

use crate::common::Folder;
use serde_json::Value;

const SOLVER: &str = "json svg scheduler seed no-narrowing columns skip-missing decimal header track missing workers";
const STATS: &str =
    "stats.oracle_calls stats.turns stats.comparisons stats.seconds stats.oracle_seconds";

fn set(names: &str) -> BTreeSet<String> {
    names.split_whitespace().map(String::from).collect()
}

/// The paths to the values that are neither objects nor lists of them.
fn keys(value: &Value, path: &str) -> String {
    match value {
        Value::Object(members) => {
            members.iter().map(|(key, member)| keys(member, &format!("{path}{key}."))).collect()
        }
        Value::Array(elements) => elements.iter().map(|element| keys(element, path)).collect(),
        _ => format!("{} ", path.trim_end_matches('.')),
    }
}

#[test]
fn flags() {
    for (command, flags) in [
        ("median-of-lines", format!("{SOLVER} rank")),
        (
            "theil-sen",
            format!(
                "{SOLVER} confidence per date-order test by season correlated lags censored limit intercept"
            ),
        ),
        ("fit", format!("{SOLVER} pieces error shape relative table scale by date-order")),
        ("label", format!("{SOLVER} coordinates candidates")),
        ("match-graphs", format!("{SOLVER} coordinates snap no-limit")),
        ("frechet", format!("{SOLVER} coordinates within matching")),
        ("frechet-pairs", format!("{SOLVER} coordinates within by keep-going")),
        (
            "match-route",
            format!(
                "{SOLVER} coordinates snap one-way slack by out fixes split profile crs edges streets no-limit"
            ),
        ),
        ("experiment", "sizes runs out overwrite schedulers seed workers".into()),
        ("completions", String::new()),
    ] {
        let help = Folder::with(&[]).run(&format!("{command} -h")).stdout;
        let listed =
            help.lines().filter_map(|line| line.strip_prefix("      --")?.split(' ').next());
        assert_eq!(listed.map(String::from).collect::<BTreeSet<_>>(), set(&flags), "{command}");
        assert!(help.contains(&format!("Example:\n  boxsort {command} ")), "{command}");
    }
}

#[test]
fn json_keys() {
    let folder = Folder::with(&[
        ("a", "1,2\n3,5\n4,4\n"),
        ("dates", "2024-01-01,2\n2024-01-03,5\n2024-01-04,4\n"),
    ]);
    let projection = "projection.name projection.unit projection.centre";
    for (command, top, witness) in [
        ("median-of-lines a", "value rank", "index slope intercept"),
        (
            "theil-sen dates --confidence 0.9",
            "value intercept per low high",
            "pairs.index pairs.at interval.index interval.at",
        ),
        (
            "label a",
            "value",
            "contacts labels.name labels.candidate labels.size labels.pin labels.corners labels.at",
        ),
        ("match-graphs a a", "value", "h.edge h.at g.edge g.at used.edge used.at"),
        (
            "match-graphs a a --coordinates lonlat",
            &format!("value {projection}"),
            "h.edge h.at h.lonlat g.edge g.at g.lonlat used.edge used.at used.lonlat",
        ),
        (
            "frechet a a --matching",
            "value",
            "kind matching leashes.a.position leashes.a.at leashes.b.position leashes.b.at",
        ),
        ("frechet a a --within 1", "within", ""),
        ("theil-sen a --test", "value intercept s z p tau variance", "pairs.index pairs.at"),
        ("frechet-pairs a a", "a b value", ""),
        (
            "match-route a a",
            "value",
            "edges reversed route length leash slack kind fixes.edge fixes.step fixes.fraction \
             fixes.point fixes.distance leashes.trip.position leashes.trip.at leashes.map.edge leashes.map.at",
        ),
    ] {
        let witness: String =
            witness.split_whitespace().map(|key| format!("witness.{key} ")).collect();
        assert_eq!(
            set(&keys(&folder.json(command), "")),
            set(&format!("{top} {witness} {STATS}")),
            "{command}"
        );
    }
}

#[test]
fn the_version_and_the_completions() {
    let folder = Folder::with(&[]);
    assert_eq!(folder.run("--version").stdout, format!("boxsort {}\n", env!("CARGO_PKG_VERSION")));
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(folder.run(&format!("completions {shell}")).stdout.contains("no-narrowing"));
    }
}
