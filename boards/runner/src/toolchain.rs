//! Cross-building, with rustup's targets or else with Debian's compiler.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

pub enum Toolchain {
    /// The default compiler has every target.
    Default,
    /// Debian's compiler builds `core` from its sources. It has no linker for bare metal, so it
    /// borrows the default toolchain's.
    Debian { linker: PathBuf },
}

/// A folder that a compiler names.
fn folder(rustc: &str, arguments: &[&str]) -> Option<PathBuf> {
    let output = Command::new(rustc).args(arguments).output().ok()?;
    output.status.success().then(|| String::from_utf8_lossy(&output.stdout).trim().into())
}

pub fn boards() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("..")
}

impl Toolchain {
    pub fn find(targets: &[&str]) -> Result<Self> {
        let is_installed = |target: &&str| {
            folder("rustc", &["--print", "target-libdir", "--target", target])
                .is_some_and(|path| path.exists())
        };
        if targets.iter().all(is_installed) {
            return Ok(Self::Default);
        }
        let sources = folder("/usr/bin/rustc", &["--print", "sysroot"])
            .map(|root| root.join("lib/rustlib/src/rust"));
        let linker = folder("rustc", &["--print", "target-libdir"])
            .map(|path| path.with_file_name("bin/rust-lld"));
        let has_sources =
            sources.is_some_and(|path| path.exists()) && Path::new("/usr/bin/cargo").exists();
        let linker = linker.filter(|path| has_sources && path.exists()).with_context(|| {
            format!(
                "the bare-metal targets are missing; get them with: rustup target add {}\n\
                 or, on Debian beside rustup's toolchain: apt-get install rustc-web cargo-web rust-web-src",
                targets.join(" ")
            )
        })?;
        Ok(Self::Debian { linker })
    }

    /// Builds a program, and returns its path.
    pub fn build(
        &self,
        target: &str,
        package: &str,
        program: &str,
        features: &str,
    ) -> Result<PathBuf> {
        self.compile(
            target,
            &["--release", "-p", package, "--bin", program, "--features", features],
        )?;
        Ok(boards().join("target/firmware").join(target).join("release").join(program))
    }

    pub fn build_debug(&self, target: &str, package: &str, program: &str) -> Result<PathBuf> {
        self.compile(target, &["-p", package, "--bin", program])?;
        Ok(boards().join("target/firmware").join(target).join("debug").join(program))
    }

    pub fn build_core(&self, target: &str, features: &str) -> Result<()> {
        self.compile(
            target,
            &["--release", "--manifest-path", "../core/Cargo.toml", "--features", features],
        )
    }

    /// Runs clippy with warnings denied. Firmware does not compile for the desktop.
    pub fn lint(&self, target: &str, arguments: &[&str]) -> Result<()> {
        let mut clippy = self.cargo(["/usr/bin/cargo-clippy", "clippy"], target);
        finish(clippy.arg("--release").args(arguments).args(["--", "-D", "warnings"])).map(drop)
    }

    /// Has cargo run the project in this folder, and returns what that prints.
    pub fn run_in(&self, folder: &Path, target: &str) -> Result<String> {
        finish(self.cargo(["/usr/bin/cargo", "run"], target).current_dir(folder).arg("--release"))
    }

    fn compile(&self, target: &str, arguments: &[&str]) -> Result<()> {
        finish(self.cargo(["/usr/bin/cargo", "build"], target).args(arguments)).map(drop)
    }

    /// A subcommand of cargo, given with the program that runs it on Debian.
    fn cargo(&self, [debian, subcommand]: [&str; 2], target: &str) -> Command {
        let mut cargo = Command::new(if matches!(self, Self::Default) { "cargo" } else { debian });
        cargo.current_dir(boards()).env_remove("RUSTFLAGS");
        cargo.args([subcommand, "--quiet", "--locked"]);
        cargo.args(["--target-dir", "target/firmware", "--target", target]);
        if let Self::Debian { linker } = self {
            let variable =
                format!("CARGO_TARGET_{}_LINKER", target.to_uppercase().replace('-', "_"));
            cargo.arg("-Zbuild-std=core").env(variable, linker);
            cargo.env("CARGO", "/usr/bin/cargo").env("RUSTC", "/usr/bin/rustc");
            cargo.env("RUSTC_BOOTSTRAP", "1");
        }
        cargo
    }
}

fn finish(cargo: &mut Command) -> Result<String> {
    let output = cargo.output().with_context(|| format!("cannot run {:?}", cargo.get_program()))?;
    let messages = String::from_utf8_lossy(&output.stderr);
    ensure!(output.status.success(), "the build failed:\n{messages}");
    Ok(String::from_utf8(output.stdout)?)
}
