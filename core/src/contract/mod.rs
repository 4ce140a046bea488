//! Security-by-Contract: the ClaimChecker, the PolicyChecker and the installer.
