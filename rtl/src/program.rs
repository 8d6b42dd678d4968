//! Looking things up in the descriptors that the compiler wrote.

use crate::activity::Activity;
use crate::support::memory;
use crate::trap::{self, Cause};
use crate::{exit, strings};
use aoc_abi::{
    DefinitionDescriptor, Implementation, ModuleDescriptor, ProgramDescriptor, Slice, TAG_OFFSET,
    TypeDescriptor, VariableDescriptor,
};

unsafe extern "C" {
    static aoc_program: ProgramDescriptor;
}

/// The elements of an array in a descriptor.
pub fn elements<T>(slice: &Slice<T>) -> &'static [T] {
    // SAFETY: the runtime makes no `Slice`, so the compiler wrote this one.
    unsafe { slice.get() }
}

/// The modules, in the order in which their bodies run.
pub fn modules() -> impl Iterator<Item = &'static ModuleDescriptor> {
    // SAFETY: the descriptors are constants.
    elements(unsafe { &aoc_program.modules }).iter().map(|&module| unsafe { &*module })
}

/// The module variables that hold pointers or are mapped.
pub fn variables() -> impl Iterator<Item = &'static VariableDescriptor> {
    modules().flat_map(|module| elements(&module.variables))
}

pub fn wants_low_addresses() -> bool {
    // SAFETY: the descriptor is a constant.
    unsafe { aoc_program.low_addresses != 0 }
}

pub fn map_variables() {
    for variable in variables().filter(|variable| variable.mapped_size != 0) {
        let Some(address) = memory::map_for_program(variable.mapped_size) else {
            exit::fail(b"out of memory for the modules' variables")
        };
        // SAFETY: for a mapped variable, the descriptor points to the word that holds its address.
        unsafe { variable.address.cast::<usize>().write(address) };
    }
}

/// `Module.Type`; empty for NIL.
///
/// # Safety
/// `object` must be zero or point to a live object.
pub unsafe fn type_name(object: usize) -> &'static [u8] {
    if object == 0 {
        return &[];
    }
    // SAFETY: the caller's promise.
    let descriptor = unsafe {
        *(object.wrapping_add_signed(TAG_OFFSET as isize) as *const Option<&TypeDescriptor>)
    };
    descriptor.map_or(&[], |descriptor| elements(&descriptor.name))
}

#[unsafe(no_mangle)]
extern "C" fn aoc_definition_methods(
    me: &'static Activity,
    tag: &'static TypeDescriptor,
    definition: &'static DefinitionDescriptor,
) -> *const usize {
    match implementation(tag, definition) {
        Some(implementation) => implementation.methods,
        None => trap::raise(me, Cause::NotImplemented(tag, definition)),
    }
}

#[unsafe(no_mangle)]
extern "C" fn aoc_implements(tag: &TypeDescriptor, definition: &DefinitionDescriptor) -> bool {
    implementation(tag, definition).is_some()
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aoc_get_procedure(
    module: *const u8,
    module_length: usize,
    name: *const u8,
    name_length: usize,
    signature: u64,
) -> usize {
    // SAFETY: the entry point's contract.
    let (module, name) =
        unsafe { (strings::string(module, module_length), strings::string(name, name_length)) };
    // A user's module may share its name with a bundled one, which comes earlier.
    modules()
        .filter(|candidate| elements(&candidate.name) == module)
        .flat_map(|module| elements(&module.procedures))
        .filter(|procedure| procedure.signature == signature && elements(&procedure.name) == name)
        .last()
        .map_or(0, |procedure| procedure.address)
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aoc_type_name(object: usize, name: *mut u8, size: usize) {
    // SAFETY: the entry point's contract.
    unsafe { strings::copy(type_name(object), name, size) }
}

#[unsafe(no_mangle)]
extern "C" fn aoc_module_count() -> i32 {
    modules().count() as i32
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aoc_module_name(module: i32, name: *mut u8, size: usize) {
    let found = modules().nth(module as usize).map(|module| elements(&module.name));
    // SAFETY: the entry point's contract.
    unsafe { strings::copy(found.unwrap_or_default(), name, size) }
}

#[unsafe(no_mangle)]
unsafe extern "C" fn aoc_procedure_name(
    module: i32,
    index: i32,
    name: *mut u8,
    size: usize,
) -> bool {
    let found = modules()
        .nth(module as usize)
        .and_then(|module| elements(&module.procedures).get(index as usize));
    // SAFETY: the entry point's contract.
    unsafe { strings::copy(found.map_or(&[], |procedure| elements(&procedure.name)), name, size) };
    found.is_some()
}

fn implementation(
    tag: &TypeDescriptor,
    definition: &DefinitionDescriptor,
) -> Option<&'static Implementation> {
    elements(&tag.implementations)
        .iter()
        .find(|candidate| core::ptr::eq(candidate.definition, definition))
}
