//! Dates and times, which would otherwise pass for differences, quotients and hex pairs.

use super::literal::{is_digits, leading_digits};

/// Whether `text` is a date that nobody would mean as arithmetic: `2024-03-04`, `4/3/2024`.
pub(super) fn is_date(text: &str) -> bool {
    let text = text.split(['T', ' ']).next().filter(|_| text.contains(':')).unwrap_or(text);
    let is_padded = |field: &str| field.starts_with('0');
    match fields(text) {
        Some([first, month, ""]) => is_year(first) && is_padded(month) && is_within(month, 12),
        Some(fields) => {
            is_in_calendar(fields) && fields.iter().any(|field| is_year(field) || is_padded(field))
        }
        None => false,
    }
}

/// Whether `text` reads as a date as well as it does as arithmetic: `24-11-12`, `2024-11`.
pub(super) fn may_be_date(text: &str) -> bool {
    match fields(text) {
        Some([year, month, ""]) => is_year(year) && month.len() == 2 && is_within(month, 12),
        Some(fields) => is_in_calendar(fields) && fields.iter().all(|field| field.len() == 2),
        None => false,
    }
}

/// Whether `text` is a time of day: `9:30`, `12:30:05.25`, `12:30PM`.
pub(super) fn is_time(text: &str) -> bool {
    let Some((hours, rest)) = text.split_once(':') else { return false };
    let (clock, suffix) =
        rest.split_at(rest.find(['.', '+', ' ', 'Z', 'M', 'm']).unwrap_or(rest.len()));
    let clock = if suffix.starts_with(['M', 'm']) {
        clock.trim_end_matches(['A', 'P', 'a', 'p'])
    } else {
        clock
    };
    let is_sixtieths = |field: &str| is_digits(field, 2) && field < "60";
    (is_digits(hours, 1) || is_digits(hours, 2) && hours <= "24")
        && clock.len() <= 5
        && clock.split(':').all(is_sixtieths)
}

fn is_year(field: &str) -> bool {
    is_digits(field, 4) && ("1900".."2100").contains(&field)
}

/// Two or three short runs of digits with one kind of mark between. A missing third is empty.
fn fields(text: &str) -> Option<[&str; 3]> {
    let mark = text[leading_digits(text)..].chars().next().filter(|c| "-/.".contains(*c))?;
    let mut parts = text.splitn(3, mark);
    let fields = [parts.next()?, parts.next()?, parts.next().unwrap_or_default()];
    let is_short = |field: &&str| field.len() <= 4 && is_digits(field, field.len());
    let is_whole = !text.ends_with(mark) && (mark == '-' || !fields[2].is_empty());
    (is_whole && fields.iter().all(is_short)).then_some(fields)
}

/// Whether the year stands first or last, and the others can be a month and a day.
fn is_in_calendar([a, b, c]: [&str; 3]) -> bool {
    [(a, b, c), (c, b, a), (c, a, b)].iter().any(|(year, month, day)| {
        matches!(year.len(), 2 | 4) && is_within(month, 12) && is_within(day, 31)
    })
}

fn is_within(field: &str, last: u8) -> bool {
    field.len() <= 2 && field.parse().is_ok_and(|value| (1..=last).contains(&value))
}
