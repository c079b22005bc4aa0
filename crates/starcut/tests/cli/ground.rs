//! `--lon-lat`, `--per feature`, and the passes of `uniform`.

use serde_json::{Value, json};

use crate::Folder;

const LON_LAT: &str = include_str!("../../../../testdata/faults/lonlat.geojson");
const TWO_PARTS: &str = include_str!("../../../../testdata/faults/two-parts.wkt");
const STRIP: &str = include_str!("../../../../testdata/faults/strip.wkt");

fn stored(results: &[Value]) -> String {
    json!({"version": 1, "results": results}).to_string()
}

#[test]
fn degrees_are_halved_on_the_ground_and_else_get_one_warning() {
    let folder = Folder::new();
    let halves = folder.pipe(LON_LAT, "area - --parts 2 --lon-lat");
    assert_eq!((halves.stderr.as_str(), folder.pipe(&halves.stdout, "verify -").status), ("", 0));
    // Half the area between the equator and 70° lies below 28.115°.
    let cut = &halves.results()[0]["pieces"][0]["neighbours"][0]["edges"][0][0][1];
    assert!((cut.as_str().unwrap().parse::<f64>().unwrap() - 28.115).abs() < 0.005, "{cut}");
    assert!(folder.pipe(LON_LAT, "area - --parts 2 --lon-lat --format html").stdout.contains("e12 m²"));

    let mut planar = folder.pipe(LON_LAT, "area - --parts 2").results();
    planar[0]["lon_lat"] = json!(true);
    folder.pipe(&stored(&planar), "verify -").assert_fails(1, "piece 0 has");

    let warnings = |command| folder.pipe(&LON_LAT.repeat(3), command).stderr.matches("--lon-lat").count();
    let commands = [
        "area - --parts 2",
        "small - --fit disk --size 30",
        "small - --fit disk --size 9 --estimate",
        "convex -",
    ];
    assert_eq!(commands.map(warnings), [1, 1, 1, 0]);
}

#[test]
fn every_command_takes_a_ring_across_the_antimeridian() {
    let folder = Folder::new();
    folder.write("l.wkt", "POLYGON ((179 0, -179 0, -179 1, -179.5 1, -179.5 2, 179 2, 179 0))");
    folder.write("lamp.csv", "-179.8,0.5");
    for command in [
        "star",
        "star --centers lamp.csv",
        "star --steiner none --certificate",
        "convex --minimize ink --certificate",
        "spiral",
        "monotone",
        "uniform --steiner anywhere",
        "uniform --direction -1,1",
        "area --max-area 1e10 --certificate",
        "area --parts 3 --per feature --certificate",
        "small --fit geodesic --size 150000 --certificate",
        "compatible l.wkt",
    ] {
        let run = folder.run(&format!("{command} l.wkt --lon-lat"));
        assert_eq!(run.results()[0]["polygon"][0][1], json!(["181", "0"]), "{command}");
        assert_eq!(folder.pipe(&run.stdout, "verify -").status, 0, "{command}");
    }
    assert_eq!(folder.run("morph l.wkt l.wkt --lon-lat").status, 0);
    folder.run("convex l.wkt --lon-lat --engine box2d").assert_fails(2, "cannot be used with --lon-lat");
    folder
        .pipe(STRIP, "area - --parts 2 --lon-lat")
        .assert_fails(1, "(10, 1000), is no longitude and latitude");
}

#[test]
fn islands_are_shared_out_together_and_verify_holds_them_to_that() {
    let folder = Folder::new();
    let command = "area - --parts 4 --per feature";
    let map = folder.pipe(TWO_PARTS, &format!("{command} --format geojson")).stdout;
    let pieces = starcut::io::read_polygons(map).unwrap().items;
    assert!(pieces.iter().all(|piece| piece.polygon.as_ref().unwrap().area() == 1.into()));
    let properties = pieces.iter().flat_map(|piece| &piece.metadata.properties);
    let mut shares: Vec<_> =
        properties.filter(|(key, _)| key == "share").map(|(_, share)| share.plain()).collect();
    shares.sort();
    assert_eq!(shares, ["0", "1", "2", "3"]);

    let honest = folder.pipe(&[TWO_PARTS; 2].join("\n"), command).results();
    let verdict = |change: &dyn Fn(&mut Vec<Value>)| {
        let mut results = honest.clone();
        change(&mut results);
        folder.pipe(&stored(&results), "verify -").stderr
    };
    assert_eq!(verdict(&|_| {}), "");
    assert!(verdict(&|results| _ = results.remove(1)).contains("island 1 of the feature's 2 is missing"));
    assert!(verdict(&|results| _ = results.remove(2)).contains("island 0 of the feature's 2 is missing"));
    let forged = |share: Value| verdict(&|results| results[1]["pieces"][0]["share"] = share.clone());
    assert!(forged(honest[0]["pieces"][0]["share"].clone()).contains("has no piece"));
    assert!(forged(json!(4)).contains("part of share 4"));
    assert!(
        verdict(&|results| results[..2].iter_mut().for_each(|result| {
            result["parts"] = Value::Null;
            result["shares"] = json!(["1", "1", "1", "2"]);
        }))
        .contains("share 0 has the area 1 over all islands")
    );
}

#[test]
fn a_share_has_one_colour_on_all_islands() {
    let picture = Folder::new().pipe(TWO_PARTS, "area - --parts 2 --per feature --format svg").stdout;
    let fills = |share: &str| {
        let paths = picture.lines().filter(|line| line.contains(share));
        paths.map(|path| path.split('"').nth(1).unwrap()).collect::<Vec<_>>()
    };
    let (first, second) = (fills("of share 0"), fills("of share 1"));
    assert!(first.len() == 2 && first[0] == first[1] && first[0] != second[0], "{first:?} {second:?}");
}

#[test]
fn a_feature_with_an_invalid_island_fails_as_a_whole() {
    let input = format!("MULTIPOLYGON (((0 0, 1 0, 0 1)), ((2 0, 4 2, 4 0, 2 2)))\n{TWO_PARTS}");
    let run = Folder::new().pipe(&input, "area - --parts 2 --per feature -j 2");
    assert_eq!(
        run.stderr.matches("its feature is not shared out, as polygon 2 is invalid: edge 0").count(),
        2
    );
    assert!(
        run.status == 1 && run.results().iter().map(|result| &result["number"]).eq(&[json!(3), json!(4)])
    );
    assert_eq!(
        Folder::new().pipe(&input, "area - --parts 2 --per feature --repair").results()[2]["islands"],
        3
    );
}

#[test]
fn passes_run_along_the_long_side_of_a_strip() {
    for options in ["", "--fast", "--steiner boundary", "--steiner anywhere"] {
        let results = Folder::new().pipe(STRIP, &format!("uniform - {options}")).results();
        assert_eq!(results[0]["pieces"][0]["direction"], json!(["1", "0"]), "{options}");
    }
}
