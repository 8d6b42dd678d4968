//! Lists the bundled modules, so that `load::bundled` can embed them.

use std::fmt::Write;
use std::path::{Path, PathBuf};
use std::{env, fs};

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let modules = Path::new(&env::var("CARGO_MANIFEST_DIR")?).join("../../modules");
    println!("cargo::rerun-if-changed={}", modules.display());
    let mut table = String::from("&[\n");
    for folder in ["oberon", "a2", "system"] {
        let entries = fs::read_dir(modules.join(folder))?.map(|entry| Ok(entry?.path()));
        let mut paths = entries.collect::<std::io::Result<Vec<PathBuf>>>()?;
        paths.retain(|path| path.extension().is_some_and(|extension| extension == "Mod"));
        paths.sort();
        for path in paths {
            let name = path.file_stem().unwrap_or_default();
            writeln!(table, "    ({folder:?}, {name:?}, include_str!({path:?})),")?;
        }
    }
    fs::write(Path::new(&env::var("OUT_DIR")?).join("bundled.rs"), table + "]")?;
    Ok(())
}
