//! What something was at any step.

/// Values, each with the step from which it holds.
#[derive(Clone, Debug, Default)]
pub(super) struct History<T>(Vec<(usize, T)>);

impl<T: Clone + Default> History<T> {
    /// The value after `step`. `None` before the first was recorded.
    pub fn at(&self, step: usize) -> Option<&T> {
        self.0[..self.0.partition_point(|&(since, _)| since <= step)].last().map(|(_, value)| value)
    }

    /// The value for the step that is being recorded, which starts as the one before.
    pub fn edit(&mut self, step: usize) -> &mut T {
        debug_assert!(self.0.last().is_none_or(|&(since, _)| since <= step), "steps are recorded in order");
        if self.0.last().is_none_or(|&(since, _)| since < step) {
            self.0.push((step, self.0.last().map(|(_, value)| value.clone()).unwrap_or_default()));
        }
        let last = self.0.len() - 1;
        &mut self.0[last].1
    }
}

/// The value for `step` in one of many histories, of which there are as many as have been needed.
pub(super) fn edit<T: Clone + Default>(histories: &mut Vec<History<T>>, index: usize, step: usize) -> &mut T {
    histories.resize(histories.len().max(index + 1), History::default());
    histories[index].edit(step)
}
