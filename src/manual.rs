//! The pages of the manual that have Rust in them, so that it is run as doctests.

macro_rules! pages {
    ($($name:ident = $path:literal,)+) => { $(#[doc = include_str!($path)] mod $name {})+ };
}

pages! {
    readme = "../README.md",
    functions = "../docs/functions.md",
    spectrum = "../docs/spectrum.md",
    check = "../docs/check.md",
    laws = "../docs/laws.md",
    library = "../docs/library.md",
    derive = "../docs/derive.md",
    methods = "../docs/methods.md",
    rate = "../docs/rate.md",
}
