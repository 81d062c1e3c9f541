//! Collects the arcs that a reader finds, and turns them into a graph.

use super::csr::{Csr, Vertex, Weights};
use super::error::{LineNumber, Message, Note, Result, refuse};
use super::names::Names;
use super::options::ReadOptions;
use super::weight::{ONE, Weight, WeightReader};

/// What a graph file holds.
#[derive(Clone, Debug)]
pub struct Graph {
    /// The vertices as the file spells them.
    pub names: Names,
    /// The arcs.
    pub weights: Weights,
    /// What the reader had to assume.
    pub notes: Vec<Note>,
    /// The format, the size, the direction and the columns.
    pub summary: Message,
    /// The other columns that could be the weights.
    pub passed_over: Option<Note>,
}

impl Graph {
    /// All that the user should be shown, each with the word to put before it.
    pub fn messages(&self) -> impl Iterator<Item = (&'static str, &Message)> {
        let notes = self.passed_over.iter().chain(&self.notes);
        std::iter::once(("read", &self.summary)).chain(notes.map(|note| ("note", note)))
    }

    /// The vertex called `name`, to start a search from.
    ///
    /// # Errors
    ///
    /// If there is none. The message says what the file has instead.
    pub fn source(&self, name: &str) -> Result<Vertex, String> {
        self.names.require("source", name)
    }
}

/// Grows with the arcs that are really there. No count from a header is trusted with memory.
#[derive(Default)]
pub(super) struct Builder {
    pub(super) options: ReadOptions,
    pub(super) names: Names,
    pub(super) weights: WeightReader,
    /// The weights are integers until the first that is not, and from then on the bits of floats.
    arcs: Vec<(Vertex, Vertex, u64)>,
    real: bool,
    /// The rows so far, and those of them that run both ways at one weight.
    pub(super) listed: u64,
    two_way: u64,
    /// Whether each arc also runs backwards.
    pub(super) symmetric: bool,
    /// Whether the file or its format says which ways its rows run.
    pub(super) states_direction: bool,
    /// For the user: the format, any columns taken, and others that could be the weights.
    pub(super) format: &'static str,
    pub(super) columns: String,
    pub(super) passed_over: String,
    pub(super) notes: Vec<Note>,
}

impl Builder {
    pub(super) fn new(options: &ReadOptions) -> Self {
        Self {
            options: options.clone(),
            weights: WeightReader::new(options.decimal),
            symmetric: options.undirected,
            ..Self::default()
        }
    }

    pub(super) fn note(&mut self, line: LineNumber, text: impl Into<String>) {
        self.notes.push(line.message(text));
    }

    pub(super) fn vertex(&mut self, name: &str) -> Result<Vertex> {
        self.names.intern(name, &self.options.limits)
    }

    /// The weight that `text` gives an arc, or none if it closes the arc.
    #[inline]
    pub(super) fn weight(&mut self, text: &str, line: LineNumber) -> Result<Option<Weight>> {
        if self.options.unweighted {
            return Ok(Some(ONE));
        }
        self.weights.read(text, line)
    }

    /// Takes in one row: its two ends, and the weight of the way there and back where it is open.
    #[inline]
    pub(super) fn add(&mut self, ends: [Vertex; 2], ways: [Option<Weight>; 2]) -> Result<()> {
        let ([tail, head], [there, back]) = (ends, ways);
        let two_way = there.is_some() && there == back;
        self.listed += 1;
        self.two_way += u64::from(two_way);
        there.map_or(Ok(()), |weight| self.push(tail, head, weight))?;
        let back = back.filter(|_| !(two_way && (self.symmetric || tail == head)));
        back.map_or(Ok(()), |weight| self.push(head, tail, weight))
    }

