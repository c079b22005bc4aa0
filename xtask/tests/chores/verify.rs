//! `cargo xtask verify` on folders made for the purpose.

use std::fs;
use std::process::Command;

use tempfile::TempDir;

const LETTER_U: &str = "POLYGON ((0 0, 9 0, 9 9, 6 9, 6 3, 3 3, 3 9, 0 9, 0 0))";

/// A corpus with `letters/u.wkt`, whose proved minimum is said to be `count`.
fn corpus(count: usize) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::create_dir(folder.path().join("letters")).unwrap();
    fs::write(folder.path().join("letters/u.wkt"), LETTER_U).unwrap();
    let table =
        format!("file\tstar_lower\tstar_upper\tstar_status\nletters/u.wkt\t{count}\t{count}\tproved\n");
    fs::write(folder.path().join("EXPECTED.tsv"), table).unwrap();
    folder
}

fn verify(folder: &TempDir, arguments: &[&str]) -> (bool, String) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_xtask"));
    let output = command.current_dir(folder).arg("verify").args(arguments).output().unwrap();
    (output.status.success(), String::from_utf8(output.stdout).unwrap())
}

#[test]
fn a_corpus_that_matches_passes_and_is_drawn() {
    let folder = corpus(2);
    let (passed, table) = verify(&folder, &[".", "--jobs", "2", "--pictures", "pictures"]);
    assert!(passed && table.contains("1 of 1 proven (100.0%)"), "{table}");
    assert!(table.contains("1 shown minimum by a certificate"), "{table}");
    assert!(!verify(&folder, &[".", "--no-certificates"]).1.contains("by a certificate"));
    assert!(folder.path().join("pictures/letters__u.wkt.svg").exists());
}

#[test]
fn the_table_of_a_parent_folder_applies() {
    for root in [".", "letters", "letters/u.wkt"] {
        let (passed, table) = verify(&corpus(1), &[root, "--quiet"]);
        assert!(!passed && table.contains("FAILED: the lower bound is above"), "{table}");
    }
}

#[test]
fn invalid_input_fails_unless_allowed() {
    let folder = corpus(2);
    fs::write(folder.path().join("bow.json"), "[[0, 0], [2, 2], [2, 0], [0, 2]]").unwrap();
    let (passed, table) = verify(&folder, &["."]);
    assert!(!passed && table.contains("invalid input: "), "{table}");
    assert!(verify(&folder, &[".", "--allow-invalid"]).0);
}

#[test]
fn corner_limits_select_polygons() {
    let folder = corpus(2);
    fs::write(folder.path().join("triangle.json"), "[[0, 0], [2, 0], [0, 2]]").unwrap();
    for (option, kept, dropped) in
        [("--max-corners", "triangle", "u.wkt"), ("--min-corners", "u.wkt", "triangle")]
    {
        let (_, table) = verify(&folder, &[".", option, "5"]);
        assert!(table.contains(kept) && !table.contains(dropped), "{table}");
    }
}

#[test]
fn each_problem_is_held_to_its_own_columns() {
    let folder = corpus(1);
    let (passed, table) = verify(&folder, &[".", "--problem", "star-corners"]);
    assert!(passed && table.contains("2 pieces and "), "{table}");
    for (convex_cgal, passes) in [(3, true), (2, false)] {
        let table = format!("file\tstar_upper\tconvex_cgal\nletters/u.wkt\t1\t{convex_cgal}\n");
        fs::write(folder.path().join("EXPECTED.tsv"), table).unwrap();
        let (passed, table) = verify(&folder, &[".", "--problem", "convex"]);
        assert!(passed == passes && table.contains("than convex_cgal") != passes, "{table}");
    }
}
