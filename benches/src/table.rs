//! The table that ends a run.

use crate::row::OURS;
use primekit::CpuPath;
use sysinfo::{CpuRefreshKind, RefreshKind, System};

/// The rows of this run, each with its contenders' best seconds for one item.
#[derive(Default)]
pub struct Table(Vec<(String, Vec<(String, f64)>)>);

impl Table {
    pub fn add(&mut self, row: String, contender: &str, seconds: f64) {
        let time = (contender.to_owned(), seconds);
        match self.0.last_mut() {
            Some((last, times)) if *last == row => times.push(time),
            _ => self.0.push((row, vec![time])),
        }
    }

    pub fn print(self) {
        if self.0.is_empty() {
            return;
        }
        let mut lines = vec![
            ["row", OURS, "fastest other", "its time", "ratio", "more ratios"].map(String::from),
        ];
        lines.extend(self.0.into_iter().map(|(row, times)| cells(row, times)));
        let width = |i: usize| lines.iter().map(|line| line[i].chars().count()).max().unwrap_or(0);
        let (row_width, other_width) = (width(0), width(2));

        println!("CPU: {}; path: {}", cpu_name(), CpuPath::current());
        println!(
            "Best time for one item. A ratio is the other's time over ours: above 1, we lead.\n"
        );
        for [row, ours, other, time, ratio, more] in &lines {
            let line = format!(
                "{row:row_width$}  {ours:>8}  {other:other_width$}  {time:>8}  {ratio:>6}  {more}"
            );
            println!("{}", line.trim_end());
        }
    }
}

fn cells(row: String, mut times: Vec<(String, f64)>) -> [String; 6] {
    let ours = times.iter().position(|(name, _)| name == OURS).map(|place| times.remove(place).1);
    times.sort_by(|a, b| a.1.total_cmp(&b.1));
    // A filter can leave ours out, and then there are only times.
    let ratio = |time: f64| ours.map(|ours| format!("{:.2}", time / ours));
    let more = times.iter().skip(1).map(|&(ref name, time)| {
        format!("{name} {}", ratio(time).unwrap_or_else(|| with_unit(time)))
    });
    let fastest = times.first();
    [
        Some(row),
        ours.map(with_unit),
        fastest.map(|(name, _)| name.clone()),
        fastest.map(|&(_, time)| with_unit(time)),
        fastest.and_then(|&(_, time)| ratio(time)),
        Some(more.collect::<Vec<_>>().join(", ")),
    ]
    .map(Option::unwrap_or_default)
}

/// To three digits.
fn with_unit(seconds: f64) -> String {
    let units = [(1e9, "ns"), (1e6, "µs"), (1e3, "ms")].into_iter();
    let mut scaled = units.map(|(scale, unit)| (seconds * scale, unit));
    let (value, unit) = scaled.find(|&(value, _)| value < 999.5).unwrap_or((seconds, "s"));
    let decimals = usize::from(value < 99.95) + usize::from(value < 9.995);
    format!("{value:.decimals$} {unit}")
}

fn cpu_name() -> String {
    let system =
        System::new_with_specifics(RefreshKind::nothing().with_cpu(CpuRefreshKind::nothing()));
    let brand = system.cpus().first().map(|cpu| cpu.brand().trim());
    let brand = brand.filter(|brand| !brand.is_empty()).unwrap_or("unknown");
    format!("{brand} ({})", std::env::consts::ARCH)
}
