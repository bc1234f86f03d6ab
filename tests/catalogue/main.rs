//! Every entry of the catalogue, under every law that applies to it.
#![cfg(feature = "scheme")]

mod accuracy;
mod cases;
mod claims;
mod definitions;
mod docs;
mod files;
mod hostile;
mod kit;
mod spaces;
mod support;
