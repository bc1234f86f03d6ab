use fejer::prelude::*;

fn main() -> fejer::Result<()> {
    let sum = L1::new(1.0)?.subdifferential().plus(L2::new(1.0)?.subdifferential());
    sum.resolvent(&1.0, &Vector::zeros(2))?;
    Ok(())
}
