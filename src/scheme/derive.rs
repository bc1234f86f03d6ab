//! The derivation of a scheme file.

use super::Scheme;
use crate::error::Result;
use crate::symbolic::Derivation;
use crate::symbolic::exact::Exact;
use crate::symbolic::setting::{Formulas, Operator, Parameter, STEP, Setting};

impl Scheme {
    /// Runs the step on symbols.
    ///
    /// Parameters stay symbols, and are taken to be positive where their values are. One whose
    /// value or definition is needed for terms to cancel is put in, and the derivation says so.
    ///
    /// ```
    /// let derivation = fejer::scheme::Scheme::built_in("douglas-rachford")?.derive()?;
    /// assert_eq!(derivation.rank(), 1);
    /// assert_eq!(derivation.definitions(), ["w = x − t y"]);
    /// assert_eq!(derivation.problem(), ["0 ∈ A x + B x"]);
    /// # Ok::<(), fejer::Error>(())
    /// ```
    pub fn derive(&self) -> Result<Derivation> {
        let values = self.scope_at(0)?.parameters;
        let parameter = |(parameter, value): (&super::Parameter, f64)| Parameter {
            name: parameter.name.clone(),
            value,
            varies: self.depends_on_step([&parameter.value]),
            definition: None,
        };
        let mut parameters: Vec<_> = self.parameters.iter().zip(values).map(parameter).collect();
        let symbols: Vec<_> = parameters.iter().map(Parameter::symbol).collect();
        let scope = |free: &[bool]| {
            self.scope(Exact::symbol(STEP), |i| free[i].then(|| symbols[i].clone()))
        };
        let all = scope(&vec![true; symbols.len()])?;
        for (parameter, written) in parameters.iter_mut().zip(&self.parameters) {
            parameter.definition = written.value.value(&all).ok();
        }
        let operators =
            self.operators.iter().zip(self.lower_at(0)?.bounds).map(|(operator, bounds)| {
                Operator {
                    name: operator.name.clone(),
                    kind: operator.kind,
                    single_valued: bounds.single_valued(),
                }
            });
        let setting = Setting {
            title: self.name.clone(),
            variables: self.variables.clone(),
            operators: operators.collect(),
            parameters,
            rounded: false.into(),
        };
        let lower = |free: &[bool]| {
            let lowering = self.lower(&scope(free)?)?;
            let bounds = self.operators.iter().zip(lowering.bounds);
            let norms =
                bounds.map(|(operator, bounds)| bounds.upper.filter(|_| operator.kind.is_linear()));
            Ok(Formulas {
                norms: norms.collect(),
                splitting: lowering.splitting,
                relaxation: lowering.relaxation,
            })
        };
        Derivation::new(&setting, &lower).map_err(|obstacle| self.explain(obstacle))
    }
}
