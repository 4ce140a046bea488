//! Scenario files, links and exercises, for any lab.
