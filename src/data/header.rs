//! Which row of a grid names the columns, and where the data start.

use super::grid::{Grid, Row, Source};
use super::number::{is_name, is_number, is_word};
use crate::error::{Error, Result};

/// What the rows of data look like, judged from rows that lie past any titles.
pub(super) struct Typical {
    /// Whether each column mostly holds numbers.
    numeric: Vec<bool>,
    /// The number of empty columns on the left.
    pub margin: usize,
    pub extent: usize,
    len: usize,
    /// Whether blanks separate the cells, so that the `#` of a comment is a cell.
    pub blanks: bool,
}

impl Typical {
    pub fn of(grid: &Grid) -> Option<Self> {
        let rows = (0..grid.len()).map(|i| grid.row(i));
        let rows = rows.filter(|row| !row.is_comment() && row.cells().any(is_number));
        let sample: Vec<Row> = rows.take(200).collect();
        let rows = &sample[sample.len() / 2..];
        let commonest = |measure: &dyn Fn(Row) -> usize| {
            let sizes: Vec<usize> = sample.iter().map(|&row| measure(row)).collect();
            let later = &sizes[sizes.len() / 2..];
            let count =
                |sizes: &[usize], size| sizes.iter().filter(|&&other| other == size).count();
            later
                .iter()
                .copied()
                .max_by_key(|&size| (count(later, size), count(&sizes, size), size))
        };
        let (extent, len) = (commonest(&|row| row.extent())?, commonest(&|row| row.len())?);
        let numbers = |j| rows.iter().filter(|row| is_number(row.cell(j))).count();
        let margin = |row: &Row| row.cells().take_while(|cell| cell.is_empty()).count();
        Some(Self {
            numeric: (0..extent).map(|j| 2 * numbers(j) >= rows.len()).collect(),
            margin: rows.iter().map(margin).min()?,
            extent,
            len: if grid.source == Source::Sheet { usize::MAX } else { len },
            blanks: grid.source == Source::Text(b' '),
        })
    }

    /// The cells of `row` that stand in columns of numbers.
    fn values<'a>(&self, row: Row<'a>) -> impl Iterator<Item = &'a str> {
        row.cells().zip(&self.numeric).filter(|(_, numeric)| **numeric).map(|(cell, _)| cell)
    }

    /// Whether the row is surely data. `Rows: 442` above a table is not.
    fn is_data(&self, row: Row) -> bool {
        let columns = self.numeric.iter().filter(|&&numeric| numeric).count();
        let numbers = self.values(row).filter(|cell| is_number(cell)).count();
        let labelled = 2 * numbers > columns && !row.label().ends_with(':');
        !row.is_comment() && (is_number(row.label()) || (labelled && row.extent() <= self.len))
    }

    /// How many columns the row would name. It is 0 for a row that cannot be a header.
    fn named(&self, row: Row, gap_below: bool) -> usize {
        let skipped = usize::from(row.is_comment() && row.cell(0).len() == 1 && self.blanks);
        let count = row.filled().count() - skipped;
        let width = self.extent - self.margin;
        // A lone `about 1` is a damaged value sooner than a name.
        let is_text = !row.cells().any(is_number)
            && row.cells().any(if width == 1 { is_name } else { is_word });
        // Above an index column the header is empty, or with R it is short by one cell.
        let beside_index = count + 1 == width && row.cell(self.margin).is_empty();
        let above_row_names = count + 1 == width && row.len() == count && !gap_below;
        let fills = 2 * count > width || beside_index || above_row_names;
        match row.extent() - skipped {
            _ if !is_text || !fills || row.label().ends_with(':') => 0,
            extent if row.is_comment() && extent != self.extent => 0,
            // Too wide: a title, or else a header that does not fit, which is reported later.
            extent if extent > self.len => usize::from(!gap_below),
            _ => 1 + count,
        }
    }
}

