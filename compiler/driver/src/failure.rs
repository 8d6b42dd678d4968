//! The ways in which a command fails, and their exit statuses.

use std::fmt::Display;
use std::io;
use std::path::Path;

pub type Outcome<T = ()> = Result<T, Failure>;

#[derive(Debug)]
pub enum Failure {
    /// The source has errors or a test case failed, and the user has been told.
    Reported,
    /// The command line is wrong.
    Usage(String),
    /// Something outside the source is wrong, such as the disk or the linker.
    Environment(String),
    /// The compiler is wrong.
    Internal(String),
}

/// The exit status of a crash of the compiler.
pub const INTERNAL_ERROR_STATUS: i32 = 101;

impl Failure {
    /// `action` is what could not be done to `path`, such as "write".
    pub fn io(action: &str, path: &Path, error: &io::Error) -> Self {
        Failure::Environment(format!("cannot {action} {}: {}", path.display(), cause(error)))
    }

    pub fn internal(error: impl Display) -> Self {
        Failure::Internal(error.to_string())
    }

    pub fn exit_status(&self) -> i32 {
        match self {
            Failure::Reported | Failure::Environment(_) => 1,
            Failure::Usage(_) => 2,
            Failure::Internal(_) => INTERNAL_ERROR_STATUS,
        }
    }
}

/// The system's words for an error, without its number.
pub fn cause(error: &io::Error) -> String {
    let text = error.to_string();
    text.split(" (os error").next().unwrap_or_default().to_owned()
}
