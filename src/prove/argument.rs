//! The proof that `T` and `M` meet the hypotheses of the general theorem in BlockTheorem.v.

use super::elimination::{Elimination, is_definite, of_entry, star};
use super::names::{nested, pattern};
use super::scalars::Scalars;
use super::unsupported;
use crate::error::Result;
use crate::operator::block::{Entry, Grid, Splitting, Substitution};
use crate::symbolic::exact::Exact;

/// The lines in braces, which make Coq check that they finish one goal.
pub(super) fn braced(mut lines: Vec<String>) -> Vec<String> {
    for (i, line) in lines.iter_mut().enumerate() {
        line.insert_str(0, if i == 0 { "{ " } else { "  " });
    }
    lines.last_mut().into_iter().for_each(|last| *last += " }");
    lines
}

impl Scalars<'_> {
    /// The tactics that prove `well_posed T M`.
    pub(super) fn argument(&mut self) -> Result<Vec<String>> {
        let setting = self.setting;
        let (variables, m) = (&setting.names.variables, &setting.lowering.splitting.m);
        let (n, mut l) = (variables.len(), setting.lowering.splitting.t.clone());
        let rows: Vec<_> = variables.iter().map(|x| format!("{x}_row")).collect();
        let mut lines = vec![
            "(* Each row of T is a maximal monotone operator plus a linear map. *)".to_owned(),
        ];
        for i in 0..n {
            let formula = &setting.scheme.t[i * n + i];
            let (linear, tactic) = self.split(formula, &formula.expression)?;
            l[(i, i)] = linear;
            lines.push(format!("row {i}%nat as {}. {{ {tactic}. }}", rows[i]));
        }
        lines.push(format!("general_theorem {}.", nested(&rows)));
        let (point, other) = (pattern(variables), pattern(&vec!["?".to_owned(); n]));

        lines.push("(* T is monotone. *)".to_owned());
        lines.extend(self.form(&l, "T is monotone")?);
        if let Some((i, j, _)) = m.nonzero().find(|(i, j, entry)| star(entry) != m[(*j, *i)]) {
            let (x, y) = (&setting.scheme.variables[i], &setting.scheme.variables[j]);
            return Err(unsupported(format!(
                "the entries ({x}, {y}) and ({y}, {x}) of M are not exactly adjoint"
            )));
        }
        lines.push("(* M is self-adjoint and positive semidefinite. *)".to_owned());
        lines.push(format!("{{ at_point {point}. at_point {other}. same_form. }}"));
        lines.extend(self.form(m, "M is positive semidefinite")?);

        lines.push("(* M + T is triangular, with a coercive diagonal. *)".to_owned());
        lines.extend(self.substitution(&m.plus(&l), &rows, &other)?);
        Ok(lines)
    }

    fn form(&mut self, l: &Grid<Exact>, claim: &str) -> Result<Vec<String>> {
        let variables = &self.setting.names.variables;
        let lines = Elimination::new(self.setting, l).certificate();
        let lines =
            lines.ok_or_else(|| unsupported(format!("no certificate was found that {claim}")))?;
        let opening = vec![format!("at_point {}.", pattern(variables))];
        Ok(braced([opening, self.certificate(&lines, variables)?].concat()))
    }

    fn substitution(
        &mut self,
        sum: &Grid<Exact>,
        rows: &[String],
        point: &str,
    ) -> Result<Vec<String>> {
        let setting = self.setting;
        let (variables, u, n) = (&setting.names.variables, &setting.names.vector, rows.len());
        let (whole, mut lines, mut rest) = (setting.whole_space(), Vec::new(), u.clone());
        for (i, x) in variables.iter().enumerate() {
            let part = if i + 1 == n { rest.clone() } else { format!("fst {rest}") };
            lines.push(format!("pose ({x} := fun {u} : {whole} => {part})."));
            rest = format!("(snd {rest})");
        }
        // The order depends only on which entries vanish.
        let ones =
            Grid::from_fn(n, n, |i, j| Entry::scalar(f64::from(i == j || !sum[(i, j)].is_zero())));
        let shape =
            Substitution::new(&Splitting { t: ones, f: Grid::zeros(n, n), m: Grid::zeros(n, n) });
        let shape = shape.map_err(|_| unsupported("M + T is triangular only up to rounding"))?;
        let applied: Vec<_> = variables.iter().map(|x| format!("{x} {u}")).collect();
        for &i in shape.order() {
            let others = (0..n).filter(|&j| j != i).map(|j| (j, sum[(i, j)].clone())).collect();
            let (x, row, space) = (&variables[i], &rows[i], setting.space_of(i));
            let own = self.vector(&vec![(0, sum[(i, i)].clone())], std::slice::from_ref(u))?;
            let known = self.vector(&others, &applied)?;
            lines.push(format!("solve_row {x} {row} (fun {u} : {space} => {own})"));
            lines.push(format!(
                "  (fun {u} : {whole} => {}).",
                if known == "zero" { format!("@zero {space}") } else { known }
            ));
            lines.push(format!("{{ at_point {point}. same_vector. }}"));
            lines.extend(braced(self.coercive(i, &sum[(i, i)])?));
        }
        lines.push(format!("every_variable {}.", nested(variables)));
        Ok(lines)
    }

    /// Bounds `d` below by a positive multiple of a positive definite map in it, or of `I`.
    fn coercive(&mut self, variable: usize, d: &Entry<Exact>) -> Result<Vec<String>> {
        let setting = self.setting;
        let is_positive = |c: &Exact| setting.sign(c).is_ok_and(|sign| sign.is_gt());
        let by_map = d.terms().iter().find_map(|term| match term.word.as_slice() {
            [map] if is_definite(map) && is_positive(&term.coefficient) => {
                let lines =
                    of_entry(setting, &d.minus(&Entry::from_iter([term.clone()]))).certificate()?;
                Some((
                    term.coefficient.clone(),
                    format!("(proj2 {}_class)", self.map_name(map).ok()?),
                    lines,
                ))
            }
            _ => None,
        });
        let by_identity = || {
            let mut rest = of_entry(setting, d);
            let least = rest.bound_below(0).filter(is_positive)?;
            Some((least, "coercive_identity".to_owned(), rest.lines))
        };
        let (c, base, lines) = by_map.or_else(by_identity).ok_or_else(|| {
            let x = &setting.scheme.variables[variable];
            unsupported(format!(
                "no certificate was found that the entry ({x}, {x}) of M + T is strongly monotone"
            ))
        })?;
        let u = &setting.names.vector;
        let opening =
            format!("apply (coercive_above ({}) {base}); [sign | intro {u}].", self.positive(&c)?);
        Ok([vec![opening], self.certificate(&lines, std::slice::from_ref(u))?].concat())
    }
}
