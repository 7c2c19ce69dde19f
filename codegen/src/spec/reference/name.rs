//! Names for what is brought into `components` from elsewhere.

use std::path::Path;

use crate::load::pointer;

/// Names for the value at `at` in `file`, best first. They depend on that place alone.
pub(super) fn candidates(file: &Path, at: &str) -> impl Iterator<Item = String> + use<> {
    let text =
        |part: Option<&std::ffi::OsStr>| part.unwrap_or_default().to_string_lossy().into_owned();
    let stem = text(file.file_stem());
    let folder = text(file.parent().and_then(Path::file_name));
    let keys: Vec<_> = pointer::keys(at).collect();
    let keys = match keys.as_slice() {
        [components, _, name, rest @ ..] if components == "components" => {
            [std::slice::from_ref(name), rest].concat()
        }
        [section, rest @ ..] if !rest.is_empty() && is_section(section) => rest.to_vec(),
        _ => keys,
    };
    let mut words: Vec<&str> = keys.iter().map(AsRef::as_ref).collect();
    // A pointer that starts inside a schema is named after the file that is that schema.
    let is_named_for_file = words.first().is_none_or(|first| is_structure(first));
    if is_named_for_file {
        words.insert(0, &stem);
    }
    let mut rest = words.split_off(1);
    rest.retain(|word| !is_structure(word));
    let own = [words, rest].concat().join("-");
    let with_file = match is_named_for_file {
        true => own.clone(),
        false => format!("{stem}-{own}"),
    };
    let with_folder = format!("{folder}-{with_file}");
    let base = with_file.clone();
    let counted = (2_usize..).map(move |count| format!("{base}-{count}"));
    [own, with_file, with_folder]
        .into_iter()
        .chain(counted)
        .map(|name| clean(&name))
}

fn is_section(key: &str) -> bool {
    matches!(
        key,
        "definitions" | "$defs" | "schemas" | "parameters" | "responses" | "paths"
    )
}

fn is_structure(key: &str) -> bool {
    matches!(
        key,
        "properties" | "schema" | "content" | "allOf" | "oneOf" | "anyOf" | "$defs" | "definitions"
    )
}

/// Leaves the characters that a component's name may have.
fn clean(name: &str) -> String {
    let words = name.split(|c: char| !c.is_alphanumeric() && !matches!(c, '_' | '.'));
    let words: Vec<_> = words.filter(|word| !word.is_empty()).collect();
    match words.is_empty() {
        true => "unnamed".to_owned(),
        false => words.join("-"),
    }
}
