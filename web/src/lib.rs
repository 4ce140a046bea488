//! The frame and the widgets that the five labs share.
