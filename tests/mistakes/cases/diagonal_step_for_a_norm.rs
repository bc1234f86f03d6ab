use fejer::prelude::*;

fn main() -> fejer::Result<()> {
    fn diagonal_step(_: impl Resolvent<Vector, DiagonalStep<Vector>>) {}
    diagonal_step(L2::new(1.0)?.subdifferential());
    Ok(())
}
