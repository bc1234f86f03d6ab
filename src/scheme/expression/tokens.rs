//! The words of an expression, in ASCII or as a paper prints them.

use super::names::{continues_name, starts_name};
use crate::error::{Error, ErrorKind};
use num_bigint::BigInt;
use num_rational::BigRational;
use std::ops::Range;
use winnow::Parser;
use winnow::ascii::{digit0, digit1};
use winnow::combinator::{alt, opt};
use winnow::error::EmptyError;
use winnow::token::{one_of, take_while};

/// It also bounds the depth of the tree, which is walked by recursion.
const MOST_TOKENS: usize = 400;
const MOST_DIGITS: usize = 400;

/// An error, and the bytes of the expression that it is about.
pub(super) type Fault = (Error, Range<usize>);

/// A nonnegative number as it was written.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Decimal {
    pub exact: BigRational,
    /// The nearest `f64`.
    pub value: f64,
}

impl Decimal {
    /// `None` where it overflows, or underflows to 0.
    fn new(text: &str) -> Option<Self> {
        let value: f64 = text.parse().ok().filter(|_| text.len() <= MOST_DIGITS)?;
        let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
        let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
        let mut exact = BigRational::from(format!("{whole}{fraction}").parse::<BigInt>().ok()?);
        if exact != BigRational::default() {
            let exponent: i32 = exponent.parse().ok().filter(|_| value.is_normal())?;
            exact *= BigRational::from(BigInt::from(10)).pow(exponent - fraction.len() as i32);
        }
        Some(Self { exact, value })
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Number(Decimal),
    Name(&'a str),
    /// One of `+ - * / ^ ( ) √ ∂`, whichever way it was typed.
    Sign(char),
    /// `ᵀ` and its like.
    Adjoint,
}

fn number<'a>(text: &mut &'a str) -> Result<&'a str, EmptyError> {
    let mantissa = alt(((digit1, opt(('.', digit0))).void(), ('.', digit1).void()));
    (mantissa, opt((one_of(['e', 'E']), opt(one_of(['+', '-'])), digit1))).take().parse_next(text)
}

fn name<'a>(text: &mut &'a str) -> Result<&'a str, EmptyError> {
    (opt('\\'), one_of(starts_name), take_while(0.., continues_name)).take().parse_next(text)
}

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

fn superscript<'a>(text: &mut &'a str) -> Result<&'a str, EmptyError> {
    (opt('⁻'), take_while(1.., SUPERSCRIPTS)).take().parse_next(text)
}

fn decimal(digits: &str) -> Result<Token<'static>, Error> {
    Decimal::new(digits).map(Token::Number).ok_or_else(|| {
        Error::new(ErrorKind::NotFinite, "this number is too large, too small or too long")
            .with_remedy("keep it between 1e-307 and 1e308, with at most 400 digits")
    })
}

fn sign(letter: char) -> Result<Token<'static>, Error> {
    Ok(Token::Sign(match letter {
        'ᵀ' | 'ᴴ' | '†' => return Ok(Token::Adjoint),
        '⊤' => return Ok(Token::Name("T")),
        '+' | '/' | '^' | '√' => letter,
        '-' | '−' | '–' | '‐' | '‑' => '-',
        '*' | '∗' | '·' | '⋅' | '×' | '∘' => '*',
        '(' | '{' => '(',
        ')' | '}' => ')',
        '∂' | '∇' => '∂',
        _ => {
            let remedy = match letter {
                ',' => "write decimals with a point",
                _ => "use numbers, names, + - * / ^, parentheses and sqrt",
            };
            return Err(Error::invalid(format!("{letter:?} has no meaning in an expression"))
                .with_remedy(remedy));
        }
    }))
}

/// The tokens that `rest` starts with. A superscript is a `^` and its exponent.
fn next<'a>(rest: &mut &'a str) -> Result<Vec<Token<'a>>, Error> {
    let mut attempt = |parser: fn(&mut &'a str) -> Result<&'a str, EmptyError>| {
        opt(parser).parse_next(rest).ok()?
    };
    if let Some(digits) = attempt(number) {
        Ok(vec![decimal(digits)?])
    } else if let Some(name) = attempt(name) {
        Ok(vec![Token::Name(name)])
    } else if let Some(raised) = attempt(superscript) {
        let digit =
            |letter| SUPERSCRIPTS.iter().position(|&known| known == letter).map(|d| d.to_string());
        let digits: String = raised.chars().filter_map(digit).collect();
        let minus = raised.starts_with('⁻').then_some(Token::Sign('-'));
        Ok([Some(Token::Sign('^')), minus, Some(decimal(&digits)?)].into_iter().flatten().collect())
    } else {
        let mut letters = rest.chars();
        let letter = letters.next();
        *rest = letters.as_str();
        letter.map(sign).into_iter().collect()
    }
}

pub(super) fn tokens(text: &str) -> Result<Vec<(Token<'_>, Range<usize>)>, Fault> {
    let (mut tokens, mut rest) = (Vec::new(), text.trim_start());
    while !rest.is_empty() {
        let start = text.len() - rest.len();
        let found = next(&mut rest);
        let span = start..text.len() - rest.len();
        tokens.extend(
            found
                .map_err(|error| (error, span.clone()))?
                .into_iter()
                .map(|token| (token, span.clone())),
        );
        if tokens.len() > MOST_TOKENS {
            let cause =
                format!("the expression has more than {MOST_TOKENS} names, numbers and signs");
            return Err((
                Error::new(ErrorKind::Limit, cause).with_remedy("name its parts as parameters"),
                span,
            ));
        }
        rest = rest.trim_start();
    }
    Ok(tokens)
}
