//! Who is winning: [`Standings`] owns every winner tree of a heap, the groups, the ladder and the
//! hole. It knows places and scores, and asks a [`Roster`] where keys have to be compared.
//!
//! ```text
//!                          the top
//!             ┌───────────────┼────────────────┐
//!        open page     youngest group        ladder
//!                       ┌─────┼─────┐      ┌───┴────┐
//!                      page  page  page   group   group ...
//!                                         ┌─┴─┐   ┌─┴─┐
//!                                         pages   pages
//! ```
//!
//! A leaf changes in one way only: [`Standings::set`] writes it, mends the page's tree, and tells the
//! group and the ladder.
//!
//! # States
//!
//! A pop does not replay its leaf at once, but leaves a *hole*. If the next call is a push into the
//! same place, the two share one replay.
//!
//! | state | the trees | entered by | `top` | `set`, `settle` and `take_top` |
//! | --- | --- | --- | --- | --- |
//! | `Settled` | are right | every call that plays its matches to the end | reads the winners | do their work |
//! | `Hole(place)` | are right, but on the path of one vacant place | `take_top`; a panic while an unranked key is added | plays that path on the side | replay that path first, or fill the hole |
//! | `Unsorted` | have the right leaves or more, with any scores | `unsort` | gives `None` | `rebuild` first |
//! | `Broken` | may be anything | `new`, `clear`, `give_up`, and any other panic in the roster | gives `None` | do nothing |
//!
//! `rebuild` leads from any state to `Settled`, `start` does so for a heap that is empty, and
//! `undo_unsort` from `Unsorted`. A call writes `Broken` before it asks the roster and the right state
//! after, so that a panic needs no guard. Only `owner/mod.rs` writes the state.
//!
//! # Equal keys
//!
//! Of two equal keys the one in the earlier place wins: the lesser leaf, and a closed page before the
//! open one. The one that was pushed first wins instead in a tree that goes *by age*. All trees do
//! under `Fifo` and for keys without a rank, and others come to once the heap has stalled (see
//! `progress.rs`). Only a push changes a tree's rule, and then the whole tree is played again. So the
//! top depends on what the trees hold, and never on which matches a call happened to play.

// Each module uses only those above it.
mod place;
mod progress;
mod seniors;

mod memo;
mod roster;

mod contender;

mod groups;

mod vacancies;

mod owner;

pub(crate) use owner::Standings;
pub(crate) use place::{PageId, PageRef, Place};
pub(crate) use roster::Roster;
pub(crate) use vacancies::Vacancies;
