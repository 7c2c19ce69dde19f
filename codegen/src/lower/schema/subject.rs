//! What each way of making a type is given.

use crate::lower::draft::Place;
use crate::lower::merged::Merged;
use crate::lower::settings::ModelSettings;

/// Lists, maps and unions nested deeper than this fall back to JSON.
pub(super) const DEEPEST: usize = 48;

/// A schema about to become a type.
pub(super) struct Subject<'m, 'a> {
    pub merged: &'m Merged<'a>,
    pub place: Place,
    pub settings: Option<ModelSettings<'a>>,
}
