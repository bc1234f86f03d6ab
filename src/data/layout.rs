//! The table inside a grid: its rows, its columns, their names and their decimal marks.

use super::grid::{Grid, Row, Source, shown};
use super::header::{self, Typical};
use super::limits::CELLS;
use super::number::{self, Mark, Reading, is_number, is_word};
use crate::error::{Error, ErrorKind, Result};

/// Cells that are turned into numbers only when they are asked for.
#[derive(Clone)]
pub(super) struct Layout {
    grid: Grid,
    rows: Vec<u32>,
    /// The place of each column in the grid, and its decimal mark if the file shows it.
    columns: Vec<(usize, Option<Mark>)>,
}

impl Layout {
    /// The table, and the names of its columns if it has a header.
    pub fn of(grid: Grid) -> Result<(Self, Vec<String>)> {
        let no_numbers = || {
            let cause = if grid.len() == 0 { "it is empty" } else { "it has no row of numbers" };
            Error::invalid(cause).with_remedy("give a table with one row of numbers in each line")
        };
        let typical = Typical::of(&grid).ok_or_else(no_numbers)?;
        let (header, start) = header::find(&grid, &typical)?;
        let rows = data_rows(&grid, start, &typical)?;
        if rows.is_empty() {
            return Err(no_numbers());
        }
        let body = || rows.iter().map(|&i| grid.row(i as usize));
        refuse_split_decimals(&grid, header.map(|i| grid.row(i)), body())?;
        let names =
            header.map(|i| header_cells(&grid, grid.row(i), body(), &typical)).transpose()?;
        let width = match &names {
            Some(names) => names.len(),
            None if grid.source == Source::Sheet => body().map(Row::extent).max().unwrap_or(0),
            None => body().map(Row::extent).take(1).fold(typical.extent, usize::max),
        };
        body().try_for_each(|row| require_width(&grid, row, width))?;

        // A sheet does not store the empty cells at the end of a row.
        CELLS.check(width.saturating_mul(rows.len()))?;
        let is_filled = |j: usize| body().any(|row| !row.cell(j).is_empty());
        let kept: Vec<usize> = match &names {
            None => (0..width).skip_while(|&j| !is_filled(j)).collect(),
            Some(names) => {
                let is_index =
                    |j: &usize| names[*j].is_empty() || names[*j].starts_with("Unnamed: ");
                let columns = (0..width).skip_while(is_index);
                columns.filter(|&j| !names[j].is_empty() || is_filled(j)).collect()
            }
        };
        let names = names.iter().flat_map(|names| kept.iter().map(|&j| names[j].to_owned()));
        let (names, marks) = (names.collect(), marks(grid.source, body(), &kept));
        Ok((Self { columns: kept.into_iter().zip(marks).collect(), rows, grid }, names))
    }

    pub fn size(&self) -> (usize, usize) {
        (self.rows.len(), self.columns.len())
    }

    /// The line of the file that holds row `i`.
    pub fn place(&self, i: usize) -> String {
        self.grid.place(self.grid.row(self.rows[i] as usize))
    }

    /// The number in a cell, which is infinite only if the cell says so.
    pub fn value(&self, i: usize, j: usize) -> Result<f64> {
        let (column, mark) = self.columns[j];
        let cell = self.grid.row(self.rows[i] as usize).cell(column);
        let fault = |what: &str| Error::invalid(format!("`{}` {what}", shown(cell)));
        let value = match (number::read(cell), mark) {
            (Reading::Plain(value) | Reading::Only(_, value), _) => value,
            (Reading::Either { point, .. }, Some(Mark::Point)) => point,
            (Reading::Either { comma, .. }, Some(Mark::Comma)) => comma,
            (Reading::Either { point, comma }, None) => {
                return Err(fault(&format!("is ambiguous: it could be {point} or {comma}"))
                    .with_remedy("leave out thousands separators, or write a fourth decimal"));
            }
            (Reading::None, _) => {
                let error = match cell {
                    "" => Error::invalid("the value is missing"),
                    _ if number::is_missing(cell) => fault("stands for a missing value"),
                    _ => fault("is not a number"),
                };
                return Err(
                    error.with_remedy("put a number there, or remove the row or the column")
                );
            }
        };
        if value.is_infinite() && cell.contains(char::is_numeric) {
            let cause = format!("`{}` is too large for a 64-bit number", shown(cell));
            return Err(Error::new(ErrorKind::NotFinite, cause).with_remedy("rescale the column"));
        }
        Ok(value)
    }
}

/// The rows from `start` on, without comments and without notes below the table.
fn data_rows(grid: &Grid, start: usize, typical: &Typical) -> Result<Vec<u32>> {
    // A lone `#` may be a value in a column of labels.
    let is_remark = |row: Row| {
        row.is_comment() && !(row.cell(0).len() == 1 && !typical.blanks && is_full(row, typical))
    };
    let is_note = |row: Row| {
        typical.extent - typical.margin > 1 && row.filled().count() == 1 && is_word(row.label())
    };
    let mut end = (start..grid.len()).rfind(|&i| !is_note(grid.row(i))).map_or(start, |i| i + 1);
    // Without an empty line above it, a row that has all its separators is a row of the table.
    while (1..grid.len()).contains(&end)
        && grid.row(end).line == grid.row(end - 1).line + 1
        && grid.row(end).len() > 1
    {
        end += 1;
    }
    let rows: Vec<u32> =
        (start..end).filter(|&i| !is_remark(grid.row(i))).map(|i| i as u32).collect();
    if let Some(last) = rows.last().map(|&i| grid.row(i as usize)) {
        let label = last.label().trim_end_matches(':').to_lowercase();
        let totals =
            ["total", "totals", "grand total", "sum", "mean", "average", "summe", "gesamt"];
        if totals.contains(&label.as_str()) {
            let cause = format!("{} (`{}`) looks like a summary", grid.place(last), last.label());
            return Err(
                Error::invalid(cause).with_remedy("remove that row, or rename it if it is data")
            );
        }
    }
    Ok(rows)
}

