use fejer::prelude::*;

fn main() -> fejer::Result<()> {
    let u = (Vector::zeros(2), Vector::zeros(3).tagged::<Dual>());
    Metric::new(block![[1.0, -Identity], [Zero, 1.0]], &u)?;
    Ok(())
}
