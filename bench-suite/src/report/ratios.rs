//! The plot of time relative to the best peer, a row for each workload.

use plotters::prelude::*;
use plotters::style::text_anchor::{HPos, Pos, VPos};

use super::style::{FONT, GRID, canvas, colour};
use crate::contestant::Role;
use crate::results::{Row, Table};
use crate::tables::figure;

const ROW_HEIGHT: u32 = 28;
const BAR: RGBColor = RGBColor(86, 180, 233);

/// Our leading contestant gets a bar. The rest of ours, and the integer-only heaps, get dots.
fn dots<'a>(table: &&'a Table) -> impl Iterator<Item = &'a Row> + use<'a> {
    let of = |role| table.rows.iter().filter(move |it| it.role == role);
    of(Role::Ours).skip(1).chain(of(Role::IntegerOnly))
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

/// `bars` is what the legend calls our leading contestants.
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

    let title = format!("{subject}: time over the best peer's");
    let size = (980, 140 + ROW_HEIGHT * tables.len() as u32);
    let rows = tables.len() as f64;
    canvas(size, &title, &legend, |body| {
        let mut chart = ChartBuilder::on(body)
            .margin(8)
            .margin_left(390)
            .margin_right(30)
            .x_label_area_size(48)
            .build_cartesian_2d(low..high, 0.0..rows)?;
        chart
            .configure_mesh()
            .disable_y_mesh()
            .max_light_lines(0)
            .bold_line_style(GRID)
            .label_style((FONT, 16))
            .axis_desc_style((FONT, 17))
            .x_labels((high - low) as usize + 1)
            .x_label_formatter(&|&x| match x {
                ..0.0 => format!("1/{:.0}", (-x).exp2()),
                _ => format!("{:.0}", x.exp2()),
            })
            .x_desc("left of 1 is faster than the best peer")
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
    })
}
