//! A group: consecutive runs that stand on the ladder as one node.
//!
//! A group holds a bounded number of runs of bounded length, so whatever happens inside it is O(1).

use alloc::vec::Vec;
use core::mem;

use super::{
    entry::Entry,
    place::{GroupId, Offset, Place, RunId, Spot},
    pool::Pool,
    run::Run,
    slots::Slots,
};
use crate::{
    count::{event, steps},
    ladder::Node,
    order::{KeyRank, Order},
    tournament::{Leaf, Precedes, Span, Tree},
};

/// Hears of an element that has become a head, and so will pop in about one round of the runs.
pub(crate) trait Upcoming<K, V>: FnMut(&Entry<K, V>) {}

impl<K, V, F: FnMut(&Entry<K, V>)> Upcoming<K, V> for F {}

#[derive(Clone)]
pub(super) struct Group<K, V> {
    pub(super) id: GroupId,
    /// How many groups were made before it.
    pub(super) serial: u64,
    /// `None` before the ladder has taken the group, and after its last element has gone.
    pub(super) node: Option<Node>,
    /// A ring of *lanes*, a power of two of them. A run's lane is its id modulo their number.
    lanes: Vec<(RunId, Run<K, V>)>,
    next_run: RunId,
    /// Has a leaf for each lane, with the rank of its head.
    heads: Tree,
    /// The elements whose keys fell while there was no credit to return to the front.
    loose: Pool<K, V>,
    /// Whether the least element is loose, and not a head.
    loose_leads: bool,
    /// The number of the least element's rank, or `u64::MAX` if there is none.
    pub(super) rank: u64,
}

#[inline(always)]
fn by_head<K, V>(lanes: &[(RunId, Run<K, V>)], order: &impl Order<K>) -> impl Precedes {
    let head = |lane: Leaf| lanes[lane.index()].1.head().expect("the lane has a run");
    move |a, b| head(a).precedes(head(b), order)
}

impl<K, V> Group<K, V> {
    pub(super) fn new(id: GroupId, serial: u64) -> Self {
        Self {
            id,
            serial,
            node: None,
            lanes: Vec::from([Default::default(), Default::default()]),
            next_run: RunId::default(),
            heads: Tree::default(),
            loose: Pool::default(),
            loose_leads: false,
            rank: u64::MAX,
        }
    }

    #[inline(always)]
    pub(super) fn is_empty(&self) -> bool {
        self.rank == u64::MAX
    }

    #[inline(always)]
    fn lane(&self, run: RunId) -> Leaf {
        Leaf::at(usize::from(run.0) & (self.lanes.len() - 1))
    }

    #[inline(always)]
    fn run(&self, run: RunId) -> &Run<K, V> {
        &self.lanes[self.lane(run).index()].1
    }

    #[inline(always)]
    fn run_mut(&mut self, run: RunId) -> &mut Run<K, V> {
        let lane = self.lane(run);
        &mut self.lanes[lane.index()].1
    }

    /// Where the least element is, in a group that has one.
    #[inline(always)]
    pub(super) fn leader(&self) -> Spot {
        if self.loose_leads {
            return Spot::Loose(self.loose.tree().top().leaf);
        }
        let (id, run) = &self.lanes[self.heads.top().leaf.index()];
        Spot::Run(*id, run.head_offset())
    }

    #[inline(always)]
    pub(super) fn least(&self) -> &Entry<K, V> {
        self.get(self.leader()).expect("the leader is live")
    }

    #[inline(always)]
    pub(super) fn get(&self, spot: Spot) -> Option<&Entry<K, V>> {
        match spot {
            Spot::Run(run, offset) => self.run(run).get(offset),
            Spot::Loose(leaf) => self.loose.get(leaf),
        }
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self, spot: Spot) -> Option<&mut Entry<K, V>> {
        match spot {
            Spot::Run(run, offset) => self.run_mut(run).get_mut(offset),
            Spot::Loose(leaf) => self.loose.get_mut(leaf),
        }
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, spot: Spot) {
        if let Spot::Run(run, offset) = spot {
            self.run(run).prefetch(offset);
        }
    }

    /// Whether the element is in a run and not its head, and so in no tournament.
    #[inline(always)]
    pub(super) fn is_inside_run(&self, spot: Spot) -> bool {
        matches!(spot, Spot::Run(run, offset) if offset != self.run(run).head_offset())
    }

    /// Takes out an element that is in no tournament, or no longer.
    #[inline(always)]
    pub(super) fn take(&mut self, spot: Spot) -> Entry<K, V> {
        match spot {
            Spot::Run(run, offset) => self.run_mut(run).take(offset),
            Spot::Loose(leaf) => self.loose.take(leaf, false),
        }
    }

