//! Pools of equal slots, for activities' records and for their stacks.
//!
//! A pool maps *regions* of up to 64 slots. Each worker keeps a few free slots in a [`Cache`], so
//! that starting and ending an activity seldom takes the pool's lock. Slots that have stayed free
//! for a whole trimming round go back to the system.

use crate::support::memory;
use crate::support::sync::Mutex;
use crate::support::vector::Vector;
use core::cell::Cell;

#[derive(Clone, Copy)]
pub struct Slot {
    pub address: usize,
    pub region: u32,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Contents {
    /// Never unmapped, since others may hold stale references.
    Records,
    Stacks,
}

pub struct Pool {
    contents: Contents,
    slot_size: fn() -> usize,
    state: Mutex<State>,
}

/// A worker's free slots. All zeroes when empty.
pub struct Cache {
    length: Cell<usize>,
    slots: [Cell<Slot>; 2 * BATCH],
}

const BATCH: usize = 16;
const LARGEST_REGION: usize = 32 << 20;

struct State {
    regions: Vector<Region>,
    /// The list of the regions that have a free slot.
    first_with_room: Option<u32>,
    round: u32,
    /// Where the current trimming round goes on.
    next_to_trim: usize,
    /// The last round in which a slot came back, plus two; zero once that has been trimmed.
    clean_in_round: u32,
}

#[derive(Clone, Copy)]
struct Region {
    /// Zero while it is unmapped.
    address: usize,
    /// One bit for each slot.
    free: u64,
    touched: u64,
    next_with_room: Option<u32>,
    used_in_round: u32,
}

impl Pool {
    pub const fn new(contents: Contents, slot_size: fn() -> usize) -> Self {
        let state = State {
            regions: Vector::new(),
            first_with_room: None,
            round: 0,
            next_to_trim: 0,
            clean_in_round: 0,
        };
        Pool { contents, slot_size, state: Mutex::new(state) }
    }

    #[inline]
    pub fn take(&self, cache: &Cache) -> Option<Slot> {
        if cache.length.get() == 0 {
            self.refill(cache);
        }
        cache.length.set(cache.length.get().checked_sub(1)?);
        Some(cache.slots[cache.length.get()].get())
    }

    /// The slot stays in the cache, out of other workers' reach, at least until the next call.
    #[inline]
    pub fn give(&self, cache: &Cache, slot: Slot) {
        if cache.length.get() == cache.slots.len() {
            self.spill(cache);
        }
        cache.slots[cache.length.get()].set(slot);
        cache.length.set(cache.length.get() + 1);
    }

    /// Takes a slot without a worker.
    pub fn take_uncached(&self) -> Option<Slot> {
        self.take_from(&mut self.state.lock())
    }

    pub fn region_count(&self) -> usize {
        self.state.lock().regions.len()
    }

    /// The addresses of a region's slots that are in use or in a cache.
    pub fn taken_slots(&self, region: usize) -> impl Iterator<Item = usize> {
        let (Region { address, free, .. }, size) =
            (self.state.lock().regions[region], (self.slot_size)());
        (0..self.slots_per_region())
            .filter(move |index| free >> index & 1 == 0)
            .map(move |index| address + index * size)
    }

    pub fn needs_trimming(&self) -> bool {
        self.state.lock().clean_in_round != 0
    }

    /// Trims one more region, or returns false at the end of a round.
    pub fn trim_next(&self) -> bool {
        let state = &mut *self.state.lock();
        let Some(region) = state.regions.get_mut(state.next_to_trim) else {
            state.next_to_trim = 0;
            state.round += 1;
            if state.round >= state.clean_in_round {
                state.clean_in_round = 0;
            }
            return false;
        };
        state.next_to_trim += 1;
        if region.used_in_round != state.round && region.free & region.touched != 0 {
            self.trim(region);
        }
        true
    }

    fn trim(&self, region: &mut Region) {
        let size = (self.slot_size)();
        let is_unused = region.free == self.all_slots();
        let may_unmap = self.contents == Contents::Stacks && !memory::uses_low_addresses();
        // SAFETY: no stack in the region is in use. Unmapping also frees the page tables.
        if is_unused
            && may_unmap
            && unsafe { memory::unmap(region.address, size * self.slots_per_region()) }
        {
            region.address = 0;
        } else {
            let mut free = region.free;
            while free != 0 {
                let first = free.trailing_zeros() as usize;
                let count = (free >> first).trailing_ones() as usize;
                let run = u64::MAX >> (64 - count) << first;
                if region.touched & run != 0 {
                    // SAFETY: these slots are free.
                    unsafe {
                        memory::discard(
                            region.address + first * size..region.address + (first + count) * size,
                        )
                    };
                }
                free &= !run;
            }
        }
        region.touched &= !region.free;
    }

    #[cold]
    fn refill(&self, cache: &Cache) {
        let state = &mut *self.state.lock();
        for place in &cache.slots[..BATCH] {
            let Some(slot) = self.take_from(state) else { break };
            place.set(slot);
            cache.length.set(cache.length.get() + 1);
            if state.first_with_room != Some(slot.region) {
                break;
            }
        }
    }

    /// Returns the older half of a full cache to the pool.
    #[cold]
    fn spill(&self, cache: &Cache) {
        let size = (self.slot_size)();
        let state = &mut *self.state.lock();
        for (older, newer) in cache.slots.iter().zip(&cache.slots[BATCH..]) {
            let slot = older.replace(newer.get());
            let region = &mut state.regions[slot.region as usize];
            if region.free == 0 {
                region.next_with_room = state.first_with_room.replace(slot.region);
            }
            region.free |=
                1 << ((slot.address - region.address) as u32 / size.min(LARGEST_REGION) as u32);
            region.used_in_round = state.round;
        }
        cache.length.set(BATCH);
        state.clean_in_round = state.round + 2;
    }

    fn take_from(&self, state: &mut State) -> Option<Slot> {
        if state.first_with_room.is_none() {
            let unmapped = Region {
                address: 0,
                free: self.all_slots(),
                touched: 0,
                next_with_room: None,
                used_in_round: 0,
            };
            state.first_with_room =
                state.regions.push(unmapped).then(|| state.regions.len() as u32 - 1);
        }
        let number = state.first_with_room?;
        let region = &mut state.regions[number as usize];
        if region.address == 0 {
            region.address = self.map_region()?;
        }
        let index = region.free.trailing_zeros() as usize;
        region.free &= !(1 << index);
        region.touched |= 1 << index;
        if region.free == 0 {
            state.first_with_room = region.next_with_room;
        }
        Some(Slot { address: region.address + index * (self.slot_size)(), region: number })
    }

    #[cold]
    fn map_region(&self) -> Option<usize> {
        let size = (self.slot_size)() * self.slots_per_region();
        let start = if self.contents == Contents::Stacks {
            memory::map_for_program(size)
        } else {
            memory::map(size)
        }?;
        // With the same advice, neighbouring regions of both pools merge into one mapping.
        memory::set_huge_pages(start, size, false);
        if self.contents == Contents::Stacks {
            memory::install_guards(start, (self.slot_size)(), self.slots_per_region());
        }
        Some(start)
    }

    fn slots_per_region(&self) -> usize {
        let is_frugal = self.contents == Contents::Stacks && memory::addresses_are_scarce();
        (LARGEST_REGION / (self.slot_size)()).clamp(1, if is_frugal { 4 } else { 64 })
    }

    fn all_slots(&self) -> u64 {
        u64::MAX >> (64 - self.slots_per_region())
    }
}
