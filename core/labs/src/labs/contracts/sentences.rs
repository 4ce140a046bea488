//! One sentence for each moment.

use cardlab_base::Verdict;
use cardlab_base::text::count;
use cardlab_models::contract::{Names, Refusal, Rule, Scan, Sharing, Test, Verb};

use super::{ChangeTrace, History, List, ListEntry, Moment};

impl History {
    /// What happened at a step and why. Text in backticks is code.
    pub fn sentence(&self, step: usize) -> String {
        let Some((trace, moment)) = self.at(step) else {
            return match self.changes.first() {
                Some(first) => {
                    format!("The card is empty. Step forward to {first}, or put another applet on it.")
                }
                None => "The card is empty. Install an applet from the shelf, or open a CAP file.".to_owned(),
            };
        };
        let names = self.shelf.names();
        match (moment, trace.change.applet.scan()) {
            (Moment::Request, _) => request(&trace),
            (Moment::Bytecode, _) => bytecode(&trace),
            (Moment::Translate, _) => translate(&trace),
            (Moment::Test(index), _) => test(&trace.decision.tests[index], names),
            (Moment::Outcome, _) | (_, None) => outcome(&trace, names),
            (_, Some(scan)) => claim(&trace, scan, moment, names),
        }
    }
}

fn request(trace: &ChangeTrace) -> String {
    let (name, aid) = (&trace.change.applet.name, trace.change.applet.aid);
    let form = match trace.change.code() {
        Some(_) => "a CAP file with a contract",
        None => "a contract alone, so its claim is taken on trust",
    };
    match trace.change.verb {
        Verb::Install => format!("{name} asks to be installed as `{aid}`. It comes as {form}."),
        Verb::Update => format!("{name} asks to replace the applet `{aid}`. It comes as {form}."),
        Verb::UpdatePolicy => {
            format!("{name} brings new Needs and Allows for `{aid}`. The code and its claim stay.")
        }
        Verb::Remove => format!("The card is asked to remove {name}, `{aid}`."),
    }
}

fn bytecode(trace: &ChangeTrace) -> String {
    let Some(code) = trace.change.code() else { return String::new() };
    match code.verdict {
        Verdict::Accepted => format!(
            "The verifier accepts {}. So the only way into another applet is an `invokeinterface`.",
            count(code.methods, "method")
        ),
        Verdict::Undecided => {
            "The verifier lacks something that it needs, so it cannot vouch for the code.".into()
        }
        _ => "The verifier rejects the code. No contract could be trusted to describe it.".into(),
    }
}

fn claim(trace: &ChangeTrace, scan: &Scan, moment: Moment, names: &Names) -> String {
    let of_kind =
        |sharing| scan.interfaces.iter().filter(move |it| it.sharing == sharing).map(|it| code(&it.name));
    let contract = trace.change.applet.contract.as_deref();
    match (moment, contract) {
        (Moment::Header, _) => format!("The ClaimChecker reads the Header: this package is `{}`.", scan.aid),
        (Moment::Imports, _) => format!(
            "The Import component lists {}. The code names each by its place in this list.",
            count(scan.imports.len(), "package")
        ),
        (Moment::Pool, _) => {
            let mut text = match listed(of_kind(Sharing::Shareable)) {
                Some(shareable) => {
                    format!("Of the constant pool's imported interfaces, shareable: {shareable}.")
                }
                None => {
                    "The constant pool has no imported interface that is known to be shareable.".to_owned()
                }
            };
            if let Some(unknown) = listed(of_kind(Sharing::Unknown)) {
                text += &format!(" With no export file, counted too: {unknown}.");
            }
            if let Some(others) = listed(of_kind(Sharing::NotShareable)) {
                text += &format!(" Not shareable, so no service: {others}.");
            }
            text
        }
        (Moment::Call(index), _) => {
            let site = &scan.sites[index];
            let service = names.service(site.service);
            format!(
                "At byte {} of `{}` an `invokeinterface` calls `{service}`. It joins the code's Calls.",
                site.pc, site.method
            )
        }
        (Moment::Methods, _) if scan.calls.is_empty() => {
            "No `invokeinterface` of the Method component names a service of another package.".to_owned()
        }
        (Moment::Methods, _) => format!(
            "By the end of the Method component, the code calls {}.",
            count(scan.calls.len(), "service")
        ),
        (Moment::Exports, _) => {
            match listed(scan.exported.iter().filter(|it| it.is_shareable).map(|it| code(&it.name))) {
                Some(shareable) => {
                    format!("The Export component offers other packages the shareable {shareable}.")
                }
                None => "The package exports no shareable interface.".to_owned(),
            }
        }
        (Moment::Descriptor, _) => {
            match listed(scan.provides.iter().map(|it| code(&names.method(it.of(scan.aid))))) {
                Some(services) => {
                    format!("The Descriptor lists what is in there: {services}. That is the code's Provides.")
                }
                None => {
                    "So the Descriptor has no service to list, and the code's Provides is empty.".to_owned()
                }
            }
        }
        (_, Err(_)) => "The custom component should hold the contract, but it cannot be read.".to_owned(),
        (Moment::Custom, Ok(contract)) => format!(
            "The custom component holds the contract. It claims to make {} and to provide {}.",
            count(contract.calls.len(), "call"),
            count(contract.provides.len(), "service")
        ),
        _ => match &trace.decision.refusal {
            Some(Refusal::Claim(mismatches)) => {
                format!(
                    "The sets must be equal both ways, but they differ in {}.",
                    count(mismatches.len(), "service")
                )
            }
            _ => "The code's sets and the contract's are equal both ways, so the claim is true.".to_owned(),
        },
    }
}

