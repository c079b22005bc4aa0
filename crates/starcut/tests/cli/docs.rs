//! The commands of the gallery and the guides run as they are printed.

use std::fs;

use starcut_polygon::kinds::Kind;

use crate::{Folder, workspace};

fn page(name: &str) -> String {
    fs::read_to_string(workspace().join("docs").join(name)).unwrap()
}

fn commands(page: &str) -> impl Iterator<Item = &str> {
    page.lines().filter_map(|line| line.strip_prefix("starcut ")?.split(" #").next())
}

#[test]
fn the_gallery_shows_every_kind_as_it_is_drawn_today() {
    let (folder, gallery) = (Folder::with_testdata(), page("gallery.md"));
    fs::create_dir_all(folder.0.path().join("docs/pictures")).unwrap();
    for kind in Kind::ALL.map(Kind::name) {
        assert!(
            commands(&gallery).any(|command| command.starts_with(kind)),
            "add `{kind}` to docs/gallery.md"
        );
    }
    for command in commands(&gallery) {
        let run = folder.run(&format!("{command} --time-limit none"));
        assert_eq!(run.status, 0, "{command}: {run:?}");
        let picture = command.split_once("-o docs/").unwrap().1;
        assert!(gallery.contains(&format!("]({picture})")), "{picture} is not shown");
        assert!(
            folder.read(&format!("docs/{picture}")) == page(picture),
            "{picture}: run `cargo xtask gallery`"
        );
    }
    assert_eq!(fs::read_dir(workspace().join("docs/pictures")).unwrap().count(), commands(&gallery).count());
}

#[test]
fn the_commands_of_each_guide_succeed_in_their_order() {
    for guide in fs::read_dir(workspace().join("docs/guides")).unwrap() {
        let (folder, guide) = (Folder::with_testdata(), fs::read_to_string(guide.unwrap().path()).unwrap());
        assert!(commands(&guide).next().is_some());
        for command in commands(&guide) {
            let run = folder.run(command);
            assert_eq!(run.status, 0, "{command}: {run:?}");
        }
    }
}
