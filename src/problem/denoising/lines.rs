//! Anisotropic total variation, split into rows and columns.
//!
//! The dual problem is `min ½ ‖b − u − v‖²`, where `u` comes from the horizontal edges and `v` from the
//! vertical ones. For either one fixed, the exact prox of each line gives the other. The method
//! alternates the two with Nesterov's momentum on `v`, as Chambolle and Pock proposed, and drops
//! the momentum when it points uphill.

use super::channel::Channel;
use super::line::{self, LineProx};
use super::regions::Regions;
use crate::error::Result;
use crate::linear::kernels::vectorised;
use crate::linear::{band_height, for_each_band, is_shared};
use crate::problem::Options;
use crate::problem::search::{Best, Search};
use crate::space::{scratch, slice};
use rayon::prelude::*;

pub(super) struct RowsAndColumns<'a> {
    channel: Channel<'a>,
    /// For each row, `b − u` and then its prox.
    rows: Vec<f64>,
    /// For each column, `v` with momentum, then `v`, and then its prox.
    columns: Vec<f64>,
    reciprocals: Vec<f64>,
    /// The steps since the momentum was dropped.
    age: usize,
    best: Best,
    /// Room for the certificate.
    duals: Vec<[f64; 2]>,
    regions: Regions,
}

/// Copies entry `first + j` of record `i` of `across` to entry `i` of line `j`.
fn transpose((across, stride): (&[f64], usize), first: usize, (lines, pitch): (&mut [f64], usize)) {
    let (length, count) = (across.len() / stride, lines.len() / pitch);
    let part = |i: usize| &across[i * stride + first..][..count];
    // Eight records at a time fill a cache line, and have their loads under way together.
    for i in (0..length - length % 8).step_by(8) {
        let parts: [_; 8] = std::array::from_fn(|k| part(i + k));
        for j in 0..count {
            lines[j * pitch + i..][..8].copy_from_slice(&parts.map(|part| part[j]));
        }
    }
    for i in length - length % 8..length {
        part(i).iter().enumerate().for_each(|(j, &entry)| lines[j * pitch + i] = entry);
    }
}

/// Calls a worker on each of the `records` with its number and its crossing line: the entries with
/// that number in all records of `across`. Returns the sum of the results.
fn sweep<Work: FnMut(usize, &mut [f64], &mut [f64]) -> f64>(
    (records, size): (&mut [f64], usize),
    across: (&[f64], usize),
    worker: impl Fn() -> Work + Sync,
) -> f64 {
    let (length, count) = (across.0.len() / across.1, records.len() / size);
    let height = band_height(length).min(count);
    let band = |(index, records): (usize, &mut [f64])| {
        // The padding keeps lines whose length is a power of two out of each other's cache sets.
        let (first, pitch, mut work) = (index * height, length + 8, worker());
        let mut crossing = scratch::zeros(records.len() / size * pitch);
        transpose(across, first, (&mut crossing, pitch));
        let lines =
            (first..).zip(records.chunks_exact_mut(size)).zip(crossing.chunks_exact_mut(pitch));
        lines.map(|((number, record), line)| work(number, record, &mut line[..length])).sum()
    };
    let sums: Vec<f64> = match is_shared(length * count) {
        true => records.par_chunks_mut(height * size).enumerate().map(band).collect(),
        false => records.chunks_mut(height * size).enumerate().map(band).collect(),
    };
    sums.iter().sum()
}

impl<'a> RowsAndColumns<'a> {
    pub(super) fn new(channel: Channel<'a>, options: &Options) -> Self {
        let (pixels, longest) = (channel.b.len(), channel.grid.height.max(channel.grid.width));
        Self {
            channel,
            rows: vec![0.0; 2 * pixels],
            columns: vec![0.0; 3 * pixels],
            reciprocals: (1..=longest).map(|k| 1.0 / k as f64).collect(),
            age: 0,
            best: channel.first_guesses(options),
            duals: vec![[0.0; 2]; pixels],
            regions: Regions::new(channel.grid),
        }
    }

