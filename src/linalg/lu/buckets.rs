//! Rows or columns, listed by their number of entries.

const NONE: u32 = u32::MAX;

/// Doubly linked lists, one for each count. Nodes `0..size` are the lines, and the rest are the
/// lists' heads.
#[derive(Default)]
pub(super) struct Buckets {
    size: usize,
    next: Vec<u32>,
    previous: Vec<u32>,
}

impl Buckets {
    /// Empties the lists, for lines `0..size` with counts up to `size`.
    pub fn reset(&mut self, size: usize) {
        self.size = size;
        self.next.clear();
        self.next.resize(2 * size + 1, NONE);
        self.previous.resize(size, NONE);
    }

    #[inline]
    pub fn insert(&mut self, line: usize, count: usize) {
        let head = self.size + count;
        let first = std::mem::replace(&mut self.next[head], line as u32);
        (self.next[line], self.previous[line]) = (first, head as u32);
        if first != NONE {
            self.previous[first as usize] = line as u32;
        }
    }

    #[inline]
    pub fn remove(&mut self, line: usize) {
        let (previous, next) = (self.previous[line], self.next[line]);
        self.next[previous as usize] = next;
        if next != NONE {
            self.previous[next as usize] = previous;
        }
    }

    #[inline]
    pub fn with_count(&self, count: usize) -> impl Iterator<Item = usize> {
        let after = |node: usize| (self.next[node] != NONE).then(|| self.next[node] as usize);
        std::iter::successors(after(self.size + count), move |&line| after(line))
    }
}
