//! `--simplify`.

use crate::Folder;

const DENTED: &str = "POLYGON ((0 0, 50 1, 100 0, 100 60, 0 60, 0 0))";

#[test]
fn every_command_cuts_the_simplified_polygon() {
    let folder = Folder::new();
    folder.write("dented.wkt", DENTED);
    let single =
        ["star", "convex", "spiral", "monotone", "uniform", "area --parts 2", "small --fit disk --size 40"];
    for command in single.into_iter().chain(["compatible dented.wkt"]) {
        let run = folder.run(&format!("{command} dented.wkt --simplify 1"));
        assert!(
            run.results().iter().all(|result| result["polygon"][0].as_array().unwrap().len() == 4),
            "{command}"
        );
        assert_eq!(folder.pipe(&run.stdout, "verify -").status, 0, "{command}");
    }
    let run = folder.run("morph dented.wkt dented.wkt --simplify 1 -o frames.json");
    assert!(run.stderr.contains("frames of 4 corners"), "{run:?}");
    folder.run("star dented.wkt --simplify -1").assert_fails(2, "at least 0");
}
