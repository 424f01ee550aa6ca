//! The number reader: no input panics, no cut between pieces matters, no value is misread, and no
//! composite is passed over.
#![cfg_attr(not(test), no_main)]

use num_bigint::BigUint;
use primekit::expression::{Column, Commas, ErrorKind, Event, Number, Reader, parse, parse_hex};
use primekit::{U, U256};
use primekit_fuzz::input::Input;
use primekit_fuzz::int::Int;
use primekit_fuzz::oracle::word;

const PRIMES: [u64; 6] = [7, 13, 97, 1013, 65_537, 2_305_843_009_213_693_951];

fn reader(options: u8) -> Reader {
    let commas = [Commas::Unknown, Commas::List, Commas::Group, Commas::Decimal];
    let reader = Reader::new().hex(options & 1 != 0).white_space_only(options & 2 != 0);
    let reader = reader.commas(commas[usize::from(options >> 2) % 4]);
    match options >> 4 {
        8 => reader.join(),
        9 => reader.column(Column::All),
        10 => reader.column(Column::At(0)),
        11 => reader.column(Column::At(1)),
        12 => reader.column(Column::Named("n".into())),
        13 => reader.column(Column::At(1)).delimiter(' '),
        14 => reader.column(Column::All).delimiter('¦'),
        _ => reader,
    }
}

fn read(mut reader: Reader, input: &[u8], piece: usize) -> Vec<Event> {
    let mut events = Vec::new();
    for piece in input.chunks(piece) {
        if !reader.has_stopped() {
            events.extend(reader.push(piece));
        }
    }
    events.extend(reader.finish());
    events
}

fn number(event: &Event) -> Option<&Number> {
    if let Event::Number(n) = event { Some(n) } else { None }
}

fn big(n: &Number) -> BigUint {
    BigUint::from_bytes_be(&n.to_be_bytes())
}

/// Numbers cut from the input, written out in several ways, must come back as they were.
fn check_round_trip(input: &[u8]) {
    let values: Vec<BigUint> =
        input.split(|&byte| byte == 0xaa).map(BigUint::from_bytes_le).collect();
    let mut text = String::new();
    for (value, style) in values.iter().zip(input.iter().cycle()) {
        text += &match style % 8 {
            0 => format!("{value:#x};"),
            1 => format!("\"{value}\", "),
            2 => format!("({value} + 1) * 3 / 3 - 1\t"),
            3 => format!("{value}.0 # 5\r"),
            4 => format!("{value}\r\n"),
            _ => format!("{value}\n"),
        };
    }
    // Values may happen to count up, or to look like wrapped lines.
    let events = read(Reader::new().column(Column::All), text.as_bytes(), usize::MAX);
    assert_eq!(
        events.iter().map(|event| number(event).map(big)).collect::<Option<_>>(),
        Some(values)
    );
}

/// What `primekit test --quiet` would pass: primes, and no refusal or skipped digit among them.
fn all_pass(events: &[Event]) -> bool {
    let passes = |event: &Event| match event {
        Event::Number(n) => n.to_u64().is_some_and(word::is_prime),
        Event::Note(note) => !note.is_warning(),
        _ => false,
    };
    events.iter().any(|event| number(event).is_some()) && events.iter().all(passes)
}

/// A composite anywhere among the data of a file fails it, however its line is written.
fn check_hidden_composite(input: &mut Input) {
    let (mark, place) = (input.pick(&[",", ";", "\t", " ", " | "]), input.below(3) as usize);
    // The header, and the cells around the number. Only a list has none.
    let (reader, header, before, after) = match input.below(5) {
        0 => (Reader::new().column(Column::Named("n".into())), "id@n@note\n", "a@", "@b"),
        1 => (Reader::new().column(Column::At(1)), input.pick(&["", "id@n\n"]), "#1@", ""),
        2 => (Reader::new().column(Column::At(0)), input.pick(&["", "n@note\n"]), "", "@b"),
        _ => (Reader::new(), input.pick(&["", "n\n", "p@q\n", "Primes:\n"]), "", ""),
    };
    let row = |n: u64| format!("{before}{n}{after}\n");
    let mut rows: Vec<String> = (0..input.below(12)).map(|_| row(input.pick(&PRIMES))).collect();

    let n = input.pick(&PRIMES[..4]) * input.pick(&PRIMES[..4]);
    let dress = [
        "{}",
        "\"{}\"",
        "size: {}",
        "p = {}",
        "Sample {}",
        "{} more",
        "x{}",
        "({})",
        "{}.0",
        "{}:",
    ];
    let cell = input.pick(&dress).replace("{}", &n.to_string());
    // The row may lack its other cells, or have one too many.
    let (before, after) = match input.below(6) {
        0 if mark != " " || !cell.contains(' ') => ("", ""),
        1 if !header.is_empty() && !before.is_empty() => ("a@a@", after),
        _ => (before, after),
    };
    let at = [0, rows.len(), input.below(rows.len() as u64 + 1) as usize][place];
    rows.insert(at, format!("{before}{cell}{after}\n"));

    let title = input.pick(&["", "Some primes\n", "# 4\n\n", "Простые числа\n\n"]);
    let text = [title, header, &rows.concat(), input.pick(&["", "\n", "The end.\n"])].concat();
    let text = text.replace('@', mark).replace('\n', input.pick(&["\n", "\r\n", "\r"]));
    assert!(!all_pass(&read(reader, text.as_bytes(), usize::MAX)), "{text:?}");
}

