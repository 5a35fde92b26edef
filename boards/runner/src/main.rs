//! Builds every program, runs it under QEMU, and checks its answer and its budgets.

mod desktop;
mod elf;
mod emulator;
mod entries;
mod figures;
mod programs;
mod template;
mod toolchain;

use anyhow::{Context, Result, bail, ensure};

use elf::Image;
use figures::Worst;
use programs::{
    Board, GAP_BUDGET, M0, M4F, PROGRAMS, Program, RISC_V, SEARCH_BUDGET, WORKSPACE_BUDGET,
};
use toolchain::Toolchain;

fn main() -> Result<()> {
    let toolchain = Toolchain::find(&[M0.target, M4F.target, RISC_V])?;
    match std::env::args().nth(1).as_deref() {
        None => run_all(&toolchain),
        Some("--lint") => lint(&toolchain),
        Some("--entries") => entries::check(&toolchain, &M0),
        Some("--debug") => {
            let mut worst = Worst::default();
            worst.read(&emulator::run(
                M4F.machine,
                &toolchain.build_debug(M4F.target, M4F.package, M4F.trials)?,
            )?)?;
            worst.print();
            Ok(())
        }
        Some(other) => bail!("unknown argument {other}; there are --lint, --entries and --debug"),
    }
}

fn lint(toolchain: &Toolchain) -> Result<()> {
    toolchain
        .lint(M0.target, &["-p", M0.package, "-p", "entries", "-p", "runtime", "-p", "scenes"])?;
    toolchain.lint(M4F.target, &["-p", M4F.package])?;
    toolchain.lint(M0.target, &["--manifest-path", "template/Cargo.toml"])?;
    toolchain.lint(M0.target, &["-p", "bare"])?;
    toolchain.lint(M0.target, &["-p", "bare", "--all-features"])
}

fn run_all(toolchain: &Toolchain) -> Result<()> {
    emulator::require_tools()?;
    let (mut worst, mut table, mut over) = (
        Worst::default(),
        String::from("program,flash,ram,stack,instructions,longest_gap\n"),
        Vec::new(),
    );
    for board in [M0, M4F] {
        worst.read(&run(toolchain, &board, board.trials)?.1)?;
    }
    let mut hold = |what: String, figure: u64, budget: u64| {
        over.extend((figure > budget).then(|| format!("{what} is {figure}, over {budget}")))
    };
    for program @ Program { name, budgets, .. } in PROGRAMS {
        let image =
            check(toolchain, program, &mut worst).with_context(|| format!("{name} failed"))?;
        let beating =
            worst.of(name, "/beating").with_context(|| format!("{name} has no figures"))?;
        let own = worst.of(name, "").unwrap_or(beating);
        let stack = own.stack.max(worst.of(name, "/plain").unwrap_or_default().stack);
        table += &format!(
            "{name},{},{},{stack},{},{}\n",
            image.flash, image.ram, own.instructions, beating.gap
        );
        hold(format!("the flash of {name}"), image.flash, budgets[0]);
        hold(format!("the stack of {name}"), stack, budgets[1]);
        hold(format!("the count of instructions of {name}"), own.instructions, budgets[2]);
        hold(format!("the longest gap of {name}"), beating.gap, GAP_BUDGET);
    }

    let flash = |features| {
        Image::read(&toolchain.build(M0.target, "bare", "footprint", features)?)
            .map(|image| image.flash)
    };
    let (without, count) = (flash("without-search")?, scenes::lines::COUNT);
    let (added, arena) =
        (flash("")? - without, boxsort::lines::arena_len(count) * size_of::<boxsort::Slot>());
    // It is linked and not run. Its solve is that of the first program.
    let solve = table.lines().nth(1).and_then(|row| row.splitn(4, ',').last()).unwrap_or_default();
    table += &format!("search-only,{added},0,{solve}\n");
    hold("the flash of the search alone".into(), added, SEARCH_BUDGET);
    hold("the arena for a line".into(), arena.div_ceil(count) as u64, WORKSPACE_BUDGET as u64);

    worst.print();
    std::fs::write(toolchain::boards().join("target/figures.csv"), &table)?;
    println!("\ntarget/figures.csv:\n{table}");
    for features in ["", "defmt"] {
        toolchain.build_core(RISC_V, features)?;
        println!("core builds for {RISC_V} with features [{features}]");
    }
    ensure!(over.is_empty(), "{}", over.join("\n"));
    for board in [M0, M4F] {
        entries::check(toolchain, &board)?;
    }
    template::check(toolchain)?;
    prove_no_panic(toolchain)
}

fn run(toolchain: &Toolchain, board: &Board, name: &str) -> Result<(Image, String)> {
    println!("== {name} on {}", board.machine);
    let path = toolchain.build(board.target, board.package, name, "")?;
    Ok((Image::read(&path)?, emulator::run(board.machine, &path)?))
}

/// Runs a program, and compares its answer with the desktop's.
fn check(toolchain: &Toolchain, program: &Program, worst: &mut Worst) -> Result<Image> {
    let ((image, log), wanted) =
        (run(toolchain, &program.board, program.name)?, (program.desktop)()?);
    ensure!(log.contains(&wanted), "the desktop's answer and counts differ:\n{wanted}");
    let routines = &image.float_routines;
    ensure!(
        program.board.target != M0.target || routines.is_empty(),
        "it links floating point: {routines:?}"
    );
    worst.read(&log).map(|()| image)
}

fn prove_no_panic(toolchain: &Toolchain) -> Result<()> {
    let build = |features| toolchain.build(M0.target, "bare", "no-panic", features);
    build("").context("an entry point can panic")?;
    match build("with-panic") {
        Err(error) if error.to_string().contains("undefined symbol: a_panic_is_reachable") => {}
        Err(error) => return Err(error),
        Ok(_) => bail!("the no-panic check misses a panic that was added on purpose"),
    }
    println!("no panic is reachable, and an added one fails to link");
    Ok(())
}
