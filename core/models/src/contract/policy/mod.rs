//! The card's security policy: every installed contract, as bit vectors and two lists.
//!
//! The Mapping gives each applet a number, and each of its services a number within it. For every
//! server and client there are three vectors over the server's services: Calls, Needs and Allows.
//! What has no number yet waits with its AID: a call in the WishList, and a permission in MayCall.

mod check;
mod grid;
mod layout;

use std::collections::BTreeMap;
use std::rc::Rc;

use cardlab_cap::cap::Aid;
pub use check::{Rule, Test, Violation};
use grid::Grid;
pub use layout::{Limit, Profile, Usage};

use super::{Contract, Permission, Service, Tokens};

/// The contracts of all installed applets. A copy shares every applet's part until that part changes.
#[derive(Clone, Debug, Default)]
pub struct Policy {
    /// By number. A removal leaves a gap, which the next applet fills.
    installed_applets: Vec<Option<Rc<InstalledApplet>>>,
}

/// One installed applet's part of the policy.
#[derive(Clone, Debug)]
pub struct InstalledApplet {
    /// The AID under which the applet is installed.
    pub aid: Aid,
    /// Its part of the Mapping: a service's index here is its bit in every vector.
    pub services: Rc<[Tokens]>,
    /// Its entries of the WishList, sorted: what it calls and nobody provides.
    pub wishes: Vec<Wish>,
    /// Its entries of MayCall, sorted: what it allows to applets that are not installed.
    pub may_call: Vec<Permission>,
    calls: Grid,
    needs: Grid,
    allows: Grid,
}

/// An entry of the WishList: a call to a service that is not on the card.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Wish {
    /// The service that is called.
    pub service: Service,
    /// Whether the caller also needs it. That is only ever true in a policy that is about to be refused.
    pub is_needed: bool,
}

/// What the three vectors say of one client and one service.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Bit {
    /// The client calls the service.
    pub calls: bool,
    /// The client cannot work without the service.
    pub needs: bool,
    /// The server allows the service to the client.
    pub allows: bool,
}

impl InstalledApplet {
    /// The bits of the client with this number, for the service in this column.
    pub fn bit(&self, client: usize, column: usize) -> Bit {
        Bit {
            calls: self.calls.get(client, column),
            needs: self.needs.get(client, column),
            allows: self.allows.get(client, column),
        }
    }

    /// The index of a service in [`Self::services`], or `None` if the applet does not provide it.
    pub fn column(&self, tokens: Tokens) -> Option<usize> {
        self.services.binary_search(&tokens).ok()
    }

    fn wishes_for(&self, server: Aid) -> &[Wish] {
        &self.wishes[range_for_aid(&self.wishes, server, |wish| wish.service.server)]
    }
}

impl Policy {
    /// Each installed applet, with its number.
    pub fn installed_applets(&self) -> impl Iterator<Item = (usize, &InstalledApplet)> + Clone {
        self.installed_applets
            .iter()
            .enumerate()
            .filter_map(|(number, slot)| Some((number, slot.as_deref()?)))
    }

    /// The installed applet with this AID, and its number.
    pub fn find(&self, aid: Aid) -> Option<(usize, &InstalledApplet)> {
        self.installed_applets().find(|(_, applet)| applet.aid == aid)
    }

    /// The bits of a client for a service. All are zero unless both are on the card.
    pub fn bit(&self, client: Aid, service: Service) -> Bit {
        let bit = || {
            let (server, row) = (self.find(service.server)?.1, self.find(client)?.0);
            Some(server.bit(row, server.column(service.tokens)?))
        };
        bit().unwrap_or_default()
    }

    /// An installed contract, read back from the vectors and the lists. The card keeps no other copy.
    pub fn contract_of(&self, aid: Aid) -> Option<Contract> {
        let (number, own) = self.find(aid)?;
        // A set is built much faster from a whole list than by one insertion after another.
        let mut calls: Vec<Service> = own.wishes.iter().map(|wish| wish.service).collect();
        let mut needs: Vec<Service> =
            own.wishes.iter().filter(|it| it.is_needed).map(|it| it.service).collect();
        let mut allows = own.may_call.clone();
        for (other_number, other) in self.installed_applets() {
            let service = |column: usize| other.services[column].of(other.aid);
            calls.extend(other.calls.ones(number).map(service));
            needs.extend(other.needs.ones(number).map(service));
            let allowed = own.allows.ones(other_number);
            allows.extend(allowed.map(|column| own.services[column].for_client(other.aid)));
        }
        Some(Contract {
            provides: own.services.iter().copied().collect(),
            calls: calls.into_iter().collect(),
            needs: needs.into_iter().collect(),
            allows: allows.into_iter().collect(),
        })
    }

    /// The policy as it would be with this contract for `aid`, or with none. Nothing is checked here.
    #[must_use]
    pub(super) fn with(&self, aid: Aid, contract: Option<&Contract>) -> Self {
        let mut next = self.clone();
        let old = self.find(aid).map(|(number, _)| number);
        if let Some(number) = old {
            next.remove_applet(number);
        }
        if let Some(contract) = contract {
            let gap = old.or_else(|| self.installed_applets.iter().position(Option::is_none));
            next.add_applet(gap.unwrap_or(self.installed_applets.len()), aid, contract);
        }
        while next.installed_applets.last().is_some_and(Option::is_none) {
            next.installed_applets.pop();
        }
        next
    }

