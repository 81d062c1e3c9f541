//! The closed pages, in groups by the time of their closing.
//!
//! A group is a tree with a leaf for each of its pages. The youngest takes the pages that close. Once
//! it is full it becomes a node of the ladder, and from then on only loses pages.
//!
//! Nothing here is generic, so that the ladder is compiled once, in this crate.

use alloc::{boxed::Box, collections::BinaryHeap, vec::Vec};
use core::{
    cmp::{Ordering, Reverse},
    iter,
    mem::{self, ManuallyDrop},
};

use super::handle::PageId;
use crate::{
    array::Array,
    ladder::{Ladder, Node},
    tournament::{Change, Kind, Leaf, Players, Score, Tree},
};

/// Whether the first page's winner pops before the second's.
pub(super) type PageOrder<'a> = &'a dyn Fn(PageId, PageId) -> bool;

#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct GroupId(u32);

#[derive(Clone, Default)]
pub(super) struct Group {
    pub(super) tree: Tree,
    /// By leaf.
    pub(super) pages: Array<PageId>,
    /// The leaves whose pages have left.
    vacant: Vec<Leaf>,
    /// An older group has one for as long as it has elements.
    node: Option<Node>,
}

impl Group {
    /// The page that holds the group's least element.
    #[inline]
    pub(super) fn leader(&self) -> Option<PageId> {
        self.pages.get(self.tree.top().leaf().index()).copied()
    }

    /// As `leader`, where the last pop came from this group.
    #[inline]
    pub(super) fn leader_with_hole(&self) -> PageId {
        self.pages[self.tree.top().leaf().index()]
    }

    /// Replays a leaf of the leader's tree, and then the leader here, if words alone decide both.
    #[inline(always)]
    pub(super) fn replay_if_exact(&mut self, leader: &mut Tree, leaf: Leaf, score: Score) -> bool {
        let is_exact = self.tree.is_exact() && leader.is_exact() && score.is_exact();
        if is_exact {
            leader.replay_exact(leaf, score);
            (self.tree).replay_exact(self.tree.top().leaf(), leader.score());
        }
        is_exact
    }

    fn len(&self) -> usize {
        self.pages.len() - self.vacant.len()
    }

    fn update(
        &mut self,
        leaf: Leaf,
        to: Score,
        change: Change,
        order: PageOrder,
    ) -> Option<Change> {
        (self.tree).update(leaf, to, change, &Members(&self.pages, order))
    }
}

/// A group's pages, as the players of its tree.
pub(super) struct Members<'a>(pub(super) &'a Array<PageId>, pub(super) PageOrder<'a>);

impl Players for Members<'_> {
    type Player = PageId;

    fn at(&self, leaf: Leaf) -> PageId {
        self.0[leaf.index()]
    }

    fn beats(&self, a: PageId, b: PageId) -> bool {
        self.1(a, b)
    }
}

#[derive(Default)]
struct Older {
    /// By number. The youngest group's place is empty, or one past the end.
    groups: Array<Group>,
    /// The numbers of those that have lost all their pages.
    unused: Vec<GroupId>,
    ladder: Ladder<GroupId, ()>,
}

/// The type is that of the ladder's own repair, so that the two share their code.
type GroupOrder<'a> = &'a dyn Fn(&GroupId, &GroupId) -> Ordering;

fn by_leaders(groups: &Array<Group>, order: PageOrder) -> impl Fn(&GroupId, &GroupId) -> Ordering {
    let leader = |id: &GroupId| groups[id.0 as usize].leader().expect("a node has elements");
    move |a, b| match a == b {
        true => Ordering::Equal,
        false if order(leader(a), leader(b)) => Ordering::Less,
        false => Ordering::Greater,
    }
}

#[derive(Clone, Copy)]
struct Membership {
    group: GroupId,
    leaf: Leaf,
    /// How many pages had joined before.
    turn: u64,
}

#[derive(Default)]
pub(super) struct Groups {
    pub(super) youngest: Group,
    youngest_id: GroupId,
    /// It is dropped by hand, so that the code for that stands once, in this crate.
    older: ManuallyDrop<Option<Box<Older>>>,
    /// By page. That of the open page means nothing.
    memberships: Array<Membership>,
    joins: u64,
}

