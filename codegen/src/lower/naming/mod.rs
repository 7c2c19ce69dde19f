//! Chooses the names of components, areas, methods and parameters. `ident` spells them.

mod frameworks;
mod methods;
mod operations;
mod schemas;
mod short_names;

pub(super) use methods::{
    deprecated_alias, name_modules, name_parameters, name_readers, setters, settle_methods,
};
pub(super) use operations::{OperationNames, name_routes};
pub(super) use schemas::name_schemas;
