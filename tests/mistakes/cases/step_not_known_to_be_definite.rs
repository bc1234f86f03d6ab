use fejer::prelude::*;

fn main() -> fejer::Result<()> {
    let a = LinearOperator::monotone(LinearMap::dense([[1.0]])?)?;
    let step = fejer::operator::InvertibleStep::new(LinearMap::dense([[-1.0]])?)?;
    fn preconditioner(_: &impl fejer::operator::DefiniteStep<Vector>, _: impl Operator) {}
    preconditioner(&step, a);
    Ok(())
}