    #[inline]
    fn push(&mut self, tail: Vertex, head: Vertex, weight: Weight) -> Result<()> {
        if self.arcs.len() >= self.options.limits.arcs as usize {
            refuse!("more arcs than the limit of {}", self.options.limits.arcs);
        }
        let as_real = |integer: u64| (integer as f64).to_bits();
        if !self.real && matches!(weight, Weight::Real(_)) {
            self.real = true;
            self.arcs.iter_mut().for_each(|arc| arc.2 = as_real(arc.2));
        }
        let bits = match weight {
            Weight::Integer(integer) if self.real => as_real(integer),
            Weight::Integer(integer) => integer,
            Weight::Real(real) => real.to_bits(),
        };
        self.arcs.push((tail, head, bits));
        Ok(())
    }

    /// Takes back the first row, which must have given one arc, if the number of vertices in the
    /// other rows passes `test`. Gives that number.
    pub(super) fn retract_first_if(&mut self, test: impl Fn(u64) -> bool) -> Result<u64> {
        let (first, rest) = (0..=self.arcs[0].1.0, &self.arcs[1..]);
        let is_lone = |&it: &u32| rest.iter().all(|arc| arc.0.0 != it && arc.1.0 != it);
        let vertices = (self.names.count() - first.clone().filter(is_lone).count()) as u64;
        if test(vertices) {
            let (old, limits) = (std::mem::take(&mut self.names), &self.options.limits);
            self.arcs.remove(0);
            self.listed -= 1;
            for end in self.arcs.iter_mut().flat_map(|it| [&mut it.0, &mut it.1]) {
                *end = self.names.intern(&old.spelling(*end), limits)?;
            }
            // The ends of closed arcs are vertices too.
            (old.iter().skip(first.count())).try_for_each(|name| self.vertex(name).map(drop))?;
        }
        Ok(vertices)
    }

    /// Lowers every vertex by one, for a file that turned out to number them from 1.
    pub(super) fn shift_down(&mut self) {
        for (tail, head, _) in &mut self.arcs {
            (tail.0, head.0) = (tail.0 - 1, head.0 - 1);
        }
    }

    pub(super) fn finish(mut self) -> Result<Graph> {
        let vertices = self.names.count();
        if vertices == 0 {
            refuse!("the file has no arcs");
        }
        self.notes.extend(self.weights.finish()?);
        let (arcs, weights) = if self.real {
            let csr = self.compress(vertices, f64::from_bits);
            (csr.arc_count(), Weights::Real(csr))
        } else {
            let csr = self.compress(vertices, |integer| integer);
            (csr.arc_count(), Weights::Integer(csr))
        };
        let others = &self.passed_over;
        let note = format!("the weights could also be {others}; --weight chooses");
        Ok(Graph {
            summary: self.summary(vertices, arcs),
            names: self.names,
            weights,
            notes: self.notes,
            passed_over: (!others.is_empty()).then(|| Message::new(note)),
        })
    }

    fn compress<W: Copy>(&self, vertex_count: usize, decode: impl Fn(u64) -> W) -> Csr<W> {
        let mirrored = if self.symmetric { &self.arcs[..] } else { &[] };
        let backwards = mirrored.iter().filter(|(tail, head, _)| tail != head);
        let backwards = backwards.map(|&(tail, head, bits)| (head, tail, bits));
        let all = self.arcs.iter().copied().chain(backwards);
        let decoded = all.map(|(tail, head, bits)| (tail, head, decode(bits)));
        Csr::from_two_passes(vertex_count, decoded)
    }

    fn summary(&self, vertices: usize, arcs: usize) -> Message {
        let plural = if arcs == 1 { "" } else { "s" };
        let mut text = format!("{}, {vertices} vertices, {arcs} arc{plural}", self.format);
        if self.listed != arcs as u64 {
            text += &format!(" from {} rows", self.listed);
        }
        text += match self.two_way {
            _ if self.symmetric => ", undirected",
            0 => ", directed",
            rows if rows == self.listed => ", undirected",
            _ => ", directed in part",
        };
        Message::new(text + &self.columns)
    }
}
