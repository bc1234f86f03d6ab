//! The operator algebra, from spaces up to runs.

mod allocation;
mod block;
mod linear;
mod method;
mod metric;
mod operator;
mod solve;
mod space;
mod support;
