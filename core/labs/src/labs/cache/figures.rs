//! Figures that are read off a finished run or sweep: the RAM in use, the worst wear, the highest cost.

use cardlab_models::memory::sweep::Row;
use cardlab_models::memory::{PolicyName, Settings};

use super::{CacheSetup, Lane, Workload};
use crate::scenario::Scenario;

impl Lane {
    /// The most erases that any one page has had when the run ends.
    pub fn most_erases(&self) -> u64 {
        (0..self.page_count()).map(|page| self.page(page, usize::MAX).1.erases).max().unwrap_or(0)
    }

    /// The bytes of RAM that hold stack maps after this step: the table of `best`, or the filled slots.
    pub fn map_bytes_in_ram(&self, step: usize) -> usize {
        if self.racer.policy == PolicyName::Best {
            return self.table_bytes(step);
        }
        let filled = (0..self.plan.slots).take_while(|&slot| self.slot(slot, step).is_some()).count();
        filled * self.layout.frame_bytes
    }

    /// The bytes of RAM that the whole run needs, if its budget is less than that.
    pub fn ram_needed_if_short(&self) -> Option<usize> {
        let needed = self.total.as_ref()?.cost.as_ref()?.ram_needed;
        (needed > self.settings.ram).then_some(needed)
    }
}

/// Whether the run's budget was enough for every method. If not, its figures lack those that were skipped.
pub fn has_enough_ram(row: &Row) -> bool {
    row.ram_needed <= row.ram
}

/// The row of the file for which run number `run` took most EEPROM time, and of equals the first.
///
/// `rows` has `run_count` rows for each file, in the order of the runs.
pub fn costliest_row<'r>(
    rows: impl Iterator<Item = &'r Row>,
    run: usize,
    run_count: usize,
) -> Option<&'r Row> {
    let of_each_file = rows.skip(run).step_by(run_count.max(1));
    of_each_file.reduce(|most, row| if row.eeprom_ms > most.eeprom_ms { row } else { most })
}

impl Scenario<CacheSetup> {
    /// Turns to the animation of one row of a sweep. For the row of a whole file, it chooses the method
    /// that takes most EEPROM time. `previous` lends what has not changed.
    pub fn animate_costliest(&mut self, row: &Row, previous: Option<&Workload>) {
        self.setup.animate(row);
        if row.method.is_empty()
            && let Ok(workload) = Workload::open(self, previous)
            && let Ok(card) = self.setup.settings()
            && let Some(method) = workload.costliest_method(&Settings { policy: row.policy, ..card })
        {
            self.setup.method = method;
        }
    }
}
