use fejer::prelude::*;

fn main() -> fejer::Result<()> {
    let z = Vector::new([num_complex::Complex64::I]);
    BoxIndicator::new([0.0], [1.0])?.subdifferential().resolvent(&1.0, &z)?;
    Ok(())
}
