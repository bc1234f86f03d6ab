use fejer::prelude::*;

fn main() -> fejer::Result<()> {
    fn monotone(_: impl Monotone) {}
    let a = L1::new(1.0)?.subdifferential();
    monotone(block![[a, Identity], [Identity, Zero]]);
    Ok(())
}
