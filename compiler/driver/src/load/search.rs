//! Decides which module an import names.
//!
//! A user's import is sought in the same file, then by file name beside it and in each `-I`
//! folder, then in those folders by the name inside the files, then among the files of the command
//! line, and last among the bundled modules. A bundled module imports only bundled ones.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use aoc_syntax::{Diagnostic, Dialect, Span};

use super::{Bundled, FileIndex, Folder, Library, Loader, Location, UnitId};
use crate::failure::{Failure, Outcome};

/// The search for a near miss is slow, so only the first errors get one.
const MAX_SUGGESTIONS: usize = 100;

struct Request<'r> {
    name: &'r str,
    /// The context after IN.
    context: Option<&'r str>,
    importer: Option<UnitId>,
    dialect: Dialect,
    /// The folders to search. `None` when only bundled modules may be found.
    folders: Option<Rc<[Rc<Folder>]>>,
}

/// Why no one module was found.
enum Miss {
    NotFound,
    Several(Vec<UnitId>),
    Unreadable(String),
    /// The file of that name holds no module, and its diagnostics say why.
    NoModuleInFile(FileIndex),
}

type Found = Result<Option<UnitId>, Miss>;

impl<'a> Loader<'a> {
    /// Finds `Name` or `Context.Name` for the command line, as a file in `folder` would import it.
    pub fn find_by_name(&mut self, written: &str, folder: &Path) -> Outcome<UnitId> {
        let (context, name) = match written.split_once('.') {
            Some((context, name)) => (Some(context), name),
            None => (None, written),
        };
        if name == "SYSTEM" {
            return Err(Failure::Usage(
                "SYSTEM is built into the compiler and has no source".into(),
            ));
        }
        let dialect = self.options.dialect.unwrap_or_default();
        let folders = Some(self.search_path(folder));
        let request = Request { name, context, importer: None, dialect, folders };
        self.find(&request).map_err(|miss| {
            let (message, help) = self.explain(&request, miss);
            Failure::Usage(help.iter().fold(message, |text, help| format!("{text}\nhelp: {help}")))
        })
    }

    pub(super) fn resolve_imports(&mut self, units: &[UnitId]) {
        let requests: Vec<_> = units.iter().flat_map(|&unit| self.requests(unit)).collect();
        let likely = requests.iter().filter_map(|(_, request, _)| self.likely_location(request));
        self.read_all(&likely.collect::<Vec<_>>());
        for (unit, request, span) in requests {
            let is_system = request.name == "SYSTEM"
                || request.name == "system" && self.syntax(unit).lower_case;
            let found = if is_system { Ok(None) } else { self.find(&request).map(Some) };
            let found = found.unwrap_or_else(|miss| {
                self.report_miss(&request, span, miss);
                self.with_missing_import.insert(unit);
                None
            });
            found.inspect(|found| self.mark_used(found.file));
            self.imports.entry(unit).or_default().push(found);
        }
    }

    /// The imports of `unit` that are still to be resolved.
    fn requests(&mut self, unit: UnitId) -> Vec<(UnitId, Request<'a>, Span)> {
        let beside = self.path(unit.file).parent().unwrap_or(Path::new(""));
        let folders = (!self.is_bundled(unit.file)).then(|| self.search_path(beside));
        let (names, module) = (&self.store.names, self.syntax(unit));
        let request = |import: &aoc_syntax::ast::Import| {
            let request = Request {
                name: names.get(import.module.name),
                context: import.context.map(|context| names.get(context.name)),
                importer: Some(unit),
                dialect: module.dialect,
                folders: folders.clone(),
            };
            (unit, request, import.module.span)
        };
        module.imports[self.imports(unit).len()..].iter().map(request).collect()
    }

    fn search_path(&mut self, beside: &Path) -> Rc<[Rc<Folder>]> {
        let paths = std::iter::once(beside)
            .chain(self.options.include_folders.iter().map(PathBuf::as_path));
        let list = |path: &Path| {
            self.folders.entry(path.into()).or_insert_with(|| Rc::new(Folder::list(path))).clone()
        };
        paths.filter(|_| self.searches_folders).map(list).collect()
    }

