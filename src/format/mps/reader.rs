//! Reading an MPS file in one pass. Names stay borrowed from the text until the problem is built.

use super::bounds::{Kind, Marks};
use super::objective::{self, Objective};
use super::records::{Layout, Record};
use super::rows::{DraftRow, Given};
use super::sections::Section;
use crate::format::context::{Context, Topic};
use crate::format::error::{Fault, Quoted, refuse};
use crate::model::{Bounds, Problem, Row, Term, Variable};
use crate::number::Rational;
use rustc_hash::{FxHashMap, FxHashSet};
use std::collections::hash_map::Entry;

pub fn read(text: &str, layout: Layout, context: &mut Context) -> Result<Problem, Fault> {
    let (mut rest, mut record) = (text, Record::default());
    let (mut draft, mut section) = (Draft::default(), Section::Name);
    while record.advance(&mut rest) {
        if record.is_comment() {
            draft.objective.comment(record.line);
        } else if let Some(next) = section.next(&record)? {
            section = next;
            match section {
                Section::End => return draft.finish(rest, context),
                Section::Name => draft.name = record.argument(),
                Section::Columns if draft.variables.is_empty() => draft.expect_columns(rest.len()),
                _ if record.fields().len() > 1 => {
                    draft.setting(section, record.argument(), context)?
                }
                _ => {}
            }
        } else {
            draft.data(section, layout, &mut record, context)?;
        }
    }
    Err(Fault::at_end(
        text,
        "the file ends without ENDATA; it may have been cut off",
    ))
}

/// The sets of RHS, RANGES or BOUNDS, of which the first is used.
#[derive(Default)]
struct Sets<'a> {
    first: Option<&'a str>,
    /// The set of the last line, if that is not the first.
    ignored: Option<&'a str>,
}

impl<'a> Sets<'a> {
    /// Whether a line counts. One with no set's name continues the set before it.
    fn admit(
        &mut self,
        name: Option<&'a str>,
        section: &str,
        topic: Topic,
        context: &mut Context,
    ) -> bool {
        let first = *self.first.get_or_insert(name.unwrap_or_default());
        match name {
            Some(name) if name == first => self.ignored = None,
            Some(name) if self.ignored.replace(name) != Some(name) => {
                context.warn(topic, name, || {
                    format!(
                        "only the first {section} set is used; {} is ignored",
                        Quoted(name)
                    )
                })
            }
            _ => {}
        }
        self.ignored.is_none()
    }
}

#[derive(Default)]
struct Draft<'a> {
    name: &'a str,
    objective: Objective<'a>,
    rows: Vec<DraftRow<'a>>,
    row_indices: FxHashMap<&'a str, usize>,
    variables: Vec<Variable>,
    marks: Vec<Marks<'a>>,
    column_indices: FxHashMap<&'a str, usize>,
    /// The column of the last line of COLUMNS.
    column: Option<(&'a str, usize)>,
    /// Every (row, column) so far. It is kept only once a column has come back after another.
    scattered: Option<FxHashSet<(usize, usize)>>,
    between_markers: bool,
    rhs_sets: Sets<'a>,
    range_sets: Sets<'a>,
    bound_sets: Sets<'a>,
}

impl<'a> Draft<'a> {
    /// Makes room for the columns that so many bytes usually hold, which spares a small file its rehashing.
    fn expect_columns(&mut self, bytes: usize) {
        let columns = (bytes / 128).min(14_000);
        self.column_indices.reserve(columns);
        self.variables.reserve(columns);
        self.marks.reserve(columns);
    }

    /// The value of OBJSENSE or OBJNAME, on the header's line or the next.
    fn setting(
        &mut self,
        section: Section,
        value: &'a str,
        context: &mut Context,
    ) -> Result<(), Fault> {
        match section {
            Section::ObjectiveSense => self.objective.set_sense(value, context),
            Section::ObjectiveName => self.objective.set_name(value),
            _ => Ok(()),
        }
    }

