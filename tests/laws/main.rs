//! The law kit: each law passes on the boundary, and catches a fault just past it.

mod algebra;
mod cases;
mod closeness;
mod corrections;
mod functions;
mod generators;
mod planted;
mod primal_dual;
mod reports;
mod soundness;
mod statements;
mod stepping;
mod subjects;
mod tolerances;
mod worst_pairs;
