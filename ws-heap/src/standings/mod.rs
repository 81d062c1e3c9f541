//! Which element of a heap is the least, or the *top*. [`Standings`] owns every
//! [winner tree](crate::tournament) of the heap, and nothing else can write one.
//!
//! Each page has a tree with a leaf for each of its seats. The closed pages are gathered in *groups*,
//! each with a tree in which the winners of its pages play. The youngest group takes the pages that
//! close, and the older ones are the elements of the paper's heap, the [*ladder*](crate::ladder):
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
//! The standings hold no elements. They name one by its [`Place`], which is a page and a leaf, and
//! know only its [`Score`](crate::tournament::Score), which stands in for the key. Where scores do not
//! decide, they ask the caller's [`Roster`] to compare the keys.
//!
//! A leaf changes in one way only: [`Standings::set`] writes it, mends the page's tree, and tells the
//! group and the ladder.
//!
//! # States
//!
//! A pop does not play the matches above its leaf again at once. Until that *replay*, the leaf is the
//! *hole*. If the next call is a push into the same place, the two share one replay.
//!
//! | state | the trees | entered by | `top` | `set`, `settle` and `take_top` |
//! | --- | --- | --- | --- | --- |
//! | `Settled` | are right | every call that plays its matches to the end | reads the winners | do their work |
//! | `Hole(place)` | are right, but on the path of one vacant place | `take_top`; a panic while an unranked key is added | plays a copy of that path | replay that path first, or fill the hole |
//! | `Unsorted` | have a leaf for each element, but its score may be outdated, and others may be left over | `unsort`, before the caller edits keys in place | gives `None` | `rebuild` first |
//! | `Broken` | may be anything | `new`, `clear`, `give_up`, and any other panic in the roster | gives `None` | do nothing |
//!
//! `rebuild` leads from any state to `Settled`, `start` does so for a heap that is empty, and
//! `undo_unsort` from `Unsorted`. A call writes `Broken` before it asks the roster, and the right state
//! afterwards. So a comparison that panics leaves them `Broken`, with no guard to run. Only
//! `owner/mod.rs` writes the state.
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
