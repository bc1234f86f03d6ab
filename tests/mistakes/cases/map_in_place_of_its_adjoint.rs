use fejer::prelude::*;

fn main() -> fejer::Result<()> {
    let k = LinearMap::dense([[1.0, 2.0]])?.to_dual();
    let u = (k.domain().clone(), k.codomain().clone());
    Metric::new(block![[9.0, &k], [&k, 9.0]], &u)?;
    Ok(())
}
