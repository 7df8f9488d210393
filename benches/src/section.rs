//! A table of races.

use tft_poly::InstructionSet;

use crate::process::processor;
use crate::race::Times;
use crate::report::Table;

/// One table of races. Its ratio is the fastest rival's time over the first contender's.
pub struct Section {
    pub key: &'static str,
    pub title: &'static str,
    pub sizes: Vec<usize>,
    /// The label of a size, and its times.
    pub run: Box<dyn Fn(usize) -> (String, Times)>,
}

impl Section {
    /// A table whose rows are numbered, and label themselves.
    pub fn of_points(
        key: &'static str,
        title: &'static str,
        count: usize,
        run: impl Fn(usize) -> (String, Times) + 'static,
    ) -> Self {
        Self { key, title, sizes: (0..count).collect(), run: Box::new(run) }
    }
}

/// The sections that share a table in the summary, and its heading.
pub type Group = (&'static str, Vec<Section>);

/// Runs and prints the sections whose keys contain `filter`. Gives the summary, and the tables.
pub fn measure_all(groups: &[Group], filter: &str) -> (String, String) {
    let machine = processor().unwrap_or("an unnamed processor".into());
    let mut summary = format!("On {machine}, with {}:\n", InstructionSet::best());
    let mut details = String::new();
    for (heading, sections) in groups {
        let mut rows = Table::new([heading, "key", "mean", "worst", "at"]);
        for section in sections.iter().filter(|section| section.key.contains(filter)) {
            if let Some(table) = measure(section, &mut rows) {
                let table = format!("### {}\n\n{table}\n", section.title);
                print!("{table}");
                details += &table;
            }
        }
        if rows.0.len() > 1 {
            summary += &format!("\n{rows}");
        }
    }
    if !details.is_empty() {
        println!("{summary}");
    }
    (summary, details)
}

/// Runs a section's races, and adds its row to the summary if it has rivals.
fn measure(section: &Section, summary: &mut Table) -> Option<Table> {
    let mut table = None;
    let mut ratios = Vec::new();
    for (i, &size) in section.sizes.iter().enumerate() {
        eprintln!("{}: {} of {}", section.key, i + 1, section.sizes.len());
        let (label, times) = (section.run)(size);
        let ((_, own), rivals) = times.split_first()?;
        let ratio = rivals.iter().map(|&(_, seconds)| seconds / own).reduce(f64::min);
        ratios.extend(ratio.map(|ratio| (ratio, label.clone())));

        let head = ["size"].into_iter().chain(times.iter().map(|&(name, _)| name)).chain(["ratio"]);
        let cells = times.iter().map(|&(_, seconds)| duration(seconds));
        let ratio = ratio.map_or("no peer".into(), |ratio| format!("{ratio:.2}"));
        table
            .get_or_insert_with(|| Table::new(head))
            .push([label].into_iter().chain(cells).chain([ratio]));
    }
    if let Some((worst, at)) = ratios.iter().min_by(|x, y| x.0.total_cmp(&y.0)) {
        let mean =
            (ratios.iter().map(|(ratio, _)| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
        summary.push([
            section.title,
            section.key,
            &format!("{mean:.2}"),
            &format!("{worst:.2}"),
            at,
        ]);
    }
    table
}

/// Three significant digits.
pub fn duration(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) =
        units.into_iter().find(|&(scale, _)| seconds >= scale).unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    format!("{value:.*} {unit}", 2_usize.saturating_sub(value.log10() as usize))
}