fn is_full(row: Row, typical: &Typical) -> bool {
    row.extent() == typical.extent && row.cells().skip(1).all(is_number)
}

/// One column with decimal commas also reads as two columns of integers. A lone name above it, or
/// a fraction such as `05`, is a sign of that.
fn refuse_split_decimals<'a>(
    grid: &Grid,
    header: Option<Row>,
    body: impl Iterator<Item = Row<'a>> + Clone,
) -> Result<()> {
    let digits = |cell: &str| cell.bytes().all(|byte| byte.is_ascii_digit());
    let could_be =
        |row: Row| row.len() <= 2 && row.cell(0).parse::<i64>().is_ok() && digits(row.cell(1));
    if grid.source != Source::Text(b',') || !body.clone().all(could_be) {
        return Ok(());
    }
    let shows_it = |row: &Row| match header {
        Some(header) => header.len() == 1 && row.len() == 2,
        None => row.cell(0) == "-0" || (row.cell(1).len() > 1 && row.cell(1).starts_with('0')),
    };
    body.clone().find(shows_it).map_or(Ok(()), |row| {
        let (place, cells) = (grid.place(row), shown(&format!("{},{}", row.cell(0), row.cell(1))));
        let cause =
            format!("{place}: `{cells}` is ambiguous: two numbers, or one with a decimal comma");
        Err(Error::invalid(cause).with_remedy("for decimal commas, make `sep=;` the first line"))
    })
}

/// One name for each column of the grid, empty where there is none.
fn header_cells<'a>(
    grid: &Grid,
    header: Row<'a>,
    body: impl Iterator<Item = Row<'a>>,
    typical: &Typical,
) -> Result<Vec<&'a str>> {
    let mut names: Vec<&str> = header.cells().take(header.extent()).collect();
    // NumPy writes its header as a comment.
    if names[0].starts_with("# ") {
        names[0] = names[0][1..].trim_start();
    } else if header.is_comment() && typical.blanks {
        names.remove(0);
    }
    if grid.source != Source::Sheet && header.len() < typical.extent {
        // R writes no cell above its row names. Other integers could be data below a title.
        let is_row_name =
            |(i, row): (u64, Row)| is_word(row.cell(0)) || row.cell(0).parse() == Ok(i);
        let has_row_names = (1..).zip(body).all(is_row_name);
        if header.len() + 1 != typical.extent || !has_row_names {
            let (place, cells, extent) = (grid.place(header), header.len(), typical.extent);
            let cause = format!("the header in {place} names {cells} of {extent} columns");
            let remedy = "name each column, or put an empty line below a title";
            return Err(Error::new(ErrorKind::Shape, cause).with_remedy(remedy));
        }
        names.insert(0, "");
    }
    names.resize(names.len().max(typical.extent), "");
    Ok(names)
}

/// In text, the cells of a row that is too short or too long may have slipped to other columns.
fn require_width(grid: &Grid, row: Row, width: usize) -> Result<()> {
    let found = match row.extent() {
        extent if extent > width => extent,
        _ if grid.source != Source::Sheet && row.len() < width => row.len(),
        _ => return Ok(()),
    };
    let cells = if found == 1 { "cell" } else { "cells" };
    let cause = format!("{} has {found} {cells}, where the table has {width}", grid.place(row));
    let remedy = "give each row one cell for each column, and quote cells that hold the separator";
    Err(Error::new(ErrorKind::Shape, cause).with_remedy(remedy))
}

/// The decimal mark of each column: the one that its own cells show, or else the file's.
fn marks<'a>(
    source: Source,
    body: impl Iterator<Item = Row<'a>>,
    columns: &[usize],
) -> Vec<Option<Mark>> {
    let (mut seen, mut commas) = (vec![[false; 2]; columns.len()], false);
    for row in body {
        for (seen, &j) in seen.iter_mut().zip(columns) {
            let cell = row.cell(j);
            if *seen == [true, false] && !cell.contains(',') {
                continue;
            }
            match number::read(cell) {
                Reading::Only(mark, _) => seen[mark as usize] = true,
                Reading::Either { .. } => commas |= cell.contains(','),
                _ => {}
            }
        }
    }
    let in_file = [0, 1].map(|mark| seen.iter().any(|seen| seen[mark]));
    // Semicolons go with decimal commas, where `1.234` may be a thousand and more.
    let usual = (!commas && source != Source::Text(b';')).then_some(Mark::Point);
    let mark = |seen: &[bool; 2]| match if *seen == [false; 2] { in_file } else { *seen } {
        [true, false] => Some(Mark::Point),
        // A sheet's own numbers are written with a point here, whatever its text cells use.
        [false, true] if source != Source::Sheet => Some(Mark::Comma),
        [false, false] => usual,
        _ => None,
    };
    seen.iter().map(mark).collect()
}