/// An expression with no more brackets than it needs to have this value, and how tightly it binds.
fn expression(input: &mut Input, depth: u64) -> (String, BigUint, u8) {
    let operand = |input: &mut Input, least: u8| match expression(input, depth - 1) {
        (text, value, binding) if binding < least => (format!("({text})"), value),
        (text, value, _) => (text, value),
    };
    let small = input.below(6) as u32;
    match if depth == 0 { 0 } else { input.below(7) } {
        0 => {
            let value = input.wide(1 + 30 * u64::from(small));
            (if small == 3 { format!("{value:#x}") } else { value.to_string() }, value, 3)
        }
        1 => (format!("{}!", 9 * small), (1..=9 * small).map(BigUint::from).product(), 2),
        2 => {
            let (text, value) = operand(input, 3);
            (format!("{text}^{}", small + 1), value.pow(small + 1), 2)
        }
        case => {
            let level = u8::from(case > 4);
            let ((left, a), (right, b)) = (operand(input, level), operand(input, level + 1));
            match case {
                3 if a >= b => (format!("{left}-{right}"), a - b, 0),
                3 | 4 => (format!("{left}+{right}"), a + b, 0),
                5 if b.bits() > 0 => (format!("{left}*{right}/{right}"), a, 1),
                _ => (format!("{left}*{right}"), a * b, 1),
            }
        }
    }
}

fn check_number(n: &Number) {
    let value = big(n);
    assert_eq!(format!("{n} {n:#x}"), format!("{value} {value:#x}"));
    assert_eq!((n.to_u64(), n.to_u128()), (u64::fitting(&value), u128::fitting(&value)));
    assert_eq!((n.to_uint::<4>(), n.bits().into()), (U::fitting(&value), value.bits()));
    assert_eq!(parse_hex(&format!("0x{n:x}")).as_ref(), Ok(n));
    assert!(n.to_u128().is_none_or(|small| Number::from_u128(small) == *n));
    assert!(n.to_uint().is_none_or(|fixed: U256| Number::from_uint(&fixed).as_ref() == Some(n)));
}

/// The first byte holds the options, and the rest is the stream.
pub fn run(input: &mut Input) {
    let (options, stream) = (input.byte(), input.rest());
    let events = read(reader(options), stream, usize::MAX);
    assert_eq!(events, read(reader(options), stream, input.scaled(6) as usize + 1));
    for event in &events {
        match event {
            Event::Number(n) if n.bits() < 2000 => check_number(n),
            Event::Refused(error) => {
                let message = error.to_string();
                assert!(!message.contains(char::is_control) && error.line() != Some(0));
                assert!(!error.kind().to_string().is_empty());
            }
            Event::Note(note) => assert!(!note.to_string().contains(char::is_control)),
            _ => {}
        }
    }

    // Where a stream holds a single word and reads it, an argument means the same.
    let text = String::from_utf8_lossy(stream);
    let argument = parse(&text);
    if text.chars().all(|c| c.is_ascii_alphanumeric() || "+-*/^!_.:".contains(c)) {
        match read(reader(2), stream, usize::MAX).first() {
            // A stream also refuses what may be a date or a time, or another program's header.
            Some(Event::Refused(error))
                if matches!(error.kind(), ErrorKind::Date | ErrorKind::Format) => {}
            first => assert_eq!(first.and_then(number), argument.as_ref().ok()),
        }
    }

    if (1..2000).contains(&stream.len()) {
        check_round_trip(stream);
    }
    let (text, value, _) = expression(input, 2);
    assert_eq!(parse(&format!("({text})")).map(|n| big(&n)), Ok(value), "{text}");
    check_hidden_composite(input);
}

#[cfg(not(test))]
libfuzzer_sys::fuzz_target!(|bytes| primekit_fuzz::fuzz(bytes, run));
