//! Builds the C library, and hides every symbol in it but `boxsort_*`.
//!
//! A static library from rustc also defines the compiler's own `sinf`, `memcpy`, `__aeabi_dadd` and some 800
//! more, which a linker then takes for the application in place of those of its C library. Cargo has no step
//! after a build, so this script runs that build itself. It joins the result into one object, makes the other
//! symbols local, and puts the archive where cargo would have.

use std::env::{consts::EXE_SUFFIX, var};
use std::path::{Path, PathBuf};
use std::{fs, process::Command};

use anyhow::{Context, Result, ensure};
use ar_archive_writer::{ArchiveKind, DEFAULT_OBJECT_READER, NewArchiveMember};
use serde_json::Value;

const OURS: &str = "boxsort_*";
const SOURCES: [&str; 5] =
    ["../src", "../Cargo.toml", "../Cargo.lock", "../../../core/src", "../../../core/Cargo.toml"];

fn main() -> Result<()> {
    // It is FOLDER/build/PACKAGE/out, and the folder is named after the profile.
    let work = PathBuf::from(var("OUT_DIR")?);
    let folder = work.ancestors().nth(3).context("OUT_DIR is not in a profile's folder")?;
    let profile = folder.file_name().and_then(|name| name.to_str()).context("no profile")?;
    let destination = destination(folder)?;
    fs::create_dir_all(&destination)?;

    let is_msvc = var("CARGO_CFG_TARGET_ENV")? == "msvc";
    let name = if is_msvc { "boxsort_c.lib" } else { "libboxsort_c.a" };
    let built = build(&work, profile)?.join(name);
    let archive = hidden(&built, &work)?.unwrap_or(built);

    // Writing it only if it has changed keeps this script, and the user's link, from running each time.
    let (archive, path) = (fs::read(archive)?, destination.join(name));
    if fs::read(&path).ok().as_ref() != Some(&archive) {
        fs::write(&path, archive)?;
    }
    for source in SOURCES.iter().map(Path::new).chain([path.as_path()]) {
        println!("cargo::rerun-if-changed={}", source.display());
    }
    Ok(())
}

/// Where cargo puts the results of a profile, given its folder for the work on them. The two differ if `build-dir` is set.
fn destination(folder: &Path) -> Result<PathBuf> {
    let arguments = ["metadata", "--no-deps", "--format-version", "1"];
    let metadata: Value = serde_json::from_str(&run(Command::new(var("CARGO")?).args(arguments))?)?;
    let directory = |key: &str| metadata[key].as_str().map(Path::new);

    let moved = directory("build_directory").zip(directory("target_directory"));
    let moved =
        moved.and_then(|(build, target)| Some(target.join(folder.strip_prefix(build).ok()?)));
    Ok(moved.unwrap_or_else(|| folder.to_owned()))
}

/// Returns the folder of the library as rustc makes it.
fn build(work: &Path, profile: &str) -> Result<PathBuf> {
    let target = var("TARGET")?;
    let mut cargo = Command::new(var("CARGO")?);
    cargo.args(["build", "--package", "boxsort-c", "--target", &target, "--target-dir"]).arg(work);
    cargo.args(["--profile", if profile == "debug" { "dev" } else { profile }]);
    // The outer cargo holds the lock of any build directory that the user has set, and waits for this one.
    cargo.env("CARGO_BUILD_BUILD_DIR", work);
    run(cargo.env_remove("RUSTC_WORKSPACE_WRAPPER"))?;
    Ok(work.join(target).join(profile))
}

/// The same library with the other symbols local, where its objects are ELF and the tools are there.
fn hidden(library: &Path, work: &Path) -> Result<Option<PathBuf>> {
    let system = var("CARGO_CFG_TARGET_OS")?;
    if !["none", "linux"].contains(&system.as_str()) {
        return Ok(None);
    }
    let Some((linker, copier)) =
        tool("rust-lld", "lld")?.zip(tool("rust-objcopy", "llvm-objcopy")?)
    else {
        println!("cargo::warning=the library also defines the compiler's routines, such as sinf");
        println!("cargo::warning=to hide those, use rustup's toolchain, or install lld and llvm");
        return Ok(None);
    };

    // Every section stays apart, so that the application's link can still drop what it does not call.
    let object = work.join("boxsort.o");
    let mut join = Command::new(linker);
    join.args(["-flavor", "gnu", "--relocatable", "--unique", "--undefined-glob", OURS]);
    run(join.arg(library).arg("-o").arg(&object))?;

    let mut hide = Command::new(copier);
    hide.args(["--wildcard", "--keep-global-symbol", OURS, "--remove-section", ".llvm*"]);
    // Keeping the sections apart has broken the links between those for a debugger.
    hide.arg("--strip-debug");
    if system == "none" {
        // GCC's objects for bare metal have no such note, and its linker warns where only some have one.
        hide.args(["--remove-section", ".note.GNU-stack"]);
    }
    run(hide.arg(&object))?;

    let path = work.join("hidden.a");
    let member =
        NewArchiveMember::new(fs::read(object)?, &DEFAULT_OBJECT_READER, "boxsort.o".into());
    let mut file = fs::File::create(&path)?;
    ar_archive_writer::write_archive_to_stream(
        &mut file,
        &[member],
        ArchiveKind::Gnu,
        false,
        None,
    )?;
    Ok(Some(path))
}

/// One of LLVM's tools: the copy that rustup's toolchain has, or else the system's.
fn tool(bundled: &str, installed: &str) -> Result<Option<PathBuf>> {
    let libraries = run(Command::new(var("RUSTC")?).args(["--print", "target-libdir"]))?;
    let bundled =
        Path::new(libraries.trim()).with_file_name("bin").join(bundled.to_owned() + EXE_SUFFIX);
    let starts = |tool: &PathBuf| Command::new(tool).arg("--version").output().is_ok();
    Ok([bundled, installed.into()].into_iter().find(starts))
}

fn run(command: &mut Command) -> Result<String> {
    let output = command.output().with_context(|| format!("cannot run {command:?}"))?;
    ensure!(output.status.success(), "{command:?}:\n{}", String::from_utf8_lossy(&output.stderr));
    Ok(String::from_utf8(output.stdout)?)
}