    /// Where the import will most likely be found, so that a whole wave can be parsed at once.
    fn likely_location(&self, request: &Request) -> Option<Location> {
        let mut folders = request.folders.iter().flat_map(|folders| folders.iter());
        match folders.find_map(|folder| folder.files_called(request.name).first()) {
            Some(path) => path.is_file().then(|| Location::Disk(path.clone())),
            None => self.bundled(request).map(Location::Bundled),
        }
    }

    fn find(&mut self, request: &Request) -> Result<UnitId, Miss> {
        let own = request.importer.and_then(|importer| self.context(importer));
        // An import without IN looks in the importer's own context, and then in A2.
        let mut contexts = vec![request.context.or(own).unwrap_or("A2")];
        if request.context.is_none() && contexts != ["A2"] {
            contexts.push("A2");
        }
        for context in contexts {
            // `Files IN A2` from a 2004 program means the library's, not the program's own Files.
            let fits = |loader: &Self, unit: UnitId| match loader.context(unit) {
                Some(stated) => stated == context,
                None if request.context.is_none() => context == "A2",
                None => {
                    context == "A2"
                        && loader.syntax(unit).dialect == Dialect::Y2019
                        && Some(unit) != request.importer
                }
            };
            if let Some(unit) = self.find_among_users(request, context, &fits)? {
                return Ok(unit);
            }
        }
        if let Some(module) = self.bundled(request) {
            let file =
                self.read_all(&[Location::Bundled(module)]).remove(0).map_err(Miss::Unreadable)?;
            return self.modules_of(file).next().ok_or(Miss::NoModuleInFile(file));
        }
        // Last, `IN A2` and `IN Oberon` make do with a user's module that states no context.
        let is_library = request.context.and_then(Library::named).is_some();
        let fits = |loader: &Self, unit| is_library && loader.context(unit).is_none();
        self.find_among_users(request, "A2", &fits)?.ok_or(Miss::NotFound)
    }

    fn find_among_users(
        &mut self,
        request: &Request,
        context: &str,
        fits: &dyn Fn(&Self, UnitId) -> bool,
    ) -> Found {
        let Some(folders) = &request.folders else { return Ok(None) };
        let name = self.store.names.intern(request.name);
        let choose = |loader: &Self, files: &[FileIndex]| {
            let mut fitting = Vec::new();
            for &file in files.iter().filter(|&&file| !loader.is_bundled(file)) {
                // Two in one file have been reported already.
                let unit = loader.modules_named(file, name).find(|&unit| fits(loader, unit));
                fitting.extend(unit.filter(|unit| !fitting.contains(unit)));
            }
            if fitting.len() > 1 { Err(Miss::Several(fitting)) } else { Ok(fitting.pop()) }
        };
        let offering = self.offered.get(request.name).copied();
        for file in request.importer.map(|unit| unit.file).into_iter().chain(offering) {
            if let Some(unit) = choose(self, &[file])? {
                return Ok(Some(unit));
            }
        }
        let prefixed = format!("{context}.{}", request.name);
        for folder in folders.iter() {
            let paths =
                [folder.files_called(&prefixed), folder.files_called(request.name)].concat();
            let files = self.read_candidates(&paths)?;
            if let Some(unit) = choose(self, &files)? {
                return Ok(Some(unit));
            }
        }
        for folder in folders.iter() {
            let Some(paths) = folder.modules(&self.options.definitions).get(request.name) else {
                continue;
            };
            let files = self.read_candidates(paths)?;
            let given: Vec<_> =
                files.iter().copied().filter(|file| self.roots.contains(file)).collect();
            for files in [given, files] {
                if let Some(unit) = choose(self, &files)? {
                    return Ok(Some(unit));
                }
            }
        }
        choose(self, &self.roots)
    }

