//! All pages of a heap, found by number. Nothing here knows the order.

use core::{mem, ops::Range};

use super::{
    handle::{Handle, Layout, PageId, Seat},
    page::{Element, Page, Slot},
};
use crate::{array::Array, tournament::Leaf};

#[derive(Clone)]
pub(super) struct Store<K, V> {
    /// The page that takes pushes. It stands here to spare them a look-up.
    pub(super) open: Page<K, V>,
    pub(super) open_id: PageId,
    /// By number. The open page's place is empty, or one past the end.
    pub(super) closed: Array<Page<K, V>>,
    /// The elements in the closed pages.
    pub(super) closed_len: usize,
}

impl<K, V> Default for Store<K, V> {
    #[inline]
    fn default() -> Self {
        Self {
            open: Page::default(),
            open_id: PageId(0),
            closed: Array::default(),
            closed_len: 0,
        }
    }
}

impl<K, V> Store<K, V> {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.open.len() + self.closed_len
    }

    pub(super) fn pages(&self) -> usize {
        self.closed.len().max(self.open_id.index() + 1)
    }

    #[inline]
    pub(super) fn page(&self, id: PageId) -> Option<&Page<K, V>> {
        match id == self.open_id {
            true => Some(&self.open),
            false => self.closed.get(id.index()),
        }
    }

    /// A page that exists.
    #[inline]
    pub(super) fn page_mut(&mut self, id: PageId) -> &mut Page<K, V> {
        match id == self.open_id {
            true => &mut self.open,
            false => &mut self.closed[id.index()],
        }
    }

    /// Vacates a seat, and leaves the trees to the caller.
    #[inline]
    pub(super) fn take(&mut self, id: PageId, leaf: Leaf) -> Element<K, V> {
        self.closed_len -= usize::from(id != self.open_id);
        self.page_mut(id).take(leaf)
    }

    /// Closes the open page, and opens `next` or else a new one that has no room yet.
    pub(super) fn switch_to(&mut self, next: Option<PageId>, layout: Layout) {
        let new = PageId(self.pages() as u32);
        assert!(new.index() < layout.most_pages(), "out of seat numbers");
        if self.open_id.index() == self.closed.len() {
            self.closed.push(Page::default());
        }
        self.closed_len += self.open.len();
        mem::swap(&mut self.open, &mut self.closed[self.open_id.index()]);
        self.open_id = next.unwrap_or(new);
        if let Some(page) = self.closed.get_mut(self.open_id.index()) {
            mem::swap(&mut self.open, page);
            self.closed_len -= self.open.len();
        }
    }

    pub(super) fn into_elements(mut self) -> impl Iterator<Item = Element<K, V>> {
        let pages = mem::take(&mut *self.closed).into_iter().chain([self.open]);
        pages.flat_map(|it| it.slots).filter_map(|slot| match slot {
            Slot::Taken(element) => Some(element),
            Slot::Vacant { .. } => None,
        })
    }
}

/// The elements in a range of seats, in the order of their numbers.
pub(crate) struct Walk<'a, K, V> {
    store: &'a Store<K, V>,
    layout: Layout,
    seats: Range<u32>,
}

impl<'a, K, V> Walk<'a, K, V> {
    pub(super) fn new(store: &'a Store<K, V>, layout: Layout, from: Seat) -> Self {
        let end = layout.seat(PageId(store.pages() as u32), Leaf::at(0));
        let seats = from.0..end.0;
        Self {
            store,
            layout,
            seats,
        }
    }

    fn slots(&self, page: PageId) -> &'a [Slot<K, V>] {
        let page = self.store.page(page).filter(|it| it.len() > 0);
        page.map_or(&[], |it| &it.slots)
    }
}

impl<K, V> Clone for Walk<'_, K, V> {
    fn clone(&self) -> Self {
        let seats = self.seats.clone();
        Self { seats, ..*self }
    }
}

impl<'a, K, V> Iterator for Walk<'a, K, V> {
    type Item = (Handle, &'a (K, V));

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let seat = Seat(self.seats.next()?);
            let (page, leaf) = self.layout.split(seat);
            match self.slots(page).get(leaf.index()) {
                Some(Slot::Taken(it)) => return Some((Handle::new(seat, it.stamp), &it.pair)),
                Some(Slot::Vacant { .. }) => {}
                None => self.seats.start = self.layout.seat(PageId(page.0 + 1), Leaf::at(0)).0,
            }
        }
    }
}

impl<K, V> DoubleEndedIterator for Walk<'_, K, V> {
    fn next_back(&mut self) -> Option<Self::Item> {
        loop {
            let seat = Seat(self.seats.next_back()?);
            let (page, leaf) = self.layout.split(seat);
            let slots = self.slots(page);
            match slots.get(leaf.index()) {
                Some(Slot::Taken(it)) => return Some((Handle::new(seat, it.stamp), &it.pair)),
                Some(Slot::Vacant { .. }) => {}
                None => self.seats.end = self.layout.seat(page, Leaf::at(slots.len())).0,
            }
        }
    }
}