    /// Takes a head or a loose element out of its tournament, without looking at its key.
    pub(super) fn withdraw(
        &mut self,
        spot: Spot,
        upcoming: impl Upcoming<K, V>,
        order: &impl Order<K>,
    ) {
        match spot {
            Spot::Run(id, _) => _ = self.withdraw_head(self.lane(id), upcoming, order),
            Spot::Loose(leaf) => self.loose.vacate(leaf, order),
        }
        self.choose_leader(order);
    }

    /// `withdraw` and `take` for the leader, in the common case that nothing is loose and that its
    /// run has more.
    #[inline(always)]
    pub(super) fn pop_plainly(
        &mut self,
        upcoming: impl Upcoming<K, V>,
        order: &impl Order<K>,
    ) -> Option<Entry<K, V>> {
        let lane = self.heads.top().leaf;
        if self.loose.len() > 0 || self.lanes[lane.index()].1.len() == 1 {
            return None;
        }
        let offset = self.withdraw_head(lane, upcoming, order);
        self.rank = self.heads.top().rank;
        Some(self.lanes[lane.index()].1.take_withdrawn(offset))
    }

    #[inline(always)]
    fn withdraw_head(
        &mut self,
        lane: Leaf,
        mut upcoming: impl Upcoming<K, V>,
        order: &impl Order<K>,
    ) -> Offset {
        let run = &mut self.lanes[lane.index()].1;
        let offset = run.head_offset();
        if let Some(head) = run.advance() {
            upcoming(head);
            let rank = head.rank(order);
            self.heads.set(lane, rank, by_head(&self.lanes, order));
        } else {
            self.withdraw_lane(lane, order);
        }
        offset
    }

    #[inline(never)]
    fn withdraw_lane(&mut self, lane: Leaf, order: &impl Order<K>) {
        self.heads.vacate(lane, by_head(&self.lanes, order));
    }

    /// Restores order after a key has fallen, and says whether its element now leads the group.
    pub(super) fn lower(
        &mut self,
        spot: Spot,
        rank: KeyRank,
        slots: &mut Slots,
        order: &impl Order<K>,
    ) -> bool {
        let spot = match spot {
            Spot::Run(run, _) if self.is_inside_run(spot) => self.loosen(run, spot, slots),
            _ => spot,
        };
        let wins = match spot {
            Spot::Run(run, _) => {
                let lane = self.lane(run);
                self.heads.lower(lane, rank, by_head(&self.lanes, order));
                self.heads.top().leaf == lane
            }
            Spot::Loose(leaf) => {
                self.loose.lower(leaf, rank, order);
                self.loose.tree().top().leaf == leaf
            }
        };
        if wins {
            self.choose_leader(order);
        }
        wins && self.leader() == spot
    }

    fn loosen(&mut self, run: RunId, spot: Spot, slots: &mut Slots) -> Spot {
        event!(loose_entries);
        let (entry, place) = (self.take(spot), self.loose_place());
        let leaf = self.loose.seat_moved(entry, slots, place);
        // A flood of these brings no sealing, which would otherwise see to it.
        if self.run(run).is_sparse() {
            self.compact(self.lane(run), slots);
        }
        Spot::Loose(leaf)
    }

    fn loose_place(&self) -> impl Fn(Leaf) -> Place + use<K, V> {
        let id = self.id;
        move |leaf| Place::Group(id, Spot::Loose(leaf))
    }

    #[inline(always)]
    fn choose_leader(&mut self, order: &impl Order<K>) {
        let (head, loose) = (self.heads.top(), self.loose.tree().top());
        self.rank = head.rank.min(loose.rank);
        self.loose_leads = loose.rank <= head.rank
            && !loose.is_vacant()
            && (loose.rank < head.rank || self.loose_wins_tie(order));
    }

    #[inline(never)]
    fn loose_wins_tie(&self, order: &impl Order<K>) -> bool {
        let head = self.lanes[self.heads.top().leaf.index()].1.head();
        let loose = self.loose.get(self.loose.tree().top().leaf);
        (loose.zip(head)).is_some_and(|(loose, head)| loose.precedes(head, order))
    }