    fn read_candidates(&mut self, paths: &[PathBuf]) -> Result<Vec<FileIndex>, Miss> {
        let locations = paths.iter().filter(|path| path.is_file()).cloned().map(Location::Disk);
        let files = self.read_all(&locations.collect::<Vec<_>>());
        let with_module = |file: Result<FileIndex, String>| match file.map_err(Miss::Unreadable)? {
            file if self.modules_of(file).all(|unit| self.name(unit).is_empty()) => {
                Err(Miss::NoModuleInFile(file))
            }
            file => Ok(file),
        };
        files.into_iter().map(with_module).collect()
    }

    fn bundled(&self, request: &Request) -> Option<Bundled> {
        let libraries = match request.context {
            Some(context) => vec![Library::named(context)?, Library::System],
            None => {
                let by_importer = request.importer.and_then(|importer| {
                    self.file(importer.file)
                        .library
                        .or_else(|| Library::named(self.context(importer)?))
                });
                let by_dialect = match request.dialect {
                    Dialect::Y2004 => Library::Oberon,
                    Dialect::Y2019 => Library::A2,
                };
                let rest = [by_dialect, Library::System, Library::A2, Library::Oberon];
                by_importer.into_iter().chain(rest).collect()
            }
        };
        libraries.into_iter().find_map(|library| Bundled::find(library, request.name))
    }

    fn report_miss(&mut self, request: &Request, span: Span, miss: Miss) {
        if let Miss::NoModuleInFile(file) = miss {
            return self.mark_used(file);
        }
        let (message, help) = self.explain(request, miss);
        self.diagnostics.push(Diagnostic { help, ..Diagnostic::error(span, message) });
    }

    /// A message, and ways out.
    fn explain(&mut self, request: &Request, miss: Miss) -> (String, Vec<String>) {
        let name = request.name;
        match miss {
            Miss::Unreadable(message) => (message, Vec::new()),
            Miss::NoModuleInFile(file) => {
                (format!("{} holds no module", self.path(file).display()), Vec::new())
            }
            Miss::Several(units) => {
                let paths = units.iter().map(|unit| self.path(unit.file).display().to_string());
                let paths = paths.collect::<Vec<_>>().join(", ");
                let help =
                    format!("keep one of them in the folder, or call the right one {name}.Mod");
                (format!("several files hold a module `{name}`: {paths}"), vec![help])
            }
            Miss::NotFound => {
                let context = request.context.map(|context| format!(" in the context {context}"));
                let message =
                    format!("cannot find the module `{name}`{}", context.unwrap_or_default());
                let help = self.near_miss(request).unwrap_or_else(|| {
                    format!("put {name}.Mod beside the importing file, or name its folder with -I")
                });
                (message, vec![help])
            }
        }
    }

    fn near_miss(&mut self, request: &Request) -> Option<String> {
        let name = request.name;
        if self.diagnostics.len() >= MAX_SUGGESTIONS {
            return None;
        }
        if let Ok(Some(unit)) = self.find_among_users(request, "A2", &|_, _| true) {
            let (path, context) =
                (self.path(unit.file).display(), self.context(unit).unwrap_or("A2"));
            return Some(format!(
                "{path} is in the context {context}: write `{name} IN {context}`"
            ));
        }
        if let Some(module) = Bundled::all().find(|module| module.name == name) {
            return Some(format!("the bundled one is `{name} IN {}`", module.library.name()));
        }
        let folders = request.folders.as_deref().unwrap_or_default();
        let files: Vec<_> =
            folders.iter().flat_map(|folder| folder.files_called(name)).cloned().collect();
        if let Some(&file) = self.read_candidates(&files).ok()?.first()
            && let Some(unit) = self.modules_of(file).next()
        {
            let path = self.path(unit.file).display();
            return Some(format!("{path} holds the module `{}`", self.name(unit)));
        }
        let users =
            folders.iter().flat_map(|folder| folder.modules(&self.options.definitions).keys());
        let known = users.map(String::as_str).chain(
            Bundled::all().filter(|module| module.is_for_users()).map(|module| module.name as &str),
        );
        let importer = request.importer.map(|unit| self.name(unit));
        let others = known.chain(["SYSTEM"]).filter(|&known| Some(known) != importer);
        crate::report::closest(name, others).map(|known| format!("did you mean `{known}`?"))
    }
}
