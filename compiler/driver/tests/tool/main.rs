//! Tests of the `aoc` command as a user meets it. Each works in a folder and a cache of its own.

mod awkward;
mod cache;
mod command_line;
mod imports;
mod linking;
mod suites;

use std::fs;
use std::os::unix::fs::PermissionsExt;
use std::path::PathBuf;
use std::process::Command;

use tempfile::TempDir;

struct Project {
    folder: TempDir,
}

#[derive(Debug)]
struct Ran {
    status: Option<i32>,
    output: String,
    errors: String,
}

impl Project {
    fn new(files: &[(&str, &str)]) -> Project {
        let project = Project { folder: TempDir::new_in(env!("CARGO_TARGET_TMPDIR")).unwrap() };
        files.iter().for_each(|(name, text)| project.write(name, text));
        project
    }

    /// A project whose `Main.Mod` prints `hello`.
    fn hello() -> Project {
        Project::new(&[("Main.Mod", &printing("Main", "hello"))])
    }

    fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    fn write(&self, name: &str, content: impl AsRef<[u8]>) {
        let path = self.path(name);
        fs::create_dir_all(path.parent().unwrap()).unwrap();
        fs::write(path, content).unwrap();
    }

    fn write_script(&self, name: &str, script: &str) {
        self.write("script.tmp", format!("#!/bin/sh\n{script}\n"));
        // A file that this process wrote may still be open in a child that another test is starting,
        // and then cannot be run. A copy is safe from that.
        self.shell(&format!("cp script.tmp {name}")).succeeds();
        fs::set_permissions(self.path(name), fs::Permissions::from_mode(0o755)).unwrap();
    }

    fn read(&self, name: &str) -> Vec<u8> {
        fs::read(self.path(name)).unwrap()
    }

    /// Runs a shell command, in which `aoc` is the compiler under test.
    fn shell(&self, command: &str) -> Ran {
        let compiler_folder = PathBuf::from(env!("CARGO_BIN_EXE_aoc")).with_file_name("");
        let path = format!("{}:{}", compiler_folder.display(), std::env::var("PATH").unwrap());
        let output = Command::new("sh")
            .args(["-c", command])
            .current_dir(self.folder.path())
            .env("PATH", path)
            .env("XDG_CACHE_HOME", self.path("cache"))
            .env_remove("NO_COLOR")
            .output()
            .unwrap();
        let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).into_owned();
        Ran {
            status: output.status.code(),
            output: text(&output.stdout),
            errors: text(&output.stderr),
        }
    }

    fn cache_entries(&self) -> Vec<PathBuf> {
        fs::read_dir(self.path("cache/aoc/entries"))
            .unwrap()
            .map(|entry| entry.unwrap().path())
            .collect()
    }
}

impl Ran {
    #[track_caller]
    fn succeeds(&self) -> &Self {
        assert_eq!((self.status, self.errors.as_str()), (Some(0), ""), "{self:#?}");
        self
    }

    #[track_caller]
    fn prints(&self, output: &str) {
        assert_eq!(self.succeeds().output, output);
    }

    /// Ends with `status`, and has `words` on standard error.
    #[track_caller]
    fn says(&self, status: i32, words: &str) -> &Self {
        assert!(
            self.status == Some(status) && self.errors.contains(words),
            "no {status} with `{words}`: {self:#?}"
        );
        self
    }
}

/// A module whose body prints `text`. `heading` starts with its name.
fn printing(heading: &str, text: &str) -> String {
    let name = heading.split(' ').next().unwrap();
    format!("MODULE {heading}; IMPORT Out; BEGIN Out.String(\"{text}\") END {name}.")
}
