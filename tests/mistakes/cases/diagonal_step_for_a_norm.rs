use fejer::prelude::*;

fn main() -> fejer::Result<()> {
    let x = Vector::zeros(2);
    L2::new(1.0)?.subdifferential().resolvent(&DiagonalStep::new([1.0, 2.0], &x)?, &x)?;
    Ok(())
}
