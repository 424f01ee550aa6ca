//! Timing the contenders of one row, and printing it.

use std::fmt::Debug;
use std::time::{Duration, Instant};

/// Rounds go on until a row has had this long, within the limits below.
const TIME_FOR_A_ROW: Duration = Duration::from_millis(1200);
const MIN_ROUNDS: u32 = 3;

pub struct Table {
    words: Vec<String>,
}

impl Table {
    /// A table of the rows whose names hold one of `words`, or of all if there are none.
    pub fn new(words: Vec<String>) -> Self {
        println!("| Work | primekit | Fastest peer | Its time | Ratio | Other peers' ratios |");
        println!("|---|--:|---|--:|--:|---|");
        Self { words }
    }

    /// Starts a row, or gives `None` if it was not asked for. Each contender's run does `items`
    /// pieces of work, and times are printed for one.
    pub fn row<'a, A>(&mut self, name: &str, items: usize) -> Option<Row<'a, A>> {
        let wanted = self.words.is_empty() || self.words.iter().any(|word| name.contains(word));
        wanted.then(|| Row { name: name.into(), items, contenders: Vec::new() })
    }
}

type Run<'a, A> = Box<dyn FnMut() -> (A, Duration) + 'a>;

/// Contenders that must all give the same answer `A`.
pub struct Row<'a, A> {
    name: String,
    items: usize,
    contenders: Vec<(&'static str, Run<'a, A>)>,
}

impl<'a, A: PartialEq + Debug> Row<'a, A> {
    /// Adds primekit, which comes first.
    pub fn ours(self, work: impl FnMut() -> A + 'a) -> Self {
        assert!(self.contenders.is_empty());
        self.peer("primekit", work)
    }

    pub fn peer(self, name: &'static str, mut work: impl FnMut() -> A + 'a) -> Self {
        self.self_timed_peer(name, move || {
            let start = Instant::now();
            (std::hint::black_box(work()), start.elapsed())
        })
    }

    /// Adds a peer that reports its own time, so that an interpreter's start is not counted.
    pub fn self_timed_peer(
        mut self,
        name: &'static str,
        work: impl FnMut() -> (A, Duration) + 'a,
    ) -> Self {
        self.contenders.push((name, Box::new(work)));
        self
    }

    /// Runs the contenders in turn, several times over, and prints the best time of each.
    pub fn run(self) {
        self.run_at_least(MIN_ROUNDS);
    }

    /// The same for work that takes so long that one round is enough.
    pub fn run_once(self) {
        self.run_at_least(1);
    }

    fn run_at_least(mut self, min_rounds: u32) {
        let mut best = vec![f64::INFINITY; self.contenders.len()];
        let (start, mut rounds, mut agreed) = (Instant::now(), 0, None);
        while rounds < min_rounds || start.elapsed() < TIME_FOR_A_ROW {
            for ((name, work), best) in self.contenders.iter_mut().zip(&mut best) {
                let (answer, time) = work();
                match &agreed {
                    Some(ours) => assert!(answer == *ours, "{}: {name} disagrees", self.name),
                    None => agreed = Some(answer),
                }
                *best = best.min(time.as_secs_f64() / self.items as f64);
            }
            rounds += 1;
        }

        let ours = best[0];
        let mut peers: Vec<_> = self.contenders.iter().map(|c| c.0).zip(best).skip(1).collect();
        peers.sort_by(|a, b| a.1.total_cmp(&b.1));
        let (fastest, time) = peers[0];
        let others: Vec<_> =
            peers[1..].iter().map(|(name, time)| format!("{name} {:.1}", time / ours)).collect();
        let (name, ratio, others) = (self.name, time / ours, others.join(", "));
        println!(
            "| {name} | {} | {fastest} | {} | {ratio:.2} | {others} |",
            show(ours),
            show(time)
        );
    }
}

/// Seconds to three figures, in a fitting unit.
pub fn show(seconds: f64) -> String {
    let units = [(1.0, "s"), (1e-3, "ms"), (1e-6, "µs")];
    let (scale, unit) = units.into_iter().find(|unit| seconds >= unit.0).unwrap_or((1e-9, "ns"));
    let value = seconds / scale;
    format!("{value:.*} {unit}", usize::from(value < 100.0) + usize::from(value < 10.0))
}
