//! Scenario files, links, exercises and the built-in course.

mod catalog;
mod files;
mod frozen;
mod gate;
mod glossary;
mod grading;
mod lessons;
mod links;
mod manual;
mod obstacles;
mod outline;
mod posing;
mod progress;
mod properties;
mod rewording;
mod teaching;
mod toy;
