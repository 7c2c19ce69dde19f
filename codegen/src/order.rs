//! A stable sort that is compiled once.
//!
//! The standard one is some 10 KB of machine code for each type and closure, which came to a sixth
//! of what `cargo install` had to optimize.

use std::cmp::Ordering;

/// `sort`, `sort_by` and `sort_by_key`, with the same results.
pub(crate) trait Order<T> {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    fn order_by_key<K: Ord>(&mut self, key: impl Fn(&T) -> K) {
        self.order_by(|a, b| key(a).cmp(&key(b)));
    }

    fn order(&mut self)
    where
        T: Ord,
    {
        self.order_by(T::cmp);
    }
}

impl<T> Order<T> for [T] {
    fn order_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        if self.len() > 1 {
            let sources = sources(self.len(), &|a, b| compare(&self[a], &self[b]));
            arrange(sources, &mut |a, b| self.swap(a, b));
        }
    }
}

/// For each position, the one whose item belongs there.
#[inline(never)]
fn sources(length: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<usize> {
    let mut sources: Vec<_> = (0..length).collect();
    sources.sort_by(|&a, &b| compare(a, b));
    sources
}

/// Goes once round each cycle of the permutation.
#[inline(never)]
fn arrange(mut sources: Vec<usize>, swap: &mut dyn FnMut(usize, usize)) {
    for start in 0..sources.len() {
        let mut at = start;
        loop {
            let source = std::mem::replace(&mut sources[at], at);
            if source == start {
                break;
            }
            swap(at, source);
            at = source;
        }
    }
}

#[cfg(test)]
proptest::proptest! {
    #[test]
    fn the_order_is_that_of_the_standard_sort(keys in proptest::collection::vec(0..9_u8, 0..60)) {
        let mut ours: Vec<_> = keys.into_iter().enumerate().collect();
        let mut theirs = ours.clone();
        ours.order_by_key(|it| it.1);
        theirs.sort_by_key(|it| it.1);
        assert_eq!(ours, theirs);
    }
}
