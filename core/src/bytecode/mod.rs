//! The instruction set: decoding, printing, assembling and flow graphs.
