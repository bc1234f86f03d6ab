//! The functions that an instance file describes, for use from Rust.

use super::instance::{Given, Instance};
use crate::error::{Error, Result, suggestion};
use crate::function::Function;
use std::sync::Arc;

impl Instance {
    /// The function whose subdifferential is the operator of this name.
    ///
    /// ```
    /// use fejer::{function::Function, scheme::Instance};
    ///
    /// let instance = Instance::parse(r#"operators.A = { function = "l1", center = 2 }"#)?;
    /// assert_eq!(instance.function("A")?.value(&[5.0]), 3.0);
    /// # Ok::<(), fejer::Error>(())
    /// ```
    pub fn function(&self, name: &str) -> Result<Arc<dyn Function>> {
        let named = self.operators.iter().find(|named| named.name == name).ok_or_else(|| {
            Error::invalid(format!("the instance has no operator `{name}`"))
                .with_remedy(suggestion(name, self.operators.iter().map(|named| &named.name)))
        })?;
        let function = match &named.value {
            Given::Described(description) => description.build().map(|built| built.function),
            Given::Matrix(_) => Ok(None),
        };
        let refusal =
            || Error::invalid("it is not given as a function").with_remedy("name one that is");
        function
            .and_then(|function| function.ok_or_else(refusal))
            .map_err(|error| named.blame(error))
    }
}
