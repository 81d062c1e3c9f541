//! Links into arenas. As on a pointer machine, one can be copied, compared for equality and
//! followed, and only a new record makes a new one.

/// Leads to one of a heap's rank records. One byte keeps a node at 104 bytes.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) struct RankLink(u8);

impl RankLink {
    /// The record of rank 0, with which every heap starts.
    pub(crate) const ZERO: Self = Self(0);

    /// The link to the record that `arena` will get next, unless the links are used up.
    pub(crate) fn to_next_of<T>(arena: &[T]) -> Option<Self> {
        u8::try_from(arena.len()).ok().map(Self)
    }

    #[inline]
    pub(crate) fn follow<T>(self, arena: &[T]) -> Option<&T> {
        arena.get(usize::from(self.0))
    }

    #[inline]
    pub(crate) fn follow_mut<T>(self, arena: &mut [T]) -> Option<&mut T> {
        arena.get_mut(usize::from(self.0))
    }
}

/// Leads to one of a forest's heap records.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct HeapLink(usize);

impl HeapLink {
    /// The link to the record that `arena` will get next.
    #[inline]
    pub(crate) fn to_next_of<T>(arena: &[T]) -> Self {
        Self(arena.len())
    }

    /// Every record with its link, for the allocator of records.
    pub(crate) fn all<T>(arena: &mut [T]) -> impl DoubleEndedIterator<Item = (Self, &mut T)> {
        let records = arena.iter_mut().enumerate();
        records.map(|(index, record)| (Self(index), record))
    }

    /// `None` for a link of another forest that leads nowhere in this one.
    #[inline]
    pub(crate) fn follow<T>(self, arena: &[T]) -> Option<&T> {
        arena.get(self.0)
    }

    /// For a link that is known to lead into `arena`.
    #[inline]
    pub(crate) fn follow_mut<T>(self, arena: &mut [T]) -> &mut T {
        &mut arena[self.0]
    }

    /// For two different links that are known to lead into `arena`.
    #[inline]
    pub(crate) fn follow_both<T>(self, other: Self, arena: &mut [T]) -> [&mut T; 2] {
        let records = arena.get_disjoint_mut([self.0, other.0]);
        records.expect("both links were checked")
    }
}
