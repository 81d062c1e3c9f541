//! The calls of a script. The same code makes them on std's heap and on ours.

extern crate std;

use std::vec::Vec;

use super::item::Seen;

#[derive(Clone, Debug)]
pub(super) enum Call {
    Push(Vec<Seen>),
    Pop(usize),
    /// Pops one and pushes one, for each of these.
    Hold(Vec<Seen>),
    /// Gives the top each of these keys in turn.
    ChangeTop(Vec<u32>),
    /// Gives the top this key, and takes it out through the guard.
    ChangeAndPop(u32),
    /// Gives the top this key, and forgets the guard. For our heap only.
    ChangeAndForget(u32),
    Extend(Vec<Seen>),
    Append(Vec<Seen>),
    /// Drops the elements whose key is a multiple of this.
    Retain(u32),
    Reserve(usize),
    ReserveExact(usize),
    ShrinkTo(usize),
    Clone,
    CloneFrom,
    /// Turns the heap into a `Vec`, reverses that, and makes a heap of it.
    Rebuild,
    SortAClone,
    Drain,
}

macro_rules! caller {
    ($name:ident: $($module:ident)::+) => {
        pub(super) mod $name {
            use super::{Vec, std::mem};

            pub(in super::super) use $($module)::+::BinaryHeap as Heap;
            use $($module)::+::PeekMut;

            use super::{super::item::{FAULT, Fault, Item, Seen}, Call};

            fn items(all: &[Seen]) -> impl Iterator<Item = Item> {
                all.iter().copied().map(Item::new)
            }

            /// Makes the call, and adds the elements that it takes out or sorts to `shown`.
            pub(in super::super) fn make(call: &Call, heap: &mut Heap<Item>, shown: &mut Vec<Seen>) {
                let mut show = |item: Option<Item>| shown.extend(item.map(|it| it.seen()));
                match *call {
                    Call::Push(ref all) => items(all).for_each(|item| heap.push(item)),
                    Call::Pop(count) => (0..count).for_each(|_| show(heap.pop())),
                    Call::Hold(ref all) => all.iter().for_each(|&next| {
                        show(heap.pop());
                        heap.push(Item::new(next));
                    }),
                    Call::ChangeTop(ref keys) => keys.iter().for_each(|&key| {
                        heap.peek_mut().into_iter().for_each(|mut top| top.key = key);
                    }),
                    Call::ChangeAndPop(key) => show(heap.peek_mut().map(|mut top| {
                        top.key = key;
                        PeekMut::pop(top)
                    })),
                    Call::ChangeAndForget(key) => heap.peek_mut().into_iter().for_each(|mut top| {
                        top.key = key;
                        mem::forget(top);
                    }),
                    Call::Extend(ref all) => heap.extend(items(all)),
                    Call::Append(ref all) => {
                        let fault = FAULT.replace(Fault::None);
                        let mut other = Heap::from_iter(items(all));
                        FAULT.set(fault);
                        heap.append(&mut other);
                        assert!(other.is_empty());
                    }
                    Call::Retain(divisor) => heap.retain(|item| item.key % divisor != 0),
                    Call::Reserve(more) => heap.reserve(more),
                    Call::ReserveExact(more) => heap.try_reserve_exact(more).unwrap(),
                    Call::ShrinkTo(least) => heap.shrink_to(least),
                    Call::Clone => *heap = heap.clone(),
                    Call::CloneFrom => {
                        let source = mem::replace(heap, Heap::from([Item::new((0, 0))]));
                        heap.clone_from(&source);
                    }
                    Call::Rebuild => {
                        let mut all = heap.clone().into_vec();
                        all.reverse();
                        *heap = Heap::from(all);
                    }
                    Call::SortAClone => {
                        heap.clone().into_sorted_vec().into_iter().map(Some).for_each(show);
                    }
                    Call::Drain => heap.drain().map(Some).for_each(show),
                }
            }
        }
    };
}

caller!(theirs: super::std::collections::binary_heap);
caller!(ours: super::super::tested);
