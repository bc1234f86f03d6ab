//! Anisotropic total variation, split into rows and columns.
//!
//! The dual problem is `min ½ ‖b − u − v‖²`, where `u` comes from the horizontal edges and `v` from the
//! vertical ones. For either one fixed, the exact prox of each line gives the other. The method
//! alternates the two with Nesterov's momentum on `v`, as Chambolle and Pock proposed, and drops
//! the momentum when it points uphill.

use super::channel::Channel;
use super::{line, regions};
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
    regions: regions::Regions,
}

/// Calls `work` on each record of `records` with its number and its crossing line: the entries with
/// that number in all records of `across`. Returns the sum of the results.
fn sweep(
    (records, size): (&mut [f64], usize),
    (across, stride): (&[f64], usize),
    work: impl Fn(usize, &mut [f64], &mut [f64]) -> f64 + Sync,
) -> f64 {
    let (length, count) = (across.len().div_ceil(stride), records.len() / size);
    let height = band_height(length).min(count);
    let band = |(index, records): (usize, &mut [f64])| {
        // The padding keeps lines whose length is a power of two out of each other's cache sets.
        let (first, count, pitch) = (index * height, records.len() / size, length + 8);
        let mut crossing = scratch::zeros(height * pitch);
        for (at, record) in across.chunks(stride).enumerate() {
            let places = crossing.chunks_exact_mut(pitch).zip(&record[first..first + count]);
            places.for_each(|(line, &entry)| line[at] = entry);
        }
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
            regions: regions::Regions::new(channel.grid),
        }
    }

    /// Writes the dual variables of all edges.
    fn recover_duals(&mut self) {
        let Channel { grid, b, radius, .. } = self.channel;
        let (height, width) = (grid.height, grid.width);
        let (rows, columns) = (&self.rows, &mut self.columns);
        // The prox of a column is not needed again, so its place takes the duals.
        for_each_band(columns, 3 * height, |_, band| {
            let mut duals = scratch::zeros(height);
            for record in band.chunks_exact_mut(3 * height) {
                let (v, levels) = record[height..].split_at_mut(height);
                let found = line::duals(radius, levels, v.iter().copied());
                duals.iter_mut().zip(found).for_each(|(dual, found)| *dual = found);
                levels.copy_from_slice(&duals);
            }
        });
        let vertical = (&columns[2 * height..], 3 * height);
        sweep((self.duals.as_flattened_mut(), 2 * width), vertical, |i, duals, vertical| {
            let (kept, levels) = rows[2 * i * width..][..2 * width].split_at(width);
            let removed = b[i * width..].iter().zip(kept).map(|(b, kept)| b - kept);
            let horizontal = line::duals(radius, levels, removed).chain([0.0]);
            for ((dual, p), &q) in
                duals.as_chunks_mut::<2>().0.iter_mut().zip(horizontal).zip(&*vertical)
            {
                *dual = [p, q];
            }
            0.0
        });
    }
}

impl Search for RowsAndColumns<'_> {
    fn best(&self) -> &Best {
        &self.best
    }

    fn advance(&mut self) -> Result<()> {
        let Channel { grid, b, radius, .. } = self.channel;
        let (height, width, reciprocals) = (grid.height, grid.width, &self.reciprocals);
        let momentum = self.age as f64 / (self.age + 4) as f64;
        sweep((&mut self.rows, 2 * width), (&self.columns, 3 * height), |i, record, v| {
            let (kept, levels) = record.split_at_mut(width);
            vectorised!(slice::zip_into(&b[i * width..][..width], v, kept, |b, v| b - v));
            line::prox(radius, kept, reciprocals, levels);
            vectorised!(slice::zip_into(levels, v, kept, |level, v| level + v));
            0.0
        });
        let uphill =
            sweep((&mut self.columns, 3 * height), (&self.rows, 2 * width), |_, record, kept| {
                let (ahead, rest) = record.split_at_mut(height);
                let (v, levels) = rest.split_at_mut(height);
                line::prox(radius, kept, reciprocals, levels);
                vectorised!({
                    for (((ahead, v), kept), level) in
                        ahead.iter_mut().zip(v).zip(&mut *kept).zip(&*levels)
                    {
                        let next = *kept - level;
                        *kept = (*ahead - next) * (next - *v);
                        (*ahead, *v) = (next + momentum * (next - *v), next);
                    }
                    slice::sum_of(kept, kept, |product, _| product)
                })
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
