use fejer::prelude::*;

fn main() -> fejer::Result<()> {
    let u = (Vector::zeros(2), Vector::zeros(2));
    Metric::new(block![[1.0, Zero], [Zero, 1.0, Zero]], &u)?;
    Ok(())
}
