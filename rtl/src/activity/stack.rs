//! Activities' stacks.
//!
//! ```text
//! base             limit                                 top
//!  | headroom       | AOC_STACK                           | stagger |
//! ```
//!
//! Generated code keeps its frames above the limit. The headroom is for the runtime and for C,
//! which check nothing. It starts with a guard page only on kernels where that does not cost a
//! mapping of its own. The stagger differs from stack to stack, so that their tops do not compete
//! for the same cache sets.

use super::slots::{Cache, Contents, Pool, Slot};
use crate::settings;
use crate::support::memory::{self, LARGEST_PAGE};

pub static STACKS: Pool = Pool::new(Contents::Stacks, || HEADROOM + settings::stack_size());

const HEADROOM: usize = 128 << 10;
const MAIN_STACK: usize = 64 << 20;

/// All zeroes for an activity that has no stack yet.
#[derive(Clone, Copy, Default)]
pub struct Stack {
    pub limit: usize,
    pub top: usize,
    /// Which region of the pool it lies in.
    region: u32,
    headroom: u32,
}

impl Stack {
    pub fn take(cache: &Cache) -> Option<Stack> {
        let Slot { address, region } = STACKS.take(cache)?;
        let stagger = ((address >> 16).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 60) * 64;
        let limit = address + HEADROOM - stagger;
        Some(Stack {
            limit,
            top: limit + settings::stack_size(),
            region,
            headroom: (HEADROOM - stagger) as u32,
        })
    }

    /// Returns a stack from [`Stack::take`]. The caller may still be running on it.
    pub fn give_back(self, cache: &Cache) {
        STACKS.give(cache, Slot { address: self.base(), region: self.region });
    }

    /// The main activity's stack. It has a guard page, and takes at most an eighth of `ulimit -v`.
    pub fn map_main() -> Option<Stack> {
        let affordable =
            memory::address_limit().map_or(MAIN_STACK, |limit| (limit / 8).min(MAIN_STACK));
        let size = settings::stack_size().max(affordable).next_multiple_of(LARGEST_PAGE);
        let headroom = (affordable / 8).max(HEADROOM).next_multiple_of(LARGEST_PAGE);
        let guard = memory::map_for_program(LARGEST_PAGE + headroom + size)?;
        memory::forbid(guard, LARGEST_PAGE);
        let limit = guard + LARGEST_PAGE + headroom;
        memory::set_huge_pages(limit, size, false);
        Some(Stack { limit, top: limit + size, region: 0, headroom: headroom as u32 })
    }

    /// The stack of the calling thread, which C created.
    pub fn of_this_thread() -> Option<Stack> {
        let (mut base, mut size) = (core::ptr::null_mut(), 0);
        // SAFETY: the attributes are initialised before use and destroyed after it.
        unsafe {
            let mut attributes = core::mem::zeroed();
            if libc::pthread_getattr_np(libc::pthread_self(), &mut attributes) != 0 {
                return None;
            }
            libc::pthread_attr_getstack(&attributes, &mut base, &mut size);
            libc::pthread_attr_destroy(&mut attributes);
        }
        let headroom = HEADROOM.min(size / 2);
        Some(Stack {
            limit: base as usize + headroom,
            top: base as usize + size,
            region: 0,
            headroom: headroom as u32,
        })
    }

    pub fn base(self) -> usize {
        self.limit - self.headroom as usize
    }

    pub fn exists(self) -> bool {
        self.top != 0
    }

    pub fn contains(self, address: usize) -> bool {
        (self.base()..self.top).contains(&address)
    }
}
