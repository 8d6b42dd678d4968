//! What all functions of one compilation share: the program, symbols and constant data.

use super::facts::ModuleFacts;
use crate::{Contents, Data, Image, Linkage, Options, Scope, Symbol, Symbols};
use aoc_check::tree::{Code, Id, ModuleId, ProcedureId, Program, TypeId, TypeKind};
use aoc_syntax::{Names, Sources};
use rustc_hash::FxHashMap;
use std::hash::{DefaultHasher, Hasher};
use std::sync::{Mutex, OnceLock};

pub struct Context<'a> {
    pub program: &'a Program,
    pub names: &'a Names,
    pub sources: &'a Sources,
    pub symbols: &'a Symbols,
    pub options: Options,
    /// The module being compiled. Procedures of others are lowered too, to be inlined.
    pub module: ModuleId,
    facts: Vec<OnceLock<ModuleFacts>>,
    /// Data that exists only if some code refers to it.
    constants: Mutex<FxHashMap<Symbol, Data>>,
    procedures: Mutex<FxHashMap<Symbol, ProcedureId>>,
}

impl<'a> Context<'a> {
    pub fn new(
        program: &'a Program,
        names: &'a Names,
        sources: &'a Sources,
        symbols: &'a Symbols,
        options: Options,
        module: ModuleId,
    ) -> Self {
        Context {
            program,
            names,
            sources,
            symbols,
            options,
            module,
            facts: program.modules.iter().map(|_| OnceLock::new()).collect(),
            constants: Mutex::default(),
            procedures: Mutex::default(),
        }
    }

    /// The procedure of another module that has been referred to by this symbol.
    pub fn imported_procedure(&self, symbol: Symbol) -> Option<ProcedureId> {
        locked(&self.procedures).get(&symbol).copied()
    }

    pub fn has_nested(&self, id: ProcedureId) -> bool {
        self.facts(self.program.procedures[id].module).nested.contains_key(&id)
    }

    pub fn take_constant(&self, symbol: Symbol) -> Option<Data> {
        locked(&self.constants).remove(&symbol)
    }

    pub fn procedure_symbol(&self, id: ProcedureId) -> Symbol {
        let procedure = &self.program.procedures[id];
        if let Code::Extern(name) = &procedure.code {
            return self.symbols.intern(name);
        }
        let symbol = self.procedure_part(id, "");
        if procedure.module != self.module {
            locked(&self.procedures).insert(symbol, id);
        }
        symbol
    }

    pub(super) fn facts(&self, module: ModuleId) -> &ModuleFacts {
        self.facts[module.index()].get_or_init(|| ModuleFacts::gather(self.program, module))
    }

    /// The symbol of a function that serves a procedure, told apart by a suffix.
    pub(super) fn procedure_part(&self, id: ProcedureId, suffix: &str) -> Symbol {
        let procedure = &self.program.procedures[id];
        self.module_symbol(procedure.module, format_args!(".{}{suffix}", procedure.path))
    }

    pub(super) fn module_symbol(&self, module: ModuleId, suffix: impl std::fmt::Display) -> Symbol {
        self.symbols.intern(&format!("{}{suffix}", self.program.modules[module].link_name))
    }

    pub(super) fn variables_symbol(&self, module: ModuleId) -> Symbol {
        self.module_symbol(module, "$variables")
    }

    /// The descriptor of a record, a DEFINITION or an array.
    pub(super) fn descriptor_symbol(&self, ty: TypeId) -> Symbol {
        match self.declared_path(ty) {
            Some((module, path)) => self.module_symbol(module, format_args!(".{path}$type")),
            None => super::descriptors::array_descriptor(self, ty),
        }
    }

    /// The module of a record or a DEFINITION, and its name there.
    pub(super) fn declared_path(&self, ty: TypeId) -> Option<(ModuleId, &str)> {
        match &self.program.types[ty].kind {
            TypeKind::Record(record) => Some((record.module, &record.path)),
            TypeKind::Definition(definition) => {
                Some((definition.module, self.names.get(self.program.types[ty].name?)))
            }
            _ => None,
        }
    }

    /// `Module.path`, as reports show it.
    pub(super) fn display_name(&self, module: ModuleId, path: &str) -> String {
        format!("{}.{path}", self.names.get(self.program.modules[module].name))
    }

    pub(super) fn scope(&self, module: ModuleId, name: &str) -> Scope {
        let path = self.sources.path(self.program.modules[module].span.file);
        // A module that the driver has written counts as glue.
        let name = if self.program.modules[module].link_name.starts_with('$') { "" } else { name };
        Scope {
            procedure: self.symbols.intern(name),
            file: self.symbols.intern(&path.to_string_lossy()),
            caller: None,
            continues_caller: false,
        }
    }

    /// Constant characters, padded with 0X to `size` bytes.
    pub(super) fn string(&self, text: &[u8], size: u64) -> Symbol {
        let mut bytes = text.to_vec();
        bytes.resize(size as usize, 0);
        let name = format!(".Lstring.{}.{:016x}", bytes.len(), fingerprint(&bytes));
        self.constant(&name, Linkage::Local, 1, Image { bytes, addresses: Vec::new() })
    }

    /// Constant scalars.
    pub fn table(&self, bytes: Vec<u8>) -> Symbol {
        let name = format!(".Ltable.{}.{:016x}", bytes.len(), fingerprint(&bytes));
        self.constant(&name, Linkage::Local, 8, Image { bytes, addresses: Vec::new() })
    }

    pub(super) fn constant(
        &self,
        name: &str,
        linkage: Linkage,
        alignment: u64,
        image: Image,
    ) -> Symbol {
        let symbol = self.symbols.intern(name);
        let data = Data { symbol, contents: Contents::Constant(image), alignment, linkage };
        locked(&self.constants).insert(symbol, data);
        symbol
    }
}

/// A hash that is the same in every run of this compiler.
pub(super) fn fingerprint(bytes: &[u8]) -> u64 {
    let mut hasher = DefaultHasher::new();
    hasher.write(bytes);
    hasher.finish()
}

fn locked<T>(mutex: &Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(std::sync::PoisonError::into_inner)
}
