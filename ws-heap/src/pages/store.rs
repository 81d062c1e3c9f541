//! All pages of a heap, and the memory for them. Nothing here knows the trees or the order.

use core::mem;

use super::{
    handle::{Layout, Seat},
    page::{Element, Page},
};
use crate::{
    array::Array,
    prefetch::prefetch_whole,
    standings::{PageId, PageRef, Place},
};

/// The pages of one heap.
///
/// Any page may come to hold all the elements. So the open page, and every closed page that has had
/// elements, has memory for `capacity` seats, or for a whole page if that is less. That is why no push
/// within the capacity moves an element.
pub(super) struct Store<K, V> {
    /// The page that takes pushes. It is kept out of `closed`, so that a push needs no look-up.
    open: Page<K, V>,
    open_id: PageId,
    /// Indexed by `PageId`. The open page's entry is an empty stand-in, or is missing if that page is
    /// the newest.
    closed: Array<Page<K, V>>,
    /// The number of elements in the closed pages.
    closed_len: usize,
    capacity: usize,
}

impl<K, V> Store<K, V> {
    #[inline]
    pub(super) const fn new() -> Self {
        Self {
            open: Page::new(),
            open_id: PageId(0),
            closed: Array::new(),
            closed_len: 0,
            capacity: 0,
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.open.len() + self.closed_len
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.capacity
    }

    /// The number of pages.
    pub(super) fn count(&self) -> usize {
        self.closed.len().max(self.open_id.index() + 1)
    }

    #[inline]
    pub(super) fn open(&self) -> &Page<K, V> {
        &self.open
    }

    #[inline]
    pub(super) fn open_id(&self) -> PageId {
        self.open_id
    }

    pub(super) fn pages(&self) -> impl Iterator<Item = &Page<K, V>> {
        self.closed.iter().chain([&self.open])
    }

    #[inline]
    pub(super) fn page_ref(&self, id: PageId) -> PageRef {
        if id == self.open_id {
            PageRef::Open
        } else {
            PageRef::Closed(id)
        }
    }

    #[inline]
    pub(super) fn place(&self, seat: Seat, layout: Layout) -> Place {
        let (id, leaf) = layout.split(seat);
        self.page_ref(id).at(leaf)
    }

    #[inline]
    pub(super) fn seat_of(&self, place: Place, layout: Layout) -> Seat {
        let id = match place.page {
            PageRef::Open => self.open_id,
            PageRef::Closed(id) => id,
        };
        layout.seat(id, place.leaf)
    }

    #[inline]
    pub(super) fn page(&self, page: PageRef) -> Option<&Page<K, V>> {
        match page {
            PageRef::Open => Some(&self.open),
            PageRef::Closed(id) => self.closed.get(id.index()),
        }
    }

    /// Panics unless the page exists.
    #[inline]
    fn page_mut(&mut self, page: PageRef) -> &mut Page<K, V> {
        match page {
            PageRef::Open => &mut self.open,
            PageRef::Closed(id) => &mut self.closed[id.index()],
        }
    }

    #[inline]
    pub(super) fn get(&self, place: Place) -> Option<&Element<K, V>> {
        self.page(place.page)?.get(place.leaf)
    }

    #[inline]
    pub(super) fn pair_mut(&mut self, place: Place) -> &mut (K, V) {
        self.page_mut(place.page).pair_mut(place.leaf)
    }

    #[inline]
    pub(super) fn prefetch(&self, place: Place) {
        if let Some(page) = self.page(place.page) {
            prefetch_whole(page.slots(), place.leaf.index());
        }
    }

    /// Seats an element in a page that has room.
    #[inline(always)]
    pub(super) fn seat(&mut self, page: PageRef, element: Element<K, V>) -> Place {
        debug_assert!(self.len() < self.capacity);
        self.closed_len += usize::from(page != PageRef::Open);
        page.at(self.page_mut(page).seat(element))
    }

    #[inline(always)]
    pub(super) fn take(&mut self, place: Place) -> Element<K, V> {
        self.closed_len -= usize::from(place.page != PageRef::Open);
        self.page_mut(place.page).take(place.leaf)
    }

    /// Raises the capacity to at least `capacity`. A whole page has `seats` seats.
    pub(super) fn reserve(&mut self, capacity: usize, seats: usize) {
        if self.capacity < capacity.min(seats) {
            self.open.reserve(capacity, seats);
            for page in self.closed.iter_mut().filter(|it| !it.slots().is_empty()) {
                page.reserve(capacity, seats);
            }
        }
        self.capacity = self.capacity.max(capacity);
    }

    /// Lowers the capacity to the length, and frees nothing.
    pub(super) fn waive_capacity(&mut self) {
        self.capacity = self.len();
    }

    /// Closes the open page, and opens `next` or else a new one.
    pub(super) fn switch_to(&mut self, next: Option<PageId>, layout: Layout) {
        let new = PageId(self.count() as u32);
        assert!(new.index() < layout.most_pages(), "out of seat numbers");
        if self.open_id.index() == self.closed.len() {
            self.closed.push(Page::new());
        }
        self.closed_len += self.open.len();
        mem::swap(&mut self.open, &mut self.closed[self.open_id.index()]);
        self.open_id = next.unwrap_or(new);
        if let Some(page) = self.closed.get_mut(self.open_id.index()) {
            mem::swap(&mut self.open, page);
            self.closed_len -= self.open.len();
        }
    }

    /// Lets the open page, which is empty, fill from its first seat again, and gives it the memory that
    /// the capacity calls for.
    pub(super) fn reset_open(&mut self, seats: usize) {
        debug_assert_eq!(self.open.len(), 0);
        self.open.clear();
        self.open.reserve(self.capacity, seats);
    }

    /// Replaces the open page, which is empty, in a store that is filled page by page. Every page
    /// but the first must have memory for all its seats.
    pub(super) fn fill_open(&mut self, page: Page<K, V>) {
        debug_assert_eq!(self.open.len(), 0);
        self.open = page;
        self.capacity = self.len();
    }

    /// Drops the elements, and all pages but the open one. It is empty even if a drop panics.
    pub(super) fn clear(&mut self) {
        let closed = mem::take(&mut self.closed);
        (self.open_id, self.closed_len) = (PageId(0), 0);
        self.open.clear();
        drop(closed);
    }

    /// A store with the same pages, as `copy_page` makes them. Its capacity is its length.
    ///
    /// A closed page that has elements gets as much memory as its original has. If it got less, the one
    /// push that raises the capacity would have to grow all such pages at once.
    pub(super) fn copy(
        &self,
        mut copy_page: impl FnMut(PageRef) -> Page<K, V>,
        seats: usize,
    ) -> Self {
        let mut closed = Array::new();
        closed.extend(self.closed.iter().enumerate().map(|(index, original)| {
            let mut page = copy_page(PageRef::Closed(PageId(index as u32)));
            if !page.slots().is_empty() {
                page.reserve(original.capacity(), seats);
            }
            page
        }));
        let mut copy = Self {
            open: copy_page(PageRef::Open),
            closed,
            capacity: 0,
            ..*self
        };
        copy.reserve(self.len(), seats);
        copy
    }

    pub(super) fn into_elements(mut self) -> impl Iterator<Item = Element<K, V>> {
        let pages = mem::take(&mut *self.closed).into_iter().chain([self.open]);
        pages.flat_map(Page::into_elements)
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check(&self, seats: usize) {
        let closed_len: usize = self.closed.iter().map(Page::len).sum();
        assert_eq!(closed_len, self.closed_len);
        assert!(self.len() <= self.capacity);
        for page in self.pages() {
            assert!(page.slots().len() <= seats);
            assert!(page.slots().is_empty() || page.capacity() >= self.capacity.min(seats));
        }
    }
}
