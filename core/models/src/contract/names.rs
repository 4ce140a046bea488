//! What people call applets and services. A card knows only AIDs and tokens.

use std::collections::BTreeMap;

use cardlab_cap::cap::Aid;

use super::Service;

/// The names of applets and services, for messages. Of two names for one thing, the first stands.
#[derive(Clone, Debug, Default)]
pub struct Names {
    applets: BTreeMap<Aid, String>,
    services: BTreeMap<Service, String>,
}

impl Names {
    /// Gives an applet a name, unless it has one.
    pub fn name_applet(&mut self, aid: Aid, name: &str) {
        self.applets.entry(aid).or_insert_with(|| name.to_owned());
    }

    /// Gives a service a name, unless it has one.
    pub fn name_service(&mut self, service: Service, name: &str) {
        self.services.entry(service).or_insert_with(|| name.to_owned());
    }

    /// Takes the names of `other` for what has none yet.
    pub fn extend(&mut self, other: &Self) {
        for (aid, name) in other.applets() {
            self.name_applet(aid, name);
        }
        for (&service, name) in &other.services {
            self.name_service(service, name);
        }
    }

    /// The applet's name, such as `EMV`, or else its AID.
    pub fn applet(&self, aid: Aid) -> String {
        self.applets.get(&aid).cloned().unwrap_or_else(|| aid.to_string())
    }

    /// The service's own name, such as `fill_purse`, or else its two tokens.
    pub fn method(&self, service: Service) -> String {
        self.known_method(service).map_or_else(|| service.tokens.to_string(), str::to_owned)
    }

    /// The service's own name, or `None` if it was given none.
    pub fn known_method(&self, service: Service) -> Option<&str> {
        self.services.get(&service).map(String::as_str)
    }

    /// The service with its server, such as `EMV.fill_purse`.
    pub fn service(&self, service: Service) -> String {
        format!("{}.{}", self.applet(service.server), self.method(service))
    }

    /// Every applet that has a name, in the order of the AIDs.
    pub fn applets(&self) -> impl Iterator<Item = (Aid, &str)> {
        self.applets.iter().map(|(&aid, name)| (aid, name.as_str()))
    }

    /// The services of `server` that have a name.
    pub fn services_of(&self, server: Aid) -> impl Iterator<Item = (Service, &str)> {
        let all = super::Tokens::new(0, 0).of(server)..=super::Tokens::new(u8::MAX, u8::MAX).of(server);
        self.services.range(all).map(|(&service, name)| (service, name.as_str()))
    }
}
