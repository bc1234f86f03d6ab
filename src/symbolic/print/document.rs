//! Headings, prose and displayed formulas, laid out as text, Markdown or LaTeX.

use super::name::greek;
use super::{Math, Relation};

/// The width to which prose is wrapped.
const COLUMNS: usize = 100;

/// The letters beyond ASCII that pdfLaTeX sets without any package.
const KNOWN_TO_LATEX: &str =
    "–—‘’“”ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÑÒÓÔÕÖØÙÚÛÜÝßàáâãäåæçèéêëìíîïñòóôõöøùúûüýÿăćČčěğıŁłńőřŚśşŠšţũůűźżŽž";

/// How a derivation is written out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// Unicode text for a terminal.
    #[default]
    Text,
    /// Markdown, with mathematics in the form that GitHub renders.
    Markdown,
    /// LaTeX for the body of a document that loads `amsmath` and `amssymb`.
    Latex,
}

/// One line of a display. Without a left side it continues the line above.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Line {
    pub left: Option<Math>,
    pub relation: Relation,
    pub right: Math,
}

impl Line {
    pub(crate) fn new(left: Math, relation: Relation, right: Math) -> Self {
        Self { left: Some(left), relation, right }
    }

    pub(crate) fn equation(left: Math, right: Math) -> Self {
        Self::new(left, Relation::EQUAL, right)
    }

    pub(crate) fn math(&self) -> Math {
        self.left.clone().unwrap_or_else(|| Math::plain("")).related(self.relation, &self.right)
    }
}

/// A part of a display that has arrays in it.
#[derive(Clone, Debug)]
pub(crate) enum Piece {
    Math(Math),
    Array(Vec<Vec<Math>>),
    /// The square root of an array.
    Root(Vec<Vec<Math>>),
}

#[derive(Clone, Debug)]
pub(crate) enum Block {
    Title(String),
    Heading(String),
    /// Text in which each `{}` stands for the next formula.
    Prose(String, Vec<Math>),
    Lines(Vec<Line>),
    /// `name = pieces`.
    Arrays(Math, Vec<Piece>),
}

pub(crate) fn prose(text: impl Into<String>, formulas: impl IntoIterator<Item = Math>) -> Block {
    Block::Prose(text.into(), formulas.into_iter().collect())
}

fn column_widths(rows: &[Vec<Math>]) -> Vec<usize> {
    let width = |j: usize| rows.iter().map(|row| row[j].width()).max().unwrap_or(0);
    (0..rows.first().map_or(0, Vec::len)).map(width).collect()
}

impl Piece {
    /// Its lines of text, all of one width.
    fn text(&self) -> Vec<String> {
        let (rows, marks) = match self {
            Self::Math(math) => return vec![math.text.clone()],
            Self::Array(rows) => (rows, ["", ""]),
            Self::Root(rows) => (rows, ["^½", "  "]),
        };
        let widths = column_widths(rows);
        let line = |(i, row): (usize, &Vec<Math>)| {
            let cell =
                |(cell, width): (&Math, &usize)| " ".repeat(width - cell.width()) + &cell.text;
            let cells: Vec<_> = row.iter().zip(&widths).map(cell).collect();
            let [open, close] = match (i == 0, i + 1 == rows.len()) {
                (true, true) => ['[', ']'],
                (true, false) => ['⎡', '⎤'],
                (false, false) => ['⎢', '⎥'],
                (false, true) => ['⎣', '⎦'],
            };
            format!("{open} {} {close}{}", cells.join("  "), marks[i.min(1)])
        };
        rows.iter().enumerate().map(line).collect()
    }

    pub(crate) fn width(&self) -> usize {
        self.text().first().map_or(0, |line| Math::plain(line).width())
    }

    fn latex(&self) -> String {
        let (rows, mark) = match self {
            Self::Math(math) => return math.latex.clone(),
            Self::Array(rows) => (rows, ""),
            Self::Root(rows) => (rows, "^{1/2}"),
        };
        let row = |row: &Vec<Math>| Vec::from_iter(row.iter().map(|cell| &*cell.latex)).join(" & ");
        let body = Vec::from_iter(rows.iter().map(row)).join(" \\\\\n");
        // `bmatrix` stops at ten columns.
        match column_widths(rows).len() {
            ..=10 => format!("\\begin{{bmatrix}}\n{body}\n\\end{{bmatrix}}{mark}"),
            n => {
                let columns = "c".repeat(n);
                format!(
                    "\\left[\\begin{{array}}{{{columns}}}\n{body}\n\\end{{array}}\\right]{mark}"
                )
            }
        }
    }
}

/// The pieces side by side, each centred in height.
fn side_by_side(pieces: &[Piece]) -> String {
    let texts: Vec<_> = pieces.iter().map(|piece| (piece.text(), piece.width())).collect();
    let height = texts.iter().map(|text| text.0.len()).max().unwrap_or(0);
    let line = |i: usize| {
        let part = |(lines, width): &(Vec<String>, usize)| {
            let at = i.checked_sub((height - lines.len()) / 2);
            at.and_then(|at| lines.get(at).cloned()).unwrap_or_else(|| " ".repeat(*width))
        };
        format!("    {}", Vec::from_iter(texts.iter().map(part)).join(" ")).trim_end().to_owned()
    };
    Vec::from_iter((0..height).map(line)).join("\n")
}

