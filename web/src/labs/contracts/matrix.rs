//! The Policy's bits: a row for each applet, and a column for each service.

use std::ops::Range;

use cardlab_core::cap::Aid;
use cardlab_core::contract::{Bit, InstalledApplet, Policy, Rule, Service, Test};
use cardlab_core::labs::contracts::{List, ListEntry, Moment};

use super::{Props, actions, links};
use crate::shell::prelude::*;

/// A larger matrix is drawn one page at a time.
const ROWS: usize = 10;
const COLUMNS: usize = 12;
/// The least width of the clients' names and of a service's three bits, in rem. Also in `contracts-bits.css`.
const NAMES_REM: f64 = 4.5;
const COLUMN_REM: f64 = 3.75;

pub fn flight_key(entry: ListEntry) -> String {
    format!("{:?}-{}-{}", entry.list, entry.client, entry.service)
}

#[function_component]
pub fn Matrix(Props { stage }: &Props) -> Html {
    // The pages that the user turned to, and at which step. At any other, the matrix follows the change.
    let turned = use_state_eq(|| None::<(usize, [usize; 2])>);
    let node = use_node_ref();
    let room = use_viewport(&node);
    // Another width may put the bit into another table.
    use_effect_with((node.clone(), stage.trace.clone(), stage.step, room.width), |(node, ..)| {
        if let Some(tables) = node.cast() {
            links::reveal(&tables, &[".offending", ".operand.one", ".flipped"]);
        }
    });
    let Some((change_trace, moment)) = stage.trace.at(stage.step) else { return Html::default() };
    let (policy, names) = (change_trace.policy_at(moment), stage.trace.shelf.names());
    let test = if let Moment::Test(index) = moment { change_trace.decision.tests.get(index) } else { None };
    let before = (moment == Moment::Translate).then(|| change_trace.before.policy());

    let all_rows: Vec<(usize, &InstalledApplet)> = policy.installed_applets().collect();
    let all_columns: Vec<(&InstalledApplet, usize)> = all_rows
        .iter()
        .flat_map(|&(_, server)| (0..server.services.len()).map(move |it| (server, it)))
        .collect();
    let [client, server] =
        test.map_or([change_trace.change.applet.aid; 2], |test| [test.client, test.server]);
    let bit_in_focus = test.map_or(0, super::vectors::bit_in_focus);
    let focus = [
        all_rows.iter().position(|(_, it)| it.aid == client).unwrap_or(0) / ROWS,
        all_columns.iter().rposition(|(it, column)| it.aid == server && *column <= bit_in_focus).unwrap_or(0)
            / COLUMNS,
    ];
    let pages = match *turned {
        Some((step, pages)) if step == stage.step => pages,
        _ => focus,
    };
    let ranges = [page(pages[0], ROWS, all_rows.len()), page(pages[1], COLUMNS, all_columns.len())];
    let (rows, columns) = (&all_rows[ranges[0].clone()], &all_columns[ranges[1].clone()]);

    let server_head = |group: &[(&InstalledApplet, usize)]| {
        let aid = group[0].0.aid;
        html! {
            <th scope="colgroup" colspan={group.len().to_string()} data-link={links::applet(aid)}>
                {names.applet(aid)}
            </th>
        }
    };
    let service_head = |&(server, column): &(&InstalledApplet, usize)| {
        let service = server.services[column].of(server.aid);
        html! {
            <th scope="col" class={(column == 0).then_some("first")} data-link={links::service(service)}
                title={format!("{}: {service}", names.service(service))}>
                {links::breakable(&names.method(service))}
            </th>
        }
    };
    let row = |&(number, client): &(usize, &InstalledApplet), columns: &[(&InstalledApplet, usize)]| {
        let name =
            stage.trace.installed_at(stage.step, client.aid).map(|it| it.name.clone()).unwrap_or_default();
        let is_new = before.is_some_and(|before| before.find(client.aid).is_none());
        let cells = columns.iter().map(|&(server, column)| {
            cell(
                client.aid,
                server.services[column].of(server.aid),
                server.bit(number, column),
                column,
                before,
                test,
            )
        });
        html! {
            <tr key={client.aid.to_string()} class={is_new.then_some("enter")}>
                <th scope="row" data-link={links::applet(client.aid)}
                    title={format!("Number {number}: {}", client.aid)}
                    draggable="true" ondragstart={actions::drag(&name)}>
                    {links::breakable(&names.applet(client.aid))}
                </th>
                {cells.collect::<Html>()}
                if columns.is_empty() { <td class="muted">{"no services yet"}</td> }
            </tr>
        }
    };
    let pager = |axis: usize, noun: &str, total: usize| {
        let range = &ranges[axis];
        let turn = |to: usize| {
            let (turned, step, mut pages) = (turned.setter(), stage.step, pages);
            pages[axis] = to;
            Callback::from(move |_| turned.set(Some((step, pages))))
        };
        html! {
            if range.len() < total {
                <IconButton icon={IconName::ChevronLeft} label={format!("Earlier {noun}")}
                    disabled={range.start == 0}
                    onclick={turn(pages[axis].saturating_sub(1))} />
                <span class="muted">{format!("{noun} {}–{} of {total}", range.start + 1, range.end)}</span>
                <IconButton icon={IconName::ChevronRight} label={format!("Later {noun}")}
                    disabled={range.end == total}
                    onclick={turn(pages[axis] + 1)} />
            }
        }
    };
    let table = |columns: &[(&InstalledApplet, usize)]| {
        html! {
            <table class="contracts-matrix" aria-label="Calls, Needs and Allows, by client and service"
                ~style={format!("--columns:{}", columns.len().max(2))}>
                if !columns.is_empty() {
                    <thead>
                        <tr class="servers">
                            <td>{"server"}</td>
                            {columns.chunk_by(|a, b| a.0.aid == b.0.aid).map(server_head).collect::<Html>()}
                        </tr>
                        <tr><td>{"client"}</td>{columns.iter().map(service_head).collect::<Html>()}</tr>
                    </thead>
                }
                <tbody>{rows.iter().map(|client| row(client, columns)).collect::<Html>()}</tbody>
            </table>
        }
    };
    // The columns that do not fit go on in another table below.
    let fitting = (room.width / room.rem.max(1.0) - NAMES_REM) / COLUMN_REM;
    let table_count =
        if room.width > 0.0 { columns.len().div_ceil((fitting as usize).max(1)).max(1) } else { 1 };
    let widest = columns.len().div_ceil(table_count).max(1);
    let size = format!("--widest:{};--lines:{}", widest.max(2), table_count * (rows.len() + 2));
    html! {
        <div ref={node} class="contracts-matrices" ~style={size}>
            <div class="row contracts-pages">
                {pager(0, "clients", all_rows.len())}{pager(1, "services", all_columns.len())}
            </div>
            if columns.is_empty() { {table(&[])} }
            {for columns.chunks(widest).map(table)}
        </div>
    }
}

