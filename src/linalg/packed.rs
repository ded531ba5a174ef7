//! A sparse matrix whose lines (its rows, or its columns) lie one after another.

use super::Entry;

#[derive(Debug, Clone)]
pub(crate) struct Packed<N> {
    starts: Vec<usize>,
    entries: Vec<Entry<N>>,
}

impl<N> Default for Packed<N> {
    fn default() -> Self {
        Self {
            starts: vec![0],
            entries: Vec::new(),
        }
    }
}

impl<N> Packed<N> {
    pub fn clear(&mut self) {
        self.starts.truncate(1);
        self.entries.clear();
    }

    /// Adds an entry to the line being built.
    #[inline]
    pub fn push(&mut self, index: usize, value: N) {
        self.entries.push(Entry { index, value });
    }

    /// Ends the line being built.
    #[inline]
    pub fn close(&mut self) {
        self.starts.push(self.entries.len());
    }

    pub fn push_line(&mut self, entries: impl IntoIterator<Item = Entry<N>>) {
        self.entries.extend(entries);
        self.close();
    }

    /// These lines, with only their entries in the `kept` of `count` crossing lines, renumbered.
    pub fn restricted(
        lines: impl Iterator<Item = impl Iterator<Item = (usize, N)>>,
        kept: &[usize],
        count: usize,
    ) -> Self {
        let mut places = vec![None; count];
        for (place, &index) in kept.iter().enumerate() {
            places[index] = Some(place);
        }
        let mut matrix = Self::default();
        for line in lines {
            matrix.push_line(
                line.filter_map(|(index, value)| places[index].map(|index| Entry { index, value })),
            );
        }
        matrix
    }

    /// The number of lines.
    #[inline]
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    #[inline]
    pub fn line(&self, line: usize) -> &[Entry<N>] {
        &self.entries[self.starts[line]..self.starts[line + 1]]
    }

    #[inline]
    pub fn lines(
        &self,
    ) -> impl DoubleEndedIterator<Item = &[Entry<N>]> + ExactSizeIterator + Clone {
        self.starts
            .windows(2)
            .map(|ends| &self.entries[ends[0]..ends[1]])
    }

    pub fn into_entries(self) -> Vec<Entry<N>> {
        self.entries
    }

    #[inline]
    pub fn entries(&self) -> &[Entry<N>] {
        &self.entries
    }
}

impl<N: Clone> Packed<N> {
    /// Becomes `other` with each entry's index replaced by its image.
    pub fn set_renumbered(&mut self, other: &Self, images: &[usize]) {
        self.starts.clone_from(&other.starts);
        self.entries.clear();
        self.entries.extend(other.entries.iter().map(|entry| Entry {
            index: images[entry.index],
            value: entry.value.clone(),
        }));
    }

    /// The same matrix by its `count` crossing lines.
    pub fn transposed(&self, count: usize) -> Self {
        let mut transpose = Self::default();
        transpose.set_transpose(self.lines().enumerate(), count);
        transpose
    }

    /// Becomes the `count` lines that cross these, each of which comes with its index.
    pub fn set_transpose<'a>(
        &mut self,
        lines: impl Iterator<Item = (usize, &'a [Entry<N>])> + Clone,
        count: usize,
    ) where
        N: 'a,
    {
        // Line k fills from starts[k + 1], which thereby rises to the start of line k + 1.
        self.starts.clear();
        self.starts.resize(count + 2, 0);
        self.entries.clear();
        for (_, line) in lines.clone() {
            line.iter()
                .for_each(|entry| self.starts[entry.index + 2] += 1);
            self.entries.extend_from_slice(line);
        }
        for line in 2..count + 2 {
            self.starts[line] += self.starts[line - 1];
        }
        for (index, line) in lines {
            for entry in line {
                let next = &mut self.starts[entry.index + 1];
                self.entries[*next] = Entry {
                    index,
                    value: entry.value.clone(),
                };
                *next += 1;
            }
        }
        self.starts.pop();
    }
}
