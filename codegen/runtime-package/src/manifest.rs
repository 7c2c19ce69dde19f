//! Holds this package's dependencies to those that generated crates are given.

/// The entries of one table, each of which has a line to itself.
fn entries<'a>(manifest: &'a str, table: &str) -> Vec<&'a str> {
    let lines = manifest.lines().skip_while(|line| *line != table).skip(1);
    lines
        .take_while(|line| !line.starts_with('['))
        // The default features differ: here, all code is compiled.
        .filter(|line| !line.is_empty() && !line.starts_with('#') && !line.starts_with("default ="))
        .collect()
}

#[test]
fn the_runtime_is_tested_with_what_generated_crates_get() {
    let ours = include_str!("../Cargo.toml");
    let theirs = include_str!("../../runtime/dependencies.toml");
    for table in ["[dependencies]", "[features]"] {
        assert!(!entries(theirs, table).is_empty(), "{table}");
        assert_eq!(entries(ours, table), entries(theirs, table), "{table}");
    }
}
