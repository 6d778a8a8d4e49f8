//! Imports point one way, between the folders of `src/` and between the files of each.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::path::{Path, PathBuf};

/// Each row imports only from the rows before it.
const LAYERS: [&[&str]; 16] = [
    &["error", "noise"],
    &["stored", "task"],
    &["stroke"],
    &["history", "raster", "footprint"],
    &["scene", "svg"],
    &["texture"],
    &["area"],
    &["field"],
    &["lay"],
    &["recipe"],
    &["predict", "guided", "pencil", "ink"],
    &["engine"],
    &["spread", "ghosts"],
    &["texture_set"],
    &["ffi"],
    &["bin", "lib"],
];

/// Each module in a folder, with its files.
fn modules(folder: &Path) -> BTreeMap<String, Vec<PathBuf>> {
    let module = |path: PathBuf| {
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        (
            name,
            if path.is_dir() {
                modules(&path).into_values().flatten().collect()
            } else {
                vec![path]
            },
        )
    };
    fs::read_dir(folder).unwrap().map(|entry| module(entry.unwrap().path())).collect()
}

/// A file without its comments and its tests.
fn code(file: &Path) -> String {
    let text = fs::read_to_string(file).unwrap();
    let lines = text.split("#[cfg(test)]\nmod tests").next().unwrap().lines();
    let is_test = file.ends_with("tests.rs") || file.ends_with("fidelity.rs");
    lines
        .filter(|line| !is_test && !line.trim_start().starts_with("//"))
        .collect::<Vec<_>>()
        .join("\n")
}

/// The name after each `prefix`, or each of the names in braces there.
fn names_after<'a>(code: &'a str, prefix: &str) -> Vec<&'a str> {
    let first_word =
        |text: &'a str| text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next();
    let names = |rest: &'a str| match rest.strip_prefix('{') {
        Some(list) => list.split('}').next().unwrap().split(',').filter_map(first_word).collect(),
        None => Vec::from_iter(first_word(rest)),
    };
    code.split(prefix).skip(1).flat_map(names).filter(|name| !name.is_empty()).collect()
}

/// For each module of a folder, the others there that it imports from, also by way of their parent.
fn imports(folder: &Path) -> BTreeMap<String, BTreeSet<String>> {
    let all = modules(folder);
    let parent = all.get("mod").or(all.get("lib")).map(|files| code(&files[0])).unwrap_or_default();
    let home = |name: &str| {
        let gives = |own: &&String| names_after(&parent, &format!("use {own}::")).contains(&name);
        all.keys().find(|own| *own == name || gives(own)).cloned()
    };
    let inner = folder.strip_prefix("src").unwrap().iter().map(|part| part.to_str().unwrap());
    let absolute = ["crate"].into_iter().chain(inner).collect::<Vec<_>>().join("::") + "::";
    let of_file = |file: &PathBuf| {
        let depth = file.strip_prefix(folder).unwrap().iter().count()
            - usize::from(file.ends_with("mod.rs"));
        let (code, relative) = (code(file), format!(" {}", "super::".repeat(depth.max(1))));
        let names = [names_after(&code, &absolute), names_after(&code, &relative)].concat();
        names.into_iter().filter_map(home).collect::<Vec<_>>()
    };
    let of_module = |(name, files): (&String, &Vec<PathBuf>)| {
        (name.clone(), files.iter().flat_map(of_file).filter(|other| other != name).collect())
    };
    all.iter().filter(|(name, _)| *name != "mod").map(of_module).collect()
}

#[test]
fn each_folder_imports_only_from_the_layers_below_it() {
    let layer = |name: &str| {
        LAYERS
            .iter()
            .position(|row| row.contains(&name))
            .unwrap_or_else(|| panic!("{name} is in no layer"))
    };
    let all = imports(Path::new("src"));
    assert!(all["predict"].contains("lay") && all["ffi"].contains("engine"));
    for (name, others) in all {
        for other in others {
            assert!(layer(&other) < layer(&name), "{name} imports from {other}");
        }
    }
}

#[test]
fn no_files_of_a_folder_import_from_one_another_in_a_circle() {
    let files = modules(Path::new("src")).into_values().flatten();
    let folders: BTreeSet<_> = files.map(|file| file.parent().unwrap().to_owned()).collect();
    assert!(imports(Path::new("src/predict/guess"))["rows"].contains("row_limits"));
    let mut circles = Vec::new();
    for folder in folders.iter().filter(|folder| !folder.starts_with("src/bin")) {
        let mut left = imports(folder);
        // What imports nothing that is left, or is imported by nothing, is in no circle.
        let is_loose = |left: &BTreeMap<String, BTreeSet<String>>, name: &String| {
            !left[name].iter().any(|other| left.contains_key(other))
                || !left.values().any(|others| others.contains(name))
        };
        while let Some(name) = left.keys().find(|name| is_loose(&left, name)).cloned() {
            left.remove(&name);
        }
        circles.extend((!left.is_empty()).then(|| format!("{}: {left:?}", folder.display())));
    }
    assert!(circles.is_empty(), "{circles:#?}");
}
