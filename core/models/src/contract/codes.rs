//! Faults of contracts, and the reasons for which a card refuses an applet.

cardlab_base::codes! {
    /// The CAP file carries no contract. `cardlab contract embed` puts one in.
    NO_CONTRACT = "no-contract";
    /// The contract component of a CAP file does not have the layout of a contract.
    DAMAGED_CONTRACT = "damaged-contract";
    /// A contract needs a service that it does not call, or allows one that it does not provide.
    INVALID_CONTRACT = "invalid-contract";
    /// A contract or a step names an applet or a service that nothing defines.
    UNKNOWN_APPLET_OR_SERVICE = "unknown-applet-or-service";
    /// Two AIDs differ only by zeros at the end. A contract pads each AID with zeros to 16 bytes, so a
    /// card could not tell them apart.
    CONFUSABLE_AIDS = "confusable-aids";
    /// Several packages of one extended CAP file provide services. A contract describes one package.
    SEVERAL_SERVERS = "several-servers";
    /// The code calls a service that the contract does not list.
    HIDDEN_CALL = "hidden-call";
    /// The contract lists a call that the code does not make.
    ABSENT_CALL = "absent-call";
    /// The code provides a service that the contract does not list.
    HIDDEN_SERVICE = "hidden-service";
    /// The contract lists a service that the code does not provide.
    ABSENT_SERVICE = "absent-service";
    /// An applet with this AID is on the card already.
    ALREADY_INSTALLED = "already-installed";
    /// No applet with this AID is on the card.
    NOT_INSTALLED = "not-installed";
    /// After the change, an applet would call a service whose provider does not allow it that.
    CALL_NOT_ALLOWED = "call-not-allowed";
    /// After the change, an applet would need a service that is not on the card.
    NEED_NOT_MET = "need-not-met";
    /// Under `profile = "paper"` the card holds 4 applets of 8 services, in 255 bytes.
    PROFILE_LIMIT = "profile-limit";
    /// A step of a contracts scenario was accepted or refused against what `expect` says.
    UNEXPECTED_DECISION = "unexpected-decision";
}
