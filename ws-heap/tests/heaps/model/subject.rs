//! The calls of both heaps, in any order, so that one model drives them all.

use std::{fmt::Debug, hash::Hash, mem};

use ws_heap::{Error, PointerHeap, WsHeap, order::Order, tuned::PeekMut};

use super::{Ending, Key, Probe, dial::Dial, panic_if};

pub(crate) type Pair<H> = (<H as Subject>::Key, Probe);

pub(crate) trait Subject:
    Default
    + Clone
    + Extend<Pair<Self>>
    + FromIterator<Pair<Self>>
    + IntoIterator<Item = Pair<Self>, IntoIter: ExactSizeIterator>
{
    type Key: Key;
    type Handle: Copy + Eq + Hash + Debug + Send;

    const CLONE_HONOURS_HANDLES: bool;
    /// Whether the next push restores the order after a comparison has panicked.
    const PUSH_RESTORES_ORDER: bool;
    /// Whether the element that is being taken out stays, if a comparison panics.
    const PANIC_KEEPS_ALL: bool;
    /// Whether a clone, and an edit that changes no key, leave the same one of equal keys on top.
    const KEEPS_TIES: bool = Self::CLONE_HONOURS_HANDLES;

    fn is_fifo() -> bool {
        false
    }
    fn from_vec(pairs: Vec<Pair<Self>>) -> Self {
        pairs.into_iter().collect()
    }

    // Only `WsHeap` has these three. By default they do nothing, and give `None`.
    fn capacity(&self) -> Option<usize> {
        None
    }
    fn append(&mut self, _other: &mut Self) -> Option<()> {
        None
    }
    /// Gives the element if the ending is to pop it.
    fn peek_mut(&mut self, _edit: impl FnOnce(&mut Pair<Self>), _: Ending) -> Option<Pair<Self>> {
        None
    }

    fn push(&mut self, key: Self::Key, value: Probe) -> Self::Handle;
    fn peek(&self) -> Option<(&Self::Key, &Probe)>;
    fn peek_handle(&self) -> Option<Self::Handle>;
    fn pop(&mut self) -> Option<Pair<Self>>;
    fn get(&self, handle: Self::Handle) -> Option<(&Self::Key, &Probe)>;
    fn decrease_key(&mut self, handle: Self::Handle, key: Self::Key) -> Result<Self::Key, Error>;
    fn change_key(&mut self, handle: Self::Handle, key: Self::Key) -> Result<Self::Key, Error>;
    fn update<R>(
        &mut self,
        handle: Self::Handle,
        edit: impl FnOnce(&mut Self::Key, &mut Probe) -> R,
    ) -> Option<R>;
    fn remove(&mut self, handle: Self::Handle) -> Option<Pair<Self>>;
    fn retain_mut(&mut self, keep: impl FnMut(&mut Self::Key, &mut Probe) -> bool);
    fn extract_if(
        &mut self,
        take: impl FnMut(&Self::Key, &Probe) -> bool,
    ) -> impl Iterator<Item = Pair<Self>>;
    fn len(&self) -> usize;
    fn is_empty(&self) -> bool;
    fn clear(&mut self);
    fn contains(&self, handle: Self::Handle) -> bool;
    fn value_mut(&mut self, handle: Self::Handle) -> Option<&mut Probe>;
    fn iter(&self) -> impl ExactSizeIterator<Item = (Self::Handle, &Self::Key, &Probe)>;
    fn pop_if(&mut self, predicate: impl FnOnce(&Self::Key, &Probe) -> bool) -> Option<Pair<Self>>;
    fn retain(&mut self, keep: impl FnMut(&Self::Key, &Probe) -> bool);
    fn drain(&mut self) -> impl ExactSizeIterator<Item = Pair<Self>>;
    fn drain_sorted(&mut self) -> impl ExactSizeIterator<Item = Pair<Self>>;
    fn into_sorted_vec(self) -> Vec<Pair<Self>>;
    fn reserve(&mut self, additional: usize);
    fn shrink_to_fit(&mut self);
    #[cfg(feature = "serde")]
    fn through_json(&self) -> Self;
    #[cfg(feature = "inspect")]
    fn check_invariants(&self);
}

