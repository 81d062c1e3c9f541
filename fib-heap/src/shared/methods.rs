//! The methods and trait implementations that read the same for every heap.

/// Writes them for one heap type. Not for use outside this crate and `ws-heap`.
///
/// The type supplies `Default`, an owning `IntoIterator`, `reserve` and the calls of
/// `AddressableHeap` other than `is_empty`, with `len`, `get` and `iter` free of `K: Ord`. The
/// calling crate must have a feature `serde` that turns on this crate's.
#[doc(hidden)]
#[macro_export]
macro_rules! __heap_methods {
    ($heap:ident<K, V $(, const $b:ident)?>, handle: $handle:ty, iter: $iter:ident) => {
        impl<K, V $(, const $b: usize)?> $heap<K, V $(, $b)?> {
            /// Whether there are no elements.
            ///
            /// Takes O(1) time.
            #[inline]
            #[must_use]
            pub fn is_empty(&self) -> bool {
                self.len() == 0
            }

            /// Whether the handle's element is in this heap.
            ///
            /// Costs the same as [`get`](Self::get).
            #[inline]
            #[must_use]
            pub fn contains(&self, handle: $handle) -> bool {
                self.get(handle).is_some()
            }

            /// Moves all elements out, in no particular order. The heap is empty at once, and
            /// its memory goes with the iterator.
            ///
            /// Takes O(n) time in all, and makes no comparisons.
            pub fn drain(&mut self) -> $crate::Drain<'_, Self> {
                $crate::__private::drain(self)
            }
        }

        impl<K: Ord, V $(, const $b: usize)?> $heap<K, V $(, $b)?> {
            /// Pops the least element if `predicate` holds for it.
            ///
            /// Costs a [`peek`](Self::peek) and at most one [`pop`](Self::pop).
            #[inline]
            pub fn pop_if(&mut self, predicate: impl FnOnce(&K, &V) -> bool) -> Option<(K, V)> {
                let (key, value) = self.peek()?;
                if predicate(key, value) { self.pop() } else { None }
            }

            /// Keeps only the elements for which `keep` holds. Their handles stay valid. If
            /// `keep` panics, nothing has been removed.
            ///
            /// Costs an [`iter`](Self::iter), and a [`remove`](Self::remove) for each element
            /// that goes.
            pub fn retain(&mut self, mut keep: impl FnMut(&K, &V) -> bool) {
                let rejected: $crate::__private::Vec<_> = self
                    .iter()
                    .filter_map(|(handle, key, value)| (!keep(key, value)).then_some(handle))
                    .collect();
                for handle in rejected {
                    self.remove(handle);
                }
            }

            /// Moves all elements out, least key first. Dropping the iterator drops the rest.
            ///
            /// Each step costs a [`pop`](Self::pop).
            pub fn drain_sorted(&mut self) -> $crate::DrainSorted<'_, Self> {
                $crate::__private::drain_sorted(self)
            }

            /// Turns the heap into an iterator over its elements, least key first.
            ///
            /// Each step costs a [`pop`](Self::pop).
            pub fn into_iter_sorted(self) -> $crate::IntoIterSorted<Self> {
                $crate::__private::into_iter_sorted(self)
            }

            /// The elements, least key first.
            ///
            /// Costs a [`pop`](Self::pop) for each.
            #[must_use]
            pub fn into_sorted_vec(self) -> $crate::__private::Vec<(K, V)> {
                self.into_iter_sorted().collect()
            }
        }

        impl<K: Ord, V $(, const $b: usize)?> $crate::AddressableHeap for $heap<K, V $(, $b)?> {
            type Key = K;
            type Value = V;
            type Handle = $handle;

            #[inline]
            fn push(&mut self, key: K, value: V) -> $handle {
                Self::push(self, key, value)
            }
            #[inline]
            fn peek(&self) -> Option<(&K, &V)> {
                Self::peek(self)
            }
            #[inline]
            fn pop(&mut self) -> Option<(K, V)> {
                Self::pop(self)
            }
            #[inline]
            fn get(&self, handle: $handle) -> Option<(&K, &V)> {
                Self::get(self, handle)
            }
            #[inline]
            fn decrease_key(&mut self, handle: $handle, key: K) -> Result<K, $crate::Error> {
                Self::decrease_key(self, handle, key)
            }
            #[inline]
            fn change_key(&mut self, handle: $handle, key: K) -> Result<K, $crate::Error> {
                Self::change_key(self, handle, key)
            }
            #[inline]
            fn remove(&mut self, handle: $handle) -> Option<(K, V)> {
                Self::remove(self, handle)
            }
            #[inline]
            fn len(&self) -> usize {
                Self::len(self)
            }
            #[inline]
            fn clear(&mut self) {
                Self::clear(self);
            }
        }

        /// Lists the `(key, value)` pairs in no particular order.
        impl<K: ::core::fmt::Debug, V: ::core::fmt::Debug $(, const $b: usize)?> ::core::fmt::Debug
            for $heap<K, V $(, $b)?>
        {
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result {
                f.debug_list().entries(self.iter().map(|(_, key, value)| (key, value))).finish()
            }
        }

        impl<K: Ord, V $(, const $b: usize)?> Extend<(K, V)> for $heap<K, V $(, $b)?> {
            fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
                for (key, value) in pairs {
                    self.push(key, value);
                }
            }
        }

        impl<K: Ord, V $(, const $b: usize)?> FromIterator<(K, V)> for $heap<K, V $(, $b)?> {
            fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
                let pairs = pairs.into_iter();
                let mut heap = Self::default();
                heap.reserve(pairs.size_hint().0);
                heap.extend(pairs);
                heap
            }
        }

        // For default parameters only, so that `from` needs no type annotation.
        impl<K: Ord, V, const N: usize> From<[(K, V); N]> for $heap<K, V> {
            fn from(pairs: [(K, V); N]) -> Self {
                Self::from_iter(pairs)
            }
        }

        impl<'a, K, V $(, const $b: usize)?> IntoIterator for &'a $heap<K, V $(, $b)?> {
            type Item = ($handle, &'a K, &'a V);
            type IntoIter = $iter<'a, K, V>;

            fn into_iter(self) -> Self::IntoIter {
                self.iter()
            }
        }

        /// Writes a sequence of `(key, value)` pairs in no particular order, without handles.
        #[cfg(feature = "serde")]
        impl<K: ::serde::Serialize, V: ::serde::Serialize $(, const $b: usize)?> ::serde::Serialize
            for $heap<K, V $(, $b)?>
        {
            fn serialize<S: ::serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.collect_seq(self.iter().map(|(_, key, value)| (key, value)))
            }
        }

        /// Reads a sequence of `(key, value)` pairs, and pushes them in that order.
        #[cfg(feature = "serde")]
        impl<'de, K, V $(, const $b: usize)?> ::serde::Deserialize<'de> for $heap<K, V $(, $b)?>
        where
            K: Ord + ::serde::Deserialize<'de>,
            V: ::serde::Deserialize<'de>,
        {
            fn deserialize<D: ::serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
                $crate::__private::deserialize(from)
            }
        }
    };
}
