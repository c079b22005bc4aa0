//! Signals, terminals and threads, as Linux shows them.

use std::fs::{self, File};
use std::io::{BufRead, BufReader, Read, Write};
use std::os::fd::OwnedFd;
use std::process::{Child, Command, Stdio};

use rustix::fs::{Mode, OFlags};
use rustix::pty::{self, OpenptFlags};

use crate::{Folder, LETTER_U};

const FLAT: &str = "POLYGON ((0 0, 1 1, 2 2))\n";

fn send(signal: &str, child: &Child) {
    let kill = Command::new("sh").args(["-c", &format!("kill -{signal} {}", child.id())]).status();
    assert!(kill.unwrap().success());
}

fn status_field(child: &Child, name: &str) -> String {
    let status = fs::read_to_string(format!("/proc/{}/status", child.id())).unwrap();
    status.lines().find_map(|line| line.strip_prefix(name)).unwrap().trim().to_owned()
}

fn ignores_hangups(status_mask: &str) -> bool {
    u128::from_str_radix(status_mask, 16).unwrap() & 1 == 1
}

/// The end of a terminal that a window holds, and the end that a program does.
fn terminal() -> (File, OwnedFd) {
    let window = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY | OpenptFlags::CLOEXEC).unwrap();
    pty::grantpt(&window).and_then(|()| pty::unlockpt(&window)).unwrap();
    let (name, flags) = (pty::ptsname(&window, []).unwrap(), OFlags::RDWR | OFlags::NOCTTY | OFlags::CLOEXEC);
    (window.into(), rustix::fs::open(name, flags, Mode::empty()).unwrap())
}

#[test]
fn a_run_that_ignores_hangups_outlives_its_terminal() {
    for arguments in ["star - -o out.json", "star -"] {
        let (folder, (window, terminal)) = (Folder::new(), terminal());
        let mut child = Command::new("sh")
            .args(["-c", &format!("trap '' HUP; exec \"$0\" {arguments}"), env!("CARGO_BIN_EXE_starcut")])
            .current_dir(&folder.0)
            .env("TERM", "xterm")
            .stdin(Stdio::piped())
            .stdout(terminal.try_clone().unwrap())
            .stderr(terminal)
            .spawn()
            .unwrap();
        let mut input = child.stdin.take().unwrap();
        input.write_all(format!("{LETTER_U}{FLAT}").as_bytes()).unwrap();
        assert!(BufReader::new(window).lines().any(|line| line.unwrap().contains("polygon 2 (line 2)")));

        assert!(ignores_hangups(&status_field(&child, "SigIgn:")));
        send("HUP", &child);
        // More than a pipe holds, so a run that has ended cannot take it.
        input.write_all(format!("{LETTER_U}{FLAT}{:4000}", "\n").repeat(100).as_bytes()).unwrap();
        drop(input);
        assert_eq!(child.wait().unwrap().code(), Some(1), "{arguments}");
        if arguments.contains("-o") {
            assert_eq!(folder.run("verify out.json").stdout.matches("valid, 2 star").count(), 101);
        }
    }
}

#[test]
fn termination_and_a_hangup_that_is_not_ignored_write_the_results_so_far() {
    for signal in ["TERM", "HUP"] {
        let folder = Folder::new();
        let mut child = folder.start("star - -o out.json -j 1");
        let mut input = child.stdin.take().unwrap();
        input.write_all(format!("{LETTER_U}{FLAT}").as_bytes()).unwrap();
        let mut errors = BufReader::new(child.stderr.take().unwrap()).lines();
        assert!(errors.next().unwrap().unwrap().contains("polygon 2"));
        // The tests themselves may run under `nohup`.
        send(if ignores_hangups(&status_field(&child, "SigIgn:")) { "TERM" } else { signal }, &child);

        assert_eq!(child.wait().unwrap().code(), Some(130));
        assert!(folder.run("verify out.json").stdout.contains("valid, 2 star-shaped pieces"));
    }
}

#[test]
fn with_one_thread_no_command_starts_others_to_compute() {
    let folder = Folder::new();
    // Large enough to be read, cut and written in parallel. The small ones fill the pipe, which keeps the run alive.
    let parabola: Vec<String> = (0..33_000u64).map(|x| format!("{x} {}", x * x)).collect();
    folder.write("many.wkt", &format!("POLYGON (({}))\n{}", parabola.join(", "), LETTER_U.repeat(1500)));
    folder.write("long.wkt", &format!("POLYGON (({}))", parabola[..3000].join(", ")));
    assert_eq!(folder.run("convex many.wkt --fast -o many.json").status, 0);
    for command in [
        "convex many.wkt --fast --format wkt",
        "small many.wkt --fit disk --size 1e10 --estimate",
        "verify many.json",
        "compatible long.wkt long.wkt",
        "morph u.wkt u.wkt --frames 1000",
    ] {
        let mut child = folder.start(&format!("{command} -j 1"));
        child.stdout.as_mut().unwrap().read_exact(&mut [0]).expect(command);
        let threads: usize = status_field(&child, "Threads:").parse().unwrap();
        child.kill().unwrap();
        assert_eq!(child.wait().unwrap().code(), None, "{command} was still running");
        // One waits for signals, and one reads in its turn.
        assert!(threads <= if command.starts_with("verify") { 1 } else { 3 }, "{command}: {threads}");
    }
}