macro_rules! forward_to_inherent_methods {
    () => {
        fn push(&mut self, key: Self::Key, value: Probe) -> Self::Handle {
            self.push(key, value)
        }
        fn peek(&self) -> Option<(&Self::Key, &Probe)> {
            self.peek()
        }
        fn peek_handle(&self) -> Option<Self::Handle> {
            self.peek_handle()
        }
        fn pop(&mut self) -> Option<Pair<Self>> {
            self.pop()
        }
        fn get(&self, handle: Self::Handle) -> Option<(&Self::Key, &Probe)> {
            self.get(handle)
        }
        fn decrease_key(
            &mut self,
            handle: Self::Handle,
            key: Self::Key,
        ) -> Result<Self::Key, Error> {
            self.decrease_key(handle, key)
        }
        fn change_key(&mut self, handle: Self::Handle, key: Self::Key) -> Result<Self::Key, Error> {
            self.change_key(handle, key)
        }
        fn update<R>(
            &mut self,
            handle: Self::Handle,
            edit: impl FnOnce(&mut Self::Key, &mut Probe) -> R,
        ) -> Option<R> {
            self.update(handle, edit)
        }
        fn remove(&mut self, handle: Self::Handle) -> Option<Pair<Self>> {
            self.remove(handle)
        }
        fn retain_mut(&mut self, keep: impl FnMut(&mut Self::Key, &mut Probe) -> bool) {
            self.retain_mut(keep);
        }
        fn extract_if(
            &mut self,
            take: impl FnMut(&Self::Key, &Probe) -> bool,
        ) -> impl Iterator<Item = Pair<Self>> {
            self.extract_if(take)
        }
        fn len(&self) -> usize {
            self.len()
        }
        fn is_empty(&self) -> bool {
            self.is_empty()
        }
        fn clear(&mut self) {
            self.clear();
        }
        fn contains(&self, handle: Self::Handle) -> bool {
            self.contains(handle)
        }
        fn value_mut(&mut self, handle: Self::Handle) -> Option<&mut Probe> {
            self.value_mut(handle)
        }
        fn iter(&self) -> impl ExactSizeIterator<Item = (Self::Handle, &Self::Key, &Probe)> {
            self.iter()
        }
        fn pop_if(
            &mut self,
            predicate: impl FnOnce(&Self::Key, &Probe) -> bool,
        ) -> Option<Pair<Self>> {
            self.pop_if(predicate)
        }
        fn retain(&mut self, keep: impl FnMut(&Self::Key, &Probe) -> bool) {
            self.retain(keep);
        }
        fn drain(&mut self) -> impl ExactSizeIterator<Item = Pair<Self>> {
            self.drain()
        }
        fn drain_sorted(&mut self) -> impl ExactSizeIterator<Item = Pair<Self>> {
            self.drain_sorted()
        }
        fn into_sorted_vec(self) -> Vec<Pair<Self>> {
            self.into_sorted_vec()
        }
        fn reserve(&mut self, additional: usize) {
            self.reserve(additional);
        }
        fn shrink_to_fit(&mut self) {
            self.shrink_to_fit();
        }
        #[cfg(feature = "serde")]
        fn through_json(&self) -> Self {
            serde_json::from_str(&serde_json::to_string(self).unwrap()).unwrap()
        }
        #[cfg(feature = "inspect")]
        fn check_invariants(&self) {
            self.check_invariants();
        }
    };
}

impl Subject for PointerHeap<Probe, Probe> {
    type Key = Probe;
    type Handle = ws_heap::PointerHandle;

    const CLONE_HONOURS_HANDLES: bool = false;
    const PUSH_RESTORES_ORDER: bool = false;
    const PANIC_KEEPS_ALL: bool = false;

    forward_to_inherent_methods!();

    fn from_vec(pairs: Vec<Pair<Self>>) -> Self {
        pairs.into()
    }
}

macro_rules! as_a_ws_heap_of {
    ($key:ty) => {
        type Key = $key;
        type Handle = ws_heap::Handle;

        const CLONE_HONOURS_HANDLES: bool = true;
        const PUSH_RESTORES_ORDER: bool = true;
        const PANIC_KEEPS_ALL: bool = true;

        forward_to_inherent_methods!();

        fn capacity(&self) -> Option<usize> {
            Some(self.capacity())
        }
        fn append(&mut self, other: &mut Self) -> Option<()> {
            self.append(other);
            Some(())
        }
        fn peek_mut(
            &mut self,
            edit: impl FnOnce(&mut Pair<Self>),
            ending: Ending,
        ) -> Option<Pair<Self>> {
            let mut guard = self.peek_mut()?;
            edit(&mut guard);
            match ending {
                Ending::Finish => return Some(PeekMut::pop(guard)),
                Ending::Forget => mem::forget(guard),
                Ending::Drop | Ending::Panic => panic_if(ending == Ending::Panic),
            }
            None
        }
    };
}

impl Subject for WsHeap<Probe, Probe> {
    as_a_ws_heap_of!(Probe);

    fn from_vec(pairs: Vec<Pair<Self>>) -> Self {
        pairs.into()
    }
}

impl<const B: usize> Subject for WsHeap<Probe, Probe, B, Dial> {
    as_a_ws_heap_of!(Probe);

    fn is_fifo() -> bool {
        Order::<Probe>::is_fifo(&Dial::default())
    }
}

impl<const B: usize> Subject for WsHeap<i64, Probe, B> {
    as_a_ws_heap_of!(i64);
}
