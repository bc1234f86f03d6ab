//! A formula, set as Unicode text and as LaTeX at once, with parentheses only where they are needed.

/// How tightly a formula holds together as a part of a larger one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    /// Only the text needs parentheses, since LaTeX has a fraction bar.
    Quotient,
    Product,
    Power,
    Atom,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Math {
    pub text: String,
    pub latex: String,
    /// The effort of reading it: 2 for a name or a number, and 1 for a mark. The lightest form wins.
    pub weight: usize,
    binding: Binding,
    /// Whether it has a name of several letters, which must be set off by spaces.
    wordy: bool,
}

/// What stands between the two sides of a line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Relation {
    pub text: &'static str,
    pub latex: &'static str,
}

impl Relation {
    pub(crate) const EQUAL: Self = Self { text: "=", latex: "=" };
    pub(crate) const UNEQUAL: Self = Self { text: "≠", latex: r"\neq" };
    pub(crate) const IN: Self = Self { text: "∈", latex: r"\in" };
    pub(crate) const AT_MOST: Self = Self { text: "≤", latex: r"\le" };
    pub(crate) const BELOW: Self = Self { text: "<", latex: "<" };
    pub(crate) const ABOVE: Self = Self { text: ">", latex: ">" };
    /// The order of self-adjoint maps.
    pub(crate) const PRECEDES: Self = Self { text: "⪯", latex: r"\preceq" };
}

/// The digits, each replaced by its counterpart in `forms`.
pub(super) fn respell(digits: &str, forms: &str) -> String {
    let form = |digit: char| forms.chars().nth(digit.to_digit(10)? as usize);
    digits.chars().map(|digit| form(digit).unwrap_or(digit)).collect()
}

impl Math {
    pub(crate) fn symbol(text: impl Into<String>, latex: impl Into<String>) -> Self {
        let (text, latex) = (text.into(), latex.into());
        Self { text, latex, weight: 2, binding: Binding::Atom, wordy: false }
    }

    /// A letter or a number that reads the same in both forms.
    pub(crate) fn plain(text: impl ToString) -> Self {
        Self::symbol(text.to_string(), text.to_string())
    }

    pub(super) fn word(text: String, latex: String) -> Self {
        Self { wordy: true, ..Self::symbol(text, latex) }
    }

    /// The same formula with something set before and after it, in each form.
    pub(super) fn around(&self, text: [&str; 2], latex: [&str; 2]) -> Self {
        Self {
            text: [text[0], &self.text, text[1]].concat(),
            latex: [latex[0], &self.latex, latex[1]].concat(),
            ..self.clone()
        }
    }

    fn then(mut self, text: &str, latex: &str, next: &Self, binding: Binding) -> Self {
        self.text.extend([text, &next.text]);
        self.latex.extend([latex, &next.latex]);
        Self { weight: self.weight + next.weight, wordy: self.wordy || next.wordy, binding, ..self }
    }

    fn marked(self, binding: Binding) -> Self {
        Self { weight: self.weight + 1, binding, ..self }
    }

    pub(crate) fn parenthesized(&self) -> Self {
        let tall = self.latex.contains(r"\frac");
        let latex = if tall { [r"\Bigl(", r"\Bigr)"] } else { ["(", ")"] };
        self.around(["(", ")"], latex).marked(Binding::Atom)
    }

    fn at_least(&self, binding: Binding) -> Self {
        match self.binding {
            own if own >= binding => self.clone(),
            Binding::Quotient if binding == Binding::Product => {
                self.around(["(", ")"], ["", ""]).marked(Binding::Product)
            }
            _ => self.parenthesized(),
        }
    }

    /// The terms, each with whether it is subtracted.
    pub(crate) fn sum(terms: impl IntoIterator<Item = (bool, Self)>) -> Self {
        let mut terms = terms.into_iter();
        let first = match terms.next() {
            None => return Self::plain(0),
            Some((false, term)) => term,
            Some((true, term)) => {
                term.at_least(Binding::Quotient).around(["−", ""], ["-", ""]).marked(Binding::Sum)
            }
        };
        terms.fold(first, |sum, (negative, term)| match negative {
            true => sum.then(" − ", " - ", &term.at_least(Binding::Quotient), Binding::Sum),
            false => sum.then(" + ", " + ", &term.at_least(Binding::Quotient), Binding::Sum),
        })
    }

