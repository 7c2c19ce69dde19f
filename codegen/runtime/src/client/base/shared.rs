//! Small tools that every layer uses.

/// Locks state that no panic can leave half changed.
pub fn lock<T>(mutex: &std::sync::Mutex<T>) -> std::sync::MutexGuard<'_, T> {
    mutex
        .lock()
        .unwrap_or_else(std::sync::PoisonError::into_inner)
}

/// A digest to compare values by. It is no defence against forgery.
pub(crate) fn fingerprint(value: impl std::hash::Hash) -> u64 {
    use std::hash::{BuildHasher, BuildHasherDefault, DefaultHasher};
    BuildHasherDefault::<DefaultHasher>::default().hash_one(value)
}

/// Implements `Debug` with only the named fields. The others are secret, large or have no `Debug`.
///
/// The second form gives each field's value, as in `debug_fields!(Pet, |it| { id: it.tag.id })`.
macro_rules! debug_fields {
    ($name:ident $(<$item:ident>)? { $($field:ident),* }) => {
        debug_fields!($name $(<$item>)?, |_it| { $($field: _it.$field),* });
    };
    ($name:ident $(<$item:ident>)?, |$it:ident| { $($field:ident: $value:expr),* $(,)? }) => {
        impl $(<$item>)? std::fmt::Debug for $name $(<$item>)? {
            #[inline]
            fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
                let $it = self;
                f.debug_struct(stringify!($name))
                    $(.field(stringify!($field), &$value))*
                    .finish_non_exhaustive()
            }
        }
    };
}
pub(crate) use debug_fields;