fn page(number: usize, size: usize, total: usize) -> Range<usize> {
    let start = number.min(total.saturating_sub(1) / size) * size;
    start..total.min(start + size)
}

/// `before` is the policy that this one is compared with, to mark what has changed.
fn cell(
    client: Aid,
    service: Service,
    bit: Bit,
    column: usize,
    before: Option<&Policy>,
    test: Option<&Test>,
) -> Html {
    let old = before.map(|before| before.bit(client, service));
    let test = test.filter(|test| test.client == client && test.server == service.server);
    let draw = |class: &'static str, is_set: fn(Bit) -> bool, rule: Rule, list: Option<List>| {
        let is_flipped = old.is_some_and(|old| is_set(old) != is_set(bit));
        let is_operand = test.is_some_and(|test| test.rule == rule);
        let is_offending = is_operand && test.is_some_and(|test| test.offending.contains(column));
        let flight = match list {
            Some(list) if is_flipped => Some(flight_key(ListEntry { list, client, service })),
            _ => None,
        };
        let state = [
            (is_set(bit), "one"),
            (is_flipped, "flipped"),
            (is_operand, "operand"),
            (is_offending, "offending"),
        ];
        let class = classes!(
            "contracts-bit",
            class,
            state.iter().filter(|it| it.0).map(|it| it.1).collect::<Vec<_>>()
        );
        html! { <span {class} data-to={flight}>{u8::from(is_set(bit))}</span> }
    };
    let words = [(bit.calls, "calls"), (bit.needs, "needs"), (bit.allows, "is allowed")];
    let title = words.iter().filter(|it| it.0).map(|it| it.1).collect::<Vec<_>>().join(", ");
    html! {
        <td class={(column == 0).then_some("first")} title={(!title.is_empty()).then_some(title)}>
            {draw("calls", |bit| bit.calls, Rule::Security, Some(List::WishList))}
            {draw("needs", |bit| bit.needs, Rule::Functionality, None)}
            {draw("allows", |bit| bit.allows, Rule::Security, Some(List::MayCall))}
        </td>
    }
}
