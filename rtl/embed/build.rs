//! Builds the runtime for each target that has a toolchain, with a cargo of its own.
//!
//! The runtime needs settings that a workspace cannot give to one member, whatever the outer
//! profile. So this writes a manifest for it into `OUT_DIR`, and builds that.
//!
//! The runtime for the other target is built in release builds only, since it may have to compile
//! `core` first. `AOC_CROSS_RUNTIME=1` demands it in any build, and `AOC_CROSS_RUNTIME=0` omits it.

mod archive;

use archive::{archive_of, runtime_object};
use std::path::{Path, PathBuf};
use std::process::Command;
use std::{env, fs};

const ARCHITECTURES: [&str; 2] = ["x86_64", "aarch64"];
/// Where Debian's `rustc-web` and `cargo-web` install. They can build `core` from `rust-web-src`.
const SYSTEM_RUSTC: &str = "/usr/bin/rustc";
const SYSTEM_CARGO: &str = "/usr/bin/cargo";

struct Toolchain {
    cargo: PathBuf,
    rustc: PathBuf,
    builds_core: bool,
}

fn main() {
    let root = Path::new(&variable("CARGO_MANIFEST_DIR"))
        .join("../..")
        .canonicalize()
        .expect("the workspace exists");
    let out = PathBuf::from(variable("OUT_DIR"));
    println!("cargo::rerun-if-env-changed=AOC_CROSS_RUNTIME");
    for path in ["rtl/src", "rtl/abi", "rtl/Cargo.toml"] {
        println!("cargo::rerun-if-changed={}", root.join(path).display());
    }
    let cross = env::var("AOC_CROSS_RUNTIME").ok().map(|value| value != "0");
    for architecture in ARCHITECTURES {
        println!(
            "cargo::rerun-if-changed={}/targets/{architecture}-linux/runtime.rs",
            root.display()
        );
        let triple = format!("{architecture}-unknown-linux-gnu");
        let is_own = architecture == variable("CARGO_CFG_TARGET_ARCH");
        let is_wanted = is_own || cross.unwrap_or(variable("PROFILE") == "release");
        let built = is_wanted
            .then(|| Toolchain::find(&triple))
            .flatten()
            .map(|tools| tools.build(&root, &out, &triple));
        let is_required = is_own || cross == Some(true);
        let archive = match built {
            Some(Ok(archive)) => archive,
            Some(Err(problem)) if is_required => {
                panic!("cannot build the runtime for {triple}: {problem}")
            }
            None if is_required => {
                panic!("no toolchain for {triple}: run `rustup target add {triple}`")
            }
            Some(Err(problem)) => {
                println!(
                    "cargo::warning=leaving out the runtime for {triple}: {}",
                    problem.replace('\n', " ")
                );
                Vec::new()
            }
            None => Vec::new(),
        };
        fs::write(out.join(format!("{architecture}-linux.a")), archive)
            .expect("OUT_DIR is writable");
    }
}

impl Toolchain {
    fn find(triple: &str) -> Option<Toolchain> {
        let own = Toolchain {
            cargo: variable("CARGO").into(),
            rustc: variable("RUSTC").into(),
            builds_core: false,
        };
        if own
            .path(&["--print", "target-libdir", "--target", triple])
            .is_some_and(|folder| folder.is_dir())
        {
            return Some(own);
        }
        let system =
            Toolchain { cargo: SYSTEM_CARGO.into(), rustc: SYSTEM_RUSTC.into(), builds_core: true };
        let has_sources = system
            .path(&["--print", "sysroot"])?
            .join("lib/rustlib/src/rust/library/core")
            .is_dir();
        (has_sources && system.cargo.is_file()).then_some(system)
    }

    fn path(&self, query: &[&str]) -> Option<PathBuf> {
        let output = Command::new(&self.rustc).args(query).output().ok()?;
        Some(String::from_utf8(output.stdout).ok()?.trim().into())
    }

    fn build(&self, root: &Path, out: &Path, triple: &str) -> Result<Vec<u8>, String> {
        let folder = out.join(triple);
        write_package(root, &folder).map_err(|error| error.to_string())?;
        let mut cargo = Command::new(&self.cargo);
        cargo.current_dir(root).args(["build", "--release", "--target", triple]);
        cargo
            .arg("--manifest-path")
            .arg(folder.join("Cargo.toml"))
            .arg("--target-dir")
            .arg(folder.join("target"));
        for (name, _) in env::vars_os() {
            let prefixes = [
                "CARGO_PROFILE_",
                "CARGO_BUILD_",
                "CARGO_INCREMENTAL",
                "RUSTC_WORKSPACE_WRAPPER",
                "CLIPPY_",
            ];
            if prefixes.iter().any(|prefix| name.to_string_lossy().starts_with(prefix)) {
                cargo.env_remove(name);
            }
        }
        let remapping = format!("--remap-path-prefix={}=", root.display());
        let flags = ["-Cforce-frame-pointers=yes", "-Cforce-unwind-tables=yes", &remapping];
        cargo.env("RUSTC", &self.rustc).env("CARGO_ENCODED_RUSTFLAGS", flags.join("\x1f"));
        if self.builds_core {
            cargo.env("RUSTC_BOOTSTRAP", "1").arg("-Zbuild-std=core");
        } else {
            cargo.arg("--offline");
        }
        let output = cargo.output().map_err(|error| error.to_string())?;
        if !output.status.success() {
            return Err(String::from_utf8_lossy(&output.stderr).into_owned());
        }
        let library = folder.join("target").join(triple).join("release/libaoc_rtl.a");
        let library = fs::read(library).map_err(|error| error.to_string())?;
        runtime_object(&library)
            .map(archive_of)
            .ok_or_else(|| "the library has no object for the runtime".into())
    }
}

fn write_package(root: &Path, folder: &Path) -> std::io::Result<()> {
    let (source, abi) = (root.join("rtl/src/lib.rs"), root.join("rtl/abi"));
    let manifest = format!(
        r#"[package]
name = "aoc-rtl"
edition = "2024"

[lib]
path = {source:?}
crate-type = ["staticlib"]

[dependencies]
aoc-abi = {{ path = {abi:?} }}
libc = {{ version = "0.2", default-features = false }}

[profile.release]
panic = "abort"
lto = true
opt-level = 2
codegen-units = 1

[workspace]
"#
    );
    fs::create_dir_all(folder)?;
    fs::write(folder.join("Cargo.toml"), manifest)?;
    // The workspace's lock file pins libc for this build too.
    match fs::copy(root.join("Cargo.lock"), folder.join("Cargo.lock")) {
        Err(error) if error.kind() != std::io::ErrorKind::NotFound => Err(error),
        _ => Ok(()),
    }
}

fn variable(name: &str) -> String {
    env::var(name).unwrap_or_else(|_| panic!("cargo sets {name}"))
}