    pub(crate) fn product(factors: impl IntoIterator<Item = Self>) -> Self {
        let product = factors.into_iter().reduce(|left, right| {
            let (left, right) = (left.at_least(Binding::Product), right.at_least(Binding::Product));
            let is_number = left.text.bytes().all(|byte| byte.is_ascii_digit());
            let (text, latex) = match right.text.chars().next() {
                Some('0'..='9') => (" · ", r" \cdot "),
                Some('(') => ("", " "),
                _ if left.wordy || right.wordy => (" ", r"\, "),
                _ if is_number => ("", " "),
                _ => (" ", " "),
            };
            left.then(text, latex, &right, Binding::Product)
        });
        product.unwrap_or_else(|| Self::plain(1))
    }

    /// `(above / below) · body`. An `inline` one has a slash in LaTeX too, as in a subscript.
    pub(super) fn quotient(
        above: Vec<Self>,
        below: Vec<Self>,
        body: Option<Self>,
        inline: bool,
    ) -> Self {
        if below.is_empty() {
            return Self::product(above.into_iter().chain(body));
        }
        let slashed = |above: &Self, below: &Self| {
            let above = above.at_least(Binding::Product);
            above.then("/", "/", &below.at_least(Binding::Power), Binding::Quotient)
        };
        // `A x/t` could be read as `A (x/t)`.
        let closed = |body: &&Self| body.binding != Binding::Product || body.text.ends_with(')');
        let divided = body.as_ref().filter(closed).filter(|_| above.is_empty());
        let (above, below) = (Self::product(above), Self::product(below));
        let mut fraction = slashed(&above, &below);
        if inline && body.is_some() {
            fraction = fraction.parenthesized();
        } else if !inline {
            fraction.latex = format!(r"\frac{{{}}}{{{}}}", above.latex, below.latex);
        }
        let product = Self::product([fraction].into_iter().chain(body.clone()));
        match divided.map(|body| slashed(body, &below)) {
            Some(short) if inline => short,
            Some(short) => Self { latex: product.latex, ..short },
            None => product,
        }
    }

    /// The operator at a point: `A x`, or `A(x + y)`.
    pub(super) fn at(&self, argument: &Self) -> Self {
        Self::product([self.clone(), argument.at_least(Binding::Power)])
    }

    /// The function at a point: `f(x)`.
    pub(super) fn of(&self, argument: &Self) -> Self {
        Self::product([self.clone(), argument.parenthesized()])
    }

    pub(crate) fn raised(&self, text: &str, latex: &str) -> Self {
        let base = self.at_least(Binding::Atom);
        base.around(["", text], ["", &format!("^{{{latex}}}")]).marked(Binding::Power)
    }

    pub(crate) fn adjoint(&self) -> Self {
        self.raised("*", "*")
    }

    pub(crate) fn inverse(&self) -> Self {
        self.raised("⁻¹", "-1")
    }

    pub(crate) fn whole_power(&self, n: u32) -> Self {
        let digits = n.to_string();
        if n == 1 {
            self.clone()
        } else {
            self.raised(&respell(&digits, "⁰¹²³⁴⁵⁶⁷⁸⁹"), &digits)
        }
    }

    pub(super) fn power(&self, exponent: &Self) -> Self {
        self.raised(&format!("^{}", exponent.at_least(Binding::Atom).text), &exponent.latex)
    }

    pub(super) fn root(&self) -> Self {
        let text = format!("√{}", self.at_least(Binding::Atom).text);
        Self { text, ..self.around(["", ""], [r"\sqrt{", "}"]) }.marked(Binding::Power)
    }

    pub(crate) fn norm(&self) -> Self {
        self.around(["‖", "‖"], [r"\lVert ", r" \rVert"]).marked(Binding::Atom)
    }

    pub(super) fn subscripted(&self, index: &Self) -> Self {
        let mut index = index.around(["{", "}"], ["{", "}"]);
        if !index.wordy {
            index.text.retain(|letter| letter != ' ');
        }
        Self { wordy: false, ..self.clone().then("_", "_", &index, Binding::Atom) }
    }

    pub(crate) fn list(items: impl IntoIterator<Item = Self>) -> Self {
        let list = items.into_iter().reduce(|a, b| a.then(", ", ", ", &b, Binding::Sum));
        list.unwrap_or_else(|| Self::plain(""))
    }

    pub(crate) fn related(&self, relation: Relation, right: &Self) -> Self {
        let (text, latex) = (format!(" {} ", relation.text), format!(" {} ", relation.latex));
        self.clone().then(&text, &latex, right, Binding::Sum)
    }

    /// How many columns the text takes.
    pub(crate) fn width(&self) -> usize {
        self.text.chars().filter(|letter| !('\u{300}'..='\u{36f}').contains(letter)).count()
    }
}
