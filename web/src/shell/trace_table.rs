//! A trace as a table for a handout or a paper.

use crate::widgets::code_spans;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Notation {
    Markdown,
    Latex,
}

impl Notation {
    /// The last column holds sentences, and wraps.
    pub fn table(self, headings: &[&str], rows: impl Iterator<Item = Vec<String>>) -> String {
        let headings = self.row(&headings.iter().map(|&heading| heading.to_owned()).collect::<Vec<_>>());
        let (mut columns, mut body) = (0, String::new());
        for row in rows {
            columns = row.len();
            body += &self.row(&row);
        }
        let middle = columns.saturating_sub(2);
        match self {
            Self::Markdown => format!("{headings}| ---: |{}\n{body}", " --- |".repeat(middle + 1)),
            Self::Latex => {
                let width = if middle == 0 { 0.0 } else { 0.36 / middle as f64 };
                let columns = format!(r"p{{{width:.2}\linewidth}}").repeat(middle);
                let last = if middle == 0 { "0.85" } else { "0.4" };
                format!(
                    "% \\usepackage[T1]{{fontenc}} \\usepackage{{longtable,amssymb}}\n\
                     \\begin{{longtable}}{{r{columns}p{{{last}\\linewidth}}}}\n\
                     {headings}\\hline\n\\endhead\n{body}\\end{{longtable}}\n"
                )
            }
        }
    }

    fn row(self, cells: &[String]) -> String {
        let cells: Vec<String> = cells.iter().map(|cell| self.cell(cell)).collect();
        match self {
            Self::Markdown => format!("| {} |\n", cells.join(" | ")),
            Self::Latex => format!("{} \\\\\n", cells.join(" & ")),
        }
    }

    fn cell(self, text: &str) -> String {
        let text = text.replace(char::is_control, " ");
        let span = |(is_code, part): (bool, &str)| match (self, is_code) {
            (Self::Markdown, true) => format!("`{}`", part.replace('|', r"\|")),
            // The brackets of `byte[]` need no escape, unless they could begin a link.
            (Self::Markdown, false) => {
                escaped(part, markdown).replace(r"\[\]", "[]").replace("[](", r"\[\](")
            }
            (Self::Latex, true) => format!(r"\texttt{{{}}}", escaped(part, latex)),
            (Self::Latex, false) => escaped(part, latex),
        };
        code_spans(&text).map(span).collect()
    }
}

fn escaped(text: &str, escape: fn(char) -> Option<String>) -> String {
    text.chars().map(|c| escape(c).unwrap_or_else(|| c.into())).collect()
}

fn markdown(c: char) -> Option<String> {
    r"\`*_[]<>|&~$".contains(c).then(|| format!(r"\{c}"))
}

fn latex(c: char) -> Option<String> {
    const SYMBOLS: &str = "⊤top ⊥bot ⊔sqcup ⊓sqcap ⊑sqsubseteq ⊒sqsupseteq →rightarrow ←leftarrow ↦mapsto \
        ⇒Rightarrow ≤leq ≥geq ≠neq ≈approx ∈in ∉notin ⊆subseteq ∪cup ∩cap ∅emptyset ∧wedge ∨vee ∞infty \
        ✓checkmark ✗times χchi µmu μmu \\backslash |mid";
    match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => Some(format!(r"\{c}")),
        '^' | '~' => Some(format!(r"\{c}{{}}")),
        '<' | '>' => Some(format!("${c}$")),
        '−' => Some("$-$".to_owned()),
        _ => SYMBOLS.split(' ').find_map(|entry| entry.strip_prefix(c)).map(|name| format!(r"$\{name}$")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn check(text: &str, markdown: &str, latex: &str) {
        assert_eq!(Notation::Markdown.cell(text), markdown);
        assert_eq!(Notation::Latex.cell(text), latex);
    }

    #[test]
    fn names_stay_text() {
        check("`sload_2` | a\nb", r"`sload_2` \| a b", r"\texttt{sload\_2} $\mid$ a b");
        check(r"<b>\input{x} 5%", r"\<b\>\\input{x} 5%", r"$<$b$>$$\backslash$input\{x\} 5\%");
        check("byte[] [](x)", r"byte[] \[\](x)", "byte[] [](x)");
        check("`a|b` ⊔ `", r"`a\|b` ⊔ \`", r"\texttt{a$\mid$b} $\sqcup$ `");
    }

    #[test]
    fn a_table_has_a_rule_for_each_column() {
        let rows = [["1", "x", "Done."].map(str::to_owned).to_vec()];
        let table = Notation::Markdown.table(&["Step", "Cell", "Why"], rows.into_iter());
        assert_eq!(table, "| Step | Cell | Why |\n| ---: | --- | --- |\n| 1 | x | Done. |\n");
    }
}
