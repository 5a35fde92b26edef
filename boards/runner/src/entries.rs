//! Holds every public function that needs no allocator to the two bounds.

use std::collections::BTreeSet;

use anyhow::{Result, ensure};

use crate::emulator;
use crate::figures::{Measure, Worst};
use crate::programs::{Board, GAP_BUDGET, KEYED_RUN_BUDGET, STACK_BUDGET};
use crate::toolchain::{Toolchain, boards};

/// The modules, types and functions that need the feature `alloc`. The build of the trials has it off, so none can be called there.
const WITH_ALLOCATOR: &[&str] = &[
    "check",
    "graphs",
    "label",
    "route",
    "Neighbours",
    "Prepared",
    "matching",
    "matching_with",
    "solve_correlated",
    "test_correlated",
];

/// Runs the trials on a board, and prints the worst figures of each.
pub fn check(toolchain: &Toolchain, board: &Board) -> Result<()> {
    println!("== every entry point on {}", board.machine);
    let program = toolchain.build(board.target, "entries", "entries", "")?;
    let mut worst = Worst::default();
    worst.read(&emulator::run_with(board.machine, board.more_memory, &program)?)?;

    let mut tried = BTreeSet::new();
    let mut broken = Vec::new();
    println!("{:>8}{:>13}  calls, and their input", "stack", "longest gap");
    for (name, &Measure { stack, gap, .. }) in &worst.0 {
        let (entries, input) = name.rsplit_once('/').unwrap_or((name, ""));
        tried.extend(entries.split('+'));

        let first = entries.split('+').next().unwrap_or(entries);
        let row = format!("{stack:>8}{gap:>13}  {first}, {input}");
        println!("{row}");
        let most_stack =
            if input.ends_with("the-solver") { KEYED_RUN_BUDGET } else { STACK_BUDGET };
        if stack > most_stack || (gap > GAP_BUDGET && !input.ends_with("unpaced")) {
            broken.push(row);
        }
    }
    ensure!(broken.is_empty(), "these break a bound:\n{}", broken.join("\n"));

    let listing = std::fs::read_to_string(boards().join("../core/public-api.txt"))?;
    let untried = Vec::from_iter(
        functions(&listing).into_iter().filter(|name| !tried.contains(name.as_str())),
    );
    ensure!(untried.is_empty(), "no trial in boards/entries names {}", untried.join(", "));
    Ok(())
}

/// The functions and inherent methods in a listing of the API, by the last two words of their paths.
///
/// A `const fn` is left out: each only reads a field or works out a size.
fn functions(listing: &str) -> BTreeSet<String> {
    let mut functions = BTreeSet::new();
    let mut is_of_trait = false;
    for line in listing.lines() {
        if line.starts_with("impl") || line.starts_with("pub trait") {
            is_of_trait = line.contains(" for ") || line.starts_with("pub trait");
        }
        let Some(rest) = line.strip_prefix("pub fn boxsort::") else { continue };
        let path = without_generics(rest);
        let words = Vec::from_iter(path.split("::"));
        if words.iter().any(|word| WITH_ALLOCATOR.contains(word)) {
            continue;
        }

        match words[..] {
            [.., owner, _] if is_of_trait && owner.starts_with(char::is_uppercase) => {}
            // The functions of these modules are named at the crate's root too.
            ["solve" | "value", name] | [name] => _ = functions.insert(name.to_owned()),
            [.., owner, name] => _ = functions.insert(format!("{owner}::{name}")),
            [] => {}
        }
    }
    functions
}

/// A signature up to its arguments, less all that is in angle brackets.
fn without_generics(signature: &str) -> String {
    let mut path = String::new();
    let mut depth = 0;
    for letter in signature.replace("->", "").chars() {
        match letter {
            '<' => depth += 1,
            '>' => depth -= 1,
            '(' if depth == 0 => break,
            _ if depth == 0 => path.push(letter),
            _ => {}
        }
    }
    path
}
