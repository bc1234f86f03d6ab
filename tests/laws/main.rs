//! The law kit: each law passes on the boundary, and catches a fault just past it.

mod closeness;
mod corrections;
mod functions;
mod generators;
mod planted;
mod primal_dual;
mod reports;
mod soundness;
mod statements;
mod subjects;
mod worst_pairs;
