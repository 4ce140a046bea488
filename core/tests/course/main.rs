//! Scenario files, links, exercises and the built-in course.

mod catalog;
mod files;
mod glossary;
mod grading;
mod lessons;
mod links;
mod outline;
mod progress;
mod properties;
mod toy;