    /// Writes the dual variables of all edges.
    fn recover_duals(&mut self) {
        let Channel { grid, b, radius, .. } = self.channel;
        let (height, width) = (grid.height, grid.width);
        let (rows, columns, vertical) = (&self.rows, &self.columns, self.regions.room());
        for_each_band(vertical, height, |first, band| {
            for (j, duals) in (first..).zip(band.chunks_exact_mut(height)) {
                let (v, levels) = columns[(3 * j + 1) * height..][..2 * height].split_at(height);
                let found = line::duals(radius, levels, v.iter().copied()).chain([0.0]);
                duals.iter_mut().zip(found).for_each(|(dual, found)| *dual = found);
            }
        });
        let work = |i: usize, duals: &mut [f64], vertical: &mut [f64]| {
            let (kept, levels) = rows[2 * i * width..][..2 * width].split_at(width);
            let removed = b[i * width..].iter().zip(kept).map(|(b, kept)| b - kept);
            let horizontal = line::duals(radius, levels, removed).chain([0.0]);
            let places = duals.as_chunks_mut::<2>().0.iter_mut().zip(horizontal).zip(vertical);
            places.for_each(|((dual, p), q)| *dual = [p, *q]);
            0.0
        };
        sweep((self.duals.as_flattened_mut(), 2 * width), (vertical, height), || work);
    }
}

/// Keeps `v = kept − levels`, and puts it with its momentum into `ahead`. Returns how far the
/// momentum pointed uphill.
fn move_on(momentum: f64, [ahead, v, kept]: [&mut [f64]; 3], levels: &[f64]) -> f64 {
    vectorised!({
        for (((ahead, v), kept), level) in ahead.iter_mut().zip(v).zip(&mut *kept).zip(levels) {
            let next = *kept - level;
            *kept = (*ahead - next) * (next - *v);
            (*ahead, *v) = (next + momentum * (next - *v), next);
        }
        slice::sum_of(kept, kept, |product, _| product)
    })
}

impl Search for RowsAndColumns<'_> {
    fn best(&self) -> &Best {
        &self.best
    }

    fn advance(&mut self) -> Result<()> {
        let Channel { grid, b, radius, .. } = self.channel;
        let (height, width, reciprocals) = (grid.height, grid.width, &self.reciprocals);
        let momentum = self.age as f64 / (self.age + 4) as f64;
        sweep((&mut self.rows, 2 * width), (&self.columns, 3 * height), || {
            let mut prox = LineProx::new(radius, &reciprocals[..width]);
            move |i: usize, record: &mut [f64], v: &mut [f64]| {
                let (kept, levels) = record.split_at_mut(width);
                vectorised!(slice::zip_into(&b[i * width..][..width], v, kept, |b, v| b - v));
                prox.update(kept, levels);
                vectorised!(slice::zip_into(levels, v, kept, |level, v| level + v));
                0.0
            }
        });
        let uphill = sweep((&mut self.columns, 3 * height), (&self.rows, 2 * width), || {
            let mut prox = LineProx::new(radius, &reciprocals[..height]);
            move |_: usize, record: &mut [f64], kept: &mut [f64]| {
                let (ahead, rest) = record.split_at_mut(height);
                let (v, levels) = rest.split_at_mut(height);
                prox.update(kept, levels);
                move_on(momentum, [ahead, v, kept], levels)
            }
        });
        self.age = if uphill > 0.0 { 0 } else { self.age + 1 };
        Ok(())
    }

    fn certify(&mut self, steps: usize, _: bool) -> Result<usize> {
        self.recover_duals();
        let [plain, averaged] = self.regions.points(&self.channel, &self.duals);
        for x in [plain, averaged] {
            self.best.offer_point(x, self.channel.value(x));
        }
        self.best.offer_bound(self.channel.lower_bound(&self.duals));
        // The gap falls about like a power of the steps, and a certificate costs about one of them.
        let expected = steps as f64 * self.best.excess().powf(0.16).min(3.0);
        Ok((expected.ceil() as usize).max(steps + 3 + steps / 32))
    }
}
