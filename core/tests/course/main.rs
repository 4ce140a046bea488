//! Scenario files, links, exercises and the built-in course.

mod catalog;
mod file_kinds;
mod files;
mod frozen;
mod gate;
mod glossary;
mod grading;
mod lessons;
mod links;
mod manual;
mod obstacles;
mod opening;
mod outline;
mod own_code;
mod posing;
mod progress;
mod properties;
mod rewording;
#[path = "../support/mod.rs"]
mod support;
mod teaching;
mod toy;
