//! Convex, spiral and monotone pieces, least ink, and the fast modes.

use serde_json::json;

use crate::Folder;

const FRAME: &str = "POLYGON ((0 0, 9 0, 9 9, 0 9, 0 0), (3 3, 3 6, 6 6, 6 3, 3 3))";

/// Each command, with the problem and the rule for Steiner points that its result names.
const COMMANDS: [(&str, &str, &str); 17] = [
    ("star --fast", "star", "anywhere"),
    ("star --steiner none", "star", "none"),
    ("star --steiner none --fast", "star", "none"),
    ("star --minimize ink", "star", "none"),
    ("convex", "convex", "none"),
    ("convex --minimize ink", "convex", "none"),
    ("convex --max-vertices 3", "convex", "none"),
    ("convex --fast", "convex", "none"),
    ("convex --fast --max-vertices 4", "convex", "none"),
    ("spiral", "spiral", "none"),
    ("spiral --minimize ink", "spiral", "none"),
    ("monotone", "monotone", "none"),
    ("monotone --minimize ink", "monotone", "none"),
    ("uniform", "uniform", "none"),
    ("uniform --steiner boundary --direction -1,2.5", "uniform", "boundary"),
    ("uniform --steiner anywhere", "uniform", "anywhere"),
    ("uniform --fast", "uniform", "none"),
];

#[test]
fn every_command_gives_a_result_that_verifies() {
    let folder = Folder::new();
    folder.write("frame.wkt", FRAME);
    for (command, problem, steiner) in COMMANDS {
        for input in ["u.wkt", "frame.wkt", "u.wkt --time-limit 0"] {
            let run = folder.run(&format!("{command} {input}"));
            assert_eq!(run.status, 0, "{command} {input}: {run:?}");
            let result = &run.results()[0];
            assert_eq!([&result["problem"], &result["steiner"]], [problem, steiner], "{command}");
            assert_eq!(result["ink"].is_number(), command.ends_with("ink"), "{command}");
            let verified = folder.pipe(&run.stdout, "verify -");
            assert_eq!(verified.status, 0, "{command} {input}: {verified:?}");
        }
    }
}

#[test]
fn the_letter_u_gets_its_known_minima() {
    let folder = Folder::new();
    for (command, count) in [
        ("star --steiner none", 2),
        ("convex", 3),
        ("convex --max-vertices 3", 6),
        ("spiral", 1),
        ("monotone", 1),
    ] {
        let result = &folder.run(&format!("{command} u.wkt")).results()[0];
        assert_eq!([&result["count"], &result["optimal"]], [&json!(count), &json!(true)], "{command}");
    }
    let run = folder.run("convex u.wkt --minimize ink -o u.svg");
    assert!(run.stderr.contains("3 convex pieces, ink 8.48528, proven least"), "{run:?}");
}

#[test]
fn verify_refuses_pieces_of_another_kind() {
    let folder = Folder::new();
    let relabelled = folder.run("spiral u.wkt").stdout.replace("spiral", "convex");
    folder.pipe(&relabelled, "verify -").assert_fails(1, "piece 0 is not convex");
}

#[test]
fn options_that_conflict_are_wrong_usage() {
    let folder = Folder::new();
    for (command, message) in [
        ("star --minimize ink --steiner anywhere", "--steiner anywhere"),
        ("star --minimize ink --fast", "--fast"),
        ("convex --minimize ink --fast", "--fast"),
        ("star --centers u.wkt --fast", "--centers"),
        ("star --centers u.wkt --steiner none", "--centers"),
        ("star --centers u.wkt --minimize ink", "--centers"),
        ("convex --max-vertices 2", "at least 3"),
        ("spiral --fast", "--fast"),
    ] {
        folder.run(&format!("{command} u.wkt")).assert_fails(2, message);
    }
}
