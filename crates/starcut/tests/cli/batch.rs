//! Many polygons, repairs, interruptions and completions.

use std::io::{BufRead, BufReader, Write};

use starcut_polygon::generate;

use crate::{Folder, LETTER_U, finish};

#[test]
fn the_output_is_the_same_on_any_number_of_threads() {
    let folder = Folder::new();
    let polygons = (0..40).map(|seed| generate::random(if seed % 7 == 0 { 60 } else { 8 }, seed));
    let lines: Vec<String> = polygons.map(|polygon| serde_json::to_string(&polygon).unwrap()).collect();
    folder.write("many.json", &lines.join("\n"));
    let [one, five] =
        [1, 5].map(|threads| folder.run(&format!("star many.json --time-limit none -j {threads}")));
    assert!(one.results().iter().zip(1..).all(|(result, number)| result["number"] == number));
    assert_eq!((one.results().len(), one.stdout), (40, five.stdout));
}

#[test]
fn a_result_is_written_before_the_input_ends() {
    let folder = Folder::new();
    let mut child = folder.start("convex - --format wkt");
    child.stdin.as_mut().unwrap().write_all(LETTER_U.as_bytes()).unwrap();
    let mut line = String::new();
    BufReader::new(child.stdout.as_mut().unwrap()).read_line(&mut line).unwrap();
    assert_eq!(line.matches("POLYGON").count(), 3);
    assert_eq!(finish(child, "").status, 0);
}

#[test]
#[cfg(unix)]
fn ctrl_c_writes_the_results_so_far() {
    let folder = Folder::new();
    let mut child = folder.start("star - -o out.json");
    let mut input = child.stdin.take().unwrap();
    input.write_all(format!("{LETTER_U}POLYGON ((0 0, 1 1, 2 2))\n").as_bytes()).unwrap();
    // The error about the second polygon shows that the first is done.
    let mut errors = BufReader::new(child.stderr.take().unwrap()).lines();
    assert!(errors.next().unwrap().unwrap().contains("polygon 2"));
    std::process::Command::new("sh").args(["-c", &format!("kill -INT {}", child.id())]).status().unwrap();

    assert_eq!(child.wait().unwrap().code(), Some(130));
    assert!(errors.last().unwrap().unwrap().contains("stopped after 2 polygons"));
    assert!(folder.run("verify out.json").stdout.contains("valid, 2 star-shaped pieces"));
    assert_eq!(std::fs::read_dir(&folder.0).unwrap().count(), 2, "no draft is left behind");
}

#[test]
fn a_repair_is_offered_and_says_what_it_changed() {
    let (folder, bow_tie) = (Folder::new(), "0,0\n4,2\n4,0\n0,2\n");
    folder.pipe(bow_tie, "convex -").assert_fails(1, "edge 0 crosses edge 2 at (2, 1); --repair may mend it");
    let run = folder.pipe(bow_tie, "convex - --repair");
    assert!(run.status == 0 && run.stderr.contains("the repair split it into 2 polygons"), "{run:?}");
    assert_eq!(run.results().len(), 2);
}

#[test]
fn completions_know_the_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        assert!(Folder::new().run(&format!("completions {shell}")).stdout.contains("time-limit"), "{shell}");
    }
}
