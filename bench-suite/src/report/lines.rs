//! Line plots of the sweeps.

use itertools::Itertools;
use plotters::prelude::*;

use super::style::{Area, FONT, GRID, canvas, colour, label};
use crate::results::{Row, Table};

/// The horizontal axis: its title, and log2 of a table's place on it.
type Across = (&'static str, fn(&Table) -> Option<f64>);

type Value = fn(&Row) -> Option<f64>;

/// The vertical axis of a panel, with its title.
#[derive(Clone, Copy)]
pub(super) enum Axis {
    Linear(&'static str),
    /// The values are given as their logarithms.
    Logarithmic(&'static str),
}

/// A pop and a push are counted together, because `WsHeap` leaves most of a pop's comparisons to
/// the next call. Its pops alone would seem to cost nothing at any age.
const COSTS: [(Axis, Value); 2] = [
    (Axis::Linear("comparisons"), |it| it.comparisons_per_unit),
    (Axis::Logarithmic("ns, on a logarithmic scale"), |it| {
        Some(it.ns_per_unit.median.log2())
    }),
];

pub(super) fn by_age(tables: &[Table]) -> anyhow::Result<String> {
    let size = power_of_two(tables[0].mean_log2_size.unwrap_or_default());
    let title =
        format!("The cost of a pop and a push by the popped element's age, among {size} elements");
    let across: Across = ("age in pushes (geometric mean)", |it| it.mean_log2_age);
    plot(&title, tables, across)
}

pub(super) fn by_size(tables: &[Table]) -> anyhow::Result<String> {
    let title = "The cost of a pop and a push by the heap's size, with 16 keys in use";
    let across: Across = ("elements in the heap", |it| it.mean_log2_size);
    plot(title, tables, across)
}

fn power_of_two(log2: f64) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let digits = (log2.round() as u32).to_string();
    let raised = digits.bytes().map(|it| RAISED[usize::from(it - b'0')]);
    format!("2{}", String::from_iter(raised))
}

fn plot(title: &str, tables: &[Table], across: Across) -> anyhow::Result<String> {
    let rows = tables[0].rows.iter();
    let key = |it: &Row| (label(it.title), colour(it.contestant));
    let legend = Vec::from_iter(rows.clone().map(key));
    canvas((1040, 440), title, &legend, |body| {
        for (area, (up, value)) in body.split_evenly((1, COSTS.len())).iter().zip(COSTS) {
            let line = |&Row { contestant, .. }: &Row| {
                let point = |it| Some((across.1(it)?, value(it.row(contestant)?)?));
                let points = tables.iter().filter_map(point).collect();
                (colour(contestant), points)
            };
            let lines: Vec<_> = rows.clone().map(line).collect();
            draw(area, across.0, up, &lines)?;
        }
        Ok(())
    })
}

/// From the whole number below all `values` to the one above them.
fn span(values: impl Iterator<Item = f64>) -> std::ops::Range<f64> {
    let (low, high) = values.minmax().into_option().unwrap_or_default();
    low.floor()..high.floor() + 1.0
}

/// One panel. Places across are logarithms.
pub(super) fn draw(
    area: &Area<'_>,
    across: &str,
    up: Axis,
    lines: &[(RGBColor, Vec<(f64, f64)>)],
) -> anyhow::Result<()> {
    let (Axis::Linear(title) | Axis::Logarithmic(title)) = up;
    let logarithmic = matches!(up, Axis::Logarithmic(_));
    let points = lines.iter().flat_map(|(_, points)| points);
    let xs = span(points.clone().map(|it| it.0));
    let mut ys = span(points.map(|it| it.1));
    if !logarithmic {
        ys = 0.0..ys.end * 1.05;
    }
    // With no more ticks than whole numbers, none falls between two powers of two.
    let [x_ticks, y_ticks] = [&xs, &ys].map(|it| ((it.end - it.start) as usize + 1).min(12));
    // The labels across need this many pixels each, or they run into each other.
    let x_ticks = x_ticks.min(area.dim_in_pixel().0 as usize / 50);
    let mut chart = ChartBuilder::on(area)
        .margin(12)
        .x_label_area_size(44)
        .y_label_area_size(60)
        .build_cartesian_2d(xs, ys)?;
    chart
        .configure_mesh()
        .max_light_lines(0)
        .bold_line_style(GRID)
        .label_style((FONT, 16))
        .axis_desc_style((FONT, 17))
        .x_labels(x_ticks)
        .y_labels(y_ticks)
        .x_label_formatter(&|&x| power_of_two(x))
        .y_label_formatter(&|&y| format!("{:.0}", if logarithmic { y.exp2() } else { y }))
        .x_desc(across)
        .y_desc(title)
        .draw()?;
    for (colour, points) in lines {
        let stroke = colour.stroke_width(2);
        chart.draw_series(LineSeries::new(points.iter().copied(), stroke))?;
        chart.draw_series(points.iter().map(|&at| Circle::new(at, 3, colour.filled())))?;
    }
    Ok(())
}
