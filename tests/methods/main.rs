//! The built-in methods against their textbook formulas and their published ranges, and the adaptors.

mod adaptors;
mod graph;
mod line;
mod ranges;
mod textbook;
