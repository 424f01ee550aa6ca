//! Draws the table of docs/speed.md as docs/speed.svg.

use std::fmt::Write;

const ROW_HEIGHT: f64 = 19.0;
const TOP: f64 = 58.0;
/// Where a ratio of 1 is, and how far a doubling moves it.
const EVEN: f64 = 440.0;
const DOUBLING: f64 = 90.0;
/// The table's column of ratios.
const RATIO: usize = 5;

fn x(ratio: f64) -> f64 {
    EVEN + DOUBLING * ratio.log2()
}

fn bar(ratio: f64, y: f64) -> String {
    let (end, colour) = (x(ratio), if ratio < 1.0 { "#b45309" } else { "#2563a8" });
    format!(
        r#"<path d="M{EVEN} {y} H{end:.1}" stroke="{colour}" stroke-width="10"/>
<text x="{:.1}" y="{}" font-size="10">{ratio:.2}</text>
"#,
        end.max(EVEN) + 6.0,
        y + 4.0
    )
}

pub fn run() {
    let page = std::fs::read_to_string("docs/speed.md").unwrap();
    let table = page.lines().skip_while(|line| !line.starts_with("| Work")).skip(2);
    let rows: Vec<Vec<_>> = table
        .take_while(|line| line.starts_with('|'))
        .map(|line| line.split('|').map(str::trim).collect())
        .collect();
    let bottom = TOP + ROW_HEIGHT * rows.len() as f64;

    let mut svg = format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 960 {}" font-family="sans-serif" font-size="12">
<rect width="100%" height="100%" fill="#fff"/>
<text x="12" y="22" font-size="14" font-weight="bold">The fastest peer's time over primekit's. Right of 1, primekit is faster.</text>
"##,
        bottom + 12.0
    );
    for ratio in [0.5, 1.0, 2.0, 4.0, 8.0, 16.0] {
        let (x, colour) = (x(ratio), if ratio == 1.0 { "#333" } else { "#ddd" });
        writeln!(svg, r#"<path d="M{x} {} V{bottom}" stroke="{colour}"/>"#, TOP - 6.0).unwrap();
        writeln!(svg, r#"<text x="{x}" y="{}" text-anchor="middle">{ratio}</text>"#, TOP - 11.0)
            .unwrap();
    }
    for (place, cells) in rows.iter().enumerate() {
        let (name, top) = (cells[1].replace('`', ""), TOP + ROW_HEIGHT * place as f64);
        let (right, middle) = (x(0.5) - 8.0, top + 9.0);
        writeln!(svg, r#"<text x="{right}" y="{middle}" text-anchor="end">{name}</text>"#).unwrap();
        svg += &bar(cells[RATIO].parse().unwrap(), top + 5.0);
    }
    std::fs::write("docs/speed.svg", svg + "</svg>\n").unwrap();
}
