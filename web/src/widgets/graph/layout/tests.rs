use super::*;

fn graph(direction: Direction, nodes: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Graph {
    let mut graph = Graph::new(direction);
    for index in 0..nodes {
        graph.add_node(Node::new("n".repeat(1 + index % 9)).detail("d\n".repeat(index % 3)));
    }
    for (from, to) in edges {
        graph.add_edge(Edge::new(from, to).label("e".repeat((from + to) % 3 * 4)));
    }
    graph
}

/// Every node and label is on the sheet, and none covers another.
fn check(graph: &Graph, spacing: Spacing) {
    let layout = Layout::of(graph, spacing);
    assert_eq!(Layout::size_of(graph, spacing), (layout.width, layout.height));
    assert_eq!(
        (layout.nodes.len(), layout.edges.iter().flatten().count()),
        (graph.nodes.len(), graph.edges.len())
    );
    let labels = layout.edges.iter().flatten().map(|route| route.label).filter(|label| label.width > 0.0);
    let boxes: Vec<Rectangle> = layout.nodes.iter().copied().chain(labels).collect();
    let sheet = Rectangle { x: 0.0, y: 0.0, width: layout.width, height: layout.height };
    for (index, one) in boxes.iter().enumerate() {
        assert_eq!(sheet.union(*one), sheet, "{one:?} is off the sheet in {graph:?}");
        assert!(!boxes[..index].iter().any(|other| one.meets(*other)), "{one:?} is covered in {graph:?}");
    }
}

#[test]
fn nothing_overlaps_in_random_graphs() {
    let mut random = fastrand::Rng::with_seed(7);
    for round in 0..400 {
        let nodes = random.usize(1..16);
        let edges: Vec<_> =
            (0..random.usize(..30)).map(|_| (random.usize(..nodes), random.usize(..nodes))).collect();
        let graph = graph(if round % 2 == 0 { Direction::Down } else { Direction::Right }, nodes, edges);
        check(&graph, Spacing::Roomy);
        check(&graph, Spacing::Tight);
    }
}

#[test]
fn an_empty_graph_and_a_dangling_edge_are_no_trouble() {
    check(&graph(Direction::Down, 0, []), Spacing::Roomy);
    assert!(Layout::of(&graph(Direction::Down, 1, [(0, 5)]), Spacing::Roomy).edges[0].is_none());
}

#[test]
fn a_loop_body_comes_after_its_head_and_a_chain_is_straight() {
    let nodes = Layout::of(&graph(Direction::Down, 3, [(0, 1), (1, 2), (2, 1)]), Spacing::Roomy).nodes;
    assert!(nodes.is_sorted_by(|a, b| a.y + a.height < b.y));
    let nodes = Layout::of(&graph(Direction::Down, 4, [(0, 1), (1, 2), (2, 3)]), Spacing::Roomy).nodes;
    assert!(nodes.iter().all(|node| node.centre().0 == nodes[0].centre().0));
}

#[test]
fn a_shuffled_tree_has_no_crossings() {
    let tree = graph(Direction::Down, 7, [(0, 1), (0, 2), (2, 3), (1, 4), (2, 5), (1, 6)]);
    let mut layered = layers::Layered::of(&tree, Spacing::Roomy);
    assert!(order::crossings(&layered, &layered.places()) > 0);
    order::reduce_crossings(&mut layered);
    assert_eq!(order::crossings(&layered, &layered.places()), 0);
}

#[test]
fn a_deep_graph_with_many_long_edges_stays_small() {
    let count = 10_000;
    let deep = graph(Direction::Down, count, (1..count).flat_map(|node| [(node - 1, node), (node, 0)]));
    assert!(layers::Layered::of(&deep, Spacing::Roomy).vertices.len() < 6 * count);
    assert_eq!(Layout::of(&deep, Spacing::Roomy).edges.iter().flatten().count(), deep.edges.len());
}
