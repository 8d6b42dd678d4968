//! The machine that a build is for, and the tools on this one that link and run its programs.

use std::ffi::OsString;
use std::path::Path;
use std::process::Command;

use aoc_targets::Target;

use crate::cli::{CodeOptions, Cpu};
use crate::failure::{Failure, Outcome};

#[derive(Clone, Copy)]
pub struct Platform {
    pub target: &'static Target,
}

/// Whether `name` is what Rust or GCC calls `target`.
fn is_triple_of(target: &Target, name: &str) -> bool {
    name == target.triple || name.strip_suffix("-gnu") == Some(target.name)
}

impl Platform {
    pub fn new(options: &CodeOptions) -> Outcome<Self> {
        let platform = Self::named(options.target.as_deref())?;
        if options.cpu == Cpu::Native && !platform.is_host() {
            return Err(Failure::Usage("--cpu native cannot be used for another --target".into()));
        }
        Ok(platform)
    }

    pub fn named(name: Option<&str>) -> Outcome<Self> {
        let Some(name) = name else { return Ok(Self::host()) };
        let by_triple = || Target::ALL.into_iter().find(|target| is_triple_of(target, name));
        Target::by_name(name).or_else(by_triple).map(|target| Platform { target }).ok_or_else(
            || {
                let known: Vec<&str> = Target::ALL.iter().map(|target| target.name).collect();
                Failure::Usage(format!(
                    "unknown target `{name}`; the targets are {}",
                    known.join(" and ")
                ))
            },
        )
    }

    pub fn host() -> Self {
        Platform { target: Target::host() }
    }

    /// The name that is true in the `#IF`s of bundled modules.
    pub fn definition(self) -> &'static str {
        if self.processor() == "aarch64" { "ARM64" } else { "AMD64" }
    }

    pub fn is_host(self) -> bool {
        self.target.is_host()
    }

    pub fn runtime(self) -> Outcome<&'static [u8]> {
        aoc_rtl_embed::archive(self.target.name).ok_or_else(|| {
            Failure::Environment(format!(
                "this aoc was built without the runtime for {}\n\
                 help: run `rustup target add {}`, install {}, and build aoc again\n\
                 help: without rustup, Debian's rustc-web, cargo-web and rust-web-src serve as well",
                self.target.name,
                self.target.triple,
                self.linker_packages(),
            ))
        })
    }

    /// The C compiler, which is used for linking.
    pub fn linker(self) -> OsString {
        let usual = if self.is_host() { "cc" } else { self.target.cross_compiler };
        stated_linker().unwrap_or_else(|| usual.into())
    }

    /// What to do if the linker cannot be run, in words.
    pub fn how_to_get_linker(self) -> String {
        match stated_linker() {
            Some(_) => "AOC_CC must name one program, without arguments".into(),
            None => format!("install {}", self.linker_packages()),
        }
    }

    /// What to install for linking, in words.
    fn linker_packages(self) -> &'static str {
        let on_host = "gcc or clang (on Debian and Ubuntu: apt install gcc libc6-dev)";
        if self.is_host() { on_host } else { self.target.cross_packages }
    }

    /// Runs a program directly, or through QEMU if it is for another machine.
    pub fn command_to_run(self, program: &Path) -> Command {
        if self.is_host() {
            return Command::new(program);
        }
        let processor = self.processor();
        let mut command = Command::new(format!("qemu-{processor}"));
        command.arg("-L").arg(format!("/usr/{processor}-linux-gnu")).arg(program);
        command
    }

    pub fn cannot_run(self, cause: &str) -> String {
        if self.is_host() {
            return format!("cannot run the program: {cause}");
        }
        format!("cannot run qemu-{}: {cause}\nhelp: install qemu-user", self.processor())
    }

    fn processor(self) -> &'static str {
        self.target.name.trim_end_matches("-linux")
    }
}

fn stated_linker() -> Option<OsString> {
    std::env::var_os("AOC_CC").filter(|name| !name.is_empty())
}
