//! Positions across the layers, after Brandes and Köpf, "Fast and Simple Horizontal Coordinate Assignment".
//!
//! Vertices are joined into straight blocks with a median neighbour, once from each corner of the
//! drawing, and the four results are averaged. Long edges win where blocks would cross, so they are straight.

use super::layers::Layered;

#[derive(Clone, Copy)]
struct Corner {
    from_top: bool,
    from_left: bool,
}

/// The centre of each vertex.
pub fn positions(layered: &Layered) -> Vec<f64> {
    let corners = [(true, true), (true, false), (false, true), (false, false)]
        .map(|(from_top, from_left)| Corner { from_top, from_left });
    let places = layered.places();
    let candidates = corners.map(|corner| pack(layered, &blocks(layered, &places, corner), corner));
    let widths = candidates.each_ref().map(|offsets| offsets.iter().copied().fold(0.0, f64::max));
    let narrowest = widths.into_iter().fold(f64::INFINITY, f64::min);
    let balanced = |vertex: usize| {
        let mut four: [f64; 4] = std::array::from_fn(|index| {
            if corners[index].from_left {
                candidates[index][vertex]
            } else {
                narrowest - candidates[index][vertex]
            }
        });
        four.sort_unstable_by(f64::total_cmp);
        (four[1] + four[2]) / 2.0
    };
    (0..layered.vertices.len()).map(balanced).collect()
}

fn in_order<T>(items: &[T], forwards: bool) -> impl Iterator<Item = &T> + Clone {
    (0..items.len()).map(move |index| &items[if forwards { index } else { items.len() - 1 - index }])
}

/// For each vertex, the first vertex of its block.
fn blocks(layered: &Layered, places: &[usize], corner: Corner) -> Vec<usize> {
    let earlier = |vertex: usize| {
        if corner.from_top { &layered.vertices[vertex].above } else { &layered.vertices[vertex].below }
    };
    let place = |vertex: usize| places[vertex] as isize * if corner.from_left { 1 } else { -1 };
    let long_edge_from = |vertex: usize| {
        let &neighbour = earlier(vertex).first()?;
        (layered.is_waypoint(vertex) && layered.is_waypoint(neighbour)).then(|| place(neighbour))
    };

    let mut roots: Vec<usize> = (0..layered.vertices.len()).collect();
    let mut neighbours = Vec::new();
    for layer in in_order(&layered.layers, corner.from_top) {
        let layer = in_order(layer, corner.from_left).copied();
        let mut long_edges = layer.clone().filter_map(long_edge_from).peekable();
        let mut taken = isize::MIN;
        for vertex in layer {
            if long_edge_from(vertex).is_some() {
                long_edges.next();
            }
            let limit = if long_edge_from(vertex).is_none() { long_edges.peek().copied() } else { None };
            neighbours.clone_from(earlier(vertex));
            neighbours.sort_unstable_by_key(|&neighbour| place(neighbour));
            let medians = [neighbours.len().saturating_sub(1) / 2, neighbours.len() / 2];
            let is_free =
                |&&other: &&usize| taken < place(other) && place(other) < limit.unwrap_or(isize::MAX);
            if let Some(&median) = medians.iter().filter_map(|&index| neighbours.get(index)).find(is_free) {
                roots[vertex] = roots[median];
                taken = place(median);
            }
        }
    }
    roots
}

/// Each vertex's distance from the corner's side, with the blocks as close together as they may be.
fn pack(layered: &Layered, roots: &[usize], corner: Corner) -> Vec<f64> {
    let mut followers: Vec<Vec<(usize, f64)>> = vec![Vec::new(); roots.len()];
    let mut waiting = vec![0usize; roots.len()];
    for pair in layered.layers.iter().flat_map(|layer| layer.windows(2)) {
        let (near, far) = if corner.from_left { (pair[0], pair[1]) } else { (pair[1], pair[0]) };
        followers[roots[near]].push((roots[far], separation(layered, pair[0], pair[1])));
        waiting[roots[far]] += 1;
    }

    let mut offsets = vec![0.0f64; roots.len()];
    let mut order: Vec<usize> = (0..roots.len()).filter(|&at| roots[at] == at && waiting[at] == 0).collect();
    let mut done = 0;
    while let Some(&block) = order.get(done) {
        for &(follower, distance) in &followers[block] {
            offsets[follower] = offsets[follower].max(offsets[block] + distance);
            waiting[follower] -= 1;
            if waiting[follower] == 0 {
                order.push(follower);
            }
        }
        done += 1;
    }
    // Blocks that nothing pushed have stayed at the side. Draw them up to their neighbours.
    for &block in order.iter().rev() {
        let room = followers[block].iter().map(|&(follower, distance)| offsets[follower] - distance);
        offsets[block] = room.reduce(f64::min).unwrap_or(offsets[block]);
    }
    roots.iter().map(|&root| offsets[root]).collect()
}

/// The least distance between the centres of two neighbours in a layer.
fn separation(layered: &Layered, left: usize, right: usize) -> f64 {
    let half = |vertex: usize| {
        let gap = if layered.is_waypoint(vertex) {
            layered.spacing.choose(12.0, 9.0)
        } else {
            layered.spacing.choose(22.0, if layered.has_ranges { 16.0 } else { 8.0 })
        };
        (layered.vertices[vertex].size.across + gap) / 2.0
    };
    half(left) + layered.vertices[left].loops.across + half(right)
}
