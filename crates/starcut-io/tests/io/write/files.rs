//! Files that appear whole or not at all.

use std::fs;
use std::io::{ErrorKind, Write};
use std::path::Path;

use starcut_io::{OutputFile, to_wkt, write_file};
use tempfile::tempdir;

use super::samples::bricks;

fn replace(path: &Path, content: &str) {
    let mut file = OutputFile::create(path).unwrap();
    file.write_all(content.as_bytes()).unwrap();
    file.commit().unwrap();
}

#[test]
fn the_old_file_stays_until_the_commit_and_no_draft_is_left() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("out");
    replace(&path, "old");

    let mut file = OutputFile::create(&path).unwrap();
    file.write_all(b"new").and_then(|()| file.flush()).unwrap();
    assert_eq!(fs::read_to_string(file.draft_path().unwrap()).unwrap(), "new");
    drop(file);
    assert_eq!(fs::read_to_string(&path).unwrap(), "old");

    replace(&path, "new");
    assert_eq!(fs::read_to_string(&path).unwrap(), "new");
    assert_eq!(fs::read_dir(&folder).unwrap().count(), 1);
}

#[test]
fn what_cannot_be_written_is_refused_at_once() {
    let folder = tempdir().unwrap();
    let locked = folder.path().join("locked");
    fs::write(&locked, "old").unwrap();
    let mut permissions = fs::metadata(&locked).unwrap().permissions();
    permissions.set_readonly(true);
    fs::set_permissions(&locked, permissions).unwrap();
    for (name, kind) in [
        (".", ErrorKind::IsADirectory),
        ("new/", ErrorKind::IsADirectory),
        ("absent/out", ErrorKind::NotFound),
        ("locked", ErrorKind::PermissionDenied),
    ] {
        assert_eq!(OutputFile::create(folder.path().join(name)).unwrap_err().kind(), kind, "{name}");
    }
}

#[test]
fn the_extension_picks_the_format() {
    let folder = tempdir().unwrap();
    let path = folder.path().join("out.WKT");
    assert!(write_file(&path, &[bricks()]).unwrap().is_empty());
    assert_eq!(fs::read_to_string(path).unwrap(), to_wkt(&[bricks()]));
    let error = write_file(folder.path().join("out.png"), &[bricks()]).unwrap_err();
    assert!(error.to_string().contains("json, geojson, wkt, svg, dxf, html"), "{error}");
}

#[cfg(unix)]
#[test]
fn links_and_permissions_are_kept() {
    use std::os::unix::fs::{PermissionsExt, symlink};

    let folder = tempdir().unwrap();
    let [link, middle, target, circle] =
        ["link", "middle", "target", "circle"].map(|name| folder.path().join(name));
    symlink("middle", &link).and_then(|()| symlink("target", &middle)).unwrap();
    replace(&link, "dangling");
    fs::set_permissions(&target, fs::Permissions::from_mode(0o640)).unwrap();
    replace(&link, "new");
    assert!(link.is_symlink() && middle.is_symlink());
    assert_eq!(fs::read_to_string(&target).unwrap(), "new");
    assert_eq!(fs::metadata(&target).unwrap().permissions().mode() & 0o777, 0o640);

    symlink("circle", &circle).unwrap();
    assert!(OutputFile::create(&circle).is_err());
}

#[cfg(unix)]
#[test]
fn a_named_pipe_is_written_to_and_not_replaced() {
    let folder = tempdir().unwrap();
    let pipe = folder.path().join("pipe");
    assert!(std::process::Command::new("mkfifo").arg(&pipe).status().unwrap().success());
    std::thread::scope(|scope| {
        scope.spawn(|| replace(&pipe, "through"));
        assert_eq!(fs::read_to_string(&pipe).unwrap(), "through");
    });
    assert!(pipe.exists() && !pipe.is_file());
}
