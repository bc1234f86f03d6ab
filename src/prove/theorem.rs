//! `Scheme.v`: the statement of a scheme's theorem, and its proof.

use super::argument::braced;
use super::names::{comment, pattern};
use super::scalars::{Condition, Roots, Scalars};
use super::setting::{Setting, candidates, used_parameters};
use super::stepsize::{Sequence, stepsize};
use super::unsupported;
use super::written::{Written, is_linear, is_literal_zero};
use crate::error::Result;
use crate::operator::block::{Coefficient, Kind};
use crate::scheme::Scheme;
use crate::scheme::expression::Formula;
use crate::symbolic::exact::Exact;

/// Past this many variables, Coq would take many minutes.
const MOST_VARIABLES: usize = 40;
/// Where not all parameters can be unknowns, this many are tried one at a time.
const MOST_TRIED: usize = 8;

/// The source of a theorem, and what it says about the parameters.
#[derive(Clone, Debug)]
pub(super) struct Theorem {
    pub source: String,
    /// The parameters that it quantifies over, as the scheme names them.
    pub free: Vec<String>,
    /// What it assumes of them, as Coq reads it.
    pub conditions: Vec<String>,
    /// The other parameters, with their formulas.
    pub fixed: Vec<(String, String)>,
}

/// The theorem for as many unknown parameters as possible, and then that for the file's values.
pub(super) fn theorems(scheme: &Scheme) -> Result<Vec<Theorem>> {
    let n = scheme.variables.len();
    let mut off_diagonal = scheme.t.iter().enumerate().filter(|(at, _)| at / n != at % n);
    if !off_diagonal.all(|(_, entry)| is_linear(&entry.expression))
        || !scheme.f.iter().all(|f| is_literal_zero(&f.expression))
    {
        return Err(unsupported("it has forward steps, which the general theorem does not cover"));
    } else if n > MOST_VARIABLES {
        return Err(unsupported(format!("it has more than {MOST_VARIABLES} variables")));
    }
    let varying = stepsize(scheme)?;
    let attempt = |free: &[usize]| {
        let setting = Setting::new(scheme, &[varying.as_slice(), free].concat())?;
        Writer { scalars: Scalars::new(&setting), varying }.theorem()
    };
    let (particular, candidates) = (attempt(&[])?, candidates(scheme, varying)?);
    let general = attempt(&candidates).ok().or_else(|| {
        let (mut free, mut best) = (Vec::new(), None);
        for &candidate in candidates.iter().take(MOST_TRIED) {
            if let Ok(theorem) = attempt(&[&free[..], &[candidate]].concat()) {
                free.push(candidate);
                best = Some(theorem);
            }
        }
        best
    });
    Ok(general.filter(|_| !candidates.is_empty()).into_iter().chain([particular]).collect())
}

fn indented(lines: &[String]) -> String {
    lines.iter().flat_map(|line| line.lines()).map(|line| format!("  {line}\n")).collect()
}

struct Writer<'a> {
    scalars: Scalars<'a>,
    /// The parameter that changes with `k`.
    varying: Option<usize>,
}

