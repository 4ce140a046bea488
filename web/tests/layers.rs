//! The page is one crate, so Cargo cannot keep its layers. This test does.

use std::fs;
use std::path::{Path, PathBuf};

fn sources(path: &Path) -> Vec<PathBuf> {
    if !path.is_dir() {
        return vec![path.with_extension("rs")];
    }
    path.read_dir().unwrap().flat_map(|entry| sources(&entry.unwrap().path())).collect()
}

#[test]
fn each_module_uses_only_those_declared_before_it() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let main = fs::read_to_string(root.join("main.rs")).unwrap();
    let modules: Vec<&str> =
        main.lines().filter_map(|line| line.strip_prefix("mod ")?.strip_suffix(';')).collect();
    assert!(modules.contains(&"shell") && modules.contains(&"course"));

    for (index, module) in modules.iter().enumerate() {
        for file in sources(&root.join(module)) {
            for path in fs::read_to_string(&file).unwrap().split("crate::").skip(1) {
                let used = path.split(|c: char| !c.is_alphanumeric() && c != '_').next().unwrap();
                assert!(modules[..=index].contains(&used), "{} uses `crate::{path:.30}`", file.display());
            }
        }
    }
}
