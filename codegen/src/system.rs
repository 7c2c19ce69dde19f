//! Paths and files, alike on Unix and Windows. It is public only for the command's sake.

use std::ffi::OsString;
use std::path::{Component, MAIN_SEPARATOR, Path};
use std::time::Duration;
use std::{fs, io, thread};

use toml_edit::DocumentMut;

/// The way from the absolute folder `from` to `to`, with forward slashes. If there is none, as
/// between two drives, it is `to` itself.
pub fn relative(from: &Path, to: &Path) -> String {
    let is_same = |(a, b): &(Component, Component)| {
        a == b || cfg!(windows) && a.as_os_str().eq_ignore_ascii_case(b)
    };
    let pairs = from.components().zip(to.components());
    let shared = pairs.take_while(is_same).count();
    if shared == 0 {
        return with_slashes(to);
    }
    let up = from.iter().skip(shared).map(|_| "..".into());
    let down = to.iter().skip(shared).map(|part| part.to_string_lossy());
    up.chain(down).collect::<Vec<_>>().join("/")
}

/// A path as it is written in files and reports, which must be the same on every system.
pub fn with_slashes(path: &Path) -> String {
    path.to_string_lossy().replace(MAIN_SEPARATOR, "/")
}

/// Renames a file over any other. Windows refuses that while a program has either open, as
/// virus scanners and editors do for a moment after each change.
pub(crate) fn rename(from: impl AsRef<Path>, to: impl AsRef<Path>) -> io::Result<()> {
    // ERROR_ACCESS_DENIED and ERROR_SHARING_VIOLATION.
    let is_in_use = |it: &io::Error| cfg!(windows) && matches!(it.raw_os_error(), Some(5 | 32));
    retry(|| fs::rename(&from, &to), is_in_use, thread::sleep)
}

/// Ends the name of a file that is being written. The next write to its place reuses the name,
/// so a killed run leaves nothing that the next does not clear away.
pub const DRAFT: &str = ".refsmith-draft";

/// Replaces a file whole or not at all, and makes any folder that it needs.
///
/// # Errors
///
/// Those of writing the new file and of renaming it.
pub fn replace(path: &Path, content: &[u8]) -> io::Result<()> {
    // A link stays, and the file that it leads to changes.
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let mut name = OsString::from(".");
    name.extend([path.file_name().unwrap_or_default(), DRAFT.as_ref()]);
    let draft = path.with_file_name(name);
    path.parent().map_or(Ok(()), fs::create_dir_all)?;
    let _ = fs::remove_file(&draft);
    let written = fs::write(&draft, content).and_then(|()| {
        if let Ok(old) = fs::metadata(&path) {
            fs::set_permissions(&draft, old.permissions())?;
        }
        rename(&draft, &path)
    });
    written.inspect_err(|_| drop(fs::remove_file(&draft)))
}

/// A file that is absent or broken counts as empty: whoever needs it is the one to complain.
pub fn read_toml(path: &Path) -> DocumentMut {
    let text = fs::read_to_string(path).unwrap_or_default();
    text.parse().unwrap_or_default()
}

fn retry(
    mut action: impl FnMut() -> io::Result<()>,
    may_pass: impl Fn(&io::Error) -> bool,
    mut sleep: impl FnMut(Duration),
) -> io::Result<()> {
    for power in 0..8 {
        match action() {
            Err(error) if may_pass(&error) => sleep(Duration::from_millis(10 << power)),
            outcome => return outcome,
        }
    }
    action()
}

/// Whether Windows takes a file of this name for a device, whatever its extension.
#[cfg(feature = "fetch")]
pub(crate) fn is_device(name: &str) -> bool {
    let stem = name
        .split('.')
        .next()
        .unwrap_or(name)
        .trim_end()
        .to_lowercase();
    let port = stem.strip_suffix(|it: char| it.is_ascii_digit() || "¹²³".contains(it));
    matches!(&*stem, "con" | "prn" | "aux" | "nul") || matches!(port, Some("com" | "lpt"))
}

#[test]
fn a_file_in_use_is_waited_for_but_not_for_ever() {
    let run = |mut refusals: u32, may_pass: bool| {
        let mut waited = 0;
        let action = || match refusals.checked_sub(1).map(|left| refusals = left) {
            Some(()) => Err(io::Error::other("in use")),
            None => Ok(()),
        };
        let outcome = retry(action, |_| may_pass, |it| waited += it.as_millis());
        (outcome.is_ok(), waited)
    };
    assert_eq!(run(2, true), (true, 30));
    assert_eq!(run(99, true), (false, 2550));
    assert_eq!(run(2, false), (false, 0));
}

#[test]
fn a_way_between_paths_with_no_common_root_is_the_whole_path() {
    let way = |from, to| relative(Path::new(from), Path::new(to));
    assert_eq!(way("/a/b/c", "/a/d/e"), "../../d/e");
    assert_eq!(way("C:/a", "D:/a/b"), "D:/a/b");
}
