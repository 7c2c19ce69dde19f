//! Runs that are killed, and runs that meet.

use std::fs;
use std::process::Stdio;
use std::thread;

use refsmith::Generator;

use crate::sandbox::Sandbox;

#[test]
fn what_a_killed_run_left_is_cleared_away() {
    let sandbox = Sandbox::generated();
    sandbox.write("api/src/.notes.1.new", "The user's own.");
    let before = sandbox.tree("api");
    // In a container the next run has the same process id.
    let process = std::process::id();
    for name in [
        "src/.lib.rs",
        ".Cargo.toml",
        "..gitattributes",
        "src/generated/.mod.rs",
    ] {
        sandbox.write(&format!("api/{name}.{process}.new"), "// @gen");
        sandbox.write(&format!("api/{name}.7.old"), "");
    }
    fs::remove_file(sandbox.path("api/src/lib.rs")).unwrap();
    fs::remove_file(sandbox.path("api/src/.lib.rs.7.old")).unwrap();

    let generator = Generator::new(sandbox.path("pets.yaml")).spec(sandbox.path("toys.yaml"));
    generator
        .generate()
        .unwrap()
        .write(sandbox.path("api"))
        .unwrap();
    assert_eq!(sandbox.tree("api"), before);
}

#[test]
fn a_backup_that_is_the_only_copy_is_put_back() {
    let sandbox = Sandbox::generated();
    sandbox.edit("api/Cargo.toml", "[package]", "# Mine.\n[package]");
    let before = sandbox.tree("api");
    let backup = sandbox.path("api/.Cargo.toml.7.old");
    fs::rename(sandbox.path("api/Cargo.toml"), backup).unwrap();
    sandbox.ok("generate pets.yaml toys.yaml --out api");
    assert_eq!(sandbox.tree("api"), before);
}

#[test]
fn commands_at_once_all_succeed() {
    let sandbox = Sandbox::generated();
    let start = |_| {
        let mut command = sandbox.command("generate pets.yaml toys.yaml --out new/api");
        command.stderr(Stdio::piped()).spawn().unwrap()
    };
    for child in [(); 4].map(start) {
        let output = child.wait_with_output().unwrap();
        assert!(output.status.success(), "{output:?}");
    }
    assert_eq!(sandbox.tree("new/api"), sandbox.tree("api"));
}

#[test]
fn writers_of_different_crates_leave_one_whole() {
    let sandbox = Sandbox::new();
    let crates = ["pets.yaml", "toys.yaml"]
        .map(|spec| Generator::new(sandbox.path(spec)).generate().unwrap());
    let out = sandbox.path("api");
    thread::scope(|scope| {
        for generated in &crates {
            scope.spawn(|| (0..10).for_each(|_| drop(generated.write(&out).unwrap())));
        }
    });
    let is_whole = |generated: &&refsmith::Generated| generated.check(&out).unwrap().is_empty();
    assert_eq!(crates.iter().filter(is_whole).count(), 1);
}
