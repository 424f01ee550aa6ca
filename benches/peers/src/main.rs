//! primekit beside its peers. Start it through `benches/peers/run`.

mod agree;
mod chart;
mod foreign;
mod growth;
mod inputs;
mod programs;
mod rows;
mod table;

use primekit::CpuPath;

fn main() {
    let mut words: Vec<String> = std::env::args().skip(1).collect();
    if let Some(flag) = words.iter().position(|word| word == "--cpu") {
        let name = words.drain(flag..).nth(1).unwrap_or_default();
        let path = CpuPath::supported().find(|path| path.to_string() == name);
        CpuPath::set_limit(path.expect("--cpu comes last, with a path that this CPU has"));
    }
    match words.first().map(String::as_str) {
        Some("agree") => agree::run(),
        Some("chart") => chart::run(),
        Some("growth") => growth::run(),
        _ => rows::all(&mut table::Table::new(words)),
    }
}
