use fejer::prelude::*;

fn main() -> fejer::Result<()> {
    let k = LinearMap::dense([[1.0]])?.to_dual();
    k.adjoint().apply(&Vector::zeros(1))?;
    Ok(())
}
