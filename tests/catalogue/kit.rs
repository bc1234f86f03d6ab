//! The law kit on every entry, and on random stacks of rules.

use crate::ensure;
use crate::support::{Check, Member, check_all, members_of};
use fejer::function::catalogue::{Family, entries};
use fejer::function::{Function, Scaling, Translation};
use fejer::laws;
use std::sync::Arc;

fn obeys_every_law(member: &Member) -> Check {
    // A stack of rules can stretch its data by 4 at each level.
    let data = member.data_size() * 4f64.powi(member.text.matches("function").count() as i32 - 1);
    let cases = if member.iterates() { 4 } else { 32 };
    for law in laws::function(&member.f, member.n) {
        let report = law.cases(cases).seed(member.seed).data_size(data).run();
        let applies = match report.law() {
            "fenchel-young" => member.has_values,
            // The set has a closed form only at some points.
            "subgradient-set" => report.cases() > 0,
            _ => true,
        };
        ensure!(report.holds() || !applies, "{report}");
        // An error of a prox discards its case, and none is expected.
        let may_discard = member.iterates() || report.law() == "subgradient-set";
        ensure!(report.discarded() == 0 || may_discard || !applies, "discards: {report}");
    }
    Ok(())
}

fn family(family: Family, count: usize, depth: usize) -> Vec<Member> {
    let chosen = entries().filter(|entry| entry.family() == family);
    // A partial inverse of a partial inverse would take a million inner steps.
    let affordable = |member: &Member| member.text.matches("partial_inverse").count() < 2;
    chosen.flat_map(|entry| members_of(entry, count, depth)).filter(affordable).collect()
}

#[test]
fn functions_and_operators_obey_the_laws() {
    for each in [Family::Penalty, Family::Loss, Family::Set, Family::Operator] {
        check_all(family(each, 3, 0), obeys_every_law);
    }
}

#[test]
fn rules_obey_the_laws() {
    check_all(family(Family::Rule, 4, 0), obeys_every_law);
}

#[test]
fn stacks_of_rules_obey_the_laws() {
    check_all((1..=3).flat_map(|depth| family(Family::Rule, 1, depth)), obeys_every_law);
}

/// One function's value and graph with another's prox.
#[derive(Debug)]
struct Crossed(Arc<dyn Function>, Arc<dyn Function>);

impl Function for Crossed {
    fn value(&self, x: &[f64]) -> f64 {
        self.0.value(x)
    }

    fn prox(&self, t: f64, x: &[f64], out: &mut [f64]) -> fejer::Result<()> {
        self.1.prox(t, x, out)
    }

    fn distance(&self, x: &[f64], v: &[f64]) -> f64 {
        self.0.distance(x, v)
    }
}

/// No entry's graph test is empty: each tells its prox from one that is 0.1% off.
#[test]
fn a_planted_fault_in_any_prox_is_caught() {
    for entry in entries().filter(|entry| entry.name() != "zero") {
        let caught = |member: &Member| {
            let by: Vec<f64> = (1..=member.n).map(|i| 1e-3 * member.scale * i as f64).collect();
            let faulty =
                Scaling::new(Translation::new(member.f.clone(), by).unwrap(), 1.001).unwrap();
            let crossed = Crossed(member.f.clone(), Arc::new(faulty)).subdifferential();
            let space = fejer::space::Vector::zeros(member.n);
            let law = laws::resolvent_on_graph(&crossed, &1.0, &space).data_size(member.scale);
            law.run().verdict() == laws::Verdict::Refuted
        };
        // A weight of 0 leaves nothing to get wrong, so one member of each entry is asked for.
        assert!(members_of(entry, 1, 0).iter().any(caught), "{}", entry.name());
    }
}