    fn data(
        &mut self,
        section: Section,
        layout: Layout,
        record: &mut Record<'a>,
        context: &mut Context,
    ) -> Result<(), Fault> {
        let line = record.line;
        match section {
            Section::Name | Section::End => refuse!(
                line.trim(),
                "expected a section of an MPS file, such as ROWS"
            ),
            Section::Unsupported(what) => {
                refuse!(
                    line.trim(),
                    "{what} are not supported: only linear programs are read"
                )
            }
            Section::ObjectiveSense | Section::ObjectiveName => {
                return self.setting(section, line.trim(), context);
            }
            _ if layout == Layout::Fixed && !line.contains("'MARKER'") => {
                record.cut_by_columns()?
            }
            _ => {}
        }
        record.drop_comment(|name| {
            self.row_indices.contains_key(name) || self.column_indices.contains_key(name)
        });
        match (section, record.fields()) {
            (Section::Rows, &[kind, name]) => self.row(kind, name),
            (Section::Rows, _) => refuse!(line.trim(), "a line of ROWS has a type and a name"),
            (Section::Columns, &[.., marker, kind]) if self.is_marker(marker) => self.marker(kind),
            (Section::Columns, pairs) if layout == Layout::Fixed && record.lacks_fixed_name() => {
                match self.column {
                    Some((_, column)) => self.entries(column, pairs, line, context),
                    None => refuse!(line.trim(), "the first line of COLUMNS names no column"),
                }
            }
            (Section::Columns, fields) => {
                let column = self.column(fields[0], context);
                self.entries(column, &fields[1..], line, context)
            }
            (Section::Bounds, fields) => self.bound(fields, line, context),
            (_, fields) => self.row_values(section, fields, line, context),
        }
    }

    fn row(&mut self, kind: &str, name: &'a str) -> Result<(), Fault> {
        self.rows.push(DraftRow::new(kind, name)?);
        if self.row_indices.insert(name, self.rows.len() - 1).is_some() {
            refuse!(name, "two rows are named {}", Quoted(name));
        }
        Ok(())
    }

    #[inline]
    fn row_index(&self, name: &str) -> Result<usize, Fault> {
        match self.row_indices.get(name) {
            Some(&index) => Ok(index),
            None => refuse!(
                name,
                "unknown row {}: ROWS does not declare it",
                Quoted(name)
            ),
        }
    }

    #[inline]
    fn is_marker(&self, field: &str) -> bool {
        super::is_marker(field) && !self.row_indices.contains_key(field)
    }

    fn marker(&mut self, kind: &str) -> Result<(), Fault> {
        self.between_markers = match kind.trim_matches(['\'', '"']).to_ascii_uppercase().as_str() {
            "INTORG" => true,
            "INTEND" => false,
            "SOSORG" | "SOSEND" => refuse!(
                kind,
                "special ordered sets (SOS) are not supported: they are not linear"
            ),
            _ => refuse!(
                kind,
                "a marker is 'INTORG' or 'INTEND', not {}",
                Quoted(kind)
            ),
        };
        Ok(())
    }

    #[inline]
    fn column(&mut self, name: &'a str, context: &mut Context) -> usize {
        if let Some((_, index)) = self.column.filter(|&(last, _)| last == name) {
            return index;
        }
        let index = match self.column_indices.entry(name) {
            Entry::Vacant(entry) => {
                let mut marks = Marks::default();
                if self.between_markers {
                    marks.integer = Some(name);
                    context.warn_of_integer(name);
                }
                self.marks.push(marks);
                self.variables
                    .push(Variable::new(name, Rational::ZERO, Bounds::NONNEGATIVE));
                *entry.insert(self.variables.len() - 1)
            }
            Entry::Occupied(entry) => {
                let rows = self.rows.iter().enumerate();
                let entries = rows.flat_map(|(index, row)| {
                    row.terms.iter().map(move |term| (index, term.variable))
                });
                self.scattered.get_or_insert_with(|| entries.collect());
                *entry.get()
            }
        };
        self.column = Some((name, index));
        index
    }

