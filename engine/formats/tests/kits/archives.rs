use std::io::Write;

use tar::EntryType;

use crate::{Folder, hydrogen, wav};

/// With names as given, which the library would refuse to write.
fn tar(entries: &[(&str, EntryType, &[u8])]) -> Vec<u8> {
    let mut archive = tar::Builder::new(Vec::new());
    for (name, kind, content) in entries {
        let mut header = tar::Header::new_gnu();
        header.as_old_mut().name[..name.len()].copy_from_slice(name.as_bytes());
        header.set_entry_type(*kind);
        let data = if kind.is_file() { *content } else { &[] };
        if !kind.is_file() {
            header.set_link_name_literal(content).unwrap();
        }
        header.set_size(data.len() as u64);
        header.set_cksum();
        archive.append(&header, data).unwrap();
    }
    archive.into_inner().unwrap()
}

fn kit_with(extra: &[(&str, EntryType, &[u8])]) -> Vec<u8> {
    let (xml, sample) =
        (hydrogen::kit("<instrument><filename>ü.wav</filename></instrument>"), wav(&[0.5], 4800));
    let own = [
        ("./Café/drumkit.xml", EntryType::Regular, xml.as_bytes()),
        ("Café/ü.wav", EntryType::Regular, &sample),
    ];
    tar(&[&own, extra].concat())
}

fn installed(folder: &Folder) -> usize {
    std::fs::read_dir(folder.path("home/kits")).unwrap().count()
}

#[test]
fn an_archive_is_unpacked_once_to_a_folder_that_outlasts_it() {
    let (folder, plain) = (Folder::new(), kit_with(&[]));
    let mut zipped = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    zipped.write_all(&plain).unwrap();
    for (count, bytes) in (1..).zip([plain, zipped.finish().unwrap()]) {
        let archive = folder.put("a.h2drumkit", bytes);
        let first = folder.read("a.h2drumkit");
        assert_eq!((&first.kit, first.missing.len()), (&folder.read("a.h2drumkit").kit, 0));
        assert_eq!(installed(&folder), count);
        std::fs::remove_file(archive).unwrap();
        assert_eq!(folder.read(&first.kit.id).kit, first.kit);
    }
}

#[test]
fn an_archive_never_writes_outside_its_folder() {
    let folder = Folder::new();
    let outside = folder.path("outside");
    let kept = folder.put("outside/kept", "mine");
    let (file, absolute) = (EntryType::Regular, format!("{}/new", outside.display()));
    for name in ["../../../../outside/new", "Café\\..\\..\\..\\..\\..\\outside\\new", &absolute] {
        folder.put("a.h2drumkit", kit_with(&[(name, file, b"x")]));
        folder.assert_refused("a.h2drumkit", &["a.h2drumkit", "outside the kit's folder"]);
    }
    let hard = ("Café/kept", EntryType::Link, kept.to_str().unwrap().as_bytes());
    folder.put("a.h2drumkit", kit_with(&[hard, ("Café/kept", file, b"x")]));
    folder.assert_refused("a.h2drumkit", &["links to a file outside"]);
    assert_eq!(installed(&folder), 0);

    let link = ("Café/out", EntryType::Symlink, outside.to_str().unwrap().as_bytes());
    folder.put("a.h2drumkit", kit_with(&[link, ("Café/out/new", file, b"x")]));
    folder.read("a.h2drumkit");
    assert_eq!(std::fs::read_dir(outside).unwrap().count(), 1);
    assert_eq!(std::fs::read_to_string(kept).unwrap(), "mine");
}

#[test]
fn a_broken_archive_leaves_nothing_behind() {
    let folder = Folder::new();
    let mut huge = tar::Header::new_gnu();
    huge.set_path("huge.wav").unwrap();
    huge.set_size(1 << 40);
    huge.set_cksum();
    let faults: [(Vec<u8>, &str); 5] = [
        (kit_with(&[])[..4000].into(), "\"Café/ü.wav\" cannot be unpacked"),
        (b"no archive at all".repeat(100), "not a tar or gzip archive"),
        (tar(&[("readme", EntryType::Regular, b"x")]), "holds no drumkit.xml"),
        (tar(&[("k/drumkit.xml", EntryType::Regular, b"<a>\n</b>")]), "a.h2drumkit: k/drumkit.xml: line 2"),
        (huge.as_bytes().into(), "more than a kit can be"),
    ];
    for (bytes, cause) in faults {
        folder.put("a.h2drumkit", bytes);
        folder.assert_refused("a.h2drumkit", &["a.h2drumkit", cause]);
        assert_eq!(installed(&folder), 0);
    }
}
