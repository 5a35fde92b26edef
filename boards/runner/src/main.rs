//! Builds every program, runs it under QEMU, and checks its answer and its budgets.

mod desktop;
mod elf;
mod emulator;
mod toolchain;

use anyhow::{Context, Result, bail, ensure};

use elf::Image;
use toolchain::Toolchain;

/// For the search and the integer median of lines on the Cortex-M0, in bytes.
const FLASH_BUDGET: u64 = 8 * 1024;
const STACK_BUDGET: u64 = 1024;
const WORKSPACE_BUDGET: usize = 40;

const RISC_V: &str = "riscv32imac-unknown-none-elf";

struct Board {
    package: &'static str,
    target: &'static str,
    machine: &'static str,
}

const M0: Board = Board { package: "microbit", target: "thumbv6m-none-eabi", machine: "microbit" };
const M4F: Board =
    Board { package: "mps2", target: "thumbv7em-none-eabihf", machine: "mps2-an386" };

struct Program {
    name: &'static str,
    board: Board,
    /// The log lines that the desktop gives for the same input.
    desktop: fn() -> Result<String>,
    /// In bytes. Floats and the larger problems get more than the search alone.
    stack_budget: u64,
}

const PROGRAMS: &[Program] = &[
    Program {
        name: "integer-lines",
        board: M0,
        desktop: desktop::integer_lines,
        stack_budget: STACK_BUDGET,
    },
    Program {
        name: "ask-and-tell",
        board: M0,
        desktop: desktop::ask_and_tell,
        stack_budget: STACK_BUDGET,
    },
    Program { name: "calibrate", board: M0, desktop: desktop::calibrate, stack_budget: 3072 },
    Program { name: "float-lines", board: M4F, desktop: desktop::float_lines, stack_budget: 2560 },
    Program { name: "route-check", board: M4F, desktop: desktop::route_check, stack_budget: 5120 },
];

fn main() -> Result<()> {
    let toolchain = Toolchain::find(&[M0.target, M4F.target, RISC_V])?;
    match std::env::args().nth(1).as_deref() {
        None => run_all(&toolchain),
        Some("--lint") => lint(&toolchain),
        Some(other) => bail!("unknown argument {other}; the only one is --lint"),
    }
}

fn lint(toolchain: &Toolchain) -> Result<()> {
    toolchain.lint(M0.target, &["-p", M0.package, "-p", "runtime", "-p", "scenes"])?;
    toolchain.lint(M4F.target, &["-p", M4F.package])?;
    toolchain.lint(M0.target, &["-p", "bare"])?;
    toolchain.lint(M0.target, &["-p", "bare", "--all-features"])
}

fn run_all(toolchain: &Toolchain) -> Result<()> {
    emulator::require_tools()?;
    let mut table = format!(
        "{:<16}{:<24}{:>8}{:>12}{:>12}\n",
        "program", "target", "flash", "static RAM", "peak stack"
    );
    for program in PROGRAMS {
        table += &run(toolchain, program).with_context(|| format!("{} failed", program.name))?;
    }
    for features in ["", "defmt"] {
        toolchain.build_core(RISC_V, features)?;
        println!("core builds for {RISC_V} with features [{features}]");
    }
    prove_no_panic(toolchain)?;
    println!("\n{table}");
    check_footprint(toolchain)
}

/// Returns the program's row of the table.
fn run(toolchain: &Toolchain, program: &Program) -> Result<String> {
    let Program { name, board, .. } = program;
    let path = toolchain.build(board.target, board.package, name, "")?;
    let image = Image::read(&path)?;
    println!("== {name} on {}", board.machine);
    let log = emulator::run(board.machine, &path)?;

    let wanted = (program.desktop)()?;
    ensure!(log.contains(&wanted), "the desktop's answer and counts differ:\n{wanted}");
    let stacks = log.lines().filter_map(|line| line.strip_prefix("stack ")?.parse::<u64>().ok());
    let stack = stacks.max().context("it logged no stack figure")?;
    ensure!(
        stack <= program.stack_budget,
        "{stack} B of stack is over the budget of {} B",
        program.stack_budget
    );
    if board.target == M0.target {
        ensure!(
            image.float_routines.is_empty(),
            "it links floating point: {:?}",
            image.float_routines
        );
    }
    Ok(format!("{name:<16}{:<24}{:>8}{:>12}{stack:>12}\n", board.target, image.flash, image.ram))
}

fn prove_no_panic(toolchain: &Toolchain) -> Result<()> {
    let build = |features| toolchain.build(M0.target, "bare", "no-panic", features);
    build("").context("the search or the median of lines can panic")?;
    match build("with-panic") {
        Err(error) if error.to_string().contains("undefined symbol: a_panic_is_reachable") => {}
        Err(error) => return Err(error),
        Ok(_) => bail!("the no-panic check misses a panic that was added on purpose"),
    }
    println!("no panic is reachable, and an added one fails to link");
    Ok(())
}

fn check_footprint(toolchain: &Toolchain) -> Result<()> {
    let flash = |features| {
        Ok::<_, anyhow::Error>(
            Image::read(&toolchain.build(M0.target, "bare", "footprint", features)?)?.flash,
        )
    };
    let without = flash("without-search")?;
    let added = flash("")? - without;
    println!("the search and the integer lines add {added} B of flash (budget {FLASH_BUDGET})");
    ensure!(added <= FLASH_BUDGET, "that is over the budget");

    let count = scenes::lines::COUNT;
    let workspace = (boxsort::lines::arena_len(count) * size_of::<boxsort::Slot>()).div_ceil(count);
    println!("the workspace is {workspace} B an item (budget {WORKSPACE_BUDGET})");
    ensure!(workspace <= WORKSPACE_BUDGET, "that is over the budget");
    Ok(())
}
