//! The Liars view: what every base from 2 to n - 2 says of a small n.

use alloc::{format, vec};

use primekit::explain::{Criterion, liars};
use primekit::{is_prime, methods::Method};
use serde_json::{Value, json};

use crate::request::{Refusal, Request, Wide};
use crate::{chains, host};

/// Past this, a picture's cells are too small to see or to click.
const MAX_N: u64 = 10_000;
const FIRST_BASE: u64 = 2;

pub fn answer(request: &Request) -> Result<(), Refusal> {
    let n = request.number("n")?.to_u64().filter(|n| (4..=MAX_N).contains(n)).ok_or_else(|| {
        Refusal::of("n", format_args!("a picture of all bases needs a number from 4 to {MAX_N}"))
    })?;
    let bases = FIRST_BASE..=n - 2;
    let typed = (!request.text("base").trim().is_empty()).then(|| {
        let base = request.number("base")?.to_u64().filter(|base| bases.contains(base));
        base.ok_or_else(|| Refusal::of("base", format_args!("must be from 2 to {}", n - 2)))
    });
    // The picture does not depend on the base, so a bad one does not hold it up.
    let (asked, usual) = (matches!(typed, Some(Ok(_))), liars(&n, Criterion::Strong).next());
    let usual = usual.unwrap_or(FIRST_BASE);
    let selected = typed.unwrap_or(Ok(usual)).unwrap_or_else(|refusal| refusal.instead(usual));

    let mut kinds = vec![if is_prime(n) { "passes" } else { "witness" }; bases.count()];
    // Every strong liar is a Fermat liar, so it is marked twice and the second mark stays.
    let [fermat, strong] =
        [(Criterion::Fermat, "fermat"), (Criterion::Strong, "strong")].map(|(criterion, kind)| {
            let marked =
                liars(&n, criterion).map(|base| kinds[(base - FIRST_BASE) as usize] = kind);
            share(marked.count(), kinds.len())
        });
    // The strong test is for odd numbers.
    let is_odd = n % 2 == 1;
    let method = if is_odd { Method::MillerRabin } else { Method::Fermat };
    host::send(&json!({
        "type": "picture",
        "n": n,
        "first": FIRST_BASE,
        "kinds": kinds,
        "prime": is_prime(n),
        "fermat": fermat,
        "strong": is_odd.then_some(strong),
        "euler": liars(&n, Criterion::Euler).count(),
        "method": method.name(),
        "selected": selected,
        "asked": asked,
    }));
    chains::show(&Wide::from(n), method, &[Wide::from(selected)]);
    Ok(())
}

fn share(count: usize, bases: usize) -> Value {
    let share = count as f64 / bases as f64;
    let percent = if count == 0 { "0%".into() } else { format!("{:.2}%", 100.0 * share) };
    json!({ "count": count, "share": share, "percent": percent })
}