impl Drop for Groups {
    #[inline]
    fn drop(&mut self) {
        if self.has_older() {
            self.disband();
        }
    }
}

impl Groups {
    #[inline]
    pub(super) fn has_older(&self) -> bool {
        self.older.is_some()
    }

    /// The older groups that have elements.
    pub(super) fn ladder_len(&self) -> usize {
        self.older.as_ref().map_or(0, |it| it.ladder.nodes().len())
    }

    /// The page that holds the least element of the older groups.
    pub(super) fn older_leader(&self) -> Option<PageId> {
        let older = self.older.as_ref()?;
        older.groups[older.ladder.peek()?.0.0 as usize].leader()
    }

    /// The leader of the part that holds a closed page, among the `4^depth` parts of the youngest group.
    #[inline]
    pub(super) fn part_leader(&self, page: PageId, depth: u32) -> Option<PageId> {
        let member =
            (self.memberships.get(page.index())).filter(|it| it.group == self.youngest_id)?;
        let leaf = self.youngest.tree.part_winner(member.leaf, depth)?;
        self.youngest.pages.get(leaf.index()).copied()
    }

    pub(super) fn leads_an_older_group(&self, page: PageId) -> bool {
        let group = self.memberships.get(page.index()).map(|it| it.group);
        let group = group.and_then(|id| self.older.as_ref()?.groups.get(id.0 as usize));
        group.is_some_and(|it| it.leader() == Some(page))
    }

    /// Adds a page that has closed to the youngest group, which holds up to `most`.
    pub(super) fn join(&mut self, page: PageId, tree: &Tree, most: usize, order: PageOrder) {
        if self.youngest.len() == most {
            self.retire_youngest(order);
        }
        let group = &mut self.youngest;
        let leaf = group.vacant.pop().unwrap_or(Leaf::at(group.pages.len()));
        if leaf.index() < group.pages.len() {
            group.pages[leaf.index()] = page;
        } else {
            if group.pages.is_empty() {
                let is_ranked = tree.kind() != Kind::Unranked;
                (group.tree).reset(
                    if is_ranked {
                        Kind::Exact
                    } else {
                        Kind::Unranked
                    },
                    2,
                );
            } else if group.pages.len() == group.tree.leaves() {
                group.tree.grow();
            }
            group.pages.push(page);
        }
        let membership = Membership {
            group: self.youngest_id,
            leaf,
            turn: self.joins,
        };
        self.joins += 1;
        while self.memberships.len() <= page.index() {
            self.memberships.push(membership);
        }
        self.memberships[page.index()] = membership;
        if tree.top().occupant().is_some() {
            group.update(leaf, tree.score(), Change::Lowered, order);
        }
    }

    fn retire_youngest(&mut self, order: PageOrder) {
        let (older, id) = (self.older.get_or_insert_default(), self.youngest_id);
        if older.groups.len() == id.0 as usize {
            older.groups.push(Group::default());
        }
        mem::swap(&mut older.groups[id.0 as usize], &mut self.youngest);
        self.youngest_id = (older.unused.pop()).unwrap_or(GroupId(older.groups.len() as u32));
        if older.groups[id.0 as usize].leader().is_some() {
            let node = (older.ladder).push(id, (), &by_leaders(&older.groups, order) as GroupOrder);
            older.groups[id.0 as usize].node = Some(node);
        }
    }

    /// Takes out a page that is reopened. It must not lead an older group.
    pub(super) fn leave(&mut self, page: PageId, order: PageOrder) {
        self.update(page, Score::VACANT, Change::Raised, order);
        let Membership {
            group: id, leaf, ..
        } = self.memberships[page.index()];
        let Some(older) = self.older.as_mut().filter(|_| id != self.youngest_id) else {
            return self.youngest.vacant.push(leaf);
        };
        let group = &mut older.groups[id.0 as usize];
        group.vacant.push(leaf);
        if group.len() == 0 {
            *group = Group::default();
            older.unused.push(id);
        }
    }

