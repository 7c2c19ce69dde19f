//! Workspaces with several APIs, and runs that were cut short.

use std::fs;

use crate::init::{crates, single_task};
use crate::remote::{Site, with_name_at, with_server};
use crate::sandbox::{PETS, Sandbox};

fn init(sandbox: &Sandbox, url: &str, rest: &str) {
    sandbox.ok(&format!("init {url} --git file:///git {rest}"));
}

fn calls(sandbox: &Sandbox, out: &str, url: &str) -> bool {
    let client = sandbox.read(&format!("{out}/src/generated/client.rs"));
    client.contains(&url.replace("/pets.yaml", "/v1"))
}

fn two_apis() -> ([Site; 2], [String; 2]) {
    let sites = [Site::start(), Site::start()];
    let document = with_server("/v1");
    let urls = sites.each_ref().map(|it| it.serve("/pets.yaml", &document));
    (sites, urls)
}

#[test]
fn a_second_api_calls_its_own_server() {
    let (sandbox, (_sites, [first, second])) = (Sandbox::workspace(), two_apis());
    init(&sandbox, &first, "--out a");
    init(&sandbox, &second, "--out b");
    assert!(calls(&sandbox, "a", &first) && calls(&sandbox, "b", &second));
    assert_eq!(
        crates(&sandbox, "xtask"),
        [
            "openapi/pets.yaml refsmith.toml a",
            "openapi-b/pets.yaml refsmith.b.toml b"
        ]
    );
    sandbox.ok("update b --check");
    sandbox.ok(&format!("generate {second} --out b --check"));
}

#[test]
fn a_shared_base_url_is_an_error_whose_hint_mends_it() {
    let (sandbox, (_sites, [first, second])) = (Sandbox::workspace(), two_apis());
    init(&sandbox, &first, "--out a");
    init(&sandbox, &second, "--out b --task more");
    fs::remove_file(sandbox.path("refsmith.b.toml")).unwrap();
    single_task(
        &sandbox,
        "more",
        ["openapi-b/pets.yaml", "refsmith.toml", "b"],
    );
    sandbox.edit("refsmith.lock", "refsmith.b.toml", "refsmith.toml");

    let generate = "generate openapi-b/pets.yaml --out b";
    let server = |url: &str| url.replace("/pets.yaml", "/v1");
    for command in [
        generate,
        "update a",
        "update b --check",
        "init toys.yaml --out c",
    ] {
        let stderr = sandbox.refused(command).stderr;
        let parts = [
            "`a` and `b` share",
            &server(&second),
            "more/src/main.rs and refsmith.lock",
        ];
        assert!(parts.iter().all(|it| stderr.contains(it)), "{stderr}");
    }
    let task = refsmith::Generator::new(sandbox.path("openapi-b/pets.yaml"));
    let task = task.config(sandbox.path("refsmith.toml"));
    assert!(task.generate().is_err());

    let own = sandbox
        .read("refsmith.toml")
        .replace(&server(&first), &server(&second));
    sandbox.write("refsmith.b.toml", &own);
    sandbox.edit("more/src/main.rs", "refsmith.toml", "refsmith.b.toml");
    sandbox.edit(
        "refsmith.lock",
        "refsmith.toml\"\nout = \"b",
        "refsmith.b.toml\"\nout = \"b",
    );
    sandbox.ok(generate);
    assert!(calls(&sandbox, "b", &second));
}

#[test]
fn files_may_share_a_configuration_and_are_warned_of_its_base_url() {
    let sandbox = Sandbox::workspace();
    init(&sandbox, "pets.yaml", "--out a");
    init(&sandbox, "toys.yaml", "--out b");
    sandbox.edit("xtask/src/main.rs", "refsmith.b.toml", "refsmith.toml");
    let warns = || {
        let stderr = sandbox.ok("generate pets.yaml --out a --strict").stderr;
        stderr.contains("`a` and `b` share this configuration, and so its `base-url`")
    };
    assert!(!warns());
    sandbox.edit(
        "refsmith.toml",
        "# [keep]",
        "client.base-url = 'https://pets.test'",
    );
    assert!(warns());
}

