//! Looking things up in the descriptors that the compiler wrote.

use crate::activity::Activity;
use crate::exit;
use crate::support::memory;
use crate::trap::{self, Cause};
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

pub fn address_of(variable: &VariableDescriptor) -> usize {
    if variable.mapped_size == 0 {
        return variable.address as usize;
    }
    // SAFETY: for a mapped variable, the descriptor points to the word that holds its address.
    unsafe { *variable.address.cast() }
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

fn implementation(
    tag: &TypeDescriptor,
    definition: &DefinitionDescriptor,
) -> Option<&'static Implementation> {
    elements(&tag.implementations)
        .iter()
        .find(|candidate| core::ptr::eq(candidate.definition, definition))
}