    /// Takes note that a page's winner has moved. It allocates and frees nothing.
    pub(super) fn update(&mut self, page: PageId, to: Score, change: Change, order: PageOrder) {
        let Membership {
            group: id, leaf, ..
        } = self.memberships[page.index()];
        let Some(older) = self.older.as_mut().filter(|_| id != self.youngest_id) else {
            self.youngest.update(leaf, to, change, order);
            return;
        };
        let group = &mut older.groups[id.0 as usize];
        let (Some(change), Some(node)) = (group.update(leaf, to, change, order), group.node) else {
            return;
        };
        let is_empty = group.leader().is_none();
        if is_empty {
            group.node = None;
        }
        let (ladder, cmp): (_, GroupOrder) = (&mut older.ladder, &by_leaders(&older.groups, order));
        let is_on_ladder = match change {
            _ if is_empty => ladder.remove(node, cmp).is_some(),
            Change::Lowered => ladder.key_decreased(node, cmp).is_ok(),
            _ => ladder.key_changed(node, cmp).is_ok(),
        };
        debug_assert!(is_on_ladder, "a group with a node is on the ladder");
    }

    /// The pages below `pages` but for `open`, in the order in which they closed.
    pub(super) fn by_age(
        &self,
        pages: usize,
        open: PageId,
    ) -> impl Iterator<Item = PageId> + use<> {
        // This takes a fraction of the code that a slice's sort would add to every program.
        let mut turns = BinaryHeap::new();
        for page in (0..pages).filter(|&page| page != open.index()) {
            let turn = self.memberships.get(page).map_or(u64::MAX, |it| it.turn);
            turns.push(Reverse((turn, page as u32)));
        }
        iter::from_fn(move || turns.pop().map(|Reverse((_, page))| PageId(page)))
    }

    /// Forgets everything, and frees its memory.
    pub(super) fn clear(&mut self) {
        self.disband();
        self.memberships = Array::default();
    }

    /// Forgets the groups, but not when each page joined one.
    #[inline(never)]
    pub(super) fn disband(&mut self) {
        (self.youngest, self.youngest_id, *self.older) = Default::default();
    }

    /// A copy whose ladder has the same ages. Without an order it is disbanded.
    pub(super) fn copy(&self, order: Option<PageOrder>) -> Self {
        let mut copy = Self::default();
        (copy.memberships, copy.joins) = (self.memberships.clone(), self.joins);
        let Some(order) = order else { return copy };
        (copy.youngest, copy.youngest_id) = (self.youngest.clone(), self.youngest_id);
        *copy.older = self.older.as_ref().map(|older| {
            let (mut groups, unused) = (older.groups.clone(), older.unused.clone());
            let ladder = older.ladder.copy(|&id| id, by_leaders(&groups, order));
            for (node, id, _) in ladder.nodes().iter() {
                groups[id.0 as usize].node = Some(node);
            }
            Box::new(Older {
                groups,
                unused,
                ladder,
            })
        });
        copy
    }

    /// Checks that each of these closed pages is in one group, with its score.
    #[cfg(feature = "inspect")]
    pub(super) fn check(&self, closed: &[(PageId, Score)], order: PageOrder) {
        let older = self.older.as_ref().map_or(&[][..], |it| &it.groups[..]);
        let words = |it: &Group| it.tree.check(&Members(&it.pages, order));
        let (youngest_words, older_words) = (
            words(&self.youngest),
            Vec::from_iter(older.iter().map(words)),
        );
        for &(page, score) in closed {
            let Membership {
                group: id, leaf, ..
            } = self.memberships[page.index()];
            let (group, words) = match id == self.youngest_id {
                true => (&self.youngest, &youngest_words),
                false => (&older[id.0 as usize], &older_words[id.0 as usize]),
            };
            assert!(group.pages[leaf.index()] == page && words[leaf.index()] == score.at(leaf));
        }
        let members = self.youngest.len() + older.iter().map(Group::len).sum::<usize>();
        assert_eq!(members, closed.len(), "a group has a page too many");
        assert!(
            older
                .iter()
                .all(|it| it.node.is_some() == it.leader().is_some())
        );
        if let Some(older) = &*self.older {
            (older.ladder).check_invariants(by_leaders(&older.groups, order));
        }
    }
}
