//! Progress on standard error, shown only on a terminal and only once a run has become long.

use indicatif::{ProgressBar, ProgressStyle};
use std::io::IsTerminal;
use std::time::{Duration, Instant};

const QUIET_START: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);

/// A bar that clears itself when it is dropped.
pub struct Progress {
    bar: Option<ProgressBar>,
    next: Option<Instant>,
}

impl Progress {
    pub fn new() -> Self {
        Self {
            bar: None,
            next: std::io::stderr().is_terminal().then(|| Instant::now() + QUIET_START),
        }
    }

    /// Shows the share of the work that is done, from 0 to 1. `status` is called only for a redraw.
    pub fn update(&mut self, status: impl FnOnce() -> (f64, String)) {
        if self.next.is_none_or(|next| Instant::now() < next) {
            return;
        }
        self.next = Some(Instant::now() + REDRAW);
        let bar = self.bar.get_or_insert_with(|| {
            let style = ProgressStyle::with_template("{bar:30} {elapsed} {msg}");
            ProgressBar::new(1000)
                .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
        });
        let (share, message) = status();
        bar.set_message(message);
        bar.set_position((1000.0 * share.clamp(0.0, 1.0)) as u64);
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        self.bar.iter().for_each(ProgressBar::finish_and_clear);
    }
}
