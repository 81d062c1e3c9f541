//! Going through the elements in the order of their seats.

use core::ops::Range;

use super::{
    handle::{Handle, Layout, Seat},
    page::Element,
    store::Store,
};
use crate::{
    count::steps,
    standings::{PageId, Vacancies},
};

/// A page is sparse if under one in this many of its seats is taken. There a walk asks the page's tree
/// how far a run of vacant seats goes. In a fuller page it is quicker to look at each seat.
const SPARSE_PAGE: usize = 16;

/// An iterator over the elements in a range of seats. Its time follows the number of elements and of
/// pages, and not that of the vacant seats.
pub(crate) struct Walk<'a, K, V> {
    store: &'a Store<K, V>,
    vacancies: Option<Vacancies<'a>>,
    layout: Layout,
    seats: Range<u32>,
}

impl<'a, K, V> Walk<'a, K, V> {
    pub(super) fn new(
        store: &'a Store<K, V>,
        vacancies: Option<Vacancies<'a>>,
        layout: Layout,
        seats: Range<Seat>,
    ) -> Self {
        Self {
            store,
            vacancies,
            layout,
            seats: seats.start.0..seats.end.0,
        }
    }

    #[inline]
    fn element(&self, seat: Seat) -> Option<&'a Element<K, V>> {
        self.store.get(self.store.place(seat, self.layout))
    }

    /// The numbers of a stretch of vacant seats around a vacant one.
    fn gap_around(&self, seat: Seat) -> Range<u32> {
        steps!(1);
        let (id, _) = self.layout.split(seat);
        let place = self.store.place(seat, self.layout);
        let (first, end) = (
            self.layout.first_seat(id),
            self.layout.first_seat(PageId(id.0 + 1)),
        );
        let Some(page) = self.store.page(place.page).filter(|it| it.len() > 0) else {
            return first.0..end.0;
        };
        let used = page.slots().len();
        if place.leaf.index() >= used {
            return first.0 + used as u32..end.0;
        }
        match self.vacancies {
            Some(vacancies) if page.len() * SPARSE_PAGE < used => {
                let leaves = vacancies.around(place);
                first.0 + leaves.start as u32..first.0 + leaves.end.min(used) as u32
            }
            _ => seat.0..seat.0 + 1,
        }
    }

    pub(super) fn next_element(&mut self) -> Option<(Seat, &'a Element<K, V>)> {
        loop {
            let seat = Seat(self.seats.next()?);
            match self.element(seat) {
                Some(element) => return Some((seat, element)),
                None => self.seats.start = self.gap_around(seat).end,
            }
        }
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
        let (seat, element) = self.next_element()?;
        Some((Handle::new(seat, element.stamp), &element.pair))
    }
}

impl<K, V> DoubleEndedIterator for Walk<'_, K, V> {
    fn next_back(&mut self) -> Option<Self::Item> {
        loop {
            let seat = Seat(self.seats.next_back()?);
            match self.element(seat) {
                Some(element) => return Some((Handle::new(seat, element.stamp), &element.pair)),
                None => self.seats.end = self.gap_around(seat).start,
            }
        }
    }
}
