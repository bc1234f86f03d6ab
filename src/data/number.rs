//! What one cell says, with a decimal point or a decimal comma.

/// The sign between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Mark {
    Point,
    Comma,
}

/// The ways in which a cell is a number.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Reading {
    None,
    /// The same with either mark, as `12` is.
    Plain(f64),
    /// A number with one mark only, as `1.5` and `1.234,5` are.
    Only(Mark, f64),
    /// Two different numbers, as `1,234` is.
    Either {
        point: f64,
        comma: f64,
    },
}

/// Longer cells are text. The largest `f64` has 309 digits.
const LONGEST: usize = 1100;

pub(super) fn read(cell: &str) -> Reading {
    if cell.len() > LONGEST {
        return Reading::None;
    }
    match cell.parse::<f64>() {
        Ok(value) if value.is_nan() => return Reading::None,
        Ok(value) if !cell.contains('.') => return Reading::Plain(value),
        Ok(value) if is_one_group(cell) => {
            return Reading::Either { point: value, comma: (1000.0 * value).round() };
        }
        Ok(value) => return Reading::Only(Mark::Point, value),
        Err(_) if !cell.contains(|c: char| c.is_numeric() || c == '∞' || c == '−') => {
            return Reading::None;
        }
        Err(_) => {}
    }
    let cell = in_ascii(cell);
    match (with_mark(&cell, '.', ','), with_mark(&cell, ',', '.')) {
        (Some(point), Some(comma)) if point == comma => Reading::Plain(point),
        (Some(point), Some(comma)) => Reading::Either { point, comma },
        (Some(value), None) => Reading::Only(Mark::Point, value),
        (None, Some(value)) => Reading::Only(Mark::Comma, value),
        (None, None) => Reading::None,
    }
}

/// Whether a number with a point could also be thousands and units, as `12.345` could.
fn is_one_group(cell: &str) -> bool {
    let digits = cell.trim_start_matches(['-', '+']).as_bytes();
    matches!(digits, [b'1'..=b'9', .., b'.', b'0'..=b'9', b'0'..=b'9', b'0'..=b'9'] if digits.len() <= 7)
}

/// Typographic signs, full-width digits and Fortran's exponent, as Rust spells them.
fn in_ascii(cell: &str) -> String {
    let plain = |c: char| match c {
        '−' | '–' => '-',
        '\u{a0}' | '\u{2009}' | '\u{202f}' | '\'' | '’' => ' ',
        '！'..='～' => char::from_u32(c as u32 - 0xFEE0).unwrap_or(c),
        _ => c,
    };
    let cell: String = cell.chars().map(plain).collect();
    cell.replace("D+", "e+").replace("D-", "e-").replace('∞', "inf")
}

fn with_mark(cell: &str, mark: char, other: char) -> Option<f64> {
    let (whole, fraction) = cell.split_once(mark).unwrap_or((cell, ""));
    if fraction.contains(other) {
        return None;
    }
    let separator = if whole.contains(other) { other } else { ' ' };
    if let Some((first, rest)) = whole.split_once(separator) {
        let first = first.strip_prefix(['-', '+']).unwrap_or(first);
        let digits = |group: &str| group.bytes().all(|byte| byte.is_ascii_digit());
        let leads = (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0');
        if !leads || !rest.split(separator).all(|group| group.len() == 3 && digits(group)) {
            return None;
        }
    }
    // `1,` is a number and a separator, where `1.` is how NumPy prints a number.
    if cell.ends_with(',') {
        return None;
    }
    let plain = cell.replace(separator, "").replace(mark, ".");
    plain.parse().ok().filter(|value: &f64| !value.is_nan() && !fraction.contains(' '))
}

pub(super) fn is_number(cell: &str) -> bool {
    read(cell) != Reading::None
}

/// Whether the cell is empty, or one of the ways in which programs write that a value is missing.
pub(super) fn is_missing(cell: &str) -> bool {
    let words =
        ["", "n/a", "#n/a", "nan", "-nan", "null", "none", "<na>", "missing", "?", "-", "."];
    // `Na` is sodium.
    cell == "NA"
        || words.iter().any(|word| cell.eq_ignore_ascii_case(word))
        || (cell.starts_with('#') && cell.ends_with(['!', '?']))
}

/// Whether the cell is text that is no attempt at a number.
pub(super) fn is_word(cell: &str) -> bool {
    let unsigned = cell.trim_start_matches(['-', '+', '−', '.', ',', '(', '[', '$', '€', '£']);
    !unsigned.starts_with(char::is_numeric) && !is_missing(cell) && !is_number(cell)
}

/// Whether the cell is a word, and holds no number as `about 1` does.
pub(super) fn is_name(cell: &str) -> bool {
    is_word(cell) && !cell.split([' ', '<', '>', '~', '≈']).any(is_number)
}
