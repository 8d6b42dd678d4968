//! A queue of waiting activities in one word: a circular list, known by its last member.

use crate::activity::Activity;
use crate::support::sync::Cell;

/// Zero when empty. It links its members through [`Activity::next`].
#[derive(Default)]
#[repr(transparent)]
pub struct Ring {
    last: Cell<Option<&'static Activity>>,
}

impl Ring {
    pub fn is_empty(&self) -> bool {
        self.last.get().is_none()
    }

    pub fn first(&self) -> Option<&'static Activity> {
        self.last.get()?.next.get()
    }

    pub fn last(&self) -> Option<&'static Activity> {
        self.last.get()
    }

    /// The member after `previous`, where `None` stands for the place before the first.
    #[inline]
    pub fn after(&self, previous: Option<&'static Activity>) -> Option<&'static Activity> {
        match previous {
            None => self.first(),
            Some(previous) if self.ends_with(previous) => None,
            Some(previous) => previous.next.get(),
        }
    }

    #[inline]
    pub fn insert_after(&self, previous: Option<&'static Activity>, activity: &'static Activity) {
        match previous.or(self.last.get()) {
            Some(neighbour) => activity.next.set(neighbour.next.replace(Some(activity))),
            None => activity.next.set(Some(activity)),
        }
        if previous.map_or(self.is_empty(), |previous| self.ends_with(previous)) {
            self.last.set(Some(activity));
        }
    }

    /// Takes out the member after `previous`, which must not be the last.
    #[inline]
    pub fn remove_after(&self, previous: Option<&'static Activity>) -> Option<&'static Activity> {
        let neighbour = previous.or(self.last.get())?;
        let activity = neighbour.next.get()?;
        neighbour.next.set(activity.next.get());
        if self.ends_with(activity) {
            self.last.set(previous);
        }
        Some(activity)
    }

    #[inline]
    pub fn push_back(&self, activity: &'static Activity) {
        self.insert_after(self.last(), activity);
    }

    pub fn pop_front(&self) -> Option<&'static Activity> {
        self.remove_after(None)
    }

    /// Moves all members to an empty ring.
    pub fn move_to(&self, empty: &Ring) {
        empty.last.set(self.last.take());
    }

    fn ends_with(&self, activity: &Activity) -> bool {
        self.last.get().is_some_and(|last| core::ptr::eq(last, activity))
    }
}
