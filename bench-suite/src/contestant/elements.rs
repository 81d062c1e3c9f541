//! The jobs on a program's own [elements](crate::element), for heaps that have the calls of std's.
//! Nothing but the import differs between them.

use super::entry::{Runner, on};
use crate::element::{Due, Element, Event, Near, Node, Tuple};
use crate::queue::{Item, Queue, TopQueue, entries};
use crate::workload::{Keys, Subtype, Work};

/// A heap with the calls of std's, for any element.
pub(super) trait Import {
    type Of<T: Element>: TopQueue;
}

/// The way of such a heap to do `work`, if that is on whole elements. Every arm compiles a driver
/// once more, so there are arms only for the jobs in the list.
pub(super) fn on_elements<I: Import>(keys: Keys, work: &Work) -> Option<Runner<'_>> {
    Some(match (work.subtype(), work) {
        (None, Work::Churn(it)) if keys == Keys::Tuple => on::<I::Of<Tuple>>(it),
        (None, Work::Sort(it)) if keys == Keys::Integer && it.drains() => on::<I::Of<Tuple>>(it),
        (Some(Subtype::Node), Work::Churn(it)) => on::<I::Of<Node>>(it),
        (Some(Subtype::Near), Work::Churn(it)) => on::<I::Of<Near>>(it),
        (Some(Subtype::Event), Work::Churn(it)) => on::<I::Of<Event>>(it),
        (Some(Subtype::Due), Work::Churn(it)) => on::<I::Of<Due>>(it),
        (Some(Subtype::Node), Work::Sort(it)) => on::<I::Of<Node>>(it),
        (Some(Subtype::Event), Work::Sort(it)) => on::<I::Of<Event>>(it),
        (Some(Subtype::Node), Work::Stream(it)) => {
            Box::new(|_, meter| it.drive::<I::Of<Node>>(meter))
        }
        (Some(Subtype::Near), Work::Stream(it)) => {
            Box::new(|_, meter| it.drive::<I::Of<Near>>(meter))
        }
        _ => return None,
    })
}

/// A heap of whole elements behind the drivers' calls. It keeps the default `postpone`, a pop and
/// then a push, because that is what most programs write.
#[derive(Default)]
pub(super) struct Whole<H>(H);

fn parts<T: Element>(element: T) -> (T::Time, Item) {
    (*element.time(), element.item())
}

/// Makes `$name` the [`Import`] of the type `$heap` in a module that has a `PeekMut` too.
macro_rules! import {
    ($name:ident, $($module:ident)::+, $heap:ident) => {
        pub(super) struct $name;

        impl Import for $name {
            type Of<T: Element> = Whole<$($module)::+::$heap<T>>;
        }

        impl<T: Element> Queue for Whole<$($module)::+::$heap<T>> {
            type Key = T::Time;
            type Handle = ();

            #[inline(always)]
            fn push(&mut self, time: T::Time, item: Item) {
                self.0.push(T::new(time, item));
            }

            #[inline(always)]
            fn pop(&mut self) -> Option<(T::Time, Item)> {
                self.0.pop().map(parts)
            }

            fn collect(&mut self, keys: &[u64]) {
                self.0 = entries(keys).map(|(time, item)| T::new(time, item)).collect();
            }
        }

        impl<T: Element> TopQueue for Whole<$($module)::+::$heap<T>> {
            #[inline]
            fn peek(&self) -> Option<&T::Time> {
                self.0.peek().map(T::time)
            }

            #[inline]
            fn replace_top(
                &mut self,
                next: impl FnOnce(&T::Time, Item) -> Option<T::Time>,
            ) -> Option<()> {
                let mut top = self.0.peek_mut()?;
                let item = top.item();
                match next(top.time(), item) {
                    Some(time) => *top = T::new(time, item),
                    None => _ = $($module)::+::PeekMut::pop(top),
                }
                Some(())
            }

            fn into_sorted(self) -> impl Iterator<Item = (T::Time, Item)> {
                self.0.into_sorted_vec().into_iter().rev().map(parts)
            }
        }
    };
}

import!(FromStd, std::collections::binary_heap, BinaryHeap);
import!(FromDary, dary_heap, QuaternaryHeap);
import!(FromWs, ws_heap::binary_heap, BinaryHeap);
import!(FromRanked, ws_heap::ranked, BinaryHeap);
