//! Winner trees. Each node holds the best of the leaves below it, so the root holds the best of all,
//! and a change to one leaf is mended by playing the matches on its path again: a *replay*.
//!
//! A tree knows nothing of elements or pages. It has a [`Score`] for each leaf, and asks its caller's
//! [`Players`] where scores do not decide.

mod leaves;
mod rules;
mod scale;
#[cfg(test)]
mod tests;
mod tree;
mod word;
mod words;

pub(crate) use rules::{Judge, Kind, Players, no_player};
pub(crate) use scale::Scale;
pub(crate) use tree::{Change, Tree};
pub(crate) use word::{Leaf, Score, Word};
