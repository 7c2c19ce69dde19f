//! Tells generated code that is too new for this crate so, in one error.

/// Holds all of a generated crate's code, after the revision of the runtime that it needs.
///
/// When generated code comes to need something new, add an arm here, and raise `REVISION` in the
/// generator. An arm is never removed.
#[doc(hidden)]
#[macro_export]
macro_rules! since_revision {
    (1; $($item:item)*) => { $($item)* };
    (2; $($item:item)*) => { $($item)* };
    ($($newer:tt)*) => {
        ::core::compile_error!(
            "refsmith-runtime is older than the refsmith that generated this crate; run \
             `cargo update refsmith-runtime`, or name a newer one under [runtime] in refsmith.toml, \
             or regenerate this crate if refsmith writes the runtime"
        );
    };
}
