pub mod cache;
pub mod card;
pub mod contracts;
pub mod proof;
pub mod verify;
