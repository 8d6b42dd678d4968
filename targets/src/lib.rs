//! What the compiler knows about each platform. Each has a folder, where `compiler.rs` is its entry
//! in this crate and `runtime.rs` its part of the runtime.

#[path = "../aarch64-linux/compiler.rs"]
mod aarch64_linux;
#[path = "../x86_64-linux/compiler.rs"]
mod x86_64_linux;

#[derive(Debug)]
pub struct Target {
    /// What `--target` takes.
    pub name: &'static str,
    pub triple: &'static str,
    /// The C compiler that links for this target on a machine of another kind.
    pub cross_compiler: &'static str,
    /// The Debian packages that provide `cross_compiler` and its C library.
    pub cross_packages: &'static str,
    /// The Cranelift settings for the oldest processor that programs run on.
    pub baseline: &'static [&'static str],
    /// Whether stores can become visible to other cores out of order.
    pub reorders_stores: bool,
    pub frames: Frames,
    /// The stack check for a function with a frame of so many bytes and code of this alignment, of
    /// which `length` bytes follow the check.
    pub stack_check: fn(frame: u64, length: usize, alignment: usize) -> StackCheck,
    /// Absent where the poll that Cranelift generates is as good.
    pub patch_poll: Option<PatchPoll>,
}

/// Turns two calls, given by the offsets of their relocations, into a poll whose slow path goes at
/// the end of the code. Gives the offset of the relocation for its call to `aoc_poll`.
pub type PatchPoll = fn(code: &mut Vec<u8>, calls: [usize; 2]) -> usize;

/// What unwind tables need to know. Registers have their DWARF numbers.
#[derive(Debug)]
pub struct Frames {
    pub stack_pointer: u16,
    pub frame_pointer: u16,
    pub return_address: u16,
    /// How far a call moves the stack pointer.
    pub pushed_by_call: i32,
    /// How Cranelift ends an epilogue: the code that pops the frame record, and the return.
    pub exit: [&'static [u8]; 2],
}

/// Machine code that compares the stack pointer, less the frame, with the activity's limit. It runs
/// when the frame pointer is set but the frame does not yet exist, which no code of Cranelift's can.
#[derive(Debug)]
pub struct StackCheck {
    /// Goes into the prologue. Its length is a multiple of the code's alignment.
    pub inserted: Vec<u8>,
    /// Goes after the function.
    pub appended: Vec<u8>,
    /// From the start of `inserted`: where the relocation of the call to `aoc_stack_check` goes.
    pub call: usize,
}

impl Target {
    pub const ALL: [&Target; 2] = [&x86_64_linux::TARGET, &aarch64_linux::TARGET];

    pub fn by_name(name: &str) -> Option<&'static Target> {
        Target::ALL.into_iter().find(|target| target.name == name)
    }

    /// The target of the machine that the compiler runs on.
    pub fn host() -> &'static Target {
        if cfg!(target_arch = "aarch64") { &aarch64_linux::TARGET } else { &x86_64_linux::TARGET }
    }

    pub fn is_host(&self) -> bool {
        self.name == Target::host().name
    }
}
