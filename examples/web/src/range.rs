//! The Range view: the numbers from LO to HI that pass a test, and the composites among them.

use alloc::{format, string::String, string::ToString, vec::Vec};
use core::{convert::Infallible, iter::successors, mem};

use chacha20::ChaCha20Rng;
use primekit::methods::{Bases, Method, fermat, miller_rabin, solovay_strassen};
use primekit::rand_core::SeedableRng;
use primekit::{Error, Uint, Verdict, check_with_rounds, primes};
use serde_json::{Value, json};

use crate::host;
use crate::progress::{Pace, announce};
use crate::request::{Refusal, Request, Wide};

/// The page lists this many of the numbers that pass and of the composites, and counts the rest.
const MAX_LISTED: u64 = 2000;
const MAX_SLIPPED: u64 = 200;
/// As in `index.html`.
const DEFAULT_SEED: u64 = 1;

pub fn answer(request: &Request) -> Result<(), Refusal> {
    let (low, high) = (request.number("lo")?, request.number("hi")?);
    if low > high {
        return Err(Refusal::of("lo", "must not be above HI"));
    }
    let mut test = Test::of(request)?;
    let mut list = List::new(low, high);
    announce("Testing", None);
    match (low.to_u64(), high.to_u64(), test.method) {
        (Some(low), Some(high), Method::Bpsw) => list.fill(primes(low..=high), &mut test),
        (Some(low), Some(high), _) => list.fill(low..=high, &mut test),
        (.., Method::Bpsw) => list.fill(primes(low..=high), &mut test),
        _ => {
            let next = |n: &Wide| (*n < high).then(|| *n + Wide::ONE);
            list.fill(successors(Some(low), next), &mut test)
        }
    }
    .map_err(Refusal::general)
}

struct Test {
    method: Method,
    trials: u32,
    /// Seeded from the address, so that a link shows the same composites slipping through.
    rng: ChaCha20Rng,
}

impl Test {
    fn of(request: &Request) -> Result<Self, Refusal> {
        let name = request.text("method");
        let methods = [Method::MillerRabin, Method::Fermat, Method::SolovayStrassen, Method::Bpsw];
        let method = methods.into_iter().find(|method| method.name() == name);
        let method = method.ok_or_else(Refusal::unlisted_method)?;
        let trials = request.small("trials")?;
        if trials == 0 && method.takes_bases() {
            return Err(Refusal::of("trials", "must be at least 1, or nothing is tested"));
        }
        // Only a link gives a seed, so there is no field in which to mend it.
        let seed = request.small("seed").unwrap_or_else(|refusal| refusal.instead(DEFAULT_SEED));
        Ok(Self { method, trials, rng: ChaCha20Rng::seed_from_u64(seed) })
    }

    /// What `n` really is, if it passes.
    fn run<T: Uint>(&mut self, n: &T) -> Result<Option<Verdict<T>>, Error<Infallible>> {
        let (bases, rng) = (Bases::Random(self.trials), &mut self.rng);
        let report = match self.method {
            Method::Bpsw => {
                return Ok(Some(check_with_rounds(n, self.trials, rng)?).filter(Verdict::passed));
            }
            Method::Fermat => fermat(n, bases, rng),
            Method::SolovayStrassen => solovay_strassen(n, bases, rng),
            _ => miller_rabin(n, bases, rng),
        };
        report?.passed().then(|| check_with_rounds(n, 0, rng)).transpose()
    }
}

/// The counts so far, and the entries that the page has yet to get.
struct List {
    low: Wide,
    high: Wide,
    passed: u64,
    slipped: u64,
    /// Whether some number that passed is only a probable prime.
    probable: bool,
    new_passed: Vec<Value>,
    new_slipped: Vec<Value>,
}

impl List {
    fn new(low: Wide, high: Wide) -> Self {
        let (new_passed, new_slipped) = Default::default();
        Self { low, high, passed: 0, slipped: 0, probable: false, new_passed, new_slipped }
    }

    fn fill<T: Uint + Into<Wide>>(
        &mut self,
        candidates: impl Iterator<Item = T>,
        test: &mut Test,
    ) -> Result<(), Error<Infallible>> {
        let mut pace = Pace::default();
        for n in candidates {
            if let Some(truth) = test.run(&n)? {
                self.record(n, &truth);
            }
            if pace.is_due() {
                self.send(Some(n.into()));
            }
        }
        self.send(None);
        Ok(())
    }

    fn record<T: Uint + Into<Wide>>(&mut self, n: T, truth: &Verdict<T>) {
        let slipped = !truth.passed();
        self.passed += 1;
        self.slipped += u64::from(slipped);
        self.probable |= matches!(truth, Verdict::ProbablePrime { .. });
        let entry = |name| json!({ "name": name, "slipped": slipped });
        if self.passed <= MAX_LISTED {
            self.new_passed.push(entry(self.name(&n.into())));
        }
        if slipped && self.slipped <= MAX_SLIPPED {
            let (name, verdict) = (self.name(&n.into()), truth.to_string());
            self.new_slipped.push(json!({ "name": name, "n": n.to_string(), "verdict": verdict }));
        }
    }

    /// Long neighbours differ only in their last digits, so they go by their distance from LO.
    fn name(&self, n: &Wide) -> String {
        if self.low.bits() <= 64 { n.to_string() } else { format!("LO+{}", *n - self.low) }
    }

    /// Sends the news up to `reached`, or up to the end.
    fn send(&mut self, reached: Option<Wide>) {
        host::send(&json!({
            "type": "range",
            "passed": self.passed,
            "slipped": self.slipped,
            "probable": self.probable,
            "newPassed": mem::take(&mut self.new_passed),
            "newSlipped": mem::take(&mut self.new_slipped),
            "reached": reached.map(|n| self.name(&n)),
        }));
        if let Some(n) = reached {
            announce(format_args!("Testing {}", self.name(&n)), Some(self.share_before(&n)));
        }
    }

    fn share_before(&self, n: &Wide) -> f64 {
        let length = self.high - self.low;
        let top = |x: Wide| (x >> length.bits().saturating_sub(32)).as_limbs()[0] as f64;
        top(*n - self.low) / top(length).max(1.0)
    }
}
