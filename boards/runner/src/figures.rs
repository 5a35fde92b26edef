//! The measurements in the programs' logs, and the table of them.

use std::collections::BTreeMap;

use anyhow::{Context, Result};

#[derive(Clone, Copy, Default)]
pub struct Measure {
    pub stack: u64,
    pub instructions: u64,
    pub gap: u64,
}

/// The worst of each figure under each name.
#[derive(Default)]
pub struct Worst(pub BTreeMap<String, Measure>);

impl Worst {
    pub fn read(&mut self, log: &str) -> Result<()> {
        for line in log.lines().filter_map(|line| line.strip_prefix("measured ")) {
            let mut words = line.split(' ').step_by(2);
            let worst = self.0.entry(words.next().unwrap_or_default().into()).or_default();
            let numbers = words.map(str::parse).collect::<Result<Vec<u64>, _>>()?;
            let [stack, ticks, gap, million] =
                numbers.try_into().ok().context("a measurement lacks a figure")?;
            let instructions = |ticks: u64| ticks * 1_000_000 / million;
            worst.stack = worst.stack.max(stack);
            worst.instructions = worst.instructions.max(instructions(ticks));
            worst.gap = worst.gap.max(instructions(gap));
        }
        Ok(())
    }

    /// Of a program's own run, or with a suffix such as `/plain` of its trials.
    pub fn of(&self, program: &str, suffix: &str) -> Option<Measure> {
        self.0.get(&format!("{program}{suffix}")).copied()
    }

    pub fn print(&self) {
        println!("\n{:<24}{:>8}{:>14}{:>13}", "solve", "stack", "instructions", "longest gap");
        for (name, Measure { stack, instructions, gap }) in &self.0 {
            let gap = if name.ends_with("/beating") { gap.to_string() } else { String::new() };
            println!("{name:<24}{stack:>8}{instructions:>14}{gap:>13}");
        }
    }
}