fn translate(trace: &ChangeTrace) -> String {
    let name = &trace.change.applet.name;
    let mut text = match trace.change.verb {
        Verb::Install => {
            format!("In a working copy of the policy, {name} gets a row, and a column for each service.")
        }
        Verb::Update | Verb::UpdatePolicy => {
            format!("In a working copy of the policy, the bits of {name} are written anew.")
        }
        Verb::Remove => format!("In a working copy of the policy, {name} loses its row and its columns."),
    };
    let [left, entered] = trace.changed_list_entries();
    let proposed = trace.policy_at(Moment::Translate);
    for (list, noun, name) in
        [(List::WishList, "call", "the WishList"), (List::MayCall, "permission", "MayCall")]
    {
        let in_list = |it: &&ListEntry| it.list == list;
        let served = left.iter().filter(in_list).filter(|it| it.is_bit_of(proposed)).count();
        let waiting = entered.iter().filter(in_list).count();
        let verb = |number: usize, verb: &str| {
            format!(" {} {verb}{}", count(number, noun), if number == 1 { "s" } else { "" })
        };
        if served > 0 {
            text += &format!("{} from {name} into the bits.", verb(served, "move"));
        }
        if waiting > 0 {
            text += &format!("{} in {name}.", verb(waiting, "wait"));
        }
    }
    text
}

fn test(test: &Test, names: &Names) -> String {
    let (client, server, [wanted, granted]) =
        (names.applet(test.client), names.applet(test.server), test.rule.operands());
    let offending = listed(test.violations().map(|violation| code(&names.method(violation.service))));
    let result = match (offending, test.rule) {
        (None, Rule::Security) => format!("is zero: {server} allows every call that {client} makes to it"),
        (None, Rule::Functionality) => format!("is zero: {server} provides all that {client} needs of it"),
        (Some(it), Rule::Security) => {
            format!("leaves a 1: {client} calls {it} without permission from {server}")
        }
        (Some(it), Rule::Functionality) => {
            format!("leaves a 1: {client} needs {it} of {server}, and would not find it")
        }
    };
    format!("{wanted} AND NOT {granted} {result}.")
}

fn outcome(trace: &ChangeTrace, names: &Names) -> String {
    if let Some(refusal) = &trace.decision.refusal {
        return format!("Refused, and the card is as it was. {}", refusal.reason(&trace.change, names));
    }
    let name = &trace.change.applet.name;
    let done = match trace.change.verb {
        Verb::Install => format!("{name} is installed"),
        Verb::Update => format!("{name} replaces the old version"),
        Verb::UpdatePolicy => format!("the policy of {name} is in force"),
        Verb::Remove => format!("{name} is removed"),
    };
    let why = match trace.decision.tests.len() {
        0 => "No call or need is touched".to_owned(),
        1 => "The one test came to zero".to_owned(),
        2 => "Both tests came to zero".to_owned(),
        tests => format!("All {tests} tests came to zero"),
    };
    let bytes = trace.policy_at(Moment::Outcome).usage(trace.before.profile).total();
    format!("Accepted. {why}, so the copy is committed: {done}, and the policy takes {bytes} bytes.")
}

fn code(name: &str) -> String {
    format!("`{name}`")
}

/// Some items as part of a sentence, such as `a, b, c and 2 more`. `None` if there are none.
fn listed(items: impl Iterator<Item = String>) -> Option<String> {
    const NAMED: usize = 3;
    let mut items: Vec<String> = items.collect();
    if items.len() > NAMED + 1 {
        let rest = items.split_off(NAMED).len();
        items.push(format!("{rest} more"));
    }
    let last = items.pop()?;
    Some(if items.is_empty() { last } else { format!("{} and {last}", items.join(", ")) })
}
