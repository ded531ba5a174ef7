//! The comment that opens a generated file: what the problem is, and how to see it misbehave.

use super::Family;
use crate::method::{Method, Ties};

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
    let mut request = format!("{}{family}", if dual { "dual-" } else { "" });
    request.extend(family.sizes().map(|_| format!(" {size}")));
    request.extend(family.is_seeded().then(|| format!(" --seed {seed}")));
    let mut lines = vec![format!(
        "{}{}.",
        family.summary(),
        if dual { ": its dual" } else { "" }
    )];
    let Some(Exhibit {
        method,
        ties,
        basis,
        behaviour,
    }) = exhibit(family, dual)
    else {
        lines.extend(
            (family == Family::Hilbert).then(|| "At the optimum every variable is 1.".to_owned()),
        );
        lines.push(format!(
            "  pivotrace generate {request} | pivotrace solve -"
        ));
        return lines;
    };
    let tie_break = match ties {
        Ties::First if dual => "the leftmost column",
        Ties::First => "the top row",
        Ties::Index => "the least index",
        Ties::Largest => "the largest pivot",
        Ties::Last => "the last candidate",
    };
    let verdict = match behaviour {
        Behaviour::Cycles { period } => format!("cycles with period {period}"),
        Behaviour::Ends { pivots } => format!("does not cycle: it ends in {pivots} pivots"),
        Behaviour::VisitsEveryVertex => format!("takes 2^{size} - 1 pivots"),
    };
    let basis = basis
        .map(|names| format!(" --basis {names}"))
        .unwrap_or_default();
    lines.push(format!(
        "Under Dantzig's rule, with ties to {tie_break}, `{method}` {verdict}."
    ));
    lines.push(format!(
        "  pivotrace generate {request} | pivotrace trace - --method {method} --rule dantzig --ties {ties}{basis} --as-published"
    ));
    lines
}

fn exhibit(family: Family, dual: bool) -> Option<Exhibit> {
    const CYCLES: Behaviour = Behaviour::Cycles { period: 6 };
    let method = if dual { Method::Direct } else { Method::Primal };
    let plain = Exhibit {
        method,
        ties: Ties::First,
        basis: None,
        behaviour: CYCLES,
    };
    // The dual of a problem in equations has free variables, which `dual` keeps basic.
    let from = |primal_basis, dual_basis, behaviour| match dual {
        false => Exhibit {
            basis: Some(primal_basis),
            behaviour,
            ..plain
        },
        true => Exhibit {
            method: Method::Dual,
            basis: Some(dual_basis),
            behaviour,
            ..plain
        },
    };
    Some(match family {
        Family::Beale | Family::Chvatal | Family::Kuhn => plain,
        Family::HallMcKinnon => Exhibit {
            ties: Ties::Largest,
            ..plain
        },
        Family::MarshallSuurballe => from("x5,x6,x7", "y1,y2,y3,s1,s2,s3,s4", CYCLES),
        Family::ShevchenkoZolotykh1 => Exhibit {
            ties: Ties::Index,
            ..from(
                "x1,x2,x3,x4",
                "y1,y2,y3,y4,s5,s6,s7,s8",
                Behaviour::Ends { pivots: 9 },
            )
        },
        Family::ShevchenkoZolotykh2 => from("x2,x3,x4,x5", "y1,y2,y3,y4,s1,s6,s7,s8", CYCLES),
        Family::KleeMinty => Exhibit {
            behaviour: Behaviour::VisitsEveryVertex,
            ..plain
        },
        Family::Hilbert | Family::Random | Family::Transportation => return None,
    })
}