    /// Widens the ring, to `most` lanes at most, until the next run's lane is empty. Says whether
    /// it is. So a group stays open for as long as its oldest runs keep draining.
    pub(super) fn make_room(&mut self, most: usize) -> bool {
        // Runs also drain into the loose elements, which must stay bounded and must not starve.
        if self.loose.len() > 0 && usize::from(self.next_run.0).is_multiple_of(most) {
            return false;
        }
        if self.run(self.next_run).len() == 0 {
            return true;
        } else if 2 * self.lanes.len() > most {
            return false;
        }
        // The run in the way is exactly one round old, so one doubling parts the two.
        let wider = (0..2 * self.lanes.len()).map(|_| Default::default());
        for (id, run) in mem::replace(&mut self.lanes, wider.collect()) {
            if run.len() > 0 {
                let lane = self.lane(id);
                self.lanes[lane.index()] = (id, run);
            }
        }
        true
    }

    /// Comes after `make_room`. The tree is ready for all the ranks that the runs hold, so that
    /// no pop has to change its cell.
    pub(super) fn add(&mut self, run: Run<K, V>, slots: &mut Slots, order: &impl Order<K>) {
        let (id, lane) = (self.next_run, self.lane(self.next_run));
        self.next_run = RunId::wrapping(usize::from(id.0) + 1);
        for (offset, entry) in run.iter() {
            slots.set(entry.slot, Place::Group(self.id, Spot::Run(id, offset)));
        }
        let holds = self.heads.leaves() == self.lanes.len() && self.heads.holds(run.span);
        self.lanes[lane.index()] = (id, run);

        let rank_of = |lane: Leaf| Some(self.lanes[lane.index()].1.head()?.rank(order));
        // Once in each round of the ring, a faster cell gets its chance.
        if let Some(rank) = rank_of(lane).filter(|_| holds && lane.index() > 0) {
            self.heads.lower(lane, rank, by_head(&self.lanes, order));
        } else {
            let spans = (self.lanes.iter())
                .filter_map(|(_, run)| Some(run.span.with(run.head()?.rank(order))));
            let span = spans.fold(Span::EMPTY, Span::join);
            (self.heads).build(self.lanes.len(), span, rank_of, by_head(&self.lanes, order));
        }
        self.choose_leader(order);
    }

    fn compact(&mut self, lane: Leaf, slots: &mut Slots) -> usize {
        let (id, run) = &mut self.lanes[lane.index()];
        let place = |offset: Offset| Place::Group(self.id, Spot::Run(*id, offset));
        run.compact(|offset, entry| slots.set(entry.slot, place(offset)))
    }

    /// Compacts what is mostly empty, and says whether `budget` lasted to the end. Of two equal
    /// keys, the other may lead afterwards.
    pub(super) fn tidy(
        &mut self,
        budget: &mut usize,
        slots: &mut Slots,
        order: &impl Order<K>,
    ) -> bool {
        steps!(self.lanes.len());
        for lane in (0..self.lanes.len()).map(Leaf::at) {
            if self.lanes[lane.index()].1.is_sparse() {
                if *budget == 0 {
                    return false;
                }
                *budget = budget.saturating_sub(self.compact(lane, slots));
            }
        }
        if self.loose.is_sparse() {
            *budget = budget.saturating_sub(self.loose.len());
            self.loose.shrink_to_fit(slots, self.loose_place(), order);
        }
        *budget = budget.saturating_sub(self.lanes.len());
        true
    }

    /// Also gives the group a new id.
    pub(super) fn shrink_to_fit(&mut self, id: GroupId, slots: &mut Slots, order: &impl Order<K>) {
        self.id = id;
        for (run_id, run) in &mut self.lanes {
            run.compact(|_, _| {});
            for (offset, entry) in run.iter() {
                slots.set(entry.slot, Place::Group(id, Spot::Run(*run_id, offset)));
            }
        }
        self.loose.shrink_to_fit(slots, self.loose_place(), order);
    }

    pub(super) fn into_entries(self) -> impl Iterator<Item = Entry<K, V>> {
        let in_runs = (self.lanes.into_iter()).flat_map(|(_, run)| run.into_entries());
        in_runs.chain(self.loose.into_entries())
    }

    /// Returns the number of elements.
    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self, order: &impl Order<K>) -> usize {
        let rank_of = |lane: Leaf| Some(self.lanes[lane.index()].1.head()?.rank(order));
        (self.heads).check_invariants(rank_of, by_head(&self.lanes, order));
        self.loose.check_invariants(order);
        let least = self.least();
        assert_eq!(self.rank, least.rank(order).number());
        let loose = self.loose.tree().top().leaf();
        let heads = self.lanes.iter().filter_map(|(_, run)| run.head());
        for rival in heads.chain(loose.and_then(|leaf| self.loose.get(leaf))) {
            assert!(!rival.precedes(least, order), "the wrong element leads");
        }
        let mut len = self.loose.len();
        for (_, run) in &self.lanes {
            run.check_invariants(order);
            len += run.len();
        }
        len
    }
}
