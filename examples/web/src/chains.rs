//! The Squaring chains view: a row of squares for each base, and what the rows add up to.

use alloc::{format, string::String, string::ToString, vec::Vec};

use primekit::explain::{Criterion, Entry, Explanation, Reason, Role, Working};
use primekit::methods::Method;
use serde_json::{Value, json};

use crate::progress::announce;
use crate::request::{Refusal, Request, Wide};
use crate::{bases, host};

const DEFAULT_BASES: [u64; 4] = [2, 3, 5, 7];
/// A longer chain keeps only its ends and the entries around those that decide.
const MAX_COLUMNS: usize = 12;
/// Exponents are written out for an n of up to this many bits, and else in terms of d.
const MAX_PLAIN_BITS: u32 = 20;

pub fn answer(request: &Request) -> Result<(), Refusal> {
    let n = request.number("n")?;
    show(&n, method(request)?, &bases(request, &n)?);
    Ok(())
}

/// The request's test, which must be one that takes bases.
fn method(request: &Request) -> Result<Method, Refusal> {
    let method = request.text("method").parse().ok();
    method.filter(|&method| Criterion::of(method).is_some()).ok_or_else(Refusal::unlisted_method)
}

fn bases(request: &Request, n: &Wide) -> Result<Vec<Wide>, Refusal> {
    let typed = bases::read_list(request.text("bases"))?;
    let useful = DEFAULT_BASES.into_iter().filter(|base| Wide::from(base + 1) < *n);
    Ok(if typed.is_empty() { useful.map(Wide::from).collect() } else { typed })
}

/// Sends the working of a `method` that takes bases.
pub fn show(n: &Wide, method: Method, bases: &[Wide]) {
    announce("Testing", None);
    let explanation = Explanation::new(n, method, bases).expect("such a method has a working");
    let mut workings = Vec::new();
    for working in explanation.workings() {
        workings.push(working);
        announce("Squaring", Some(workings.len() as f64 / bases.len() as f64));
    }
    announce("Drawing the conclusion", None);
    let places = places(&workings);
    let columns = places.iter().enumerate().map(|(i, &place)| {
        let skipped = if i == 0 { 0 } else { place - places[i - 1] - 1 };
        json!({ "exponent": exponent(n, place), "skipped": skipped })
    });
    host::send(&json!({
        "type": "chains",
        "introduction": explanation.introduction().to_string(),
        "columns": columns.collect::<Value>(),
        "rows": workings.iter().map(|working| row(working, &places)).collect::<Value>(),
        "conclusion": explanation.conclusion().to_string(),
    }));
}

/// The places in the chains that get a column, in rising order.
fn places(workings: &[Working<Wide>]) -> Vec<usize> {
    let Some(length) = workings.first().map(|working| working.chain().count()) else {
        return Vec::new();
    };
    let mut marks = Vec::from([0, length - 1]);
    for working in workings {
        let matters =
            |entry: &Entry<Wide>| entry.decides() || entry.role() == Role::SquareRootOfOne;
        marks.extend(
            working.chain().enumerate().filter(|(_, e)| matters(e)).map(|(place, _)| place),
        );
    }
    let is_near_mark = |place: usize| marks.iter().any(|&mark| place.abs_diff(mark) <= 1);
    (0..length).filter(|&place| length <= MAX_COLUMNS || is_near_mark(place)).collect()
}

/// The power of the base at a place in its chain.
fn exponent(n: &Wide, place: usize) -> String {
    let even = *n - Wide::ONE;
    let squarings_left = even.trailing_zeros() - place as u32;
    match place {
        _ if n.bits() <= MAX_PLAIN_BITS => (even >> squarings_left).to_string(),
        _ if squarings_left == 0 => "n-1".into(),
        0 => "d".into(),
        1..10 => format!("{}d", 1 << place),
        _ => format!("2^{place} d"),
    }
}

fn row(working: &Working<Wide>, places: &[usize]) -> Value {
    let shown = working.chain().enumerate().filter(|(place, _)| places.contains(place));
    let outcome = match working.reason() {
        Reason::Liar => "liar",
        Reason::Skipped => "skipped",
        _ if working.is_witness() => "witness",
        _ => "passes",
    };
    json!({
        "base": working.base().to_string(),
        "cells": shown.map(|(_, entry)| cell(&entry)).collect::<Value>(),
        "outcome": outcome,
        "sentence": working.to_string(),
    })
}

fn cell(entry: &Entry<Wide>) -> Value {
    let role = match entry.role() {
        Role::One => "one",
        Role::MinusOne => "minus-one",
        Role::SquareRootOfOne => "root",
        _ => "other",
    };
    json!({
        "text": entry.to_string(),
        "value": entry.value().to_string(),
        "role": role,
        "decides": entry.decides(),
    })
}
