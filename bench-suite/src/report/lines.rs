//! Line plots of the sweeps.

use plotters::prelude::*;

use super::style::{Area, FONT, GRID, canvas, colour};
use crate::results::{Row, Table};

/// The horizontal axis: its title, and log2 of a table's place on it.
type Across = (&'static str, fn(&Table) -> Option<f64>);

/// The vertical axis of one panel.
struct Panel {
    title: &'static str,
    value: fn(&Row) -> Option<f64>,
    logarithmic: bool,
}

const POP_COSTS: [Panel; 3] = [
    Panel {
        title: "comparisons per pop",
        value: |row| row.pop_comparisons_per_unit,
        logarithmic: false,
    },
    // Heaps differ in how much of the work they leave to the push.
    Panel {
        title: "comparisons per pop and push",
        value: |row| row.comparisons_per_unit,
        logarithmic: false,
    },
    Panel {
        title: "ns per pop and push",
        value: |row| Some(row.ns_per_unit.median),
        logarithmic: true,
    },
];

pub(super) fn by_age(tables: &[Table]) -> anyhow::Result<String> {
    let size = tables
        .last()
        .and_then(|it| it.mean_log2_size)
        .unwrap_or_default();
    let title = format!(
        "The cost of a pop by the element's age, in a heap of {}",
        power_of_two(size)
    );
    plot(
        &title,
        tables,
        ("age (geometric mean)", |it| it.mean_log2_age),
        &POP_COSTS,
    )
}

pub(super) fn by_size(tables: &[Table]) -> anyhow::Result<String> {
    let title = "The cost of a pop by the heap's size, with 16 keys in use";
    plot(
        title,
        tables,
        ("elements in the heap", |it| it.mean_log2_size),
        &POP_COSTS,
    )
}

pub(super) fn broom(tables: &[Table]) -> anyhow::Result<String> {
    let panel = Panel {
        title: "comparisons per vertex",
        value: |row| row.comparisons_per_unit,
        logarithmic: false,
    };
    let across: Across = ("vertices", |it| Some((it.units as f64).log2()));
    plot(
        "Dijkstra's algorithm on a growing broom",
        tables,
        across,
        &[panel],
    )
}

fn power_of_two(log2: f64) -> String {
    const RAISED: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];
    let digits = (log2.round() as u32).to_string().into_bytes().into_iter();
    ['2']
        .into_iter()
        .chain(digits.map(|it| RAISED[usize::from(it - b'0')]))
        .collect()
}

fn plot(title: &str, tables: &[Table], across: Across, panels: &[Panel]) -> anyhow::Result<String> {
    let rows = tables.first().map_or(&[][..], |it| &it.rows);
    let legend: Vec<_> = rows
        .iter()
        .map(|it| (it.title, colour(it.contestant)))
        .collect();
    let width = 500 + 180 * panels.len() as u32;
    canvas((width, 440), title, &legend, |body| {
        let areas = body.split_evenly((1, panels.len()));
        for (area, panel) in areas.iter().zip(panels) {
            let line = |row: &Row| {
                let point = |table: &Table| {
                    let value = (panel.value)(table.row(row.contestant)?)?;
                    Some((
                        across.1(table)?,
                        if panel.logarithmic {
                            value.log2()
                        } else {
                            value
                        },
                    ))
                };
                (
                    colour(row.contestant),
                    tables.iter().filter_map(point).collect(),
                )
            };
            draw(
                area,
                across.0,
                panel,
                &rows.iter().map(line).collect::<Vec<_>>(),
            )?;
        }
        Ok(())
    })
}

/// From the whole number below all `values` to the one above them.
fn span(values: impl Iterator<Item = f64>) -> std::ops::Range<f64> {
    let extremes = values
        .map(|it| (it, it))
        .reduce(|a, b| (a.0.min(b.0), a.1.max(b.1)));
    let (low, high) = extremes.unwrap_or_default();
    low.floor()..high.floor() + 1.0
}

/// Ticks on an axis of logarithms. There are never more than it has whole numbers, so none falls
/// between two of them.
fn whole_ticks(span: &std::ops::Range<f64>) -> usize {
    ((span.end - span.start) as usize + 1).min(12)
}

fn draw(
    area: &Area<'_>,
    across: &str,
    panel: &Panel,
    lines: &[(RGBColor, Vec<(f64, f64)>)],
) -> anyhow::Result<()> {
    let points = lines.iter().flat_map(|(_, points)| points);
    let xs = span(points.clone().map(|it| it.0));
    let mut ys = span(points.map(|it| it.1));
    if !panel.logarithmic {
        ys = 0.0..ys.end * 1.05;
    }
    let (x_ticks, y_ticks) = (whole_ticks(&xs), whole_ticks(&ys));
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
        .y_label_formatter(&|&y| format!("{:.0}", if panel.logarithmic { y.exp2() } else { y }))
        .x_desc(across)
        .y_desc(panel.title)
        .draw()?;
    for (colour, points) in lines {
        chart.draw_series(LineSeries::new(
            points.iter().copied(),
            colour.stroke_width(2),
        ))?;
        chart.draw_series(points.iter().map(|&at| Circle::new(at, 3, colour.filled())))?;
    }
    Ok(())
}