/// The header's row, if there is one, and the first row of data.
pub(super) fn find(grid: &Grid, typical: &Typical) -> Result<(Option<usize>, usize)> {
    let first = (0..grid.len()).find(|&i| typical.is_data(grid.row(i))).unwrap_or(grid.len());
    let gap_below = |i: usize| i + 1 < grid.len() && grid.row(i + 1).line > grid.row(i).line + 1;
    let named = |i: usize| match grid.row(i) {
        row if (i > 0 && is_units(row)) || (row.is_comment() && i + 1 < first) => 0,
        row => typical.named(row, gap_below(i)),
    };
    if let Some(header) = (0..first).filter(|&i| named(i) > 0).max_by_key(|&i| named(i)) {
        let rival = header.checked_sub(1).filter(|&above| {
            named(above) == named(header) && !gap_below(above) && !grid.row(above).is_comment()
        });
        if let Some(above) = rival {
            let [above, below] = [above, header].map(|i| grid.place(grid.row(i)));
            let cause = format!("both {above} and {below} could be the header");
            return Err(Error::invalid(cause).with_remedy("keep one row of names above the data"));
        }
        let units = header + 1 < grid.len() && is_units(grid.row(header + 1));
        return Ok((Some(header), header + 1 + usize::from(units)));
    }
    // Without a header, a row that could be damaged data is kept, so that its fault is reported.
    let last_gap = (0..first).rfind(|&i| gap_below(i));
    let is_title = |i: usize| {
        let row = grid.row(i);
        let apart = last_gap.is_some_and(|gap| i <= gap) || row.label().ends_with(':');
        let could_be_data = row.cells().any(is_number)
            || (row.len() == typical.len
                && !is_name(row.label())
                && row.filled().count() == typical.extent - typical.margin);
        let worded = is_word(row.label()) && (apart || !could_be_data);
        row.is_comment() || worded
    };
    let start = (0..first).find(|&i| !is_title(i)).unwrap_or(first);
    if start + 1 < grid.len() && is_numbered_header(grid, start, typical)? {
        return Ok((Some(start), start + 1));
    }
    Ok((None, start))
}

/// `(kg), (m)` or `[s], [V]`.
fn is_units(row: Row) -> bool {
    let bracketed = |cell: &str| cell.starts_with(['(', '[']) && cell.ends_with([')', ']']);
    row.filled().all(bracketed) && row.filled().any(is_word)
}

/// Whether row `at` is a header although it holds numbers, as pandas' names `0, 1, 2, …` are.
fn is_numbered_header(grid: &Grid, at: usize, typical: &Typical) -> Result<bool> {
    let row = grid.row(at);
    let below = || (at + 1..grid.len()).map(|i| grid.row(i));
    let numbers = || row.cells().filter(|cell| is_number(cell));
    let counts = numbers().enumerate().all(|(j, cell)| cell == j.to_string());
    let (count, width) = (numbers().count(), typical.extent - typical.margin);
    if row.cell(typical.margin).is_empty() {
        let labels = || below().map(|row| row.cell(typical.margin));
        let is_index = |cell: &str| cell.parse::<u64>().is_ok();
        let full = row.filled().count() + 1 == width;
        return Ok(full && (labels().all(is_word) || (counts && labels().all(is_index))));
    }
    if count < width {
        // One name among numbers could be a damaged cell, unless the numbers are evenly spaced
        // integers, as positions, years and wavelengths are.
        let integers: Option<Vec<i32>> = numbers().map(|cell| cell.parse().ok()).collect();
        let steps: Vec<i64> = (integers.iter().flat_map(|all| all.windows(2)))
            .map(|pair| i64::from(pair[1]) - i64::from(pair[0]))
            .collect();
        let even = !steps.is_empty() && steps.iter().all(|&step| step > 0 && step == steps[0]);
        let full = row.filled().count() == width;
        let is_new = |j: usize| below().all(|other| !is_word(other.cell(j)));
        let stands_out = (0..row.len()).any(|j| is_name(row.cell(j)) && is_new(j));
        return Ok(even && full && stands_out && (counts || count > 2));
    }
    if !counts || count < 2 {
        return Ok(false);
    }
    // A square matrix may well start with 0, 1. Nor do two or three small integers prove much.
    let fractions = below().all(|row| row.filled().all(|cell| cell.parse::<i64>().is_err()));
    if grid.len() - at == width || !(fractions || width > 3) {
        return Ok(false);
    }
    let cause = format!("{} counts 0, 1, …, and could be data or pandas' header", grid.place(row));
    Err(Error::invalid(cause).with_remedy("remove a header, or write the first number as 0.0"))
}
