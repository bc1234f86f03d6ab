//! Primal-dual Douglas–Rachford with `K = D`.

use super::channel::Channel;
use crate::error::Result;
use crate::method::Iteration;
use crate::problem::Options;
use crate::problem::search::{Best, Search};

pub(super) struct OnGrid<'a> {
    channel: Channel<'a>,
    iteration: Iteration,
    best: Best,
}

impl<'a> OnGrid<'a> {
    pub(super) fn new(channel: Channel<'a>, options: &Options) -> Result<Self> {
        let iteration = options.stepsize.iteration(&channel.grid.map())?;
        Ok(Self { channel, iteration, best: channel.first_guesses(options) })
    }
}

impl Search for OnGrid<'_> {
    fn best(&self) -> &Best {
        &self.best
    }

    fn advance(&mut self) -> Result<()> {
        self.iteration.advance(&self.channel).map(drop)
    }

    fn certify(&mut self, steps: usize, _: bool) -> Result<usize> {
        let [x, y] = self.iteration.point();
        self.best.offer_point(x, self.channel.value(x));
        self.best.offer_bound(self.channel.lower_bound(y.as_chunks().0));
        Ok(steps + (steps / 32).max(8))
    }
}
