//! Which release of Java Card first had each version of its API packages.

use crate::cap::Version;

/// For each package, the first release that has version 1.`minor` or later, from the lowest minor up.
const RELEASES: &[(&str, &[(u8, &str)])] = &[
    ("java/lang", &[(0, "2.1")]),
    ("java/io", &[(0, "2.2")]),
    ("java/rmi", &[(0, "2.2")]),
    (
        "javacard/framework",
        &[
            (0, "2.1"),
            (1, "2.2"),
            (2, "2.2.1"),
            (3, "2.2.2"),
            (4, "3.0.1"),
            (5, "3.0.4"),
            (6, "3.0.5"),
            (8, "3.1"),
            (9, "3.2"),
        ],
    ),
    ("javacard/framework/service", &[(0, "2.2")]),
    ("javacard/security", SECURITY),
    ("javacardx/crypto", SECURITY),
    ("javacardx/apdu", &[(0, "2.2.2")]),
    ("javacardx/apdu/util", &[(0, "3.0.5")]),
    ("javacardx/biometry", &[(2, "2.2.2"), (3, "3.0.5"), (4, "3.2")]),
    ("javacardx/biometry1toN", &[(0, "3.0.5"), (1, "3.2")]),
    ("javacardx/external", &[(0, "2.2.2")]),
    ("javacardx/framework/event", &[(0, "3.1")]),
    ("javacardx/framework/math", &[(0, "2.2.2")]),
    ("javacardx/framework/nio", &[(0, "3.1")]),
    ("javacardx/framework/string", &[(0, "3.0.4")]),
    ("javacardx/framework/time", &[(0, "3.1")]),
    ("javacardx/framework/tlv", &[(0, "2.2.2")]),
    ("javacardx/framework/util", &[(0, "2.2.2"), (1, "3.0.5")]),
    ("javacardx/framework/util/intx", &[(0, "2.2.2"), (1, "3.1")]),
    ("javacardx/security", &[(0, "3.0.5")]),
    ("javacardx/security/cert", &[(0, "3.1")]),
    ("javacardx/security/derivation", &[(0, "3.1"), (1, "3.2")]),
    ("javacardx/security/util", &[(0, "3.1")]),
];

const SECURITY: &[(u8, &str)] = &[
    (0, "2.1"),
    (1, "2.1.1"),
    (2, "2.2.1"),
    (3, "2.2.2"),
    (4, "3.0.1"),
    (5, "3.0.4"),
    (6, "3.0.5"),
    (7, "3.1"),
    (8, "3.2"),
];

/// The lowest release of Java Card on which an import of this version links, such as `3.0.4`.
/// Releases compare as their strings do. `None` for a package that is not part of the platform.
pub fn platform_needed(package: &str, version: Version) -> Option<&'static str> {
    let (_, releases) = RELEASES.iter().find(|(name, _)| *name == package)?;
    debug_assert!(releases.is_sorted(), "the first release that serves must be the lowest");
    releases.iter().find(|&&(minor, _)| Version::new(1, minor).serves(version)).map(|&(_, release)| release)
}
