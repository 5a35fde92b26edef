//! Tries the template as a newcomer would: copied out of the repository, with its one path changed.

use std::{fs, path::Path};

use anyhow::{Result, ensure};

use crate::elf::Image;
use crate::programs::{M0, TEMPLATE_BUDGET};
use crate::toolchain::{Toolchain, boards};

pub fn check(toolchain: &Toolchain) -> Result<()> {
    let elsewhere = tempfile::tempdir()?;
    copy(&boards().join("template"), elsewhere.path())?;

    let manifest = elsewhere.path().join("Cargo.toml");
    let core = format!("{:?}", boards().join("../core").canonicalize()?);
    fs::write(&manifest, fs::read_to_string(&manifest)?.replace("\"../../core\"", &core))?;

    let log = toolchain.run_in(elsewhere.path(), M0.target)?;
    ensure!(log.ends_with("at 20 the slope is 3/1\n"), "the template printed:\n{log}");
    let program = elsewhere.path().join("target/firmware").join(M0.target).join("release/firmware");
    let flash = Image::read(&program)?.flash;
    ensure!(
        flash <= TEMPLATE_BUDGET,
        "the template takes {flash} bytes of flash, over {TEMPLATE_BUDGET}"
    );
    println!("the template builds and runs outside the repository, in {flash} bytes of flash");
    Ok(())
}

fn copy(from: &Path, to: &Path) -> Result<()> {
    fs::create_dir_all(to)?;
    for entry in fs::read_dir(from)? {
        let name = entry?.file_name();
        let (from, to) = (from.join(&name), to.join(&name));
        if from.is_file() {
            fs::copy(from, to)?;
        } else if name != "target" {
            copy(&from, &to)?;
        }
    }
    Ok(())
}
