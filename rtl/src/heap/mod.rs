//! The heap and its collector: mark and sweep, with the world stopped, and nothing ever moved.
//!
//! The heap is one range of addresses, divided into *pages*. A *span* of pages holds either the
//! *cells* of one size class or one large cell. Beside the heap lie a table with an entry for each
//! page, and a *mark* byte for each 16 bytes.
//!
//! A mark holds the *epoch*, the number of the collection that last found the cell alive. So marks
//! need no clearing, and markers on several cores need no atomic instruction: at worst two of them
//! scan one object. Sweeping is lazy. A worker takes a span, and zeroes its unmarked cells one run
//! at a time as it allocates from them.
//!
//! Every word that the marker follows is checked first, whether it comes from a stack or a field.
//! It counts only if it points into a cell that survived the last collection or has been swept
//! since. Other cells are dead, and the pointers in them stale.

mod allocate;
mod classes;
mod collect;
mod mark;
mod pages;
mod space;
mod weak;

pub use allocate::Allocator;
pub use collect::{collect_at_rest, statistics};
pub use mark::help_marking;
pub use pages::{initialise, object_around};
