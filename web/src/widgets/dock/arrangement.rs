//! Which panes share a place, and how much room each place gets.

use super::slot::{Size, Slot};

/// A column that is lower than this, in rem, shows one pane whatever is wanted.
const LOWEST_FOR_TWO: f64 = 14.0;

/// More tabs than this take another line of a pane's head, which is so many rem high.
const TABS_IN_A_LINE: usize = 4;
const LINE_OF_TABS: f64 = 1.5;

/// Panes that take turns in one place. The first is the one that took the others in.
pub type Group<'a> = Vec<&'a Slot>;
/// From top to bottom.
pub type Column<'a> = Vec<Group<'a>>;

/// The keys of the panes that have to be in sight.
#[derive(Clone, Copy, Default)]
pub struct Wanted<'a> {
    /// The one that a note points at.
    pub pointed: Option<&'a str>,
    /// The one that the step's sentence is chiefly about.
    pub spoken: Option<&'a str>,
}

/// Folds the lesser panes together until the rest have the room that they need. `room` is in rem.
pub fn arrange<'a>(columns: Vec<Vec<&'a Slot>>, room: Size, wanted: Wanted) -> Vec<Column<'a>> {
    let order: Vec<&str> = columns.iter().flatten().map(|slot| slot.key).collect();
    let mut columns: Vec<Column> = columns
        .into_iter()
        .filter(|slots| !slots.is_empty())
        .map(|slots| slots.into_iter().map(|slot| vec![slot]).collect())
        .collect();
    while columns.len() > 1 && columns.iter().map(least_width).sum::<f64>() > room.width {
        dissolve_least_column(&mut columns);
    }
    if let [only] = &mut columns[..] {
        only.sort_by_key(|group| order.iter().position(|&key| key == group[0].key));
    }
    for column in &mut columns {
        let holds = |key: Option<&str>| column.iter().flatten().any(|slot| Some(slot.key) == key);
        let needs_two = wanted.pointed != wanted.spoken && holds(wanted.pointed) && holds(wanted.spoken);
        let fewest = if needs_two && room.height >= LOWEST_FOR_TWO { 2 } else { 1 };
        while column.len() > fewest && column_height(column) > room.height {
            fold_least_groups(column, wanted.pointed);
        }
    }
    columns
}

/// Each pane of the least column goes to the foot of the column that has most room left.
fn dissolve_least_column(columns: &mut Vec<Column>) {
    let rank = |column: &Column| column.iter().flatten().map(|slot| slot.rank).max();
    let Some(least) = (0..columns.len()).min_by_key(|&index| rank(&columns[index])) else { return };
    for group in columns.remove(least) {
        let host =
            columns.iter_mut().min_by(|one, other| column_height(one).total_cmp(&column_height(other)));
        if let Some(host) = host {
            host.push(group);
        }
    }
}

/// The panes of the least group become tabs of the next least. A pane that is pointed at is the last to
/// take any in.
fn fold_least_groups(column: &mut Column, pointed: Option<&str>) {
    let rank = |group: &Group| group.iter().map(|slot| (Some(slot.key) == pointed, slot.rank)).max();
    let least = |column: &Column| (0..column.len()).min_by_key(|&index| rank(&column[index]));
    let Some(first) = least(column) else { return };
    let folded = column.remove(first);
    if let Some(host) = least(column) {
        column[host].extend(folded);
    }
}

fn largest<'a>(slots: impl IntoIterator<Item = &'a &'a Slot>, measure: impl Fn(&Slot) -> f64) -> f64 {
    slots.into_iter().map(|slot| measure(slot)).fold(0.0, f64::max)
}

fn least_width(column: &Column) -> f64 {
    largest(column.iter().flatten(), |slot| slot.least.width)
}

/// The panes that are folded behind the first make do with its room.
fn least_height(group: &Group) -> f64 {
    group[0].least.height + if group.len() > TABS_IN_A_LINE { LINE_OF_TABS } else { 0.0 }
}

fn column_height(column: &Column) -> f64 {
    column.iter().map(least_height).sum()
}

/// Each column's share of the width. They add up to 1.
pub fn column_shares(columns: &[Column], width: f64) -> Vec<f64> {
    let claim = |column| Claim {
        least: least_width(column),
        growth: largest(column.iter().flatten(), |slot| slot.growth.width),
    };
    shares(&columns.iter().map(claim).collect::<Vec<_>>(), width)
}

