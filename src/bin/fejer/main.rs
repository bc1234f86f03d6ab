//! x
mod plot;

fn main() {}
