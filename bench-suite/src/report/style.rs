//! What the plots share.

use plotters::coord::Shift;
use plotters::prelude::*;

pub(super) type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

pub(super) const FONT: &str = "sans-serif";
/// What the title and the legend take of a [`canvas`].
pub(super) const HEAD_HEIGHT: u32 = 68;
pub(super) const GRID: RGBColor = RGBColor(228, 228, 228);

/// The Okabe-Ito colours, which stay apart under colour blindness. Ours are the bright ones.
pub(super) fn colour(contestant: &str) -> RGBColor {
    match contestant {
        "std" => BLACK,
        "fib" | "ws-small-b" => RGBColor(230, 159, 0),
        "pointer" => RGBColor(0, 158, 115),
        "radix" => RGBColor(204, 121, 167),
        "wheel" => RGBColor(110, 70, 30),
        "quickheap" => RGBColor(213, 94, 0),
        "ws" => RGBColor(0, 114, 178),
        _ => RGBColor(150, 150, 150),
    }
}

/// What a legend or a column calls the type `title`. Two of ours are called `BinaryHeap` too, so
/// the standard library's says whose it is.
pub(super) fn label(title: &str) -> &str {
    if title == "BinaryHeap" {
        "std's BinaryHeap"
    } else {
        title
    }
}

/// An SVG with a title and, under it, a legend. It is opaque, so that it reads on a dark page too.
pub(super) fn canvas(
    size: (u32, u32),
    title: &str,
    legend: &[(&str, RGBColor)],
    draw: impl FnOnce(&Area<'_>) -> anyhow::Result<()>,
) -> anyhow::Result<String> {
    let mut svg = String::new();
    {
        let whole = SVGBackend::with_string(&mut svg, size).into_drawing_area();
        whole.fill(&WHITE)?;
        let (head, body) = whole.split_vertically(HEAD_HEIGHT);
        head.draw(&Text::new(title, (20, 14), (FONT, 22)))?;
        let mut x = 26;
        for (label, colour) in legend {
            head.draw(&Circle::new((x, 53), 6, colour.filled()))?;
            head.draw(&Text::new(*label, (x + 12, 47), (FONT, 17)))?;
            x += 46 + 8 * label.len() as i32;
        }
        draw(&body)?;
        whole.present()?;
    }
    Ok(svg)
}
