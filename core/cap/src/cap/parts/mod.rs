//! The layout of each component. An `at` field is a position counted from the component's tag.

mod class;
mod debug;
mod descriptor;
mod directory;
mod export;
mod header;
mod method;
mod pool;
mod statics;

pub use class::{ClassInfo, ClassLayout, ImplementedInterface, MethodTable};
pub use debug::{ClassDebug, FieldDebug, LineRange, MethodDebug, Variable};
pub use descriptor::{ClassDescriptor, Descriptor, FieldDescriptor, FieldSlot, MethodDescriptor};
pub use directory::{CustomComponent, Directory};
pub use export::ClassExport;
pub use header::{AppletInfo, Format, Header, PackageInfo};
pub use method::{HandlerInfo, MethodBlock, RefLocations};
pub use pool::{PoolEntry, PoolItem, StaticRef};
pub use statics::{ArrayInit, Resource, StaticFields};
