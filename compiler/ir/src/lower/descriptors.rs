//! The constant data that describes types and modules to the runtime.

use super::Context;
use super::context::fingerprint;
use super::types::Types;
use crate::{Contents, Data, Image, Linkage, Symbol, Unused};
use aoc_abi as abi;
use aoc_check::tree::{Code, Export, Program, Record, TypeId, TypeKind};
use std::fmt::Write;
use std::mem::offset_of;

/// The module's descriptor, and the rest of its data. `body` is the function that starts it.
pub fn describe_module(
    context: &Context,
    body: Option<Symbol>,
    unused: &Unused,
) -> (Data, Vec<Data>) {
    let module = &context.program.modules[context.module];
    let facts = context.facts(context.module);
    let block = context.variables_symbol(context.module);
    let mut data = vec![Data {
        symbol: block,
        contents: Contents::Variable(facts.block_size),
        alignment: facts.block_alignment,
        linkage: Linkage::Shared,
    }];
    for &ty in &module.described_types {
        let image = match context.program.record(ty) {
            Some(record) => record_descriptor(context, ty, record, unused),
            None => {
                let mut image = Image::of::<abi::DefinitionDescriptor>();
                image.put_text(
                    offset_of!(abi::DefinitionDescriptor, name),
                    type_name(context, ty).as_bytes(),
                );
                image
            }
        };
        data.push(Data::shared(context.descriptor_symbol(ty), image));
    }

    let mut image = Image::of::<abi::ModuleDescriptor>();
    image.put_text(
        offset_of!(abi::ModuleDescriptor, name),
        context.names.get(module.name).as_bytes(),
    );
    image.put_address(offset_of!(abi::ModuleDescriptor, monitor), block, 0);
    if let Some(body) = body {
        image.put_address(offset_of!(abi::ModuleDescriptor, body), body, 0);
    }
    put_variables(context, &mut image, block);
    put_procedures(context, &mut image, unused);
    (
        Data::shared(context.symbols.intern(&crate::descriptor_symbol(&module.link_name)), image),
        data,
    )
}

/// Arrays of one structure share a descriptor, across modules.
pub fn array_descriptor(context: &Context, ty: TypeId) -> Symbol {
    match context.program.open_dimensions(ty) {
        (0, _) => merged_descriptor(context, abi::TypeKind::FixedArray, 0, Some(ty)),
        (dimensions, element) => {
            merged_descriptor(context, abi::TypeKind::OpenArray, dimensions, Some(element))
        }
    }
}

/// The descriptor of `ARRAY OF element`.
pub fn vector_descriptor(context: &Context, element: TypeId) -> Symbol {
    merged_descriptor(context, abi::TypeKind::OpenArray, 1, Some(element))
}

pub fn byte_array_descriptor(context: &Context) -> Symbol {
    merged_descriptor(context, abi::TypeKind::OpenArray, 1, None)
}

/// The number by which GETPROCEDURE matches a procedure type.
pub fn signature_fingerprint(context: &Context, ty: TypeId) -> u64 {
    let signature = context.program.signature(ty);
    let is_plain = signature.convention == aoc_check::tree::Convention::Oberon;
    if is_plain && signature.parameters.is_empty() && signature.result.is_none() {
        return abi::COMMAND_SIGNATURE;
    }
    fingerprint(structure(context, ty, STRUCTURE_DEPTH).as_bytes())
}

