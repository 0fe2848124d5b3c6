//! The imports in `core` and `ffi` follow `docs/internals/architecture.md`.

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

/// From the ground up. A module may import its own files and the layers before its own.
const LAYERS: [&[&str]; 5] = [
    &["tools", "types"],
    &["memory"],
    &["order", "packing", "paper", "question", "reduction", "replan", "schedule", "spread"],
    &["engine"],
    &["line", "solver"],
];

type Module = Vec<String>;
type Imports = BTreeMap<Module, Vec<Module>>;

/// The code of each file under `directory`, without comments and tests.
fn read_sources(directory: &Path, parent: &[String], sources: &mut BTreeMap<Module, String>) {
    for entry in fs::read_dir(directory).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let named = if name == "mod" || name == "lib" { vec![] } else { vec![name.clone()] };
        let module = [parent, &named].concat();
        if name == "tests" {
            continue;
        }
        if path.is_dir() {
            read_sources(&path, &module, sources);
        } else {
            let text = fs::read_to_string(path).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
            sources.insert(module, code.map(|line| line.split("//").next().unwrap()).collect());
        }
    }
}

/// The files that each file names by a path, and those that it declares.
fn imports(package: &str) -> Imports {
    let mut sources = BTreeMap::new();
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..").join(package).join("src");
    read_sources(&root, &[], &mut sources);
    let resolve = |from: &Module, path: &str| {
        let mut module = from.clone();
        for part in path.split("::") {
            match part {
                "crate" => module.clear(),
                "super" => drop(module.pop()),
                _ => module.push(part.to_owned()),
            }
        }
        while !sources.contains_key(&module) {
            module.pop();
        }
        module
    };
    let of_file = |(module, code): (&Module, &String)| {
        let paths = code.split(|c: char| !c.is_alphanumeric() && c != '_' && c != ':');
        let named = paths.filter(|path| path.starts_with("crate::") || path.starts_with("super::"));
        let children = sources.keys().filter(|other| other.split_last().unzip().1 == Some(module));
        let all = named.map(|path| resolve(module, path)).chain(children.cloned());
        (module.clone(), all.filter(|other| other != module).collect())
    };
    sources.iter().map(of_file).collect()
}

/// The files that are left once all that import nothing have been taken away, again and again.
fn in_or_above_a_circle(mut imports: Imports) -> Vec<Module> {
    loop {
        let before = imports.clone();
        imports.retain(|_, used| used.iter().any(|module| before.contains_key(module)));
        if imports.len() == before.len() {
            return imports.into_keys().collect();
        }
    }
}

#[test]
fn no_files_import_each_other_in_a_circle() {
    for (package, low, high) in [("core", "memory", "solver"), ("ffi", "errors", "calls")] {
        let mut imports = imports(package);
        assert_eq!(in_or_above_a_circle(imports.clone()), [] as [Module; 0]);
        imports.get_mut(&vec![low.to_owned()]).unwrap().push(vec![high.to_owned()]);
        assert!(!in_or_above_a_circle(imports).is_empty(), "the check must see a circle");
    }
}

#[test]
fn each_layer_uses_only_those_below_it() {
    let layer = |module: &Module| {
        let top = module.first().map_or("the crate root", String::as_str);
        let place = LAYERS.iter().position(|layer| layer.contains(&top));
        place.unwrap_or_else(|| panic!("{top} is in no layer"))
    };
    for (module, used) in imports("core").iter().filter(|(module, _)| !module.is_empty()) {
        for other in used.iter().filter(|other| other.first() != module.first()) {
            assert!(layer(other) < layer(module), "{module:?} imports {other:?}");
        }
    }
}