    #[inline]
    fn entries(
        &mut self,
        variable: usize,
        pairs: &[&'a str],
        line: &str,
        context: &mut Context,
    ) -> Result<(), Fault> {
        if !matches!(pairs.len(), 2 | 4) {
            refuse!(
                line.trim(),
                "a line of COLUMNS has a column, and then one or two pairs of a row and a number"
            );
        }
        for pair in pairs.chunks_exact(2) {
            let index = self.row_index(pair[0])?;
            let terms = &mut self.rows[index].terms;
            let repeated = match &mut self.scattered {
                None => terms.last().is_some_and(|term| term.variable == variable),
                Some(seen) => !seen.insert((index, variable)),
            };
            if repeated {
                let column = Quoted(&self.variables[variable].name);
                refuse!(
                    pair[0],
                    "duplicate entry: column {column} already has one in row {}",
                    Quoted(pair[0])
                );
            }
            terms.push(Term {
                variable,
                coefficient: context.number(pair[1])?,
            });
        }
        Ok(())
    }

    /// A line of RHS or RANGES.
    fn row_values(
        &mut self,
        section: Section,
        fields: &[&'a str],
        line: &str,
        context: &mut Context,
    ) -> Result<(), Fault> {
        let (header, sets, topic) = match section {
            Section::Rhs => ("RHS", &mut self.rhs_sets, Topic::IgnoredRhs),
            _ => ("RANGES", &mut self.range_sets, Topic::IgnoredRanges),
        };
        if !(2..=5).contains(&fields.len()) {
            refuse!(
                line.trim(),
                "a line of {header} has a set's name, and then one or two pairs of a row and a number"
            );
        }
        let (set, pairs) = fields.split_at(fields.len() % 2);
        let used = sets.admit(set.first().copied(), header, topic, context);
        for pair in pairs.chunks_exact(2) {
            let (index, written) = (self.row_index(pair[0])?, pair[1]);
            let value = context.extended(written)?;
            if used {
                context.row_bound(&value, written);
                let row = &mut self.rows[index];
                let slot = if section == Section::Rhs {
                    &mut row.rhs
                } else {
                    &mut row.range
                };
                if slot.replace(Given { value, written }).is_some() {
                    refuse!(
                        pair[0],
                        "duplicate entry: {header} already has one for row {}",
                        Quoted(pair[0])
                    );
                }
            }
        }
        Ok(())
    }

    fn bound(
        &mut self,
        fields: &[&'a str],
        line: &str,
        context: &mut Context,
    ) -> Result<(), Fault> {
        let kind = Kind::of(fields[0])?;
        let is_column = |name| self.column_indices.contains_key(name);
        // The set's name may be left out, and a kind that needs no value may have one all the same.
        let (set, name, written) = match (&fields[1..], kind.takes_value()) {
            (&[set, name, value], _) => (Some(set), name, value),
            (&[set, name], true) if is_column(name) && !is_column(set) => {
                refuse!(
                    line.trim(),
                    "the {} bound of {} has no value",
                    fields[0],
                    Quoted(name)
                )
            }
            (&[name, value], true) => (None, name, value),
            (&[name, value], false) if is_column(name) && !is_column(value) => (None, name, value),
            (&[set, name], false) => (Some(set), name, name),
            (&[name], false) => (None, name, name),
            _ => refuse!(
                line.trim(),
                "a line of BOUNDS has a type, a set's name, a column and a number"
            ),
        };
        let Some(&index) = self.column_indices.get(name) else {
            refuse!(
                name,
                "unknown column {}: COLUMNS does not declare it",
                Quoted(name)
            );
        };
        if !kind.takes_value() && written != name {
            context.extended(written)?;
        }
        if self
            .bound_sets
            .admit(set, "BOUNDS", Topic::IgnoredBounds, context)
        {
            self.marks[index].apply(
                &mut self.variables[index].bounds,
                kind,
                name,
                written,
                context,
            )?;
        }
        Ok(())
    }

    fn finish(mut self, mut rest: &str, context: &mut Context) -> Result<Problem, Fault> {
        let mut record = Record::default();
        while record.advance(&mut rest) {
            // Some writers put the quadratic part in a second block, after the first ENDATA.
            if let Ok(Some(Section::Unsupported(what))) = Section::Bounds.next(&record) {
                refuse!(
                    record.line,
                    "{what} are not supported: only linear programs are read"
                );
            } else if !record.is_comment() {
                context.warn_of_text_after("ENDATA", record.line);
            }
        }
        for (marks, variable) in self.marks.iter().zip(&mut self.variables) {
            marks.settle(variable, context);
        }
        let objective = self.objective.index(&self.rows, context)?;
        let (mut rows, mut objective_name, mut constant) =
            (Vec::with_capacity(self.rows.len()), "", Rational::ZERO);
        for (index, mut row) in self.rows.into_iter().enumerate() {
            if let Some(relation) = row.relation {
                let bounds = row.take_bounds(relation)?;
                rows.push(Row::new(row.name, row.terms, bounds));
            } else if objective == Some(index) {
                (objective_name, constant) = (row.name, objective::constant(&row, context)?);
                row.terms
                    .into_iter()
                    .for_each(|term| self.variables[term.variable].cost = term.coefficient);
            } else {
                context.warn(Topic::FreeRow, row.name, || {
                    format!(
                        "the N row {} is not the objective, and is dropped",
                        Quoted(row.name)
                    )
                });
            }
        }
        let problem = Problem::new(self.objective.sense(context), self.variables, rows)
            .map_err(Fault::of_file)?;
        Ok(problem
            .with_name(self.name)
            .with_objective_name(objective_name)
            .with_constant(constant))
    }
}