/// `element` is `None` for bytes.
fn merged_descriptor(
    context: &Context,
    kind: abi::TypeKind,
    dimensions: usize,
    element: Option<TypeId>,
) -> Symbol {
    let described =
        element.map_or("SYSTEM.BYTE".to_string(), |it| structure(context, it, STRUCTURE_DEPTH));
    let name = "ARRAY OF ".repeat(dimensions) + &described;
    let mut image = Image::of::<abi::TypeDescriptor>();
    image.put_word(
        offset_of!(abi::TypeDescriptor, size),
        element.map_or(1, |it| context.program.size(it)),
    );
    image.put_u32(offset_of!(abi::TypeDescriptor, kind), kind as u32);
    image.put_u32(offset_of!(abi::TypeDescriptor, dimensions), dimensions as u32);
    image.put_text(offset_of!(abi::TypeDescriptor, name), name.as_bytes());
    if let Some(element) = element {
        put_pointer_map(
            context.program,
            &mut image,
            offset_of!(abi::TypeDescriptor, pointers),
            element,
        );
    }
    context.constant(
        &format!("array${:016x}", fingerprint(&image.bytes)),
        Linkage::Merged,
        8,
        image,
    )
}

fn type_name(context: &Context, ty: TypeId) -> String {
    context
        .declared_path(ty)
        .map(|(module, path)| context.display_name(module, path))
        .unwrap_or_default()
}

/// Types may contain themselves, so their description stops at this depth.
const STRUCTURE_DEPTH: u32 = 4;

/// A text that is the same for equal types.
fn structure(context: &Context, ty: TypeId, depth: u32) -> String {
    let Some(depth) = depth.checked_sub(1) else { return "...".to_string() };
    let inner = |ty| structure(context, ty, depth);
    let bits = 8 * context.program.size(ty);
    match context.program.kind(ty) {
        TypeKind::Record(_) | TypeKind::Definition(_) => type_name(context, ty),
        &TypeKind::Pointer { target, .. } => format!("POINTER TO {}", inner(target)),
        &TypeKind::Array { element, length } => format!("ARRAY {length} OF {}", inner(element)),
        &TypeKind::OpenArray { element } => format!("ARRAY OF {}", inner(element)),
        TypeKind::Procedure(signature) => {
            let mut text = format!("PROCEDURE {{{:?}}} (", signature.convention);
            for parameter in &signature.parameters {
                let _ = write!(text, "{:?} {};", parameter.mode, inner(parameter.ty));
            }
            text + "): " + &signature.result.map(inner).unwrap_or_default()
        }
        TypeKind::Integer { signed: true } | TypeKind::Enumeration { .. } => {
            format!("SIGNED{bits}")
        }
        TypeKind::Integer { signed: false } => format!("UNSIGNED{bits}"),
        TypeKind::Float => format!("FLOAT{bits}"),
        TypeKind::Set => format!("SET{bits}"),
        TypeKind::Boolean => "BOOLEAN".to_string(),
        TypeKind::Char => "CHAR".to_string(),
        TypeKind::Byte => "SYSTEM.BYTE".to_string(),
        TypeKind::AnyObject => "OBJECT".to_string(),
        _ => "ANY".to_string(),
    }
}

