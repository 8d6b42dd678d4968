//! The library modules that are embedded in the compiler.

use std::path::PathBuf;

/// Each entry is a folder of `modules/`, a module's name and its text.
const EMBEDDED: &[(&str, &str, &str)] = include!(concat!(env!("OUT_DIR"), "/bundled.rs"));

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Library {
    /// The names of the 2019 dialect.
    A2,
    /// The names of the 2004 dialect.
    Oberon,
    /// Our own modules, seen from both.
    System,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Bundled {
    pub library: Library,
    pub name: &'static str,
    index: usize,
}

impl Library {
    /// The name of the library as a context, and in link names.
    pub fn name(self) -> &'static str {
        match self {
            Library::A2 => "A2",
            Library::Oberon => "Oberon",
            Library::System => "System",
        }
    }

    pub fn named(name: &str) -> Option<Library> {
        let all = [Library::A2, Library::Oberon, Library::System];
        all.into_iter().find(|library| library.name().eq_ignore_ascii_case(name))
    }
}

impl Bundled {
    pub fn all() -> impl Iterator<Item = Bundled> {
        (0..EMBEDDED.len()).filter_map(Self::at)
    }

    pub fn find(library: Library, name: &str) -> Option<Bundled> {
        let named = (0..EMBEDDED.len()).filter(|&index| EMBEDDED[index].1 == name);
        named.filter_map(Self::at).find(|module| module.library == library)
    }

    /// The other system modules are the library's own machinery.
    pub fn is_for_users(self) -> bool {
        self.library != Library::System || self.name == "Program"
    }

    pub fn text(self) -> &'static str {
        EMBEDDED[self.index].2
    }

    /// The path that messages and backtraces show.
    pub fn path(self) -> PathBuf {
        format!("bundled/{}/{}.Mod", EMBEDDED[self.index].0, self.name).into()
    }

    fn at(index: usize) -> Option<Bundled> {
        let (folder, name, _) = EMBEDDED[index];
        Some(Bundled { library: Library::named(folder)?, name, index })
    }
}
