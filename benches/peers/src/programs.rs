//! The peers that are programs, and our own command.

use std::io::Write;
use std::process::{Command, Stdio};

fn variable(name: &str) -> String {
    std::env::var(name)
        .unwrap_or_else(|_| panic!("{name} is not set: start with benches/peers/run"))
}

/// The release build of the `primekit` command.
pub fn primekit() -> Command {
    Command::new(variable("PRIMEKIT"))
}

/// A program that `benches/peers/run` has installed with micromamba.
pub fn installed(name: &str) -> Command {
    Command::new(variable("PRIMEKIT_PEERS") + "/bin/" + name)
}

/// What `command` prints for `input`. It must succeed.
pub fn output(command: &mut Command, input: &str) -> String {
    let child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn();
    let mut child = child.unwrap_or_else(|error| panic!("{command:?}: {error}"));
    let mut stdin = child.stdin.take().unwrap();
    let output = std::thread::scope(|scope| {
        scope.spawn(move || stdin.write_all(input.as_bytes()).unwrap());
        child.wait_with_output().unwrap()
    });
    assert!(output.status.success(), "{command:?} failed");
    String::from_utf8(output.stdout).unwrap()
}

/// The value of a PARI/GP expression on one thread, and the time that it took without gp's start.
/// `setup` runs first, untimed.
pub fn pari(setup: &str, expression: &str) -> (String, std::time::Duration) {
    let script = format!(
        "{setup};\nstart = getwalltime(); answer = {expression}; print(getwalltime() - start); print(answer)\n"
    );
    let mut gp = installed("gp");
    gp.args(["-q", "-f", "-D", "nbthreads=1", "-D", "parisize=1G"]);
    split_time(&output(&mut gp, &script))
}

/// The same for a Perl expression, with Math::Prime::Util's functions in scope.
pub fn math_prime_util(setup: &str, expression: &str) -> (String, std::time::Duration) {
    let script = format!(
        "use Math::Prime::Util ':all'; use Math::Prime::Util::GMP; use Time::HiRes 'time'; {setup};
        my $start = time; my $answer = {expression}; print 1000 * (time - $start), \"\\n$answer\\n\";"
    );
    split_time(&output(&mut Command::new("perl"), &script))
}

/// Splits a first line of milliseconds from the answer.
fn split_time(printed: &str) -> (String, std::time::Duration) {
    let (milliseconds, answer) = printed.split_once('\n').expect("the peer printed no answer");
    let seconds = milliseconds.parse::<f64>().unwrap() / 1000.0;
    (answer.trim().into(), std::time::Duration::from_secs_f64(seconds))
}
