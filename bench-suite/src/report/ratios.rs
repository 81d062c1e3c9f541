//! The plots of time over the best peer's: a bar for each workload and each type of ours.

use std::ops::Range;

use itertools::{Itertools, chain};
use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::standing::{self, Standing};
use super::style::{Area, FONT, GRID, HEAD_HEIGHT, canvas, colour};
use crate::results::Outcome;
use crate::tables::figure;
use crate::workload::Component;

const ROW_HEIGHT: u32 = 20;
const HEADING_HEIGHT: u32 = 34;
const AXIS_HEIGHT: u32 = 28;
const CHART_WIDTH: u32 = 420;
const MARGIN: u32 = 20;
const BAR: RGBColor = RGBColor(86, 180, 233);

/// What the columns of text to the left of the bars hold.
const COLUMNS: [&str; 4] = ["workload", "ours", "best peer", "ratio"];

/// A part of a plot, with a heading and an axis of its own.
pub(super) struct Panel {
    component: Component,
    /// What the heading says after the component's name.
    subject: &'static str,
    /// The workloads of the component that it shows, if not all.
    pub(super) workloads: Option<&'static [&'static str]>,
    /// Which of our contestants get a bar.
    has_bar: fn(&Standing<'_>) -> bool,
}

impl Panel {
    /// All workloads of `component`, with a bar for each of our contestants.
    const fn whole(component: Component, subject: &'static str) -> Self {
        Self {
            component,
            subject,
            workloads: None,
            has_bar: |_| true,
        }
    }

    const fn on(mut self, workloads: &'static [&'static str]) -> Self {
        self.workloads = Some(workloads);
        self
    }

    const fn with_bars(mut self, has_bar: fn(&Standing<'_>) -> bool) -> Self {
        self.has_bar = has_bar;
        self
    }

    fn bars<'a>(&self, outcomes: &'a [Outcome]) -> Vec<Bar<'a>> {
        let mut bars = Vec::new();
        for outcome @ Outcome { table, .. } in outcomes {
            let is_chosen = self.workloads.is_none_or(|it| it.contains(&table.workload));
            if table.component != self.component || !is_chosen {
                continue;
            }
            for ours in standing::of(outcome).filter(|it| it.is_ours() && (self.has_bar)(it)) {
                let rivals = standing::of(outcome).filter(|it| it.is_specialist() && leads(&ours));
                let specialists = rivals.collect();
                bars.push(Bar { ours, specialists });
            }
        }
        bars
    }
}

/// Whether it is the first of our contestants on its workload.
fn leads(it: &Standing<'_>) -> bool {
    let leader = it.table.leader();
    leader.is_some_and(|leader| leader.contestant == it.row.contestant)
}

/// The heaps have too many workloads for one plot. It has a few of each kind of use, won and lost.
pub(super) const HEAPS: [Panel; 4] = [
    Panel::whole(Component::Jobs, "the two drop-ins for std's BinaryHeap").on(&[
        "pop-push-1000",
        "own-node-hold-700",
        "own-event-hold-700",
        "own-event-hold-300000",
        "own-due-hold-700",
        "own-event-fill-700",
        "own-near-top-700",
        "own-event-timers-300000",
    ]),
    Panel::whole(Component::Jobs, "WsHeap")
        .with_bars(leads)
        .on(&[
            "drain-8",
            "drain-5000",
            "fill-5000",
            "top-1000",
            "hold-700",
            "hold-23000",
            "hold-1300000",
            "timers-11",
            "fifo-700",
            "struct-hold-700",
            "newtype-fill-5000",
            "poll-3000",
        ]),
    Panel::whole(Component::Heap, "three searches, and keys that are strings")
        .with_bars(leads)
        .on(&["road", "random", "broom", "strings-timers"]),
    Panel::whole(Component::Handles, "cancel or postpone one")
        .on(&["cancel-100000", "reset-100000"]),
];

/// Everything else.
pub(super) const OTHERS: [Panel; 8] = [
    Panel::whole(Component::Keyed, "change an item's key"),
    Panel::whole(Component::Dijkstra, "the distance to every vertex"),
    Panel::whole(Component::Search, "the same search on other types of graph"),
    Panel::whole(Component::Route, "one route, or the ten shortest"),
    Panel::whole(Component::DropIn, "routes, with only the import changed"),
    Panel::whole(Component::Heap, "those that are made of linked nodes")
        .with_bars(|it| !leads(it))
        .on(&["road", "spanning-tree"]),
    Panel::whole(Component::UnionFind, "on one thread, and on two"),
    Panel::whole(Component::Index, "the minimum of an array"),
];

/// One line of a panel.
struct Bar<'a> {
    ours: Standing<'a>,
    /// These are drawn as dots on the same line.
    specialists: Vec<Standing<'a>>,
}

impl Bar<'_> {
    /// Its text in each of [`COLUMNS`].
    fn cells(&self) -> [String; COLUMNS.len()] {
        let ours = self.ours;
        [
            shortened(ours.table.title()),
            ours.measured.to_owned(),
            ours.table.best_peer.to_owned(),
            figure(ours.ratio.median),
        ]
    }

    /// Every ratio that it draws.
    fn ratios(&self) -> impl Iterator<Item = f64> {
        let dots = self.specialists.iter().map(|it| it.ratio.median);
        chain([self.ours.ratio.low, self.ours.ratio.high], dots)
    }
}

fn shortened(label: String) -> String {
    const LONGEST: usize = 44;
    match label.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &label[..end]),
        None => label,
    }
}