#[test]
fn a_base_url_that_was_there_already_is_pointed_out() {
    let sandbox = Sandbox::workspace();
    sandbox.write("refsmith.toml", "client.base-url = 'https://other.test'");
    let run = sandbox.ok("init pets.yaml --git file:///git --out a");
    run.assert_says("sends this crate's calls, and so its key, to \"https://other.test\"");
    let run = sandbox.ok("init toys.yaml --git file:///git --out b");
    assert!(!run.stderr.contains("other.test"));
}

/// Runs `command` so that it stops where it would write `file`, and leaves what a kill would.
fn interrupt(sandbox: &Sandbox, command: &str, file: &str) {
    let file = sandbox.path(file);
    let name = file.file_name().unwrap().to_str().unwrap();
    let draft = file.with_file_name(format!(".{name}.refsmith-draft"));
    fs::create_dir_all(&draft).unwrap();
    let stderr = sandbox.refused(command).stderr;
    assert!(stderr.contains("cannot write"), "{stderr}");
    fs::remove_dir(&draft).unwrap();
    fs::write(draft, "half a fi").unwrap();
}

#[test]
fn init_finishes_a_run_that_was_interrupted_at_any_file() {
    let site = Site::start();
    site.serve("/name.yaml", "type: string");
    let document = with_name_at("name.yaml").replace("http://127.0.0.1:1", "/v1");
    let command = format!(
        "init {} --git file:///git",
        site.serve("/pets.yaml", &document)
    );
    let whole = Sandbox::workspace();
    whole.ok(&command);
    for file in [
        "refsmith.lock",
        "openapi/name.yaml",
        "openapi/pets.yaml",
        "xtask/src/main.rs",
        "xtask/Cargo.toml",
        "refsmith.toml",
        ".cargo/config.toml",
        "Cargo.toml",
    ] {
        let sandbox = Sandbox::workspace();
        interrupt(&sandbox, &command, file);
        assert_eq!(sandbox.read("Cargo.toml"), "[workspace]\n", "{file}");
        sandbox.ok(&command);
        assert_eq!(sandbox.tree(""), whole.tree(""), "{file}");
    }
}

#[test]
fn update_finishes_a_run_that_was_interrupted_at_any_file() {
    let site = Site::start();
    let serve = |version: u8| {
        site.serve(
            "/name.yaml",
            &format!("{{type: string, maxLength: {version}}}"),
        );
        let server = format!("/v{version}");
        site.serve(
            "/pets.yaml",
            &with_name_at("name.yaml").replace("http://127.0.0.1:1", &server),
        )
    };
    for file in [
        "refsmith.lock",
        "openapi/name.yaml",
        "openapi/pets.yaml",
        "refsmith.toml",
    ] {
        // The document may change once more before the second run.
        for last in [2, 3] {
            let (sandbox, fresh) = (Sandbox::workspace(), Sandbox::workspace());
            init(&sandbox, &serve(1), "");
            serve(2);
            interrupt(&sandbox, "update", file);
            let regenerated = sandbox.run("generate openapi --out api-client --check");
            let is_warned = regenerated.stderr.contains("was interrupted");
            assert_eq!(is_warned, file != "refsmith.lock", "{file}");
            init(&fresh, &serve(last), "");
            sandbox.ok("update");
            assert_eq!(sandbox.tree(""), fresh.tree(""), "{file}");
        }
    }
}

#[test]
fn update_tells_the_task_of_a_document_that_has_moved() {
    let (site, sandbox) = (Site::start(), Sandbox::workspace());
    init(&sandbox, &site.serve("/v1/pets.yaml", PETS), "--out a");
    site.serve("/name.yaml", "type: string");
    site.serve("/v1/pets.yaml", &with_name_at("../name.yaml"));
    sandbox.ok("update");
    assert_eq!(
        crates(&sandbox, "xtask"),
        ["openapi/v1/pets.yaml refsmith.toml a"]
    );
}
