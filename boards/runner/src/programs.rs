//! The programs, and the budgets that they are held to.

use anyhow::Result;

use crate::desktop;

/// The instructions between two heartbeats, on any board.
pub const GAP_BUDGET: u64 = 20_000;
/// The bytes of stack that any call takes.
pub const STACK_BUDGET: u64 = 4096;
/// The same for `Solve::run` with keys, which also holds the whole solver on its stack.
pub const KEYED_RUN_BUDGET: u64 = 5376;
/// The bytes that the search and the integer median of lines add on the Cortex-M0.
pub const SEARCH_BUDGET: u64 = 7168;
/// The bytes of flash of the whole template.
pub const TEMPLATE_BUDGET: u64 = 12_000;
/// The bytes of arena for a line.
pub const WORKSPACE_BUDGET: usize = 40;

pub struct Board {
    pub package: &'static str,
    pub target: &'static str,
    pub machine: &'static str,
    /// What QEMU needs to be told for a program that is larger than a real part.
    pub more_memory: &'static [&'static str],
    /// The program that runs its solves on hard inputs.
    pub trials: &'static str,
}

pub const M0: Board = Board {
    package: "microbit",
    target: "thumbv6m-none-eabi",
    machine: "microbit",
    more_memory: &[
        "-global",
        "nrf51-soc.sram-size=262144",
        "-global",
        "nrf51-soc.flash-size=2097152",
    ],
    trials: "trials-m0",
};
pub const M4F: Board = Board {
    package: "mps2",
    target: "thumbv7em-none-eabihf",
    machine: "mps2-an386",
    more_memory: &[],
    trials: "trials-m4f",
};
pub const RISC_V: &str = "riscv32imac-unknown-none-elf";

pub struct Program {
    pub name: &'static str,
    pub board: Board,
    /// The log lines that the desktop gives for the same input.
    pub desktop: fn() -> Result<String>,
    /// The budgets for flash, stack and instructions.
    pub budgets: [u64; 3],
}

pub const PROGRAMS: &[Program] = &[
    Program {
        name: "integer-lines",
        board: M0,
        desktop: desktop::integer_lines,
        budgets: [12_000, 1024, 4_500_000],
    },
    Program {
        name: "ask-and-tell",
        board: M0,
        desktop: desktop::ask_and_tell,
        budgets: [9_000, 1024, 1_000_000],
    },
    Program {
        name: "calibrate",
        board: M0,
        desktop: desktop::calibrate,
        budgets: [12_288, 1536, 600_000],
    },
    Program {
        name: "track-clock",
        board: M0,
        desktop: desktop::track_clock,
        budgets: [16_000, 1536, 72_000_000],
    },
    Program {
        name: "compress",
        board: M4F,
        desktop: desktop::compress,
        budgets: [18_000, 2560, 14_500_000],
    },
    Program {
        name: "float-lines",
        board: M4F,
        desktop: desktop::float_lines,
        budgets: [17_000, 1536, 2_000_000],
    },
    Program {
        name: "route-check",
        board: M4F,
        desktop: desktop::route_check,
        budgets: [30_000, 4096, 25_000_000],
    },
    Program {
        name: "deadline",
        board: M4F,
        desktop: desktop::deadline,
        budgets: [37_000, 4096, 5_100_000],
    },
];
