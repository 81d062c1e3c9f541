//! The core's invariants, checked from scratch.

use alloc::vec::Vec;

use super::{
    handle::PageId,
    heap::{Pages, State},
    lead::by_winners,
    page::{Page, Seated},
};
use crate::{
    order::Order,
    tournament::{Kind, Leaf, Score, Word},
};

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    pub(crate) fn check_invariants(&self) {
        let store = &self.store;
        assert_eq!(self.walk().count(), self.len());
        assert_eq!(
            store.closed.iter().map(Page::len).sum::<usize>(),
            store.closed_len
        );
        let hole = match self.state {
            State::Unsorted | State::Broken => return,
            State::Settled => None,
            State::OpenHole => Some(store.open_id),
            State::YoungHole | State::OldHole => self.groups.youngest.leader(),
        };
        let mut closed = Vec::new();
        for id in (0..store.pages() as u32).map(PageId) {
            let page = store.page(id).expect("the page exists");
            assert!(page.slots.len() <= B);
            if hole != Some(id) && page.len() > 0 {
                self.check_page(page);
            }
            closed.extend((id != store.open_id).then(|| (id, page.tree.score())));
        }
        // A hole hides the key that has won the matches above it.
        if hole.is_none_or(|id| id == store.open_id) {
            self.groups
                .check(&closed, &by_winners(&store.closed, &self.order));
        }
    }

    fn check_page(&self, page: &Page<K, V>) {
        let words = page.tree.check(&Seated(&page.slots, &self.order));
        assert!(words.len() >= page.slots.len(), "a seat has no leaf");
        for (index, word) in words.into_iter().enumerate() {
            let leaf = Leaf::at(index);
            let Some(element) = page.get(leaf) else {
                assert_eq!(word, Word::VACANT);
                continue;
            };
            let rank = self.order.rank(element.key());
            let score = rank.map_or(Score::UNRANKED, |it| self.scale.clone().score(it));
            assert_eq!(word, score.at(leaf), "a stale leaf");
            let needs_keys = !score.is_exact() || self.order.is_fifo();
            assert!(!needs_keys || page.tree.kind() != Kind::Exact);
            assert!(
                self.order
                    .compare(page.winner().key(), element.key())
                    .is_le()
            );
        }
    }
}