/// What all panels of a plot share, so that their columns and their axes line up.
struct Layout {
    /// Where each of [`COLUMNS`] begins.
    columns: [u32; COLUMNS.len()],
    /// Where the chart begins.
    chart: u32,
    /// The ends of the axis, as log2 of a ratio.
    scale: Range<f64>,
}

impl Layout {
    fn to_fit(bars: &[&Bar<'_>]) -> Self {
        // The viewer chooses the font, so a text's width is estimated from a wide one.
        let width = |text: &str| 7 * text.chars().count() as u32 + 22;
        let mut end = MARGIN;
        let columns = std::array::from_fn(|nth| {
            let cells = bars.iter().map(|it| width(&it.cells()[nth]));
            let start = end;
            end += cells.fold(width(COLUMNS[nth]), u32::max);
            start
        });
        let places = bars.iter().flat_map(|it| it.ratios()).map(f64::log2);
        let scale = places.fold(-1.0..1.0, |scale, at| {
            at.floor().min(scale.start)..at.ceil().max(scale.end)
        });
        Self {
            columns,
            chart: end,
            scale,
        }
    }

    /// Writes one line of the columns, centred on the height `y`.
    fn write(
        &self,
        area: &Area<'_>,
        cells: [String; COLUMNS.len()],
        y: u32,
        font: FontStyle,
    ) -> anyhow::Result<()> {
        let style = TextStyle::from((FONT, 16, font)).pos(Pos::new(HPos::Left, VPos::Center));
        for (text, x) in cells.into_iter().zip(self.columns) {
            area.draw(&Text::new(text, (x as i32, y as i32), style.clone()))?;
        }
        Ok(())
    }
}

/// One SVG with `panels` below each other.
pub(super) fn plot(panels: &[Panel], outcomes: &[Outcome]) -> anyhow::Result<String> {
    let panels = Vec::from_iter(panels.iter().map(|it| (it, it.bars(outcomes))));
    let all = Vec::from_iter(panels.iter().flat_map(|(_, bars)| bars));
    let layout = Layout::to_fit(&all);
    let dots = all.iter().flat_map(|it| &it.specialists);
    let dots = dots.map(|it| (it.measured, colour(it.row.contestant)));
    let ours = ("ours, with a line for the range of the passes", BAR);
    let legend = Vec::from_iter(chain([ours], dots.unique_by(|it| it.0)));

    let height = |bars: &[Bar<'_>]| HEADING_HEIGHT + ROW_HEIGHT * bars.len() as u32 + AXIS_HEIGHT;
    let heights: u32 = panels.iter().map(|(_, bars)| height(bars)).sum();
    let size = (
        layout.chart + CHART_WIDTH + MARGIN,
        HEAD_HEIGHT + ROW_HEIGHT + heights,
    );
    let title = "Time over the best peer's, so left of 1 is faster";
    canvas(size, title, &legend, |body| {
        let (head, mut rest) = body.split_vertically(ROW_HEIGHT);
        let names = COLUMNS.map(String::from);
        layout.write(&head, names, ROW_HEIGHT / 2, FontStyle::Italic)?;
        for (panel, bars) in &panels {
            let (area, below) = rest.split_vertically(height(bars));
            let heading = format!("{}: {}", panel.component.names().1, panel.subject);
            let font = (FONT, 18, FontStyle::Bold);
            area.draw(&Text::new(heading, (MARGIN as i32, 12), font))?;
            draw(&area, bars, &layout)?;
            rest = below;
        }
        Ok(())
    })
}

/// The lines of one panel, and its axis.
fn draw(area: &Area<'_>, bars: &[Bar<'_>], layout: &Layout) -> anyhow::Result<()> {
    let (Range { start, end }, rows) = (layout.scale.clone(), bars.len() as f64);
    let mut chart = ChartBuilder::on(area)
        .margin_top(HEADING_HEIGHT)
        .margin_left(layout.chart)
        .margin_right(MARGIN)
        .x_label_area_size(AXIS_HEIGHT)
        .build_cartesian_2d(start..end, 0.0..rows)?;
    chart
        .configure_mesh()
        .disable_y_mesh()
        .max_light_lines(0)
        .bold_line_style(GRID)
        .label_style((FONT, 16))
        .x_labels((end - start) as usize + 1)
        .x_label_formatter(&|&x| match x {
            ..0.0 => format!("1/{:.0}", (-x).exp2()),
            _ => format!("{:.0}", x.exp2()),
        })
        .draw()?;
    let marks = chart.plotting_area();
    for (nth, bar) in (0..).zip(bars) {
        let middle = HEADING_HEIGHT + ROW_HEIGHT * nth + ROW_HEIGHT / 2;
        layout.write(area, bar.cells(), middle, FontStyle::Normal)?;
        let (y, ratio) = (rows - 0.5 - f64::from(nth), bar.ours.ratio);
        marks.draw(&PathElement::new([(start, y), (end, y)], GRID))?;
        let corners = [(0.0, y - 0.3), (ratio.median.log2(), y + 0.3)];
        marks.draw(&Rectangle::new(corners, BAR.filled()))?;
        let range = [ratio.low, ratio.high].map(|it| (it.log2(), y));
        marks.draw(&PathElement::new(range, BLACK))?;
        // Two specialists often take the same time, so their dots lie above and below the line.
        for (it, offset) in bar.specialists.iter().zip([0.2, -0.2].iter().cycle()) {
            let style = colour(it.row.contestant).filled();
            marks.draw(&Circle::new((it.ratio.median.log2(), y + offset), 4, style))?;
        }
    }
    marks.draw(&PathElement::new([(0.0, 0.0), (0.0, rows)], BLACK))?;
    Ok(())
}
