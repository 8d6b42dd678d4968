//! What a program can ask about its own modules, procedures and types, by name.

use crate::program::{elements, modules, type_name};
use crate::strings;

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
