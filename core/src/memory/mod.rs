//! The verifier's frames in a cache over EEPROM.
