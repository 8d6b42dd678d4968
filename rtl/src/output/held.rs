//! Standard output that an activity holds back, to write it in one piece.
//!
//! Collecting the text, rather than locking the stream, means that a holder that traps or ends
//! blocks nobody. It is kept here so that every way out of the program can write it.

use super::stream::OUTPUT;
use crate::activity::Activity;
use crate::support::sync::Mutex;
use crate::support::vector::Vector;
use crate::support::{self, memory};
use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// A mapping for one holder's text. It stays for the next holder.
#[derive(Clone, Copy, Default)]
struct Slot {
    /// The number of the activity, or [`FREE`].
    holder: usize,
    start: usize,
    length: usize,
    capacity: usize,
}

const FREE: usize = 0;

static SLOTS: Mutex<Vector<Slot>> = Mutex::new(Vector::new());
/// Spares other writes the lock. Only a holder has to see its own increment, so it orders nothing.
static HOLDERS: AtomicUsize = AtomicUsize::new(0);

/// Starts to hold the activity's output, unless it is held already or memory has run out.
pub fn begin(me: &'static Activity) {
    let holder = me.apparent().number();
    let mut slots = SLOTS.lock();
    if slots.iter().any(|slot| slot.holder == holder) {
        return;
    }
    match slots.iter_mut().find(|slot| slot.holder == FREE) {
        Some(slot) => slot.holder = holder,
        None => {
            if !slots.push(Slot { holder, ..Slot::default() }) {
                return;
            }
        }
    }
    HOLDERS.fetch_add(1, Relaxed);
}

/// Takes the bytes if the activity holds its output, and returns zero or an errno.
#[inline]
pub fn keep(me: &'static Activity, bytes: &[u8]) -> Option<i32> {
    if HOLDERS.load(Relaxed) == 0 { None } else { keep_in_slot(me, bytes) }
}

/// Writes what the activity holds, and holds no more. Returns zero or an errno.
pub fn release(me: &'static Activity) -> i32 {
    if HOLDERS.load(Relaxed) == 0 {
        return 0;
    }
    let holder = me.apparent().number();
    let mut slots = SLOTS.lock();
    let Some(index) = slots.iter().position(|slot| slot.holder == holder) else { return 0 };
    let taken = slots[index].take();
    // The write may block. The slot stays this activity's meanwhile, so its text stays too.
    drop(slots);
    let error = OUTPUT.write(me, taken.text());
    SLOTS.lock()[index].holder = FREE;
    HOLDERS.fetch_sub(1, Relaxed);
    error
}

/// Writes what all activities hold, as the program ends. Returns zero or an errno.
pub fn release_all() -> i32 {
    let write = |slot: &mut Slot| OUTPUT.flush_with(None, slot.take().text());
    SLOTS.lock().iter_mut().map(write).max().unwrap_or(0)
}

/// Like [`release_all`], from a signal handler. It gives up on a reader that has stopped reading.
pub fn release_before_dying() {
    let Some(slots) = SLOTS.try_lock() else { return };
    slots
        .iter()
        .flat_map(|slot| slot.text().chunks(libc::PIPE_BUF))
        .take_while(|_| support::await_descriptor(libc::STDOUT_FILENO, libc::POLLOUT, 200))
        .for_each(|chunk| _ = OUTPUT.write_all([chunk, &[]]));
}

#[inline(never)]
fn keep_in_slot(me: &'static Activity, bytes: &[u8]) -> Option<i32> {
    let holder = me.apparent().number();
    let mut slots = SLOTS.lock();
    let slot = slots.iter_mut().find(|slot| slot.holder == holder)?;
    Some(if slot.append(bytes).is_some() { 0 } else { libc::ENOMEM })
}

impl Slot {
    fn text(&self) -> &[u8] {
        match self.length {
            0 => &[],
            // SAFETY: the mapping holds that many bytes, and only its holder replaces it.
            length => unsafe { core::slice::from_raw_parts(self.start as *const u8, length) },
        }
    }

    /// Empties the slot, and returns a copy that has the text until the next `append`.
    fn take(&mut self) -> Slot {
        core::mem::replace(self, Slot { length: 0, ..*self })
    }

    fn append(&mut self, bytes: &[u8]) -> Option<()> {
        if bytes.len() > self.capacity - self.length {
            self.grow(self.length + bytes.len())?;
        }
        let end = (self.start + self.length) as *mut u8;
        // SAFETY: the mapping has room for them, and the program has no address in it.
        unsafe { core::ptr::copy_nonoverlapping(bytes.as_ptr(), end, bytes.len()) };
        self.length += bytes.len();
        Some(())
    }

    fn grow(&mut self, needed: usize) -> Option<()> {
        let capacity = needed.next_power_of_two().max(memory::LARGEST_PAGE);
        let start = memory::map(capacity)?;
        if self.capacity > 0 {
            // SAFETY: the new mapping is the larger, and no reference into the old one is left.
            unsafe {
                core::ptr::copy_nonoverlapping(self.start as *const u8, start as _, self.length);
                memory::unmap(self.start, self.capacity);
            }
        }
        (self.start, self.capacity) = (start, capacity);
        Some(())
    }
}
