use fejer::operator::InvertibleStep;
use fejer::prelude::*;

fn main() -> fejer::Result<()> {
    let a = LinearOperator::monotone(LinearMap::dense([[1.0]])?)?;
    let step = InvertibleStep::new(LinearMap::dense([[-1.0]])?)?;
    DouglasRachford::new(&a, &a, step, Vector::zeros(1))?;
    Ok(())
}
