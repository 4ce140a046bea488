//! One decision of the installer on a card of 100 applets with 32 services each, and the ClaimChecker.

use cardlab_core::cap::Aid;
use cardlab_core::contract::{Applet, Change, Contract, Installer, Scan, Tokens, Verb};
use cardlab_core::program::library_of;
use cardlab_core::verify::Package;
use criterion::Criterion;

const APPLETS: u8 = 100;
const SERVICES: u8 = 32;

fn aid(number: u8) -> Aid {
    Aid::new(&[0xF0, 0x4A, 0x43, 0x56, number, 1]).expect("six bytes are an AID")
}

/// It calls every service of the `reach` applets before it, counting round, and allows as many after
/// it. Of those that are installed before it, it needs the first service.
fn applet(number: u8, reach: u8) -> Applet {
    let services = || (0..SERVICES).map(|method| Tokens::new(0, method));
    let mut contract = Contract { provides: services().collect(), ..Contract::default() };
    for distance in 1..=reach {
        let (server, client) = ((number + APPLETS - distance) % APPLETS, (number + distance) % APPLETS);
        contract.calls.extend(services().map(|tokens| tokens.of(aid(server))));
        if server < number {
            contract.needs.insert(Tokens::new(0, 0).of(aid(server)));
        }
        contract.allows.extend(services().map(|tokens| tokens.for_client(aid(client))));
    }
    Applet::without_code(format!("A{number}"), aid(number), contract)
}

pub fn measure(criterion: &mut Criterion) {
    let (middle, last) = (APPLETS / 2, APPLETS - 1);
    for (name, reach) in [("4-servers", 4), ("all-servers", last)] {
        let change = |verb, number| Change::new(verb, applet(number, reach));
        let mut card = Installer::default();
        for number in 0..last {
            assert_eq!(card.apply(&change(Verb::Install, number)).refusal, None);
        }
        let all_but_one = card.clone();
        assert_eq!(card.apply(&change(Verb::Install, last)).refusal, None);
        let cases = [
            ("install", &all_but_one, change(Verb::Install, last), true),
            ("update", &card, change(Verb::Update, middle), true),
            ("update-policy", &card, change(Verb::UpdatePolicy, middle), true),
            ("remove", &card, change(Verb::Remove, last), true),
            ("refuse", &card, change(Verb::Remove, middle), false),
        ];
        for (case, card, change, is_accepted) in cases {
            assert_eq!(card.decide(&change).refusal.is_none(), is_accepted);
            let id = format!("contracts/{name}/{case}");
            criterion.bench_function(&id, |bench| bench.iter(|| card.clone().apply(&change)));
        }
    }

    let library = library_of([&crate::corpus("caps/emv-305.exp")[..]]).expect("an export file");
    let purse = Package::open(&crate::corpus("caps/epurse-305.cap"), &library).expect("a CAP file");
    criterion.bench_function("contracts/scan-purse", |bench| bench.iter(|| Scan::new(&purse)));
}
