//! Running a program under QEMU, and decoding its log.

use std::process::{Command, Stdio};
use std::{fs::File, path::Path, time::Duration};

use anyhow::{Result, bail, ensure};
use wait_timeout::ChildExt;

const TIME_LIMIT: Duration = Duration::from_secs(600);

pub fn require_tools() -> Result<()> {
    let tools = [
        ("qemu-system-arm", "apt-get install qemu-system-arm, or brew install qemu"),
        ("defmt-print", "cargo install --locked defmt-print"),
    ];
    for (tool, how) in tools {
        ensure!(
            Command::new(tool).arg("--version").output().is_ok(),
            "{tool} is missing; get it with: {how}"
        );
    }
    Ok(())
}

/// Prints and returns the log. Fails unless the program exits with 0 in time.
pub fn run(machine: &str, program: &Path) -> Result<String> {
    run_with(machine, &[], program)
}

/// The same with more arguments for QEMU.
pub fn run_with(machine: &str, arguments: &[&str], program: &Path) -> Result<String> {
    let frames = program.with_extension("defmt");
    let mut qemu = Command::new("qemu-system-arm")
        .args(["-M", machine, "-nographic", "-monitor", "none", "-serial", "none"])
        .args(arguments)
        // The clock then counts instructions, the same on every run.
        .args(["-icount", "shift=0,sleep=off"])
        .args(["-semihosting-config", "enable=on,target=native", "-kernel"])
        .arg(program)
        .stdin(Stdio::null())
        .stdout(File::create(&frames)?)
        .spawn()?;
    let status = qemu.wait_timeout(TIME_LIMIT)?;
    if status.is_none() {
        qemu.kill()?;
        qemu.wait()?;
    }

    let mut decoder = Command::new("defmt-print");
    decoder.args(["--log-format", "{s}", "-e"]).arg(program);
    let decoded = decoder.stdin(File::open(&frames)?).stderr(Stdio::inherit()).output()?;
    let log = String::from_utf8(decoded.stdout)?;
    log.lines().filter(|line| !line.starts_with("measured ")).for_each(|line| println!("{line}"));
    match status {
        None => bail!("it did not end within {TIME_LIMIT:?}"),
        Some(status) => ensure!(status.success(), "it ended with {status}"),
    }
    ensure!(decoded.status.success(), "its log could not be decoded");
    Ok(log)
}