/// Each group's share of its column's height. They add up to 1.
pub fn group_shares(column: &Column, height: f64) -> Vec<f64> {
    let claim =
        |group| Claim { least: least_height(group), growth: largest(group, |slot| slot.growth.height) };
    shares(&column.iter().map(claim).collect::<Vec<_>>(), height)
}

struct Claim {
    least: f64,
    growth: f64,
}

/// Each gets what it needs and its part of the rest. If there is too little, all give way alike.
fn shares(claims: &[Claim], room: f64) -> Vec<f64> {
    let spare = (room - claims.iter().map(|claim| claim.least).sum::<f64>()).max(0.0);
    let growth = claims.iter().map(|claim| claim.growth).sum::<f64>().max(f64::EPSILON);
    let lengths: Vec<f64> = claims.iter().map(|claim| claim.least + spare * claim.growth / growth).collect();
    let total: f64 = lengths.iter().sum();
    lengths.into_iter().map(|length| length / total).collect()
}

#[cfg(test)]
mod tests {
    use yew::Html;

    use super::*;

    const KEYS: [&str; 9] = ["a", "b", "c", "d", "e", "f", "g", "h", "i"];

    fn slot(key: &'static str, rank: u8) -> Slot {
        Slot::new(key, key, Html::default()).needs(20.0, 10.0).rank(rank)
    }

    /// Columns are set apart by `|`, and the tabs of a group are written together.
    fn drawn(columns: &[Vec<Slot>], width: f64, height: f64, wanted: Wanted) -> String {
        let columns = columns.iter().map(|column| column.iter().collect()).collect();
        let group = |group: &Group| group.iter().map(|slot| slot.key).collect::<String>();
        let column = |column: &Column| column.iter().map(group).collect::<Vec<_>>().join(" ");
        arrange(columns, Size { width, height }, wanted).iter().map(column).collect::<Vec<_>>().join("|")
    }

    #[test]
    fn the_lesser_panes_fold_first() {
        let lab = [vec![slot("a", 5), slot("b", 2)], vec![slot("c", 1)], vec![slot("d", 9), slot("e", 3)]];
        assert_eq!(drawn(&lab, 60.0, 20.0, Wanted::default()), "a b|c|d e");
        assert_eq!(drawn(&lab, 59.0, 30.0, Wanted::default()), "a b c|d e");
        assert_eq!(drawn(&lab, 59.0, 20.0, Wanted::default()), "a bc|d e");
        assert_eq!(drawn(&lab, 20.0, 20.0, Wanted::default()), "aebc d");
        assert_eq!(drawn(&lab, 20.0, 15.0, Wanted::default()), "daebc");
        assert_eq!(drawn(&lab, 20.0, 15.0, Wanted { pointed: Some("c"), spoken: Some("a") }), "c daeb");
    }

    #[test]
    fn every_pane_has_one_place_and_its_room_in_any_lab() {
        let mut random = fastrand::Rng::with_seed(12);
        for _ in 0..2_000 {
            let mut lab = vec![Vec::new(); random.usize(1..5)];
            for key in KEYS {
                let slot = slot(key, random.u8(..10))
                    .needs(8.0 + 20.0 * random.f64(), 4.0 + 14.0 * random.f64())
                    .grows(random.u8(..3).into(), random.u8(..3).into());
                let column = random.usize(..lab.len());
                lab[column].push(slot);
            }
            let room = Size { width: 120.0 * random.f64(), height: LOWEST_FOR_TWO + 40.0 * random.f64() };
            let wanted = Wanted { pointed: random.choice(KEYS), spoken: random.choice(KEYS) };
            let columns = arrange(lab.iter().map(|column| column.iter().collect()).collect(), room, wanted);

            let mut keys: Vec<&str> = columns.iter().flatten().flatten().map(|slot| slot.key).collect();
            keys.sort_unstable();
            assert_eq!(keys, KEYS);
            let widths = column_shares(&columns, room.width);
            assert!((widths.iter().sum::<f64>() - 1.0).abs() < 1e-9);
            for (column, width) in columns.iter().zip(widths) {
                assert!(columns.len() == 1 || width * room.width > least_width(column) - 1e-9);
                for (group, height) in column.iter().zip(group_shares(column, room.height)) {
                    assert!(column.len() <= 2 || height * room.height > least_height(group) - 1e-9);
                    let is_wanted = |slot: &&&Slot| [wanted.pointed, wanted.spoken].contains(&Some(slot.key));
                    assert!(group.iter().filter(is_wanted).count() <= 1, "one wanted pane covers the other");
                }
            }
        }
    }
}
