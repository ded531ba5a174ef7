//! The choice made in the c0 step, which both forms of the direct algorithm begin with.

use crate::method::select::{Pivoting, offer};
use crate::method::{Flow, Pivot, Run, Standing};
use crate::number::{Field, Value};
use crate::trace::{Candidate, Step};

/// The position for which c0 − x0 + c·x = 0 is solved, with the record of that choice.
pub(super) struct C0Choice {
    pub position: usize,
    pub step: Step,
}

/// The position of least cost among the first `width`, unless no cost is negative.
pub(super) fn choose<F: Field>(
    scheme: &dyn Pivoting<F>,
    width: usize,
    x0: usize,
    run: &mut Run,
) -> Flow<Option<C0Choice>> {
    let negative = (0..width).filter(|&position| scheme.room(position).is_negative());
    let (positions, names): (Vec<usize>, Vec<&str>) = negative
        .filter_map(|position| Some((position, scheme.name(scheme.blocker(position)?))))
        .unzip();
    let cost = |index: usize| scheme.room(positions[index]);
    let Some(least) = (0..positions.len()).min_by_key(|&index| cost(index)) else {
        return Ok(None);
    };
    run.enter("c0 step");
    let x0 = scheme.name(x0);
    let standing = |index: usize| match cost(index) == cost(least) {
        true if index == least => Standing::Chosen,
        true => Standing::Tied,
        false => Standing::Valid,
    };
    let offered = |index: usize| {
        offer(
            Pivot::new(names[index], x0),
            &cost(index).clone().into(),
            &F::zero(),
            cost(index),
            standing(index),
        )
    };
    let chosen = run
        .steer_routine(&(0..positions.len()).map(offered).collect::<Vec<_>>())?
        .unwrap_or(least);

    let shown = |index: usize| Value::of(cost(index));
    let why = if chosen == least {
        format!("which has the least cost, {}", shown(chosen))
    } else {
        "by choice".to_owned()
    };
    let candidate = |index: usize| Candidate {
        name: names[index].to_owned(),
        value: Some(shown(index)),
        chosen: index == chosen,
    };
    let step = Step {
        enter: vec![names[chosen].to_owned()],
        leave: vec![x0.to_owned()],
        reason: format!(
            "With c0 arbitrarily large, c0 - {x0} + cx = 0 is solved for {}, {why}.",
            names[chosen]
        ),
        measure: "cost",
        candidates: (0..positions.len()).map(candidate).collect(),
        ..Step::default()
    };
    Ok(Some(C0Choice {
        position: positions[chosen],
        step,
    }))
}

/// Tells the trace why a feasible point with x0 not eliminated means that there is no optimum.
pub(super) fn conclude_unbounded(x0: &str, run: &mut Run) {
    run.conclude(|| {
        format!("The point is feasible with {x0} still free, so the objective follows c0 as far as it goes.")
    });
}