impl Format {
    /// A user's text, with no character left that the format gives a meaning.
    fn escape(self, text: &str) -> String {
        let letter = |letter: char| match (self, letter) {
            (Self::Markdown, '$') => "<span>$</span>".to_owned(),
            (Self::Markdown, _) if r"\`*_[]<>#&~|!".contains(letter) => format!(r"\{letter}"),
            (Self::Latex, '%' | '$' | '&' | '#' | '_') => format!(r"\{letter}"),
            (Self::Latex, '{' | '}') => format!(r"$\{letter}$"),
            (Self::Latex, '\\') => r"$\backslash$".to_owned(),
            (Self::Latex, '^' | '~') => format!(r"\{letter}{{}}"),
            (Self::Latex, '<' | '>' | '|') => format!("${letter}$"),
            (Self::Latex, _) => greek(&letter.to_string())
                .map_or(letter.to_string(), |greek| format!("${}$", greek.latex)),
            _ => letter.to_string(),
        };
        text.chars().map(letter).collect()
    }

    fn prose(self, text: &str, formulas: &[Math]) -> String {
        let (mut formulas, mut lines) = (formulas.iter(), vec![String::new()]);
        for word in text.split_whitespace() {
            let word = match word.contains("{}").then(|| formulas.next()).flatten() {
                None => word.to_owned(),
                Some(math) if self == Self::Text => word.replace("{}", &math.text),
                Some(math) if self == Self::Latex => {
                    word.replace("{}", &format!("${}$", math.latex))
                }
                Some(math) => word.replace("{}", &format!("$`{}`$", math.latex)),
            };
            match lines.last_mut() {
                Some(line) if line.is_empty() => *line = word,
                Some(line) if line.chars().chain(word.chars()).count() < COLUMNS => {
                    line.extend([" ", &word])
                }
                _ => lines.push(word),
            }
        }
        lines.join("\n")
    }

    fn lines(self, lines: &[Line]) -> String {
        let width = |line: &Line| line.left.as_ref().map_or(0, Math::width);
        let widest = lines.iter().map(width).max().unwrap_or(0);
        let text = |line: &Line| " ".repeat(4 + widest - width(line)) + &line.math().text;
        let latex = |Line { left, relation, right }: &Line| {
            let left = left.as_ref().map_or("", |left| &left.latex);
            format!("{left} &{} {}", relation.latex, right.latex).trim_start().to_owned()
        };
        let aligned = || Vec::from_iter(lines.iter().map(latex)).join(" \\\\\n");
        match (self, lines) {
            (Self::Text, _) => Vec::from_iter(lines.iter().map(text)).join("\n"),
            (_, [line]) => self.display(&line.math().latex),
            (Self::Latex, _) => format!("\\begin{{align*}}\n{}\n\\end{{align*}}", aligned()),
            _ => self.display(&format!("\\begin{{aligned}}\n{}\n\\end{{aligned}}", aligned())),
        }
    }

    fn display(self, latex: &str) -> String {
        match self {
            Self::Latex => format!("\\[\n{latex}\n\\]"),
            _ => format!("```math\n{latex}\n```"),
        }
    }

    fn block(self, block: &Block) -> String {
        match (block, self) {
            (Block::Title(text) | Block::Heading(text), Self::Text) => text.clone(),
            (Block::Title(text), Self::Markdown) => format!("# {}", self.escape(text)),
            (Block::Heading(text), Self::Markdown) => format!("## {text}"),
            (Block::Title(text), Self::Latex) => format!("\\subsection*{{{}}}", self.escape(text)),
            (Block::Heading(text), Self::Latex) => format!("\\paragraph{{{text}.}}"),
            (Block::Prose(text, formulas), _) => self.prose(text, formulas),
            (Block::Lines(lines), _) => self.lines(lines),
            (Block::Arrays(name, pieces), _) => {
                let all =
                    [&[Piece::Math(name.around(["", " ="], ["", " ="]))], &pieces[..]].concat();
                match self {
                    Self::Text => side_by_side(&all),
                    _ => self.display(&Vec::from_iter(all.iter().map(Piece::latex)).join(" ")),
                }
            }
        }
    }
}

pub(crate) fn render(blocks: &[Block], format: Format) -> String {
    let mut out = String::new();
    for block in blocks {
        // In LaTeX an empty line starts a paragraph, and a section is one paragraph.
        if !out.is_empty() && (format != Format::Latex || matches!(block, Block::Heading(_))) {
            out.push('\n');
        }
        out.extend([&format.block(block), "\n"]);
    }
    if format != Format::Latex {
        return out;
    }
    let letter = |letter: char| match letter.is_ascii() || KNOWN_TO_LATEX.contains(letter) {
        true => letter.to_string(),
        false => format!("[U+{:04X}]", letter as u32),
    };
    let letters: String = out.chars().map(letter).collect();
    format!("% Needs \\usepackage{{amsmath, amssymb}}.\n{letters}")
}
