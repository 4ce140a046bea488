//! The PolicyChecker's decision: one AND NOT for each pair of applets that the change touches.

use std::collections::BTreeSet;
use std::rc::Rc;

use cardlab_cap::cap::Aid;
use fixedbitset::FixedBitSet;

use super::{InstalledApplet, Policy};
use crate::contract::{Service, Tokens};

/// The two conditions that the PolicyChecker keeps true.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rule {
    /// A service is called only by those it is allowed to: Calls AND NOT Allows must be zero.
    Security,
    /// Every needed service is on the card: Needs AND NOT Provides must be zero.
    Functionality,
}

impl Rule {
    /// The names of its two vectors.
    pub fn operands(self) -> [&'static str; 2] {
        match self {
            Self::Security => ["Calls", "Allows"],
            Self::Functionality => ["Needs", "Provides"],
        }
    }
}

/// One rule for one client and one server.
#[derive(Clone, Debug)]
pub struct Test {
    /// The rule that is tested.
    pub rule: Rule,
    /// The applet that calls or needs the services.
    pub client: Aid,
    /// The applet that the services belong to. It may be absent from the card.
    pub server: Aid,
    /// The service of each bit. A need that the server does not provide gets a bit for this test alone.
    pub columns: Rc<[Tokens]>,
    /// The client's vector: Calls or Needs.
    pub wanted: FixedBitSet,
    /// The server's vector: Allows or Provides.
    pub granted: FixedBitSet,
    /// `wanted` AND NOT `granted`.
    pub offending: FixedBitSet,
}

/// One service for which a rule fails: a one in the result of a test.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Violation {
    /// The rule that fails.
    pub rule: Rule,
    /// The applet that calls or needs the service.
    pub client: Aid,
    /// The service that is not allowed to the client, or not provided.
    pub service: Service,
}

impl Test {
    fn new(rule: Rule, [client, server]: [Aid; 2], columns: Rc<[Tokens]>, vectors: [FixedBitSet; 2]) -> Self {
        let [wanted, granted] = vectors;
        debug_assert!(wanted.len() == columns.len() && granted.len() == columns.len(), "one bit a column");
        let mut offending = wanted.clone();
        offending.difference_with(&granted);
        Self { rule, client, server, columns, wanted, granted, offending }
    }

    /// Whether all that is wanted is granted.
    pub fn passes(&self) -> bool {
        self.offending.is_clear()
    }

    /// One violation for each offending bit.
    pub fn violations(&self) -> impl Iterator<Item = Violation> {
        self.offending.ones().map(|column| Violation {
            rule: self.rule,
            client: self.client,
            service: self.columns[column].of(self.server),
        })
    }
}

impl Policy {
    /// The tests of the applet `aid` as a client, then as a server. All other pairs held before and have
    /// not changed. A pair with nothing called or needed has nothing to test.
    pub(in crate::contract) fn tests(&self, aid: Aid) -> Vec<Test> {
        let mut tests = Vec::new();
        let changed = self.find(aid);
        if let Some(client) = changed {
            let mut absent: BTreeSet<Aid> = client
                .1
                .wishes
                .iter()
                .filter(|wish| wish.is_needed)
                .map(|wish| wish.service.server)
                .collect();
            for (_, server) in self.installed_applets() {
                absent.remove(&server.aid);
                if let Some(test) = security_test(client, server) {
                    tests.push(test);
                }
                if let Some(test) = functionality_test(client, server.aid, Some(server)) {
                    tests.push(test);
                }
            }
            tests.extend(absent.into_iter().filter_map(|server| functionality_test(client, server, None)));
        }
        let server = changed.map(|(_, server)| server);
        for client in self.installed_applets().filter(|(_, client)| client.aid != aid) {
            if let Some(server) = server
                && let Some(test) = security_test(client, server)
            {
                tests.push(test);
            }
            if let Some(test) = functionality_test(client, aid, server) {
                tests.push(test);
            }
        }
        tests
    }
}

fn security_test((number, client): (usize, &InstalledApplet), server: &InstalledApplet) -> Option<Test> {
    if !server.calls.has_any(number) {
        return None;
    }
    let vectors = [&server.calls, &server.allows].map(|grid| grid.vector(number, server.services.len()));
    Some(Test::new(Rule::Security, [client.aid, server.aid], server.services.clone(), vectors))
}

fn functionality_test(
    (number, client): (usize, &InstalledApplet),
    aid: Aid,
    server: Option<&InstalledApplet>,
) -> Option<Test> {
    let unmet = client.wishes_for(aid).iter().filter(|wish| wish.is_needed).map(|wish| wish.service.tokens);
    if unmet.clone().next().is_none() && !server.is_some_and(|server| server.needs.has_any(number)) {
        return None;
    }
    let provided = server.map_or(&[][..], |server| &server.services);
    let columns: Rc<[Tokens]> = provided.iter().copied().chain(unmet).collect();
    let mut provides = FixedBitSet::with_capacity(columns.len());
    let mut needs = server.map_or_else(|| provides.clone(), |it| it.needs.vector(number, columns.len()));
    needs.insert_range(provided.len()..);
    provides.insert_range(..provided.len());
    Some(Test::new(Rule::Functionality, [client.aid, aid], columns, [needs, provides]))
}
