//! Winner trees, also known as tournament trees.
//!
//! Each leaf stands for a *player*. Each node above holds the winner of a *match* among its
//! children, so the root holds the best of all, the *top*. A change to one leaf is mended by
//! playing the matches on its path again: a *replay*.
//!
//! A tree knows nothing of elements or pages. For a key it is given only a stand-in, in three steps:
//!
//! | term | is | made by |
//! | --- | --- | --- |
//! | *rank* | a number for a key, such that a lesser rank means a lesser key | the heap's `Order`, if it can |
//! | *code* | the rank squeezed into 48 bits; it is *exact* if only equal keys have it | the heap's [`Scale`] |
//! | [*word*](Word) | a code and a leaf's number in one `u64`, so that a match is a `min` | the tree |
//!
//! A [`Score`] is a code together with whether it is exact. Where codes tie, a tree asks its caller's
//! [`Players`]. Keys without a rank get a tree of another form, which asks in every match.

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
