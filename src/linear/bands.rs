//! Work on the rows of an image, shared among the cores when there is enough of it.

use rayon::prelude::*;
use std::ops::Range;

/// Images with fewer pixels stay on one thread.
const SHARED: usize = 1 << 15;
/// A band has about this many pixels, so that it stays in a core's cache.
const BAND: usize = 1 << 14;

/// The rows in a band. It depends on the width alone, so no result depends on the threads.
pub(crate) fn band_height(width: usize) -> usize {
    BAND.div_ceil(width).next_multiple_of(8)
}

/// Whether an image of this many pixels is worth sharing.
pub(crate) fn is_shared(pixels: usize) -> bool {
    pixels >= SHARED
}

/// Calls `work` with the first row and the entries of each band.
pub(crate) fn for_each_band<T: Send>(
    image: &mut [T],
    width: usize,
    work: impl Fn(usize, &mut [T]) + Sync,
) {
    if !is_shared(image.len()) {
        return work(0, image);
    }
    let height = band_height(width);
    let bands = image.par_chunks_mut(height * width).enumerate();
    bands.for_each(|(index, band)| work(index * height, band));
}

/// The result of `work` on the rows of each band, in order.
pub(crate) fn map_bands<T: Send>(
    height: usize,
    width: usize,
    work: impl Fn(Range<usize>) -> T + Sync,
) -> Vec<T> {
    if !is_shared(height * width) {
        return vec![work(0..height)];
    }
    let rows = band_height(width);
    let bands = (0..height.div_ceil(rows)).into_par_iter();
    bands.map(|index| work(index * rows..height.min((index + 1) * rows))).collect()
}
