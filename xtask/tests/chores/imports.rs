//! No modules import each other in a circle: neither files, nor the folders that hold them.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::Path;

/// A module from the root of its crate, or a path as it is written.
type Name = Vec<String>;

#[derive(Default)]
struct Module {
    /// What each `use` binds, by its last word.
    bindings: BTreeMap<String, Name>,
    /// The paths in its code. A bare re-export is none.
    paths: Vec<Name>,
}

fn parse(text: &str) -> Module {
    let code = text.split("#[cfg(test)]\nmod tests").next().unwrap().lines();
    let code: String = code.map(|line| line.split("//").next().unwrap().to_owned() + " ").collect();
    let mut spaced = String::new();
    for letter in code.replace("::", "/").chars() {
        spaced.extend(if letter.is_alphanumeric() || letter == '_' {
            vec![letter]
        } else {
            vec![' ', letter, ' ']
        });
    }
    let tokens: Vec<&str> = spaced.split_whitespace().collect();
    let (mut module, mut path, mut groups, mut is_use) = (Module::default(), Name::new(), Vec::new(), false);
    for pair in tokens.windows(2) {
        match (pair[0], pair[1]) {
            ("use", next) => is_use = next != "<",
            (";", _) => is_use = false,
            ("{", _) if is_use => groups.push(path.clone()),
            ("}", _) if is_use => _ = groups.pop(),
            (",", _) if is_use => path = groups.last().cloned().unwrap_or_default(),
            ("/", _) => {}
            (word, "/") => path.push(word.to_owned()),
            (word, _) => {
                path.extend((word != "self").then(|| word.to_owned()));
                match (std::mem::take(&mut path), is_use) {
                    (path, true) => {
                        _ = module.bindings.insert(path.last().cloned().unwrap_or_default(), path)
                    }
                    (path, false) => module.paths.push(path),
                }
            }
        }
    }
    module
}

fn read(folder: &Path, name: &[String], modules: &mut BTreeMap<Name, Module>) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap();
        let own = [name, &[stem.to_owned()][..usize::from(!["mod", "lib", "main"].contains(&stem))]].concat();
        if path.is_dir() && stem != "bin" {
            read(&path, &own, modules);
        } else if path.extension().is_some_and(|extension| extension == "rs") {
            modules.insert(own, parse(&fs::read_to_string(&path).unwrap()));
        }
    }
}

/// The module that defines what `path` names in `module`, through all re-exports.
fn home(modules: &BTreeMap<Name, Module>, mut module: Name, path: &[String]) -> Name {
    for (place, word) in path.iter().enumerate() {
        let child = [&module[..], std::slice::from_ref(word)].concat();
        match (word.as_str(), modules[&module].bindings.get(word)) {
            ("crate", _) if path.len() > 1 => module.clear(),
            ("super", _) if path.len() > 1 => _ = module.pop(),
            ("self", _) => {}
            _ if modules.contains_key(&child) && place + 1 < path.len() => module = child,
            (_, Some(bound)) if bound[0] != *word && !modules.contains_key(&child) => {
                return home(modules, module, &[bound, &path[place + 1..]].concat());
            }
            _ if modules.contains_key(&child) && place > 0 => return child,
            _ => break,
        }
    }
    module
}

/// The modules that lie on a circle.
fn circles(modules: &BTreeMap<Name, Module>) -> BTreeSet<String> {
    let (mut files, mut folders) = (BTreeSet::new(), BTreeSet::new());
    for (from, module) in modules {
        for to in module.paths.iter().map(|path| home(modules, from.clone(), path)).filter(|to| to != from) {
            if let Some(fork) = from.iter().zip(&to).position(|(one, other)| one != other) {
                folders.insert((from[..=fork].join("::"), to[..=fork].join("::")));
            }
            files.insert((from.join("::"), to.join("::")));
        }
    }
    let peeled = |mut imports: BTreeSet<(String, String)>| loop {
        let (importing, imported): (BTreeSet<_>, BTreeSet<_>) = imports.iter().cloned().unzip();
        let before = imports.len();
        imports.retain(|(from, to)| imported.contains(from) && importing.contains(to));
        if imports.len() == before {
            return importing;
        }
    };
    &peeled(files) | &peeled(folders)
}

#[test]
fn a_circle_through_a_re_export_is_found() {
    let files = [
        ("", "pub use a::A;"),
        ("a", "use crate::b::{self, C}; fn f(c: C) {}"),
        ("b", "use crate::A; type C = A;"),
    ];
    let modules =
        files.map(|(name, text)| (name.split_terminator('/').map(str::to_owned).collect(), parse(text)));
    assert!(circles(&modules.into()).iter().eq(["a", "b"]));
}

#[test]
fn no_crate_has_a_circle() {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap();
    let crates =
        fs::read_dir(workspace.join("crates")).unwrap().map(|entry| entry.unwrap().path().join("src"));
    for root in crates.chain([workspace.join("xtask/src")]) {
        let mut modules = BTreeMap::new();
        read(&root, &[], &mut modules);
        assert_eq!(circles(&modules), BTreeSet::new(), "in {}", root.display());
    }
}

#[test]
fn the_checker_and_the_solvers_share_no_crate() {
    let crates = std::path::Path::new(env!("CARGO_MANIFEST_DIR")).join("../crates");
    for folder in std::fs::read_dir(crates).unwrap().map(Result::unwrap) {
        let manifest = std::fs::read_to_string(folder.path().join("Cargo.toml")).unwrap();
        let uses = |name: &str| manifest.lines().any(|line| line.starts_with(name));
        match folder.file_name().to_str().unwrap() {
            "starcut-check" => assert!(!uses("starcut")),
            "starcut" | "starcut-solve" | "starcut-io" => assert!(uses("starcut-check")),
            solver => assert!(!uses("starcut-check"), "{solver}"),
        }
    }
}
