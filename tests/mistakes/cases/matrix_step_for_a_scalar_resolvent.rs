use fejer::prelude::*;

fn main() -> fejer::Result<()> {
    let step = SpdStep::new(LinearMap::dense([[2.0, 1.0], [1.0, 2.0]])?)?;
    L1::new(1.0)?.subdifferential().resolvent(&step, &Vector::zeros(2))?;
    Ok(())
}
