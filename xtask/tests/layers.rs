//! tft-poly's imports keep to the table of layers in docs/architecture.md.

use std::fs;
use std::path::{Path, PathBuf};

/// The modules in each row of the table under a heading, from the top layer down.
fn layers(page: &str, heading: &str) -> Vec<Vec<String>> {
    let (_, section) = page.split_once(heading).expect("the page has the heading");
    let lines = section.lines().skip_while(|line| !line.starts_with("|---")).skip(1);
    let cells = lines.map_while(|line| line.strip_prefix('|')?.split('|').next());
    let module = |name: &str| name.trim_end_matches(".rs").trim_end_matches('/').to_owned();
    cells.map(|cell| cell.split('`').skip(1).step_by(2).map(module).collect()).collect()
}

fn files(path: &Path) -> Vec<PathBuf> {
    let Ok(entries) = fs::read_dir(path) else { return vec![path.to_owned()] };
    entries.flat_map(|entry| files(&entry.unwrap().path())).collect()
}

/// The first names of the paths at the start of some text, which has several if it starts with a brace.
fn first_names(text: &str) -> Vec<&str> {
    fn name(text: &str) -> &str {
        text.trim_start().split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap()
    }
    if !text.starts_with('{') {
        return vec![name(text)];
    }
    let mut depth = 0;
    let mut names = Vec::new();
    for (i, c) in text.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        match (c, depth) {
            (_, 0) => break,
            ('{' | ',', 1) => names.push(name(&text[i + 1..])),
            _ => {}
        }
    }
    names
}

/// The names that a file takes from the module at `root`, whose path is `absolute`.
fn imports(file: &Path, root: &Path, absolute: &str) -> Vec<String> {
    let text = fs::read_to_string(file).unwrap();
    let (code, _) = text.split_once("#[cfg(test)]").unwrap_or((&text, ""));
    let code: String = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let depth =
        file.strip_prefix(root).unwrap().iter().count() - usize::from(file.ends_with("mod.rs"));
    let code = code.replace(&"super::".repeat(depth), absolute);
    code.split(absolute).skip(1).flat_map(first_names).map(String::from).collect()
}

/// Each module within `directory` has a row, and uses only those of the rows below.
fn check(heading: &str, directory: &str, absolute: &str, is_allowed: impl Fn(&str, &str) -> bool) {
    let workspace = Path::new(env!("CARGO_MANIFEST_DIR")).join("..");
    let page = fs::read_to_string(workspace.join("docs/architecture.md")).unwrap();
    let layers = layers(&page, heading);
    let row = |name: &str| layers.iter().position(|row| row.iter().any(|module| module == name));
    let root = &workspace.join("crates/tft-poly").join(directory);
    let mut count = 0;
    for entry in fs::read_dir(root).unwrap() {
        let path = entry.unwrap().path();
        let module = path.file_stem().unwrap().to_str().unwrap();
        if ["lib", "mod"].contains(&module) {
            continue;
        }
        let own = row(module).unwrap_or_else(|| panic!("`{module}` has no layer"));
        for file in files(&path) {
            for name in imports(&file, root, absolute).iter().filter(|&name| name != module) {
                let is_below = row(name).map_or_else(|| is_allowed(module, name), |row| row > own);
                assert!(is_below, "{} uses `{name}`, which is not below it", file.display());
                count += 1;
            }
        }
    }
    assert!(count > 50, "only {count} imports were found");
}

#[test]
fn modules_use_only_lower_layers() {
    // Any other name from the crate's root could be of any layer.
    check("### `crates/tft-poly`", "src", "crate::", |_, name| {
        ["Error", "RingError", "Shown"].contains(&name)
    });
}

#[test]
fn algebras_use_only_lower_layers() {
    // The functions of `algebra/mod.rs` are below all. Only `modular/` asks which algebra a kind has.
    check("#### The algebra", "src/algebra", "crate::algebra::", |module, name| {
        name != "HasAlgebra" || module == "modular"
    });
}
