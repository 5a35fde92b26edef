//! Why the command ends without an answer.

use std::{fmt::Display, process::ExitCode};

use crate::terminal::tell;

pub type Result<T> = std::result::Result<T, Failure>;

#[derive(Debug, PartialEq)]
pub enum Failure {
    /// The input is valid and has no answer.
    NoAnswer(String),
    /// Bad usage or bad input.
    Refused(String),
    /// Whoever read the output has gone away, and so wants no more of it.
    OutputClosed,
}

impl Failure {
    /// A refusal that names a place, such as a file and a line, and then the cause.
    pub fn at(place: impl Display, cause: impl Display) -> Self {
        Self::Refused(format!("{place}: {cause}"))
    }

    pub fn into_message(self) -> String {
        match self {
            Self::NoAnswer(message) | Self::Refused(message) => message,
            Self::OutputClosed => "the output is closed".into(),
        }
    }

    pub fn report(self) -> ExitCode {
        let (kind, message, code) = match self {
            Self::NoAnswer(message) => ("no answer", message, 1),
            Self::Refused(message) => ("error", message, 2),
            Self::OutputClosed => return ExitCode::SUCCESS,
        };
        tell(kind, message);
        ExitCode::from(code)
    }
}