fn record_descriptor(context: &Context, ty: TypeId, record: &Record, unused: &Unused) -> Image {
    use abi::TypeDescriptor as Descriptor;
    let program = context.program;
    let mut image = Image::of::<Descriptor>();
    for &method in &record.methods {
        let at = image.bytes.len();
        image.bytes.resize(at + abi::WORD, 0);
        if !unused.contains(method) {
            image.put_address(at, context.procedure_symbol(method), 0);
        }
    }
    let kind = if record.is_object { abi::TypeKind::Object } else { abi::TypeKind::Record };
    image.put_u32(offset_of!(Descriptor, kind), kind as u32);
    image.put_word(offset_of!(Descriptor, size), program.size(ty));
    image.put_text(offset_of!(Descriptor, name), type_name(context, ty).as_bytes());
    put_pointer_map(program, &mut image, offset_of!(Descriptor, pointers), ty);

    let ancestry = program.ancestry(ty);
    let entries = image.put_slice::<usize>(offset_of!(Descriptor, ancestors), ancestry.len());
    for (depth, (at, (ancestor, _))) in entries.zip(ancestry).enumerate() {
        let ancestor = context.descriptor_symbol(ancestor);
        image.put_address(at, ancestor, 0);
        if depth < abi::DISPLAY_LENGTH {
            image.put_address(offset_of!(Descriptor, display) + abi::WORD * depth, ancestor, 0);
        }
    }
    let count = record.implementations.len();
    let entries =
        image.put_slice::<abi::Implementation>(offset_of!(Descriptor, implementations), count);
    for (at, implementation) in entries.zip(&record.implementations) {
        let definition = context.descriptor_symbol(implementation.definition);
        image.put_address(at + offset_of!(abi::Implementation, definition), definition, 0);
        let size = abi::WORD * implementation.slots.len();
        let table = image.put_block(at + offset_of!(abi::Implementation, methods), size);
        for (index, &slot) in implementation.slots.iter().enumerate() {
            let method = context.procedure_symbol(record.methods[slot as usize]);
            image.put_address(table + abi::WORD * index, method, 0);
        }
    }
    let entries = image
        .put_slice::<abi::FieldDescriptor>(offset_of!(Descriptor, fields), record.fields.len());
    for (at, field) in entries.zip(&record.fields) {
        image.put_text(
            at + offset_of!(abi::FieldDescriptor, name),
            context.names.get(field.name).as_bytes(),
        );
        image.put_word(at + offset_of!(abi::FieldDescriptor, offset), field.offset);
    }
    image
}

fn put_variables(context: &Context, image: &mut Image, block: Symbol) {
    let program = context.program;
    let placements = &context.facts(context.module).variables;
    let mut maps = super::pointer_map::PointerMaps::new(program);
    let mut described = Vec::new();
    for id in &program.modules[context.module].variables {
        let variable = &program.variables[*id];
        let Some(placement) = placements.get(id) else { continue };
        let is_traced = !variable.untraced && maps.has_pointers(variable.ty);
        if is_traced || placement.mapped {
            described.push((variable.ty, placement, is_traced));
        }
    }
    let entries = image.put_slice::<abi::VariableDescriptor>(
        offset_of!(abi::ModuleDescriptor, variables),
        described.len(),
    );
    for (at, (ty, placement, is_traced)) in entries.zip(described) {
        image.put_address(
            at + offset_of!(abi::VariableDescriptor, address),
            block,
            placement.offset,
        );
        if placement.mapped {
            image.put_word(
                at + offset_of!(abi::VariableDescriptor, mapped_size),
                program.size(ty).max(1),
            );
        }
        if is_traced {
            maps.put(image, at + offset_of!(abi::VariableDescriptor, pointers), ty);
        }
    }
}

fn put_procedures(context: &Context, image: &mut Image, unused: &Unused) {
    let program = context.program;
    let mut public = program.modules[context.module].procedures.clone();
    public.retain(|&id| {
        let procedure = &program.procedures[id];
        let is_global = procedure.parent.is_none() && procedure.method.is_none();
        procedure.export == Export::Public
            && is_global
            && !unused.contains(id)
            && matches!(procedure.code, Code::Statements(_))
    });
    let entries = image.put_slice::<abi::ProcedureDescriptor>(
        offset_of!(abi::ModuleDescriptor, procedures),
        public.len(),
    );
    for (at, id) in entries.zip(public) {
        let procedure = &program.procedures[id];
        image.put_text(
            at + offset_of!(abi::ProcedureDescriptor, name),
            context.names.get(procedure.name).as_bytes(),
        );
        image.put_word(
            at + offset_of!(abi::ProcedureDescriptor, signature),
            signature_fingerprint(context, procedure.ty),
        );
        image.put_address(
            at + offset_of!(abi::ProcedureDescriptor, address),
            super::glue::entry_symbol(context, id),
            0,
        );
    }
}

fn put_pointer_map(program: &Program, image: &mut Image, at: usize, ty: TypeId) {
    super::pointer_map::PointerMaps::new(program).put(image, at, ty);
}
