//! The Coq files that a project can need, embedded so that the installed command has them.

/// A file of a project.
pub(super) struct Source {
    pub name: String,
    pub text: String,
}

macro_rules! modules {
    ($($name:literal)+) => { [$(($name, include_str!(concat!("../../proofs/", $name, ".v")))),+] };
}

/// Each module after those that it imports.
const MODULES: [(&str, &str); 23] = modules![
    "Statements" "Series" "Hilbert" "Convergence" "Spaces" "Minimum" "Compactness" "Monotone"
    "Opial" "Relaxation" "ProximalPoint" "DouglasRachford" "Subdifferential" "Blocks" "Entries"
    "BlockTheorem" "Forms" "Signs" "Certificates" "Definite" "Smooth" "VaryingBlocks" "Stepsizes"
];

fn imports(text: &str) -> impl Iterator<Item = &str> {
    let lines = text.lines().filter_map(|line| line.strip_prefix("From Fejer Require "));
    lines.flat_map(|line| line.trim_end().trim_end_matches('.').split(' '))
}

/// `Scheme.v` with this text, after the modules that it needs, in an order in which they compile.
pub(super) fn sources(scheme: &str) -> Vec<Source> {
    let mut needed: Vec<_> = imports(scheme).collect();
    let mut sources = vec![Source { name: "Scheme.v".to_owned(), text: scheme.to_owned() }];
    for (name, text) in MODULES.into_iter().rev() {
        if needed.contains(&name) {
            needed.extend(imports(text));
            sources.push(Source { name: format!("{name}.v"), text: text.to_owned() });
        }
    }
    sources.reverse();
    sources
}

/// The `_CoqProject` of these sources.
pub(super) fn project_file(sources: &[Source]) -> Source {
    let names: String = sources.iter().map(|source| format!("{}\n", source.name)).collect();
    Source { name: "_CoqProject".to_owned(), text: format!("-Q . Fejer\n{names}") }
}