    /// Calls to the applet go to the WishList, and permissions for it go to MayCall.
    fn remove_applet(&mut self, number: usize) {
        let Some(removed) = self.installed_applets[number].take() else { return };
        for (other_number, slot) in self.installed_applets.iter_mut().enumerate() {
            let Some(other) = slot else { continue };
            if !removed.calls.has_any(other_number)
                && !other.calls.has_any(number)
                && !other.allows.has_any(number)
            {
                continue;
            }
            let other = Rc::make_mut(other);
            other.wishes.extend(removed.calls.ones(other_number).map(|column| Wish {
                service: removed.services[column].of(removed.aid),
                is_needed: removed.needs.get(other_number, column),
            }));
            other.wishes.sort();
            let at = other.may_call.partition_point(|permission| permission.client < removed.aid);
            let kept = other.allows.ones(number).map(|column| other.services[column].for_client(removed.aid));
            other.may_call.splice(at..at, kept);
            other.calls.clear(number);
            other.needs.clear(number);
            other.allows.clear(number);
        }
    }

    fn add_applet(&mut self, number: usize, aid: Aid, contract: &Contract) {
        let grid = Grid::new(contract.provides.len());
        let mut new = InstalledApplet {
            aid,
            services: contract.provides.iter().copied().collect(),
            wishes: Vec::new(),
            may_call: Vec::new(),
            calls: grid.clone(),
            needs: grid.clone(),
            allows: grid,
        };
        self.move_waiting_entries(number, &mut new);
        let mut numbers: BTreeMap<Aid, usize> =
            self.installed_applets().map(|(number, it)| (it.aid, number)).collect();
        numbers.insert(aid, number);

        let allows: Vec<Permission> = contract.allows.iter().copied().collect();
        for rule in allows.chunk_by(|a, b| a.client == b.client) {
            let Some(&client) = numbers.get(&rule[0].client) else {
                new.may_call.extend(rule);
                continue;
            };
            for permission in rule {
                if let Some(column) = new.column(permission.tokens) {
                    new.allows.set(client, column);
                }
            }
        }
        self.installed_applets.resize(self.installed_applets.len().max(number + 1), None);
        self.installed_applets[number] = Some(Rc::new(new));

        let wishes = self.enter_calls(number, contract, &numbers);
        self.installed_applet_mut(number).wishes = wishes;
    }

    /// Moves the entries that waited for the new applet from the two lists into the vectors.
    fn move_waiting_entries(&mut self, number: usize, new: &mut InstalledApplet) {
        for (other_number, slot) in self.installed_applets.iter_mut().enumerate() {
            let Some(other) = slot else { continue };
            debug_assert!(
                other.wishes.is_sorted() && other.may_call.is_sorted(),
                "both are searched by halves"
            );
            let wishes = range_for_aid(&other.wishes, new.aid, |wish| wish.service.server);
            let permissions = range_for_aid(&other.may_call, new.aid, |permission| permission.client);
            if wishes.is_empty() && permissions.is_empty() {
                continue;
            }
            let other = Rc::make_mut(other);
            let mut still_waiting = Vec::new();
            for &wish in &other.wishes[wishes.clone()] {
                let Some(column) = new.column(wish.service.tokens) else {
                    still_waiting.push(wish);
                    continue;
                };
                new.calls.set(other_number, column);
                if wish.is_needed {
                    new.needs.set(other_number, column);
                }
            }
            other.wishes.splice(wishes, still_waiting);
            for permission in other.may_call.drain(permissions) {
                if let Ok(column) = other.services.binary_search(&permission.tokens) {
                    other.allows.set(number, column);
                }
            }
        }
    }

    /// Sets the client's bits at each of its servers, and gives the calls that have no bit.
    fn enter_calls(
        &mut self,
        client: usize,
        contract: &Contract,
        numbers: &BTreeMap<Aid, usize>,
    ) -> Vec<Wish> {
        // Both sets are sorted, and Needs lies within Calls.
        let mut needs = contract.needs.iter().peekable();
        let mut calls = Vec::with_capacity(contract.calls.len());
        for call in &contract.calls {
            let is_needed = needs.next_if_eq(&call).is_some();
            calls.push(Wish { service: *call, is_needed });
        }
        debug_assert!(needs.peek().is_none(), "the installer lets only valid contracts through");
        let mut wishes = Vec::new();
        for group in calls.chunk_by(|a, b| a.service.server == b.service.server) {
            let Some(&number) = numbers.get(&group[0].service.server) else {
                wishes.extend(group);
                continue;
            };
            let server = self.installed_applet_mut(number);
            for call in group {
                let Some(column) = server.column(call.service.tokens) else {
                    wishes.push(*call);
                    continue;
                };
                server.calls.set(client, column);
                if call.is_needed {
                    server.needs.set(client, column);
                }
            }
        }
        wishes
    }

    fn installed_applet_mut(&mut self, number: usize) -> &mut InstalledApplet {
        Rc::make_mut(
            self.installed_applets[number].as_mut().expect("the number is that of an installed applet"),
        )
    }

    /// Every AID that the card stores, some more than once.
    pub(super) fn aids(&self) -> impl Iterator<Item = Aid> {
        self.installed_applets().flat_map(|(_, applet)| {
            let servers = applet.wishes.chunk_by(|a, b| a.service.server == b.service.server);
            let clients = applet.may_call_entries().map(|entry| entry[0].client);
            servers.map(|group| group[0].service.server).chain(clients).chain([applet.aid])
        })
    }
}

/// Where the entries for `aid` are in a sorted list.
fn range_for_aid<T>(list: &[T], aid: Aid, aid_of: impl Fn(&T) -> Aid) -> std::ops::Range<usize> {
    list.partition_point(|entry| aid_of(entry) < aid)..list.partition_point(|entry| aid_of(entry) <= aid)
}
