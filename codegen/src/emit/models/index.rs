//! `models/mod.rs`: the files of the models, grouped by the features that compile them.

use std::collections::BTreeMap;

use crate::emit::source::Source;
use crate::ir::Gate;

const FILES: &str = "/// Declares each file, and makes its types this module's own.
macro_rules! files {
    ($($file:ident,)*) => {$(
        mod $file;
        pub use self::$file::*;
    )*};
}";

pub(super) fn write(files: &[(&str, Gate)], source: &mut Source) {
    source.paragraph("//! The values that the API sends and receives.");
    // What one feature alone needs comes before what several share.
    let mut groups = BTreeMap::<_, Vec<&str>>::new();
    for (name, gate) in files {
        groups.entry((gate.len(), gate)).or_default().push(name);
    }
    if !groups.is_empty() {
        source.paragraph(FILES);
    }
    for ((_, gate), names) in groups {
        source.begin(gate).line("files! {").list(names).line("}");
    }
}
