//! Export files and the built-in table of API packages.
