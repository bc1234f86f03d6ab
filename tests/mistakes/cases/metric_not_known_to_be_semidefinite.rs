use fejer::prelude::*;

fn main() -> fejer::Result<()> {
    let t = block![[L1::new(1.0)?.subdifferential()]];
    let _: Preconditioned<(Vector,)> = t.preconditioned_by(block![[-1.0]])?;
    Ok(())
}
