//! Dijkstra's comparisons over the lower bound of growing trees, as a plot and a table.

use itertools::{Itertools, chain};
use plotters::prelude::*;

use super::lines::{Axis, draw};
use super::style::{FONT, canvas, colour};
use crate::contestant::Searcher;
use crate::measure::Progress;
use crate::tables::{figure, grid};
use crate::workload::{Family, Shrink};

/// None is a power of two, at which the near vertices can get a subtree of an array to themselves.
const SIZES: [usize; 6] = [700, 2_900, 11_000, 46_000, 183_000, 730_000];
/// One tree on which every heap does well, and one against each way to use an array heap.
const PLOTTED: [Family; 3] = [Family::Random, Family::Broom, Family::FarFork];

/// The ratio of each searcher on one tree.
pub(super) struct Point {
    family: Family,
    vertices: usize,
    ratios: [f64; Searcher::ALL.len()],
}

/// Searches each family at each size. A family takes one contest's share of `progress`.
pub(super) fn measure(shrink: Shrink, progress: &Progress) -> Vec<Point> {
    let series = |family: Family| {
        progress.begin(family.name());
        progress.show(0.5, "counting");
        SIZES.map(|size| {
            let vertices = shrink.of(size);
            let tree = family.draw(vertices);
            Point {
                family,
                vertices,
                ratios: Searcher::ALL.map(|it| it.ratio(&tree)),
            }
        })
    };
    Family::ALL.into_iter().flat_map(series).collect()
}

/// A line for each family, with the ratios on its smallest tree and on its largest.
pub(super) fn table(points: &[Point]) -> String {
    let header = chain(["tree", "vertices"], Searcher::ALL.map(title_of));
    let line = |series: &[Point]| {
        let (first, last) = (&series[0], &series[SIZES.len() - 1]);
        let sizes = format!("{} → {}", first.vertices, last.vertices);
        let ratios = first.ratios.into_iter().zip(last.ratios);
        let ratios = ratios.map(|(first, last)| format!("{} → {}", figure(first), figure(last)));
        chain([first.family.name().to_owned(), sizes], ratios).collect()
    };
    let lines = points.chunks(SIZES.len()).map(line).collect();
    grid(header.collect(), lines, 1)
}

fn title_of(searcher: Searcher) -> &'static str {
    match searcher {
        Searcher::PopPush => "std's heap, pop and push",
        Searcher::PeekMut => "std's heap, peek_mut",
        Searcher::Pointer | Searcher::Ws | Searcher::SmallB => searcher.title(),
    }
}

fn colour_of(searcher: Searcher) -> RGBColor {
    colour(match searcher {
        Searcher::PopPush => "std-pop-push",
        Searcher::PeekMut => "std",
        Searcher::Pointer => "pointer",
        Searcher::Ws => "ws",
        Searcher::SmallB => "ws-small-b",
    })
}

pub(super) fn plot(points: &[Point]) -> anyhow::Result<String> {
    let title =
        "Dijkstra's comparisons over the graph's own lower bound; each panel has its own scale";
    let legend = Searcher::ALL.map(|it| (title_of(it), colour_of(it)));
    canvas((1040, 460), title, &legend, |body| {
        for (area, family) in body.split_evenly((1, PLOTTED.len())).iter().zip(PLOTTED) {
            let line = |(nth, searcher)| {
                let own = points.iter().filter(|it| it.family == family);
                let place = |it: &Point| ((it.vertices as f64).log2(), it.ratios[nth]);
                (colour_of(searcher), own.map(place).collect())
            };
            let lines = Searcher::ALL
                .into_iter()
                .enumerate()
                .map(line)
                .collect_vec();
            let (head, area) = area.split_vertically(26);
            let font = (FONT, 18, FontStyle::Bold);
            head.draw(&Text::new(family.name(), (72, 10), font))?;
            let up = Axis::Linear("comparisons / (n + log₂ D)");
            draw(&area, "vertices", up, &lines)?;
        }
        Ok(())
    })
}
