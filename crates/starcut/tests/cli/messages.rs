//! Many bad polygons: their messages, and their place on the page.

use crate::{Folder, LETTER_U, Run};

fn bow_tie(x: usize) -> String {
    format!("POLYGON (({x} 0, {0} 2, {0} 0, {x} 2))\n", x + 4)
}

/// The lines after the messages in full: the count and the example of each cause.
fn causes(run: &Run) -> Vec<(usize, &str)> {
    let lines = run.stderr.lines().filter_map(|line| line.strip_prefix("  ")?.trim().split_once(' '));
    lines.map(|(count, example)| (count.parse().unwrap(), example)).collect()
}

#[test]
fn a_thousand_bad_polygons_are_counted_by_cause() {
    let bad = |x: usize| match x {
        999 => "POLYGON ((0 0, 1 1, 2 2))\n".to_owned(),
        _ if x % 10 == 5 => format!("POLYGON ((0 0, 1 word{}, 2 0))\n", ["some", "other"][x % 20 / 10]),
        _ if x % 10 == 6 => "POLYGON ((0 0, 7 0, 0 7), (1 1, 9 2, 1 2))\n".to_owned(),
        _ => bow_tie(x),
    };
    let folder = Folder::new();
    folder.write("bad.wkt", &((0..1000).map(bad).collect::<String>() + LETTER_U));
    for command in ["convex bad.wkt", "small bad.wkt --fit disk --size 5 --estimate"] {
        let [short, long] = ["", "--all-messages"].map(|flag| folder.run(&format!("{command} {flag}")));
        assert_eq!((short.status, long.status, &short.stdout), (1, 1, &long.stdout));
        assert_eq!([&short, &long].map(|run| run.stderr.lines().count()), [14, 1000], "{}", short.stderr);
        assert!(short.stderr.lines().take(10).eq(long.stderr.lines().take(10)));
        assert!(short.stderr.contains("error: bad.wkt: 1000 errors in all; --all-messages prints"));
        let [(899, crossing), (100, _), (1, flat)] = causes(&short)[..] else { panic!("{}", short.stderr) };
        assert_eq!(
            crossing,
            "like polygon 1 (line 1): edge 0 crosses edge 2 at (2, 1); --repair may mend it"
        );
        assert!(flat.starts_with("like polygon 1000 (line 1000): the outer ring has no area"));
    }
}

#[test]
fn a_handful_is_printed_in_full() {
    let run = Folder::new().pipe(&(0..10).map(bow_tie).collect::<String>(), "convex -");
    assert!(run.stderr.lines().all(|line| line.ends_with("--repair may mend it")), "{run:?}");
    assert_eq!((run.status, run.stderr.lines().count()), (1, 10));
}

#[test]
fn repeated_warnings_are_counted_and_hide_no_error() {
    let speck = "POLYGON ((1 1, 1.00000000000000000001 1, 1 1.00000000000000000001))\n";
    let input = (0..30).map(bow_tie).collect::<String>() + &speck.repeat(20) + "POLYGON ((0 0, 1 1, 2 2))";
    let run = Folder::new().pipe(&input, "convex - --repair --format wkt");
    let [(30, repair), (20, rounding)] = causes(&run)[..] else { panic!("{}", run.stderr) };
    assert!(repair.contains("the repair split it") && rounding.contains("once rounded"));
    assert!(run.stderr.contains("error: standard input: polygon 81 (line 51)"), "{}", run.stderr);
    assert_eq!((run.status, run.stderr.lines().count()), (1, 14));

    let run = Folder::new().pipe(&LETTER_U.repeat(20), "convex - --minimize ink --certificate");
    let [(20, shortfall)] = causes(&run)[..] else { panic!("{}", run.stderr) };
    assert!(run.status == 0 && shortfall.contains("no short proof"), "{shortfall}");
}

#[test]
fn verify_counts_its_failures() {
    let folder = Folder::new();
    folder.write("results.json", &folder.pipe(&LETTER_U.repeat(50), "convex -").stdout);
    let run = folder.run("verify results.json --require-proof");
    let example = "like result 1: not proven minimum: it has no certificate; --certificate adds one";
    assert_eq!((run.status, causes(&run)), (1, vec![(50, example)]));
    assert_eq!(folder.run("verify results.json --require-proof --all-messages").stderr.lines().count(), 50);
}

#[test]
fn every_failure_reaches_the_page() {
    let folder = Folder::new();
    folder.write("lamps.csv", "1,1\n8,1\n");
    let input = (0..20).map(bow_tie).collect::<String>() + LETTER_U + "POLYGON ((20 0, 21 0, 20 1))";
    let run = folder.pipe(&input, "star - --centers lamps.csv -o page.html");
    assert!(run.status == 1 && run.stderr.contains("wrote page.html: 1 of 22 polygons"), "{run:?}");
    let page = folder.read("page.html");
    assert_eq!(["class=\"result\"", "class=\"failure\""].map(|class| page.matches(class).count()), [1, 21]);
    assert!(
        page.contains("polygon 22 (line 22)") && page.contains("no point of lamps.csv lies in the polygon")
    );

    assert_eq!(folder.pipe(&bow_tie(0), "star - -o page.html").status, 1);
    assert!(folder.read("page.html") == page, "one failure alone replaces no page");
    let run = folder.pipe(&bow_tie(0).repeat(2), "star - -o page.html");
    assert!(
        run.status == 1 && run.stderr.contains("wrote page.html: 2 polygons, which all failed"),
        "{run:?}"
    );
}
