//! What released versions wrote still opens, and their commands still give the same kind of result.

use std::fs;

use serde_json::Value;

use crate::{Folder, workspace};

/// The path of each stored result, and the command that wrote it.
fn stored() -> Vec<(String, String)> {
    let mut stored = Vec::new();
    for release in fs::read_dir(workspace().join("testdata/released")).unwrap() {
        let folder = format!("testdata/released/{}", release.unwrap().file_name().display());
        for line in fs::read_to_string(workspace().join(&folder).join("COMMANDS.tsv")).unwrap().lines() {
            let (name, command) = line.split_once('\t').unwrap();
            stored.push((format!("{folder}/results/{name}.result"), command.to_owned()));
        }
    }
    assert!(!stored.is_empty());
    stored
}

#[test]
fn stored_results_verify_and_lose_nothing() {
    let folder = Folder::with_testdata();
    for (path, command) in stored() {
        let run = folder.run(&format!("verify {path}"));
        if command.starts_with("morph") || command.contains("--estimate") {
            run.assert_fails(1, "no pieces to check");
        } else {
            assert!(run.status == 0 && run.stdout.contains(": valid, "), "{path}: {run:?}");
            let text = folder.read(&path);
            assert_eq!(starcut::io::to_json(&starcut::io::read_results(&text).unwrap()), text, "{path}");
        }
    }
}

#[test]
fn stored_commands_keep_their_fields_and_their_proven_counts() {
    let folder = Folder::with_testdata();
    for (path, command) in stored() {
        let run = folder.run(&format!("{command} --format json"));
        let [old, new] =
            [folder.read(&path), run.stdout].map(|text| serde_json::from_str::<Value>(&text).unwrap());
        let list = if command.starts_with("morph") { "frames" } else { "results" };
        let [old, new] = [&old, &new].map(|document| document[list].as_array().unwrap());
        assert_eq!(old.len(), new.len(), "{command}");
        for (old, new) in old.iter().zip(new) {
            assert!(old.as_object().unwrap().keys().all(|key| new.get(key).is_some()), "{command}");
            if old["optimal"] == true {
                assert_eq!((&new["count"], &new["optimal"]), (&old["count"], &old["optimal"]), "{command}");
            }
        }
    }
}
