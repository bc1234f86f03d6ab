//! Users' files: text in the encodings that people save, tables and matrices, and safe writing.
//!
//! A file gives what its clean form would give, or an error that names the cause and the place.
//! `docs/files.md` lists the forms and the limits.

mod delimited;
mod grid;
mod header;
mod layout;
mod limits;
mod market;
mod npy;
mod number;
mod table;
mod text;
mod workbook;
mod write;

pub use table::Table;
pub use text::read_text;
pub use write::{csv_field, write_atomically};
