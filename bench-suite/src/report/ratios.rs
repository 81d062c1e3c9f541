//! The plot of time relative to the best peer, a panel for each component and a row for each workload.

use std::ops::Range;

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::style::{Area, FONT, GRID, HEAD_HEIGHT, canvas, colour};
use crate::results::{Row, Table};
use crate::tables::figure;
use crate::workload::Component;

const ROW_HEIGHT: u32 = 22;
const HEADING_HEIGHT: u32 = 34;
const AXIS_HEIGHT: u32 = 28;
const BAR: RGBColor = RGBColor(86, 180, 233);

/// Our leading contestant gets a bar. The rest of ours, and the specialists, get dots.
fn dots<'a>(table: &&'a Table) -> impl Iterator<Item = &'a Row> + use<'a> {
    let others = table.rows.iter().filter(|it| !it.role.is_peer());
    let leader = table.leader().map(|it| it.contestant);
    others.filter(move |it| Some(it.contestant) != leader)
}

fn place(row: &Row) -> f64 {
    row.ratio_to_best_peer.median.log2()
}

fn shortened(label: String) -> String {
    const LONGEST: usize = 44;
    match label.char_indices().nth(LONGEST) {
        Some((end, _)) => format!("{}…", &label[..end]),
        None => label,
    }
}

/// `bars` is what the legend calls our leading contestants. All panels have the same scale.
pub(super) fn plot(subject: &str, bars: &str, tables: &[&Table]) -> anyhow::Result<String> {
    let mut legend = vec![(bars, BAR)];
    for row in tables.iter().flat_map(dots) {
        if legend.iter().all(|(title, _)| *title != row.title) {
            legend.push((row.title, colour(row.contestant)));
        }
    }
    let (mut low, mut high) = (-1.0_f64, 1.0_f64);
    let marks = tables.iter().flat_map(|it| dots(it).chain(it.leader()));
    for at in marks.map(place) {
        (low, high) = (low.min(at.floor()), high.max(at.ceil()));
    }

    let of = |component| {
        let all = tables.iter().copied();
        Vec::from_iter(all.filter(|it| it.component == component))
    };
    let mut panels = Vec::from(Component::ALL.map(of));
    panels.retain(|it| !it.is_empty());
    let height = |panel: &Vec<_>| HEADING_HEIGHT + ROW_HEIGHT * panel.len() as u32 + AXIS_HEIGHT;

    let title = format!("{subject}: time over the best peer's, so left of 1 is faster");
    let size = (980, HEAD_HEIGHT + panels.iter().map(height).sum::<u32>());
    canvas(size, &title, &legend, |body| {
        let mut rest = body.clone();
        for panel in &panels {
            let (area, below) = rest.split_vertically(height(panel));
            draw(&area, panel, low..high)?;
            rest = below;
        }
        Ok(())
    })
}

/// The workloads of one component, under its name and that of the contestant that has the bars.
fn draw(area: &Area<'_>, tables: &[&Table], scale: Range<f64>) -> anyhow::Result<()> {
    let leader = tables[0].leader().map_or("", |it| it.title);
    let heading = format!("{}: {leader}", tables[0].component.names().1);
    area.draw(&Text::new(heading, (20, 12), (FONT, 18, FontStyle::Bold)))?;

    let (low, high, rows) = (scale.start, scale.end, tables.len() as f64);
    let mut chart = ChartBuilder::on(area)
        .margin_top(HEADING_HEIGHT)
        .margin_left(390)
        .margin_right(30)
        .x_label_area_size(AXIS_HEIGHT)
        .build_cartesian_2d(scale, 0.0..rows)?;
    chart
        .configure_mesh()
        .disable_y_mesh()
        .max_light_lines(0)
        .bold_line_style(GRID)
        .label_style((FONT, 16))
        .x_labels((high - low) as usize + 1)
        .x_label_formatter(&|&x| match x {
            ..0.0 => format!("1/{:.0}", (-x).exp2()),
            _ => format!("{:.0}", x.exp2()),
        })
        .draw()?;
    let flush_right = TextStyle::from((FONT, 16)).pos(Pos::new(HPos::Right, VPos::Center));
    let area = chart.plotting_area();
    for (at, table) in tables.iter().enumerate() {
        let y = rows - 0.5 - at as f64;
        let label =
            |text, x| EmptyElement::at((low, y)) + Text::new(text, (x, 0), flush_right.clone());
        area.draw(&label(shortened(table.title()), -62))?;
        area.draw(&PathElement::new([(low, y), (high, y)], GRID))?;
        if let Some(row) = table.leader() {
            area.draw(&label(figure(row.ratio_to_best_peer.median), -14))?;
            let corners = [(0.0, y - 0.3), (place(row), y + 0.3)];
            area.draw(&Rectangle::new(corners, BAR.filled()))?;
        }
        for row in dots(table) {
            let style = colour(row.contestant).filled();
            area.draw(&Circle::new((place(row), y), 5, style))?;
        }
    }
    area.draw(&PathElement::new([(0.0, 0.0), (0.0, rows)], BLACK))?;
    Ok(())
}
