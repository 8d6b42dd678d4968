//! Puts machine code and data into an object file.

use crate::debug::{self, Base, Section};
use crate::machine_code::MachineCode;
use crate::translate::Name;
use crate::{Backend, Error};
use aoc_ir::{Contents, Data, Function, Symbol, Symbols};
use cranelift_module::{DataDescription, DataId, FuncOrDataId, Linkage, Module};
use cranelift_module::{ModuleError, ModuleReloc, ModuleRelocTarget};
use cranelift_object::object::write::{self, Object, StandardSection, SymbolId};
use cranelift_object::object::{RelocationEncoding, RelocationFlags, RelocationKind};
use cranelift_object::object::{SectionKind, SymbolKind, SymbolScope};
use cranelift_object::{ObjectBuilder, ObjectModule};
use gimli::SectionId;
use rustc_hash::FxHashMap;

pub struct Writer<'a> {
    module: ObjectModule,
    symbols: &'a Symbols,
    declared: FxHashMap<Name, FuncOrDataId>,
}

impl<'a> Writer<'a> {
    pub fn new(backend: &Backend, name: &str, symbols: &'a Symbols) -> Result<Self, Error> {
        let builder = ObjectBuilder::new(
            backend.isa.clone(),
            name,
            cranelift_module::default_libcall_names(),
        )?;
        Ok(Writer { module: ObjectModule::new(builder), symbols, declared: FxHashMap::default() })
    }

    /// Functions get their addresses in this order, as `machine_code::offsets` has them.
    pub fn define<'d>(
        &mut self,
        functions: &[Function],
        code: &[MachineCode],
        data: impl Iterator<Item = &'d Data>,
    ) -> Result<(), Error> {
        let signature = self.module.make_signature();
        let mut function_ids = Vec::new();
        for function in functions {
            let id = self.module.declare_function(
                self.symbols.get(function.symbol),
                Linkage::Hidden,
                &signature,
            )?;
            self.declared.insert(Name::Symbol(function.symbol), FuncOrDataId::Func(id));
            function_ids.push(id);
        }
        let data = data
            .map(|item| Ok((self.declare_data(item)?, item)))
            .collect::<Result<Vec<_>, Error>>()?;

        for (id, code) in function_ids.into_iter().zip(code) {
            let relocations = code.relocations.iter().map(|it| {
                Ok(ModuleReloc {
                    offset: it.offset,
                    kind: it.kind,
                    name: self.target(it.target)?,
                    addend: it.addend,
                })
            });
            let relocations = relocations.collect::<Result<Vec<_>, Error>>()?;
            self.module.define_function_bytes(id, code.alignment, &code.bytes, &relocations)?;
        }
        data.into_iter().try_for_each(|(id, item)| self.define_data(id, item))
    }

    pub fn finish(self, functions: &[Function], sections: Vec<Section>) -> Result<Vec<u8>, Error> {
        let mut object = self.module.finish().object;
        let defined = |object: &Object, symbol: Symbol| {
            object.symbol_id(self.symbols.get(symbol).as_bytes()).expect("it has been defined")
        };
        for function in functions {
            let name = debug::function_name(function, self.symbols);
            if name != function.symbol {
                let symbol = defined(&object, function.symbol);
                show_as(&mut object, symbol, self.symbols.get(name));
            }
        }
        add_sections(&mut object, sections, defined)?;
        object.write().map_err(Error::from_display)
    }

    fn declare_data(&mut self, data: &Data) -> Result<DataId, Error> {
        let (name, writable) =
            (self.symbols.get(data.symbol), matches!(data.contents, Contents::Variable(_)));
        let id = match data.linkage {
            aoc_ir::Linkage::Local => self.module.declare_anonymous_data(writable, false),
            aoc_ir::Linkage::Shared => {
                self.module.declare_data(name, Linkage::Hidden, writable, false)
            }
            aoc_ir::Linkage::Merged => {
                self.module.declare_data(name, Linkage::Preemptible, writable, false)
            }
        }?;
        self.declared.insert(Name::Symbol(data.symbol), FuncOrDataId::Data(id));
        Ok(id)
    }

    fn define_data(&mut self, id: DataId, data: &Data) -> Result<(), Error> {
        let mut description = DataDescription::new();
        description.set_align(data.alignment);
        match &data.contents {
            &Contents::Variable(size) => description.define_zeroinit(size as usize),
            Contents::Constant(image) => {
                description.define(image.bytes.as_slice().into());
                for address in &image.addresses {
                    let symbol: Symbol = address.target.unwrap_or(data.symbol);
                    let target =
                        description.import_global_value(self.target(Name::Symbol(symbol))?);
                    description.write_data_addr(address.at as u32, target, address.addend as i64);
                }
            }
        }
        Ok(self.module.define_data(id, &description)?)
    }

    /// A name that is not defined here is imported. ELF does not ask what kind of thing it is.
    fn target(&mut self, name: Name) -> Result<ModuleRelocTarget, Error> {
        if let Some(&id) = self.declared.get(&name) {
            return Ok(id.into());
        }
        let text = match name {
            Name::Symbol(symbol) => self.symbols.get(symbol),
            Name::Fixed(text) => text,
        };
        let id =
            self.module.declare_function(text, Linkage::Import, &self.module.make_signature())?;
        self.declared.insert(name, FuncOrDataId::Func(id));
        Ok(id.into())
    }
}

/// Makes tools call a function by another name. Its own symbol stays, as a label for the linker.
fn show_as(object: &mut Object, function: SymbolId, name: &str) {
    let label = object.symbol_mut(function);
    let shown = write::Symbol { name: name.into(), scope: SymbolScope::Compilation, ..*label };
    (label.kind, label.size) = (SymbolKind::Label, 0);
    object.add_symbol(shown);
}

fn add_sections(
    object: &mut Object,
    sections: Vec<Section>,
    defined: impl Fn(&Object, Symbol) -> SymbolId,
) -> Result<(), Error> {
    let mut ids = FxHashMap::default();
    for section in &sections {
        let (id, alignment) = match section.id {
            SectionId::EhFrame => (object.section_id(StandardSection::EhFrame), 8),
            other => (object.add_section(Vec::new(), other.name().into(), SectionKind::Debug), 1),
        };
        object.append_section_data(id, &section.bytes, alignment);
        ids.insert(section.id, id);
    }
    for section in sections {
        for it in section.relocations {
            let symbol = match it.base {
                Base::Code => {
                    let text = object.section_id(StandardSection::Text);
                    object.section_symbol(text)
                }
                Base::Section(id) => object.section_symbol(ids[&id]),
                Base::Symbol(symbol) => defined(object, symbol),
            };
            let flags = RelocationFlags::Generic {
                kind: if it.is_relative {
                    RelocationKind::Relative
                } else {
                    RelocationKind::Absolute
                },
                encoding: RelocationEncoding::Generic,
                size: 8 * it.size,
            };
            let relocation =
                write::Relocation { offset: it.offset, symbol, addend: it.addend, flags };
            object.add_relocation(ids[&section.id], relocation).map_err(Error::from_display)?;
        }
    }
    Ok(())
}

impl From<ModuleError> for Error {
    fn from(error: ModuleError) -> Error {
        Error::from_display(error)
    }
}
