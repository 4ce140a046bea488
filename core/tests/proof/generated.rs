//! Random FACADE programs, most of which are nearly well typed.

use fastrand::Rng;

const CLASSES: &str = "\
class A
attribute n: Int
method value() -> Int
Return n
class B extends A
method value() -> Short
tmp t
Invoke t, n, toShort
Return t
method only() -> Bool
Return true
class C extends A
method only() -> Int
Return 3
end
";

/// A call, the sort of Tmp that each `$` in it should be, and the sort that it gives. The sorts are
/// `i` for numbers, `b` for Bools, `a` for arrays and `o` for objects.
const CALLS: [(&str, &str, char); 17] = [
    ("2, likeIt", "", 'i'),
    ("$, add, $", "ii", 'i'),
    ("$, toByte", "i", 'i'),
    ("$, toShort", "i", 'i'),
    ("$, likeIt", "i", 'i'),
    ("$, toInt", "b", 'i'),
    ("$, get, $", "ai", 'i'),
    ("$, length", "a", 'i'),
    ("$, value", "o", 'i'),
    ("$, Lt, $", "ii", 'b'),
    ("$, not", "b", 'b'),
    ("$, only", "o", 'b'),
    ("$, same, $", "oa", 'b'),
    ("IntArray, new, 4", "", 'a'),
    ("ByteArray, new, 4", "", 'a'),
    ("B, new", "", 'o'),
    ("C, new", "", 'o'),
];

/// The method to look at is the last.
pub fn program(rng: &mut Rng) -> String {
    let length = rng.u32(2..12);
    let mut text = format!("{CLASSES}method m() -> Int\nlocal total: Int\ntmp i, b, a, o\n");
    for (tmp, call) in [("i", "1, toByte"), ("b", "true, likeIt"), ("a", "IntArray, new, 4"), ("o", "B, new")]
    {
        if rng.u32(..12) > 0 {
            text += &format!("Invoke {tmp}, {call}\n");
        }
    }
    // One Tmp in ten is of the wrong sort.
    let tmp = |rng: &mut Rng, sort| {
        if rng.u32(..10) == 0 { rng.choice(['i', 'b', 'a', 'o']).unwrap() } else { sort }
    };
    for line in 0..length {
        let [first, second] = [rng.u32(0..=length), rng.u32(0..=length)];
        let instruction = match rng.u32(..20) {
            0..4 => format!("JumpIf {}, L{first}", tmp(rng, 'b')),
            4 | 5 => format!("JumpList {}, 2, (L{first}, L{second})", tmp(rng, 'i')),
            6 => format!("JumpIf {}, L{}\nJump L{first}", tmp(rng, 'b'), line + 1),
            7 => format!("Invoke total, {}, likeIt", tmp(rng, 'i')),
            _ => {
                let (call, sorts, gives) = rng.choice(CALLS).unwrap();
                let fill = |call: String, sort| call.replacen('$', &tmp(rng, sort).to_string(), 1);
                let call = sorts.chars().fold(call.to_owned(), fill);
                format!("Invoke {}, {call}", tmp(rng, gives))
            }
        };
        text += &format!("L{line}: {instruction}\n");
    }
    text + &format!("L{length}: Return {}\n", tmp(rng, 'i'))
}
