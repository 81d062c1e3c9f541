//! Makes the name of a vertex safe to print.

use std::borrow::Cow;

use super::weight::is_number;

/// What opens a quote or a formula at the start of a cell. Some spreadsheets take the wide forms too.
const OPENERS: [char; 9] = ['"', '=', '+', '-', '@', '＝', '＋', '－', '＠'];

/// `name` with its control characters as escapes, so that it cannot break a line or steer a terminal.
pub(super) fn controls(name: &str) -> Cow<'_, str> {
    if !name.contains(char::is_control) {
        return name.into();
    }
    let mut text = String::new();
    for letter in name.chars() {
        if letter.is_control() {
            text.extend(letter.escape_default());
        } else {
            text.push(letter);
        }
    }
    text.into()
}

/// `name` as a cell of a table, which is text to any reader and differs from that of any other name.
///
/// A name that is left as it is holds no escape, and any other gains one. So the two sorts never
/// meet, and within the second the doubled backslashes keep the names apart.
pub(super) fn cell(name: &str) -> Cow<'_, str> {
    let opens = name.starts_with(OPENERS) && !is_number(name);
    if !opens && !name.contains(char::is_control) && !seems_escaped(name) {
        return name.into();
    }
    let guard = if opens { r"\" } else { "" };
    format!("{guard}{}", controls(&name.replace('\\', r"\\"))).into()
}

/// Whether `name` holds something that [`cell`] writes as an escape.
fn seems_escaped(name: &str) -> bool {
    let is_guarded = (name.strip_prefix('\\')).is_some_and(|rest| rest.starts_with(OPENERS));
    is_guarded
        || [r"\\", r"\t", r"\n", r"\r", r"\u{"]
            .iter()
            .any(|it| name.contains(it))
}
