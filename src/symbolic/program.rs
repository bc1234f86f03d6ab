//! From the nodes of a symbolic step to its lines, with a name for each thing that is used twice.

use super::combination::Combination;

use super::maps::{self, Map};
use super::model::{Node, Operation};
use super::print::{Line, Math, Printer};

/// The nodes, and what the lines are to compute.
pub(super) struct Program {
    nodes: Vec<Node>,
    outputs: Vec<usize>,
}

/// `sum` with `name` in place of `part`, if it has a multiple of all of `part` in it.
fn folded(sum: &Combination, part: &Combination, name: usize) -> Option<Combination> {
    part.ids().all(|id| sum.get(id).is_some()).then_some(())?;
    // A factor fits every vector, so the simplest one gives all the guesses.
    let (id, simplest) = part.terms().min_by_key(|(_, map)| maps::effort(map))?;
    let fits = |factor: &Map| part.terms().all(|(id, map)| sum.get(id) == Some(&factor.after(map)));
    let factor = maps::quotients(sum.get(id)?, simplest).into_iter().find(fits)?;
    let rest = sum.terms().filter(|(id, _)| part.get(*id).is_none());
    Some(rest.map(|(id, map)| (id, map.clone())).chain([(name, factor)]).collect())
}

/// What a program's lines are for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Layout {
    /// The whole iteration, with a line for each resolvent.
    Iteration,
    /// The rows, each complete in itself.
    Rows,
    /// Rows once more, with other names for their parts.
    RowsAgain,
}

impl Program {
    /// The program that gives each name its value.
    pub(super) fn new(mut nodes: Vec<Node>, results: Vec<(Math, Combination)>) -> Self {
        let mut outputs = Vec::new();
        for (name, argument) in results {
            let name = Some(name);
            outputs.push(argument.as_vector().filter(|&id| nodes[id].name == name).unwrap_or_else(
                || {
                    nodes.push(Node { operation: Operation::Sum, argument, name });
                    nodes.len() - 1
                },
            ));
        }
        Self { nodes, outputs }
    }

    /// The nodes that the outputs need, each after those that it needs.
    fn needed(&self) -> Vec<usize> {
        let visit = |roots: &[usize]| {
            let (mut order, mut seen) = (Vec::new(), vec![false; self.nodes.len()]);
            let mut stack: Vec<_> = roots.iter().rev().map(|&id| (id, false)).collect();
            while let Some((id, ready)) = stack.pop() {
                if ready {
                    order.push(id);
                } else if !std::mem::replace(&mut seen[id], true) {
                    stack.push((id, true));
                    stack.extend(self.nodes[id].argument.ids().rev().map(|id| (id, false)));
                }
            }
            order
        };
        // A value comes just before its first use, and the rest in the order of the rows.
        let mut roots = visit(&self.outputs);
        roots.retain(|&id| {
            let Node { operation, name, .. } = &self.nodes[id];
            name.is_some() || !matches!(operation, Operation::Value(_) | Operation::Sum)
        });
        roots.sort_unstable();
        visit(&roots)
    }

    /// Makes a node of each argument that also stands in a later line.
    fn share_arguments(&mut self, layout: Layout) {
        let needed = self.needed();
        for (at, &id) in needed.iter().enumerate() {
            let (part, name) = (self.nodes[id].argument.clone(), self.nodes.len());
            if self.nodes[id].operation == Operation::Sum || part.ids().count() < 2 {
                continue;
            }
            let mut shared = false;
            let row_end = needed[at..].iter().position(|&id| self.nodes[id].name.is_some());
            let end = row_end
                .filter(|_| layout != Layout::Iteration)
                .map_or(needed.len(), |n| at + n + 1);
            for &later in &needed[at + 1..end] {
                if let Some(sum) =
                    folded(&self.nodes[later].argument, &part, name).filter(Combination::fits)
                {
                    (self.nodes[later].argument, shared) = (sum, true);
                }
            }
            if shared {
                self.nodes.push(Node { operation: Operation::Sum, argument: part, name: None });
                self.nodes[id].argument = Combination::of(name);
            }
        }
    }

    pub(super) fn lines(mut self, printer: &Printer, layout: Layout) -> Vec<Line> {
        self.share_arguments(layout);
        let (needed, mut uses) = (self.needed(), vec![0; self.nodes.len()]);
        for (id, map) in needed.iter().flat_map(|&id| self.nodes[id].argument.terms()) {
            uses[id] += map.terms().len();
        }
        let solves = |node: &Node| {
            matches!(node.operation, Operation::Resolvent { .. } | Operation::Solution(_))
        };
        let unnamed = needed.iter().copied().filter(|&id| {
            let node = &self.nodes[id];
            node.name.is_none() && (uses[id] > 1 || layout == Layout::Iteration && solves(node))
        });
        let (results, others): (Vec<_>, Vec<_>) = unnamed.partition(|&id| solves(&self.nodes[id]));
        let stems = match layout {
            Layout::RowsAgain => [["q", "eta"], ["d", "delta"]],
            _ => [["z", "p"], ["r", "rho"]],
        };
        for (ids, stems) in [results, others].into_iter().zip(stems) {
            for (name, id) in printer.family(&stems, ids.len()).zip(ids) {
                self.nodes[id].name = Some(name.math());
            }
        }
        let line = |id: usize| {
            let node = &self.nodes[id];
            let name = node.name.clone().filter(|_| node.operation != Operation::Given)?;
            Some(Line::equation(name, self.formula(node, printer)))
        };
        needed.into_iter().filter_map(line).collect()
    }

    fn formula(&self, node: &Node, printer: &Printer) -> Math {
        let vector = |id: usize| {
            self.nodes[id].name.clone().unwrap_or_else(|| self.formula(&self.nodes[id], printer))
        };
        let x = printer.combination(&node.argument, &vector);
        match &node.operation {
            Operation::Given | Operation::Sum => x,
            Operation::Value(a) => printer.value(*a, &x),
            Operation::Resolvent { operator, inverse, step } => {
                printer.resolvent(*operator, *inverse, step, &x)
            }
            Operation::Solution(entry) => printer.solution(entry, &x),
        }
    }
}
