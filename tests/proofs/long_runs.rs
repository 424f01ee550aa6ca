//! `primekit prove` on threads, and with a checkpoint file.

use crate::checkpoints::{SAMPLE, forged, sample_number, sealed};
use crate::command::{answer, primekit, refusal, run, scratch_file};
use primekit::CpuPath;
use primekit::prove::Checkpoint;
use std::{fs, path::Path, thread, time::Duration};

/// A path at which there is no file.
fn fresh_path(name: &str) -> String {
    let path = scratch_file(name, "");
    fs::remove_file(&path).unwrap();
    path
}

#[test]
fn no_number_of_threads_and_no_cpu_path_changes_the_certificate() {
    let n = "10^160 + 303";
    let alone = answer(&["prove", n, "--jobs", "1"]);
    assert_eq!(answer(&["prove", n, "--jobs", "16"]), alone);
    for (jobs, path) in (2..).zip(CpuPath::supported()) {
        let (jobs, path) = (u8::to_string(&jobs), path.to_string());
        assert_eq!(answer(&["prove", n, "--jobs", &jobs, "--cpu", &path]), alone, "{path}");
    }
}

#[test]
fn a_killed_run_leaves_a_file_that_leads_to_the_same_certificate() {
    let (n, path) = ("10^200 + 357", fresh_path("killed.checkpoint"));
    let arguments = ["prove", n, "--checkpoint", &path];
    for _ in 0..2 {
        let (before, mut child) = (fs::read(&path).ok(), primekit(&arguments).spawn().unwrap());
        while fs::read(&path).ok() == before && child.try_wait().unwrap().is_none() {
            thread::sleep(Duration::from_millis(2));
        }
        child.kill().unwrap();
        child.wait().unwrap();
        Checkpoint::parse(fs::read(&path).unwrap()).unwrap();
    }
    assert_eq!(answer(&arguments), answer(&["prove", n]));
}

#[test]
fn a_second_run_is_refused_until_the_first_has_ended() {
    let path = fresh_path("shared.checkpoint");
    let mut first =
        primekit(&["prove", "10^499 + 153", "--jobs", "1", "--checkpoint", &path]).spawn().unwrap();
    while !Path::new(&path).exists() && first.try_wait().unwrap().is_none() {
        thread::sleep(Duration::from_millis(2));
    }
    let second = run(&["prove", "2^255 - 19", "--checkpoint", &path]);
    first.kill().unwrap();
    first.wait().unwrap();
    assert!(second.status == 2 && second.stderr.contains("another run"), "{second:?}");

    fs::remove_file(&path).unwrap();
    answer(&["prove", "2^255 - 19", "--checkpoint", &path]);
    assert!(!Path::new(&format!("{path}.lock")).exists());
}

#[test]
fn a_finished_run_leaves_its_whole_chain() {
    let (n, path) = (sample_number().to_string(), scratch_file("sample.checkpoint", SAMPLE));
    let certificate = answer(&["prove", &n, "--checkpoint", &path]);
    let saved = fs::read_to_string(&path).unwrap();
    assert_eq!(saved.lines().count() - 3, certificate.matches("Type").count());
    assert_eq!(answer(&["prove", &n, "--checkpoint", &path]), certificate);
    assert_ne!(answer(&["prove", &n]), certificate);
}

#[test]
fn a_file_of_no_use_has_status_two_and_is_left_as_it_is() {
    let n = sample_number().to_string();
    let with_point = SAMPLE.lines().position(|line| line.split(' ').count() == 8).unwrap() - 1;
    let wrong_point = forged(with_point, 7, |_| "5".into());
    for (text, n, format, cause) in [
        ("", &*n, "mpu", "no checkpoint"),
        ("my thesis\n", &n, "mpu", "no checkpoint"),
        (&SAMPLE[..SAMPLE.len() / 2], &n, "mpu", "damaged"),
        (&wrong_point, &n, "mpu", "does not hold"),
        (&sealed("primekit checkpoint 2\n"), &n, "mpu", "version"),
        (SAMPLE, "2^255 - 19", "mpu", "another number"),
        (SAMPLE, "561", "mpu", "another number"),
        (SAMPLE, &n, "pari", "only curves"),
    ] {
        let path = scratch_file("refused.checkpoint", text);
        let message = refusal(&["prove", n, "--format", format, "--checkpoint", &path]);
        assert!(message.contains(cause) && message.contains(&path), "{message}");
        assert_eq!(fs::read_to_string(&path).unwrap(), text);
    }
}

#[test]
fn a_path_that_cannot_be_written_ends_the_run() {
    let message = |path: &str| refusal(&["prove", "2^255 - 19", "--checkpoint", path]);
    assert!(message(&(fresh_path("no-such-folder") + "/file")).contains("cannot save"));
    assert!(message(env!("CARGO_TARGET_TMPDIR")).contains("not a regular file"));
}

#[test]
fn work_without_curves_makes_no_file() {
    let path = fresh_path("unneeded.checkpoint");
    assert_eq!(run(&["prove", "561", "--checkpoint", &path]).status, 1);
    assert_eq!(answer(&["prove", "97", "--checkpoint", &path]), answer(&["prove", "97"]));
    let pratt = run(&["prove", "2^127 - 1", "--method", "pratt", "--checkpoint", &path]);
    assert!(pratt.status == 0 && pratt.stderr.contains("saves nothing"), "{pratt:?}");
    assert!(!Path::new(&path).exists());
}
