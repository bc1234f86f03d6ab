use fejer::prelude::*;

fn main() -> fejer::Result<()> {
    fn forward_step(_: impl Evaluate<Vector>) {}
    forward_step(L1::new(1.0)?.subdifferential());
    Ok(())
}