impl<'a> Writer<'a> {
    fn written<'b>(&'b mut self, formula: &'b Formula) -> Written<'b, 'a> {
        Written { formula, scope: &self.scalars.setting.scope, scalars: &mut self.scalars }
    }

    /// A block operator, with its columns aligned.
    fn blocks(&mut self, formulas: &[Formula]) -> Result<String> {
        let entries = formulas.iter().map(|formula| self.written(formula).as_entry());
        let (entries, n) =
            (entries.collect::<Result<Vec<_>>>()?, self.scalars.setting.scheme.variables.len());
        if n == 1 {
            return Ok(format!("  ({})%block", entries[0]));
        }
        let width = |j: usize| {
            entries.iter().skip(j).step_by(n).map(|e| e.chars().count()).max().unwrap_or(0)
        };
        let row = |row: &[String]| {
            let padded = row.iter().enumerate().map(|(j, entry)| format!("{entry:>0$}", width(j)));
            format!("[{}]", padded.collect::<Vec<_>>().join(", "))
        };
        Ok(format!(
            "  ⟦ {} ⟧%block",
            entries.chunks(n).map(row).collect::<Vec<_>>().join(" ;\n    ")
        ))
    }

    /// The lines of the statement after the parameters, and the tactics that introduce them.
    fn claim(&mut self) -> Result<(Vec<String>, Vec<String>)> {
        let setting = self.scalars.setting;
        let (scheme, names) = (setting.scheme, &setting.names);
        let (mut lines, mut inside_m) = (Vec::new(), String::new());
        for i in
            used_parameters(scheme, self.varying).into_iter().filter(|i| !setting.free.contains(i))
        {
            let formula = &scheme.parameters[i].value;
            let line =
                format!("let {} := {} in", names.parameters[i], self.written(formula).as_scalar()?);
            if scheme.depends_on_step([formula]) {
                inside_m += &format!("  {line}\n");
            } else {
                lines.push(line);
            }
        }
        let classes = (0..scheme.operators.len())
            .map(|i| self.scalars.class(i))
            .collect::<Result<Vec<_>>>()?;
        let binders: String = classes.iter().map(|class| format!(" {}", class.binder)).collect();
        lines.push(format!("forall ({} : Hilbert){binders},", names.spaces.join(" ")));
        let mut introduced = [&names.spaces[..], &names.operators].concat();
        for class in classes.iter().filter(|class| !class.hypotheses.is_empty()) {
            introduced.extend(class.hypotheses.iter().map(|(name, _)| name.clone()));
            lines.push(
                class
                    .hypotheses
                    .iter()
                    .map(|(_, claim)| format!("{claim} ->"))
                    .collect::<Vec<_>>()
                    .join(" "),
            );
        }
        let whole = setting.whole_space();
        let theta = scheme
            .relaxation
            .as_ref()
            .map_or(Ok("1".to_owned()), |f| self.written(f).as_argument())?;
        let (argument, conclusion) = match self.varying.map(|i| &names.parameters[i]) {
            Some(t) => (
                format!(" ({t} : R)"),
                format!("varying_scheme_converges T (fun k => M ({t} k)) {theta}."),
            ),
            None => (String::new(), format!("scheme_converges T M {theta}.")),
        };
        lines.push(format!(
            "let Space := {whole} in (* {} *)",
            comment(&scheme.variables.join(", "))
        ));
        lines.push(format!("let T : block Space Space :=\n{} in", self.blocks(&scheme.t)?));
        lines.push(format!(
            "let M{argument} : block Space Space :=\n{inside_m}{} in",
            self.blocks(&scheme.m)?
        ));
        lines.push(conclusion);
        let mut tactics = vec![format!("intros {}.", introduced.join(" "))];
        tactics.extend(classes.into_iter().flat_map(|class| class.tactics));
        Ok((lines, tactics))
    }

    /// The tactic that leaves `well_posed T M` to be proved.
    fn reduction(&mut self) -> Result<String> {
        let setting = self.scalars.setting;
        let theta = &setting.lowering.relaxation;
        if let Some(t) = self.varying.map(|i| &setting.names.parameters[i]) {
            if *theta != Exact::integer(1) {
                return Err(unsupported(
                    "relaxation together with a varying metric is not covered",
                ));
            }
            return Ok(format!("varying_stepsize {t}; [scalar_eq | intros {t} {t}_positive]."));
        }
        let room = Exact::integer(2).minus(theta);
        if !setting.sign(theta)?.is_gt() || !setting.sign(&room)?.is_gt() {
            return Err(unsupported("the relaxation is not strictly between 0 and 2"));
        }
        let (above, below) = (self.scalars.positive(theta)?, self.scalars.positive(&room)?);
        Ok(format!("apply well_posed_converges; [gap_is ({above}) | gap_is ({below}) |]."))
    }

    /// The example that the file's values meet the conditions.
    fn example(&self, conditions: &[Condition]) -> Result<String> {
        let general = self.scalars.setting;
        let setting = Setting::new(general.scheme, &[])?;
        let (mut scalars, mut arguments, mut steps) =
            (Scalars::new(&setting), String::new(), Vec::new());
        for &i in &general.free {
            let formula = &setting.scheme.parameters[i].value;
            let (argument, step) = if self.varying == Some(i) {
                Sequence::new(&mut scalars).stepsizes(formula)?
            } else {
                let argument = Written { formula, scope: &setting.scope, scalars: &mut scalars }
                    .as_argument()?;
                (argument, format!("gap_is ({}).", scalars.positive(&setting.scope.parameters[i])?))
            };
            arguments += &format!(" {argument}");
            steps.push(step);
        }
        for condition in conditions {
            let gap = general.value(&condition.polynomial.clone().into())?;
            let gap = if condition.strict {
                scalars.positive(&gap)?
            } else {
                scalars.nonnegative(&gap)?
            };
            steps.push(format!("gap_is ({gap})."));
        }
        if conditions.iter().any(Condition::has_roots) {
            self.scalars.roots().try_for_each(|root| scalars.root(&general.value(&root)?))?;
        }
        let mut lines = vec!["unfold valid; exact_decimals.".to_owned()];
        lines.extend(scalars.groundwork()?);
        lines.push("each_condition.".to_owned());
        lines.extend(steps.into_iter().flat_map(|step| braced(vec![step])));
        Ok(format!(
            "(** The values in the scheme's file are among these. *)\nExample file_is_valid : valid{arguments}.\nProof.\n{}Qed.\n\n",
            indented(&lines)
        ))
    }

    fn theorem(mut self) -> Result<Theorem> {
        let setting = self.scalars.setting;
        let (scheme, names) = (setting.scheme, &setting.names);
        let (mut claim, introduction) = self.claim()?;
        let body = [introduction, vec![self.reduction()?], self.scalars.argument()?].concat();
        let open: Vec<_> =
            self.scalars.conditions.iter().filter(|c| !c.is_constant()).cloned().collect();
        if let Some(t) = self.varying.map(|i| &names.parameters[i]) {
            let mut restricted =
                open.iter().map(|c| c.polynomial.clone().into()).chain(self.scalars.roots());
            if restricted.any(|c: Exact| c.names().contains(&t.as_str())) {
                return Err(unsupported(format!(
                    "the certificates do not hold for every {t} > 0, which a varying {t} needs"
                )));
            }
        }

        let (mut conditions, mut labels, mut with_roots, mut binders) =
            (Vec::new(), Vec::new(), Vec::new(), Vec::new());
        let free: Vec<_> = setting.free.iter().map(|&i| names.parameters[i].clone()).collect();
        for (&i, name) in setting.free.iter().zip(&free) {
            let varies = self.varying == Some(i);
            conditions.push(if varies {
                format!("stepsizes {name}")
            } else {
                format!("0 < {name}")
            });
            binders.push(format!("({name} : {}R)", if varies { "nat -> " } else { "" }));
            labels.push(format!("{name}_valid"));
        }
        for (i, condition) in open.iter().enumerate() {
            conditions.push(self.scalars.inequality(condition, Roots::WrittenOut)?);
            labels.push(format!("condition_{}", i + 1));
            with_roots.extend(condition.has_roots().then(|| format!("condition_{}", i + 1)));
        }
        let (mut valid, mut opening) =
            (String::new(), vec!["cbv zeta; exact_decimals.".to_owned()]);
        if !free.is_empty() {
            let (free, all) = (free.join(" "), conditions.join(" /\\\n  "));
            valid = format!("Definition valid {} :=\n  {all}.\n\n", binders.join(" "));
            claim.insert(0, format!("forall {free}, valid {free} ->"));
            opening.insert(0, format!("unfold valid; intros {free} {}.", pattern(&labels)));
        }
        let for_those = |tactic: &str| {
            (!with_roots.is_empty()).then(|| format!("{tactic} {}.", with_roots.join(" ")))
        };
        opening.extend(
            for_those("revert")
                .into_iter()
                .chain(self.scalars.groundwork()?)
                .chain(for_those("intros")),
        );

        let has = |kind| scheme.operators.iter().any(|operator| operator.kind == kind);
        let is_smooth =
            scheme.operators.iter().any(|f| f.kind == Kind::Convex && f.bounds.upper.is_some());
        let modules = [
            (has(Kind::Convex), " Subdifferential"),
            (is_smooth, " Smooth"),
            (has(Kind::Spd), " Definite"),
            (self.varying.is_some(), " Stepsizes"),
        ];
        let modules: String =
            modules.iter().filter(|(needed, _)| *needed).map(|(_, module)| *module).collect();
        let example = if free.is_empty() { String::new() } else { self.example(&open)? };
        let source = format!(
            "(** * {}\n\n{INTRODUCTION} *)\n\nFrom Fejer Require Import Certificates{modules}.\n\n{valid}\
             Theorem converges :\n{}Proof.\n{}Qed.\n\n{example}Print Assumptions converges.\n",
            comment(&scheme.name),
            indented(&claim),
            indented(&[opening, body].concat()),
        );
        let fixed =
            used_parameters(scheme, self.varying).into_iter().filter(|i| !setting.free.contains(i));
        Ok(Theorem {
            source,
            free: setting.free.iter().map(|&i| scheme.parameters[i].name.clone()).collect(),
            conditions,
            fixed: fixed
                .map(|i| &scheme.parameters[i])
                .map(|p| (p.name.clone(), p.value.text.clone()))
                .collect(),
        })
    }
}

const INTRODUCTION: &str = "    Written by fejer. For all operators of these classes, on any real Hilbert spaces, the point
    p = (M + T)⁻¹ M u exists and is unique. If T has a zero, then from any start the iterates
    u⁺ = u + θ (p − u) converge weakly to one. The last argument of the claim is θ.

    Blocks.v defines the claim and the notation, and Statements.v the spaces and the classes.";
