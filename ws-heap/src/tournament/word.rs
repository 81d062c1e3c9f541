//! What the nodes of a tree hold.

/// A position in the bottom row of a tree. Sixteen bits would hold it, but 32 are quicker to work on.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Leaf(u32);

impl Leaf {
    /// The most leaves that are in use in one tree.
    pub(crate) const COUNT: usize = 1 << 15;

    /// The bits that it takes to tell `count` leaves apart, or all leaves if there are fewer.
    pub(crate) const fn bits_for(count: usize) -> u32 {
        if count < Self::COUNT {
            count.next_power_of_two().ilog2()
        } else {
            Self::COUNT.ilog2()
        }
    }

    /// `index` is below [`COUNT`](Self::COUNT).
    #[inline]
    pub(crate) const fn at(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }
}

const LEAF_BITS: u64 = Leaf::COUNT as u64 - 1;
const MARK: u64 = Leaf::COUNT as u64;
const BELOW_THE_CODE: u64 = MARK | LEAF_BITS;

/// A key's stand-in and its leaf, packed so that the lesser word wins.
///
/// ```text
/// | code: 48 bits | mark: 1 bit | leaf: 15 bits |
/// ```
///
/// The *code* is a number that the [`Scale`](super::Scale) gives for a key: a lesser code stands for
/// a lesser key. The *mark* is set on a word that has lost a tie with its neighbour in the tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Word(u64);

impl Word {
    /// Loses to every other word. No key has its code.
    pub(crate) const VACANT: Self = Self(!MARK);

    /// The word of a key without a rank: its leaf, with the code 0.
    #[inline]
    pub(super) fn of(leaf: Leaf) -> Self {
        Self(leaf.0.into())
    }

    #[inline]
    pub(crate) fn leaf(self) -> Leaf {
        Leaf((self.0 & LEAF_BITS) as u32)
    }

    /// The leaf, unless the word is vacant.
    #[inline]
    pub(crate) fn occupant(self) -> Option<Leaf> {
        (self != Self::VACANT).then(|| self.leaf())
    }

    /// Whether its code is the lesser.
    #[inline]
    pub(crate) fn is_below(self, other: Self) -> bool {
        (self.0 | BELOW_THE_CODE) < other.0
    }

    /// Whether the words of two different leaves share a code. Two vacancies do not.
    #[inline]
    pub(super) fn ties(self, other: Self) -> bool {
        (self.0 ^ other.0).wrapping_sub(1) < BELOW_THE_CODE
    }

    #[inline]
    pub(super) fn marked_if(self, has_lost: bool) -> Self {
        Self(self.0 | (MARK * u64::from(has_lost)))
    }

    #[inline]
    pub(super) fn unmarked(self) -> Self {
        Self(self.0 & !MARK)
    }

    /// A number that orders words by their codes, and equal codes by these stamps.
    #[inline]
    pub(super) fn then_by(self, stamp: u64) -> u128 {
        u128::from(self.0 | BELOW_THE_CODE) << u64::BITS | u128::from(stamp)
    }
}

/// What a key brings to a tree: its code, before it has a leaf.
#[derive(Clone, Copy)]
pub(crate) struct Score {
    /// A word with leaf 0, or a vacant one.
    word: Word,
    is_exact: bool,
}

impl Score {
    /// The codes of keys are below this.
    pub(super) const CODES: u64 = u64::MAX >> u16::BITS;

    pub(crate) const VACANT: Self = Self::of(Word::VACANT, true);
    pub(crate) const UNRANKED: Self = Self::new(0, false);

    #[inline]
    pub(super) const fn new(code: u64, is_exact: bool) -> Self {
        let word = Word(code << u16::BITS);
        Self { word, is_exact }
    }

    /// The score that a word was made from.
    #[inline]
    pub(crate) const fn of(word: Word, is_exact: bool) -> Self {
        let word = match word {
            Word::VACANT => word,
            Word(bits) => Word(bits & !BELOW_THE_CODE),
        };
        Self { word, is_exact }
    }

    /// Two exact scores with the same code stand for equal keys.
    #[inline]
    pub(crate) fn is_exact(self) -> bool {
        self.is_exact
    }

    #[inline]
    pub(crate) fn at(self, leaf: Leaf) -> Word {
        Word(self.word.0 | u64::from(leaf.0))
    }
}
