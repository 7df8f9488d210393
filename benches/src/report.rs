//! Tables and plots, and their places in the docs.

use std::error::Error;
use std::fmt;
use std::path::{Path, PathBuf};

use plotters::prelude::*;

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

pub fn docs(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).with_file_name("docs").join(name)
}

/// Replaces what lies between the two `<!-- key -->` lines of a page.
pub fn splice(page: &str, key: &str, text: &str) -> Outcome {
    let old = std::fs::read_to_string(docs(page))?;
    let marker = format!("<!-- {key} -->\n");
    let [before, _, after] = old.split(&marker).collect::<Vec<_>>()[..] else {
        return Err(format!("docs/{page} has no pair of `{}` lines", marker.trim()).into());
    };
    Ok(std::fs::write(docs(page), format!("{before}{marker}{}\n{marker}{after}", text.trim_end()))?)
}

/// A Markdown table. The first row is its head.
pub struct Table(pub Vec<Vec<String>>);

impl Table {
    pub fn new(head: impl IntoIterator<Item: ToString>) -> Self {
        let mut table = Self(Vec::new());
        table.push(head);
        table
    }

    pub fn push(&mut self, row: impl IntoIterator<Item: ToString>) {
        self.0.push(row.into_iter().map(|cell| cell.to_string()).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            self.0.iter().map(|row| row[column].chars().count()).fold(3, usize::max)
        };
        let rule = (0..self.0[0].len()).map(|column| "-".repeat(width(column) - 1) + ":").collect();
        for row in [&self.0[0], &rule].into_iter().chain(&self.0[1..]) {
            for (column, cell) in row.iter().enumerate() {
                write!(f, "| {cell:>0$} ", width(column))?;
            }
            writeln!(f, "|")?;
        }
        Ok(())
    }
}

/// A length as 2^k, or near one, if it is.
pub fn length_label(len: usize) -> String {
    let k = (len + 1).ilog2();
    match len.cast_signed() - (1 << k) {
        _ if k < 10 => len.to_string(),
        -1 => format!("2^{k} − 1"),
        0 => format!("2^{k}"),
        1 => format!("2^{k} + 1"),
        _ if len.is_multiple_of(1 << (k - 3)) => {
            format!("{} × 2^{k}", len as f64 / f64::from(1 << k))
        }
        _ => len.to_string(),
    }
}

pub struct Plot<'a> {
    pub title: &'a str,
    pub x_label: &'a str,
    pub y_label: &'a str,
    pub lines: Vec<(String, Vec<(f64, f64)>)>,
}

impl<'a> Plot<'a> {
    /// A line for each name, from its seconds at sizes that are shown in thousands.
    pub fn of_races(
        title: &'a str,
        x_label: &'a str,
        times: impl IntoIterator<Item = (String, usize, f64)>,
    ) -> Self {
        let mut lines: Vec<(String, Vec<_>)> = Vec::new();
        for (name, size, seconds) in times {
            let point = (size as f64 / 1e3, seconds * 1e3);
            match lines.iter_mut().find(|(other, _)| *other == name) {
                Some((_, points)) => points.push(point),
                None => lines.push((name, vec![point])),
            }
        }
        Self { title, x_label, y_label: "milliseconds", lines }
    }

    /// Draws the lines in colours that colour-blind readers can tell apart.
    pub fn save(&self, name: &str) -> Outcome {
        const COLOURS: [(u8, u8, u8); 6] =
            [(0, 114, 178), (213, 94, 0), (0, 158, 115), (204, 121, 167), (230, 159, 0), (0, 0, 0)];
        let points = || self.lines.iter().flat_map(|(_, points)| points);
        let (left, right) =
            points().fold((f64::MAX, 0.0), |(left, right), &(x, _)| (x.min(left), x.max(right)));
        let top = points().fold(0.0, |top, &(_, y)| y.max(top)) * 1.05;

        let path = docs(name);
        let area = SVGBackend::new(&path, (720, 420)).into_drawing_area();
        area.fill(&WHITE)?;
        let mut chart = ChartBuilder::on(&area)
            .caption(self.title, ("sans-serif", 22))
            .margin(14)
            .x_label_area_size(48)
            .y_label_area_size(64)
            .build_cartesian_2d(left..right, 0.0..top)?;
        let plain = |value: &f64| ((value * 100.0).round() / 100.0).to_string();
        let mut mesh = chart.configure_mesh();
        mesh.x_desc(self.x_label)
            .y_desc(self.y_label)
            .x_label_formatter(&plain)
            .y_label_formatter(&plain);
        mesh.label_style(("sans-serif", 16)).max_light_lines(0).draw()?;
        for ((name, points), (red, green, blue)) in self.lines.iter().zip(COLOURS) {
            let style = RGBColor(red, green, blue).stroke_width(2);
            let line = chart.draw_series(LineSeries::new(points.iter().copied(), style))?;
            line.label(name).legend(move |(x, y)| PathElement::new([(x, y), (x + 20, y)], style));
        }
        let mut legend = chart.configure_series_labels();
        legend.position(SeriesLabelPosition::UpperLeft).label_font(("sans-serif", 16));
        legend.background_style(WHITE).border_style(BLACK.mix(0.3)).draw()?;
        Ok(area.present()?)
    }
}
