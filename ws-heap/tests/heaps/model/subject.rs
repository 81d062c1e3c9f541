//! The calls that both heaps have beyond `AddressableHeap`, so that one model drives both.

use ws_heap::{AddressableHeap, PointerHeap, WsHeap};

use super::{Key, Probe};

pub(crate) type Pair<H> = (<H as AddressableHeap>::Key, Probe);

pub(crate) trait Subject:
    AddressableHeap<Key: Key, Value = Probe>
    + Clone
    + Extend<Pair<Self>>
    + FromIterator<Pair<Self>>
    + IntoIterator<Item = Pair<Self>, IntoIter: ExactSizeIterator>
{
    const CLONE_HONOURS_HANDLES: bool;
    /// Whether the next push restores the order after a comparison has panicked.
    const PUSH_RESTORES_ORDER: bool;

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
    const CLONE_HONOURS_HANDLES: bool = false;
    const PUSH_RESTORES_ORDER: bool = false;

    forward_to_inherent_methods!();
}

impl<K: Key, const B: usize> Subject for WsHeap<K, Probe, B> {
    const CLONE_HONOURS_HANDLES: bool = true;
    const PUSH_RESTORES_ORDER: bool = true;

    forward_to_inherent_methods!();
}
