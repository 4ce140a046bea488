//! Orders each layer so that few edges cross, by the barycentre rule.

use super::layers::Layered;

const SWEEPS: usize = 12;
/// Large graphs get fewer sweeps, so that all of them together visit about this many vertices.
const VISITS: usize = 80_000;

pub fn reduce_crossings(layered: &mut Layered) {
    let mut places = layered.places();
    let mut best = (usize::MAX, Vec::new());
    for sweep in 0..(VISITS / layered.vertices.len().max(1)).clamp(1, SWEEPS) {
        let is_downward = sweep % 2 == 0;
        let count = layered.layers.len();
        for index in (0..count).map(|index| if is_downward { index } else { count - 1 - index }) {
            sort_layer(layered, index, is_downward, &mut places);
        }
        let crossings = crossings(layered, &places);
        if crossings < best.0 {
            best = (crossings, layered.layers.clone());
        }
        if crossings == 0 {
            break;
        }
    }
    layered.layers = best.1;
}

/// Sorts by the mean place of the neighbours in the layer before. A vertex with none stays put.
fn sort_layer(layered: &mut Layered, index: usize, is_downward: bool, places: &mut [usize]) {
    let Layered { vertices, layers, .. } = layered;
    let barycentre = |&vertex: &usize| {
        let neighbours = if is_downward { &vertices[vertex].above } else { &vertices[vertex].below };
        let sum: f64 = neighbours.iter().map(|&neighbour| places[neighbour] as f64).sum();
        (!neighbours.is_empty()).then(|| (sum / neighbours.len() as f64, vertex))
    };
    let mut movable: Vec<(f64, usize)> = layers[index].iter().filter_map(barycentre).collect();
    let free_places: Vec<usize> = movable.iter().map(|&(_, vertex)| places[vertex]).collect();
    movable.sort_by(|a, b| a.0.total_cmp(&b.0));
    for (place, (_, vertex)) in free_places.into_iter().zip(movable) {
        layers[index][place] = vertex;
        places[vertex] = place;
    }
}

/// Counts the pairs of segments whose ends are in opposite orders, with a Fenwick tree.
pub fn crossings(layered: &Layered, places: &[usize]) -> usize {
    let mut crossings = 0usize;
    for pair in layered.layers.windows(2) {
        // Index 1 is the rightmost place, so a prefix sum counts the segments that end further right.
        let mut tree = vec![0usize; pair[1].len() + 1];
        for &vertex in &pair[0] {
            let ends = layered.vertices[vertex].below.iter().map(|&end| pair[1].len() - places[end]);
            for mut at in ends.clone().map(|end| end - 1) {
                while at > 0 {
                    crossings = crossings.saturating_add(tree[at]);
                    at &= at - 1;
                }
            }
            for mut at in ends {
                while at < tree.len() {
                    tree[at] += 1;
                    at += at & at.wrapping_neg();
                }
            }
        }
    }
    crossings
}
