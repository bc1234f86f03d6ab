//! Derivations: read back and held against numbers, against the literature, and in the manual.

mod affine;
mod draw;
mod forms;
mod manual;
mod numbers;
mod output;
mod reader;
mod typed;
