//! The comment that opens a generated file: what the problem is, and how to see it misbehave.

use super::Family;
use crate::choice::Ties;
use crate::method::Method;

/// A run with Dantzig's rule and no guard, and what comes of it.
struct Exhibit {
    method: Method,
    ties: Ties,
    basis: Option<&'static str>,
    behaviour: Behaviour,
}

enum Behaviour {
    Cycles { period: u32 },
    Ends { pivots: u32 },
    VisitsEveryVertex,
}

pub(super) fn lines(family: Family, dual: bool, size: usize, seed: u64) -> Vec<String> {
    let (prefix, suffix) = if dual {
        ("dual-", ": its dual")
    } else {
        ("", "")
    };
    let mut command = format!("pivotrace generate {prefix}{family}");
    if family.sizes().is_some() {
        command += &format!(" {size}");
    }
    if family.is_seeded() {
        command += &format!(" --seed {seed}");
    }

    let mut lines = vec![format!("{}{suffix}.", family.summary())];
    if family == Family::Hilbert {
        lines.push("At the optimum every variable is 1.".to_owned());
    }
    match Exhibit::of(family, dual) {
        Some(exhibit) => {
            lines.push(exhibit.sentence(dual, size));
            lines.push(format!(
                "  {command} | pivotrace trace - {}",
                exhibit.flags()
            ));
        }
        None => lines.push(format!("  {command} | pivotrace solve -")),
    }
    lines
}

impl Exhibit {
    /// `None` for a family on which Dantzig's rule does nothing of note.
    fn of(family: Family, dual: bool) -> Option<Self> {
        let mut exhibit = Self {
            method: if dual { Method::Direct } else { Method::Primal },
            ties: Ties::First,
            basis: None,
            behaviour: Behaviour::Cycles { period: 6 },
        };
        match family {
            Family::Beale | Family::Chvatal | Family::Kuhn => {}
            Family::HallMcKinnon => exhibit.ties = Ties::Largest,
            Family::MarshallSuurballe => exhibit.start(dual, "x5,x6,x7", "y1,y2,y3,s1,s2,s3,s4"),
            Family::ShevchenkoZolotykh1 => {
                exhibit.start(dual, "x1,x2,x3,x4", "y1,y2,y3,y4,s5,s6,s7,s8");
                exhibit.ties = Ties::Index;
                exhibit.behaviour = Behaviour::Ends { pivots: 9 };
            }
            Family::ShevchenkoZolotykh2 => {
                exhibit.start(dual, "x2,x3,x4,x5", "y1,y2,y3,y4,s1,s6,s7,s8");
            }
            Family::KleeMinty => exhibit.behaviour = Behaviour::VisitsEveryVertex,
            Family::Hilbert | Family::Random | Family::Transportation => return None,
        }
        Some(exhibit)
    }

    /// Gives a problem in equations, or its dual, a starting basis.
    fn start(&mut self, dual: bool, primal_basis: &'static str, dual_basis: &'static str) {
        if dual {
            // The dual has free variables, which this method keeps basic.
            self.method = Method::Dual;
            self.basis = Some(dual_basis);
        } else {
            self.basis = Some(primal_basis);
        }
    }

    fn sentence(&self, dual: bool, size: usize) -> String {
        let tie_break = match self.ties {
            Ties::First if dual => "the leftmost column",
            Ties::First => "the top row",
            Ties::Index => "the least index",
            Ties::Largest => "the largest pivot",
            Ties::Last => "the last candidate",
        };
        let verdict = match self.behaviour {
            Behaviour::Cycles { period } => format!("cycles with period {period}"),
            Behaviour::Ends { pivots } => format!("does not cycle: it ends in {pivots} pivots"),
            Behaviour::VisitsEveryVertex => format!("takes 2^{size} - 1 pivots"),
        };
        let method = self.method;
        format!("Under Dantzig's rule, with ties to {tie_break}, `{method}` {verdict}.")
    }

    fn flags(&self) -> String {
        let mut flags = format!(
            "--method {} --rule dantzig --ties {}",
            self.method, self.ties
        );
        if let Some(names) = self.basis {
            flags += &format!(" --basis {names}");
        }
        flags + " --as-published"
    }
}
