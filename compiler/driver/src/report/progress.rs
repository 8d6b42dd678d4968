//! A one-line counter on the terminal, which appears only when the work takes long.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex, PoisonError};
use std::thread::{self, JoinHandle};
use std::time::{Duration, Instant};

const FIRST_DELAY: Duration = Duration::from_millis(400);
const INTERVAL: Duration = Duration::from_millis(100);
const ERASE_LINE: &str = "\r\x1b[K";

/// Dropping it erases the line.
pub struct Progress {
    state: Arc<State>,
    /// Dropping the sender ends the thread.
    painter: Option<(Sender<()>, JoinHandle<()>)>,
}

#[derive(Default)]
struct State {
    done: AtomicUsize,
    is_on_screen: Mutex<bool>,
}

impl Progress {
    pub(super) fn new(action: &'static str, total: usize, is_visible: bool) -> Self {
        let state = Arc::<State>::default();
        let painter = is_visible.then(|| {
            let (sender, stopped) = mpsc::channel();
            let (state, start) = (state.clone(), Instant::now());
            let paint = move || {
                let mut delay = FIRST_DELAY;
                while stopped.recv_timeout(delay) == Err(RecvTimeoutError::Timeout) {
                    let mut is_on_screen =
                        state.is_on_screen.lock().unwrap_or_else(PoisonError::into_inner);
                    let (done, seconds) =
                        (state.done.load(Ordering::Relaxed), start.elapsed().as_secs());
                    let line = format!("{ERASE_LINE}{action} {done}/{total} ({seconds} s)");
                    *is_on_screen = io::stderr().write_all(line.as_bytes()).is_ok();
                    delay = INTERVAL;
                }
            };
            Some((sender, thread::Builder::new().spawn(paint).ok()?))
        });
        Progress { state, painter: painter.flatten() }
    }

    pub fn step(&self) {
        self.state.done.fetch_add(1, Ordering::Relaxed);
    }

    /// Keeps the counter off the screen while `print` runs.
    pub fn aside<T>(&self, print: impl FnOnce() -> T) -> T {
        let mut is_on_screen =
            self.state.is_on_screen.lock().unwrap_or_else(PoisonError::into_inner);
        if std::mem::take(&mut *is_on_screen) {
            let _ = io::stderr().write_all(ERASE_LINE.as_bytes());
        }
        print()
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if let Some((sender, thread)) = self.painter.take() {
            drop(sender);
            let _ = thread.join();
            self.aside(|| ());
        }
    }
}
