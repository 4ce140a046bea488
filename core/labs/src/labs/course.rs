//! The order of the lessons.

use super::LabId;
use crate::scenario::Entry;

/// Every lesson, in the order in which a student takes them: lab by lab, as the table of labs has them.
pub fn lessons() -> impl Iterator<Item = &'static Entry> {
    LabId::ALL.iter().flat_map(|lab| lab.lessons())
}
