//! Names for people. A CAP file has none of its own, so those that no other source gives are made up.

use super::*;
use crate::export::Modifiers;

impl Program {
    /// A package's name with dots: `javacard.framework`. One with no known name goes by its AID.
    pub fn package_name(&self, package: PackageId) -> String {
        match &self[package] {
            Package { name: Some(name), .. } => name.replace('/', "."),
            Package { identity: Some((aid, _)), .. } => aid.to_string(),
            Package { .. } => format!("package{}", package.0),
        }
    }

    /// A class's name, such as `APDU`. An imported class has its package in front only if another class
    /// has the same name.
    pub fn class_name(&self, id: ClassId) -> String {
        let name = &self[id].name;
        let is_shared = || self.classes.iter().filter(|other| other.name == *name).count() > 1;
        match name {
            Some(name) if !self.is_own(id) && is_shared() => {
                format!("{}.{name}", self.package_name(self[id].package))
            }
            _ => self.simple_name(id),
        }
    }

    /// The class that [`Self::class_name`] gives this name. An own class hides an imported one.
    pub(crate) fn find_class(&self, name: &str) -> Option<ClassId> {
        let has_name = |&id: &ClassId| {
            self[id].name.as_deref().map_or_else(|| self.simple_name(id) == name, |it| it == name)
        };
        let mut all = (0..self.classes.len() as u16).map(ClassId);
        self.own_classes().find(has_name).or_else(|| all.find(has_name))
    }

    pub(super) fn simple_name(&self, id: ClassId) -> String {
        let class = &self[id];
        match &class.name {
            Some(name) => name.to_string(),
            None if self.is_missing(id) => {
                let own = self.own_package_count();
                format!("Import{}_Class{}", usize::from(class.package.0).saturating_sub(own), class.token)
            }
            None if class.is_interface() => format!("Interface{}", id.0),
            None => format!("Class{}", id.0),
        }
    }

    /// A method's name without its class: `process`. Methods that override one another share a name.
    pub fn method_name(&self, id: MethodId) -> String {
        let first = std::iter::successors(Some(id), |&id| self[id].overrides).last().unwrap_or(id);
        match self[id].name.as_ref().or(self[first].name.as_ref()) {
            Some(name) => name.to_string(),
            None if self[id].is_constructor() => "<init>".to_owned(),
            None => format!("method{}", first.0),
        }
    }

    /// A field's name without its class: `balance`, or one such as `field3` if none is known.
    pub fn field_name(&self, id: FieldId) -> String {
        match &self[id].name {
            Some(name) => name.to_string(),
            None => format!("{}{}", if self[id].is_static() { "static" } else { "field" }, id.0),
        }
    }

    /// A method's name with its class: `Wallet.process`.
    pub fn method_path(&self, id: MethodId) -> String {
        format!("{}.{}", self.class_name(self[id].class), self.method_name(id))
    }

    /// A field's name with its class: `Wallet.balance`.
    pub fn field_path(&self, id: FieldId) -> String {
        format!("{}.{}", self.class_name(self[id].class), self.field_name(id))
    }

    /// A type as Java writes it: `short`, `APDU` or `byte[]`.
    pub fn value_type_name(&self, value_type: ValueType) -> String {
        let element = match value_type.element {
            Element::Boolean => "boolean".to_owned(),
            Element::Byte => "byte".to_owned(),
            Element::Short => "short".to_owned(),
            Element::Int => "int".to_owned(),
            Element::Class(class) => self.class_name(class),
        };
        element + if value_type.is_array { "[]" } else { "" }
    }

    /// The name of a signature's result type, which may be `void`.
    pub fn result_name(&self, signature: &Signature) -> String {
        signature.result.map_or_else(|| "void".to_owned(), |result| self.value_type_name(result))
    }

    /// The types of a signature's parameters, in brackets: `(byte[], short)`.
    pub fn parameter_list(&self, signature: &Signature) -> String {
        let names: Vec<String> = signature.parameters.iter().map(|&it| self.value_type_name(it)).collect();
        format!("({})", names.join(", "))
    }

    /// A method as Java would declare it: `public static void install(byte[], short, byte)`.
    pub fn declaration(&self, id: MethodId) -> String {
        let Method { modifiers, signature, .. } = &self[id];
        let (result, name) = (self.result_name(signature), self.method_name(id));
        format!("{modifiers}{result} {name}{}", self.parameter_list(signature))
    }

    /// A class's name with what it is: `class Wallet` or `interface PIN`.
    pub fn class_title(&self, id: ClassId) -> String {
        let kind = if self[id].modifiers.has(Modifiers::INTERFACE) { "interface" } else { "class" };
        format!("{kind} {}", self.class_name(id))
    }

    /// A constant as an instruction's operand: `APDU`, `Wallet.balance` or `APDU.sendBytes(short, short)`.
    pub fn constant_name(&self, constant: Constant) -> String {
        match constant {
            Constant::Class(class) => self.class_name(class),
            Constant::Field { class, field } => {
                format!("{}.{}", self.class_name(class), self.field_name(field))
            }
            Constant::Method { class, method, dispatch } => {
                format!(
                    "{}{}.{}{}",
                    self.class_name(class),
                    if dispatch == Dispatch::Super { ".super" } else { "" },
                    self.method_name(method),
                    self.parameter_list(&self[method].signature)
                )
            }
            Constant::Unresolved { class, token, kind, .. } => {
                let member = match kind {
                    ConstantKind::InstanceField => "field",
                    ConstantKind::StaticField => "static",
                    ConstantKind::StaticMethod => "function",
                    _ => "virtual",
                };
                format!("{}.{member}{token}", self.class_name(class))
            }
        }
    }
}

impl ConstantKind {
    /// What a message calls this kind of constant, with its article: `a static field`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Class => "a class",
            Self::InstanceField => "an instance field",
            Self::VirtualMethod => "a virtual method",
            Self::SuperMethod => "a method of the superclass",
            Self::StaticField => "a static field",
            Self::StaticMethod => "a static method, constructor or private method",
        }
    }
}
