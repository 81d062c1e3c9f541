//! Messages to the user.

use std::io::Write;

/// Prints a message to standard error. Unlike `eprintln!`, it does not panic if that is closed.
pub fn tell(kind: &str, message: &dyn std::fmt::Display) {
    let _ = writeln!(std::io::stderr(), "{kind}: {message}");
}
