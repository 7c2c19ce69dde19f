//! Documents at URLs, served from loopback.

use std::collections::BTreeMap;
use std::sync::{Arc, Mutex};
use std::time::Duration;

use test_server::{Reply, Server};

use crate::sandbox::{PETS, Run, Sandbox};

/// A server whose files can change, and which notes each target with its `x-key`.
pub struct Site {
    server: Server,
    files: Arc<Mutex<BTreeMap<String, Reply>>>,
    seen: Arc<Mutex<Vec<String>>>,
}

impl Site {
    pub fn start() -> Self {
        let files = Arc::<Mutex<BTreeMap<String, Reply>>>::default();
        let seen = Arc::<Mutex<Vec<String>>>::default();
        let (served, noted) = (files.clone(), seen.clone());
        let server = Server::start(move |request| {
            let key = request.header("x-key").unwrap_or_default();
            let line = format!("{} {key}", request.target);
            noted.lock().unwrap().push(line.trim().to_owned());
            let reply = served.lock().unwrap().get(request.path()).cloned();
            reply.unwrap_or_else(|| Reply::status(404))
        });
        Self {
            server: server.unwrap(),
            files,
            seen,
        }
    }

    fn answer(&self, path: &str, reply: Reply) -> String {
        self.files.lock().unwrap().insert(path.to_owned(), reply);
        format!("{}{path}", self.server.url())
    }

    pub fn serve(&self, path: &str, text: &str) -> String {
        self.answer(path, Reply::new(200, "text/plain", text))
    }

    fn seen(&self) -> Vec<String> {
        std::mem::take(&mut self.seen.lock().unwrap())
    }
}

pub fn with_name_at(reference: &str) -> String {
    let name = format!("name: {{$ref: '{reference}'}}");
    PETS.replace("name: {type: string}", &name)
}

pub fn with_server(url: &str) -> String {
    PETS.replace("http://127.0.0.1:1", url)
}

fn initialized(site: &Site) -> Sandbox {
    let sandbox = Sandbox::workspace();
    let url = site.serve("/v1/pets.yaml", PETS);
    sandbox.ok(&format!(
        "init {url} --out api --git file:///git -H x-key:k3y"
    ));
    sandbox
}

#[test]
fn a_url_gives_the_crate_that_its_file_gives() {
    let (site, sandbox) = (Site::start(), Sandbox::new());
    let url = site.serve("/docs", PETS);
    sandbox.ok(&format!(
        "generate {url}?v=2 --out a/api --header x-key:k3y"
    ));
    sandbox.ok("generate pets.yaml --out b/api");
    assert_eq!(sandbox.tree("a"), sandbox.tree("b"));
    assert_eq!(site.seen(), ["/docs?v=2 k3y"]);
}

#[test]
fn references_on_the_origin_are_followed_however_they_are_written() {
    let (site, sandbox) = (Site::start(), Sandbox::new());
    let absolute = site.serve(
        "/common/count",
        "{\"Count\": {\"$ref\": \"../v1/inner.yaml\"}}",
    );
    site.serve("/v1/inner.yaml", "type: integer");
    for reference in [
        "../common/count",
        "/common/count",
        "../../../common/count",
        &absolute,
    ] {
        let url = site.serve(
            "/v1/pets.yaml",
            &with_name_at(&format!("{reference}#/Count")),
        );
        sandbox.ok(&format!("generate {url} --out api -H x-key:k"));
        sandbox.assert_holds("api/src/generated/models/pet.rs", "pub name: i64");
        assert_eq!(
            site.seen(),
            ["/v1/pets.yaml k", "/common/count k", "/v1/inner.yaml k"]
        );
    }
}

#[test]
fn a_file_that_only_a_discriminator_names_is_fetched() {
    let (site, sandbox) = (Site::start(), Sandbox::new());
    site.serve("/cat.yaml", "properties: {lives: {type: integer}}");
    for mapping in ["mapping: {cat: cat.yaml}", "defaultMapping: cat.yaml"] {
        let pet = format!(
            "{{properties: {{kind: {{type: string}}}}, discriminator: {{propertyName: kind, {mapping}}}}}"
        );
        let document = format!("openapi: 3.2.0\ncomponents: {{schemas: {{Pet: {pet}}}}}");
        let url = site.serve("/pets.yaml", &document);
        sandbox.ok(&format!("generate {url} --out api"));
        assert_eq!(site.seen(), ["/pets.yaml", "/cat.yaml"]);
    }
}

#[test]
fn a_reference_reaches_no_other_origin_and_no_local_file() {
    let (site, other, sandbox) = (Site::start(), Site::start(), Sandbox::new());
    let elsewhere = other.serve("/name.yaml", "type: string");
    site.answer(
        "/moved.yaml",
        Reply::status(302).header("location", &elsewhere),
    );
    sandbox.write("name.yaml", "type: string");
    let local = sandbox.path("name.yaml").display().to_string();
    for (reference, cause) in [
        (&*elsewhere, "is a URL, which is never fetched"),
        (&elsewhere[5..], "is not on its origin"),
        ("moved.yaml", "redirects to another origin"),
        (&local, "the server answered 404"),
        (&format!("file://{local}"), "is not on its origin"),
        ("../name.yaml", "the server answered 404"),
    ] {
        let url = site.serve("/pets.yaml", &with_name_at(reference));
        let refusal = sandbox.refused(&format!("generate {url} --out api --allow-outside-refs"));
        assert!(refusal.headlines()[0].contains(cause), "{refusal:?}");
        assert!(!sandbox.path("api").exists(), "{reference}");
    }
    assert_eq!(other.seen(), [""; 0]);
}

#[test]
fn a_diagnostic_names_the_url_of_any_file_and_not_its_copy() {
    let (site, sandbox) = (Site::start(), Sandbox::new());
    let name = site.serve("/v1/parts/name", "$ref: gone.yaml");
    let url = site.serve("/v1/pets.yaml", &with_name_at("parts/name"));
    let refusal = sandbox.refused(&format!("generate {url} --out api"));
    refusal.assert_says(&format!("--> {name}:1:"));

    let url = site.serve("/v1/pets.yaml", &with_name_at("gone.yaml"));
    let refusal = sandbox.refused(&format!("generate {url} --out api"));
    let message = format!("there is no file `{}/v1/gone.yaml`", site.server.url());
    refusal.assert_says(&message);
}

#[test]
fn a_header_does_not_follow_a_redirect_to_another_origin() {
    let (site, other, sandbox) = (Site::start(), Site::start(), Sandbox::new());
    let moved = other.serve("/pets.yaml", PETS);
    let url = site.answer("/latest", Reply::status(307).header("location", moved));
    sandbox.ok(&format!("generate {url} --out api -H x-key:k"));
    assert_eq!([site.seen(), other.seen()], [["/latest k"], ["/pets.yaml"]]);
}

#[test]
fn each_failure_names_its_cause_and_no_secret() {
    let (site, sandbox) = (Site::start(), Sandbox::new());
    let huge = Reply::status(200)
        .body("x")
        .header("content-length", 1_u64 << 40)
        .fault(test_server::Fault::Endless);
    for (reply, cause) in [
        (Reply::status(401), "401 Unauthorized"),
        (
            Reply::status(200).after(Duration::from_secs(600)),
            "timed out after 1s",
        ),
        (
            Reply::status(302).header("location", "/it"),
            "more than 10 times",
        ),
        (huge, "larger than the limit of 256 MiB"),
        (
            Reply::new(200, "text/yaml", "openapi: 3.0.0\npaths: ["),
            "/it:2:9",
        ),
    ] {
        let url = site.answer("/it", reply);
        let timeout = if cause.contains("timed") { 1 } else { 600 };
        let stderr = sandbox
            .refused(&format!(
                "generate {url}?key=s3cret --out api -H x-key:s3cret --timeout {timeout}"
            ))
            .stderr;
        assert!(
            stderr.contains(cause) && stderr.contains(&url) && !stderr.contains("s3cret"),
            "{stderr}"
        );
    }
}

#[test]
fn a_relative_server_starts_at_the_url() {
    let (site, sandbox) = (Site::start(), Sandbox::workspace());
    let url = site.serve("/docs/pets.yaml", &with_server("/v3"));
    let expected = format!("\"{}/v3\"", site.server.url());
    for command in ["generate", "init --git file:///git"] {
        sandbox.ok(&format!("{command} {url} --out api"));
        sandbox.assert_holds("api/src/generated/client.rs", &expected);
    }
}

#[test]
fn init_keeps_a_copy_that_needs_no_network() {
    let site = Site::start();
    let sandbox = initialized(&site);
    assert_eq!(site.seen(), ["/v1/pets.yaml k3y"]);
    assert_eq!(sandbox.read("openapi/pets.yaml"), PETS);
    sandbox.assert_holds("xtask/src/main.rs", "\"openapi/pets.yaml\"");
    assert!(sandbox.tree("").values().all(|text| !text.contains("k3y")));
    sandbox.ok("generate openapi/pets.yaml --config refsmith.toml --out api --check");
    assert_eq!(site.seen(), [""; 0]);
}

#[test]
fn update_reports_what_changed_and_writes_only_when_it_may() {
    let site = Site::start();
    let sandbox = initialized(&site);
    assert_eq!(
        sandbox.ok("update").summary(),
        "Checked openapi (up to date)"
    );

    let before = sandbox.tree("");
    site.serve("/v1/pets.yaml", "openapi: [");
    let refusal = sandbox.refused("update");
    refusal.assert_headline("error: invalid YAML: did not find expected node content");
    let changed = PETS.replace("{type: string}", "{type: integer}");
    site.serve("/v1/pets.yaml", &changed);
    let foreseen = ["--check", "--fail-on-breaking"]
        .map(|flag| sandbox.run(&format!("update {flag}")).exits(1).stdout);
    assert_eq!(sandbox.tree(""), before);

    let report = sandbox.ok("update").stdout;
    assert!(
        report.starts_with("breaking: changed field models::Pet::name"),
        "{report}"
    );
    assert_eq!(foreseen, [&*report; 2]);
    assert_eq!(sandbox.read("openapi/pets.yaml"), changed);
    sandbox.ok("generate openapi/pets.yaml --config refsmith.toml --out api --check");
    sandbox.ok("update --check");
}

#[test]
fn update_loses_no_edit_of_the_copy() {
    let site = Site::start();
    let sandbox = initialized(&site);
    sandbox.edit("openapi/pets.yaml", "The pet", "My pet");
    let refusal = sandbox.refused("update");
    refusal.assert_headline("error: openapi/pets.yaml is not as it was fetched");
    sandbox.ok("update --force");
    assert_eq!(sandbox.read("openapi/pets.yaml"), PETS);
}

#[test]
fn a_reference_in_an_example_or_an_extension_is_not_fetched() {
    let (site, sandbox) = (Site::start(), Sandbox::new());
    site.serve("/Users/7", "{}");
    site.serve("/v1/plain.yaml", "type: string");
    let parts = "default: {$ref: plain.yaml, example: {$ref: ../Users/7}, x-logo: {$ref: /gone}}
unused: {$ref: ../Users/7}";
    site.serve("/v1/parts.yaml", parts);
    let url = site.serve("/v1/pets.yaml", &with_name_at("parts.yaml#/default"));
    sandbox.ok(&format!("generate {url} --out api --strict"));
    assert_eq!(
        site.seen(),
        ["/v1/pets.yaml", "/v1/parts.yaml", "/v1/plain.yaml"]
    );
}

#[test]
fn each_form_of_a_relative_server_is_resolved() {
    let site = Site::start();
    for (server, expected) in [
        ("servers: [{url: v1}]", Some("/docs/v1")),
        (
            "servers: [{url: '/{v}', variables: {v: {default: v2}}}]",
            Some("/v2"),
        ),
        ("basePath: /v3", Some("/v3")),
        ("{basePath: /v3, host: pets.test}", None),
        ("servers: [{url: pets.test/v1}]", None),
        ("servers: [{url: 10.0.0.1/v1}]", None),
        ("servers: [{url: v1.pets.test}]", None),
        ("servers: [{url: v1.0}]", Some("/docs/v1.0")),
        (
            "servers: [{url: 2.1-beta/pets}]",
            Some("/docs/2.1-beta/pets"),
        ),
        ("servers: [{url: index.php/v1}]", Some("/docs/index.php/v1")),
        ("paths: {}", None),
    ] {
        let remote = refsmith::Remote::new(site.serve("/docs/pets.yaml", server));
        let expected = expected.map(|it| format!("{}{it}", site.server.url()));
        assert_eq!(
            remote.fetch().unwrap().base_url(),
            expected.as_deref(),
            "{server}"
        );
    }
}

#[test]
fn update_follows_a_relative_server_unless_the_user_chose_one() {
    let (site, sandbox) = (Site::start(), Sandbox::workspace());
    let serve = |server| site.serve("/pets.yaml", &with_server(server));
    let calls = |url: &str| sandbox.read("api/src/generated/client.rs").contains(url);
    let init = format!("init {} --out api --git file:///git", serve("/v3"));
    sandbox.ok(&init);

    for server in ["/v4", "https://pets.test/v5", "/v6"] {
        serve(server);
        let before = sandbox.tree("");
        let report = sandbox.run("update --check").exits(1).stdout;
        assert!(report.contains(server), "{report}");
        assert_eq!(sandbox.tree(""), before);
        sandbox.ok("update");
        assert!(calls(server), "{server}");
        let check = "generate openapi/pets.yaml --config refsmith.toml --out api --check";
        sandbox.ok(check);
    }
    sandbox.edit("refsmith.toml", "/v6", "/mine");
    serve("/v7");
    sandbox.ok("update");
    assert!(calls("/mine"));
}

#[test]
fn self_and_id_are_the_base_of_a_reference() {
    let (site, other) = (Site::start(), Site::start());
    site.serve("/served/name.yaml", "type: boolean");
    site.serve(
        "/served/own.yaml",
        &format!("{{$id: '{}/own.yaml', type: boolean}}", other.server.url()),
    );
    site.serve("/real/name.yaml", "type: integer");
    site.serve(
        "/real/nested.yaml",
        "{$id: deep/, $defs: {A: {$ref: ../name.yaml}}}",
    );
    site.serve(
        "/real/all.yaml",
        "{type: integer, $defs: {A: {$id: held, type: number}}}",
    );
    let elsewhere = format!("{}/pets", other.server.url());
    let inner = "    Inner: {$id: /ids/inner, $defs: {N: {type: number}}}\n";
    for (own, name, ty, is_warned) in [
        ("/real/pets", "{$ref: name.yaml}", "i64", false),
        (
            "pets.yaml",
            "{$id: ../real/x, $ref: name.yaml}",
            "i64",
            false,
        ),
        ("/real/pets", "{$ref: 'nested.yaml#/$defs/A'}", "i64", false),
        (
            "/real/pets",
            "{$ref: '../ids/inner#/$defs/N'}",
            "f64",
            false,
        ),
        (
            "/real/pets",
            "{$ref: held}\n        all: {$ref: all.yaml}",
            "f64",
            false,
        ),
        (&elsewhere, "{$ref: own.yaml}", "bool", false),
        (&elsewhere, "{$ref: name.yaml}", "bool", true),
    ] {
        let document = PETS.replace("3.0.3", &format!("3.2.0\n$self: '{own}'"));
        let url = site.serve(
            "/served/pets.yaml",
            &(document.replace("{type: string}", name) + inner),
        );
        let sandbox = Sandbox::new();
        let run = sandbox.ok(&format!("generate {url} --out api"));
        let model = sandbox.read("api/src/generated/models/pet.rs");
        assert!(
            model.contains(&format!("pub name: {ty}")),
            "{name}: {model}"
        );
        assert_eq!(
            run.headlines().len(),
            usize::from(is_warned),
            "{name}: {}",
            run.stderr
        );
    }
    assert_eq!(other.seen(), [""; 0]);
}

#[test]
fn a_copy_has_only_names_that_windows_takes() {
    let (site, sandbox) = (Site::start(), Sandbox::new());
    let long = format!("/{}.x/a.yaml", "d".repeat(59));
    let files = [
        "/AUX.yaml",
        "/com1/nul",
        "/b.yaml",
        "/B.yaml",
        "/c%3Ad.yaml",
        &long,
    ];
    let mut all = Vec::new();
    for path in files {
        site.serve(path, "type: object");
        all.push(format!("{{$ref: '.{path}'}}"));
    }
    let document = PETS.replace(
        "{type: string}",
        &format!("{{allOf: [{}]}}", all.join(", ")),
    );
    let download = refsmith::Remote::new(site.serve("/pets.yaml", &document))
        .fetch()
        .unwrap();
    let paths: Vec<_> = download.files().map(|it| it.0).collect();
    let long = format!("{}/a.yaml", "d".repeat(59));
    assert_eq!(
        paths,
        [
            "_/B.yaml",
            "_AUX.yaml",
            "_com1/_nul.yaml",
            "b.yaml",
            "c_d.yaml",
            &long,
            "pets.yaml"
        ]
    );
    let document = download.write(sandbox.path("copy")).unwrap();
    assert!(refsmith::Generator::new(document).generate().is_ok());
}

#[test]
#[cfg(unix)]
fn json_names_the_url_of_a_copy_whose_path_has_a_backslash() {
    let (site, sandbox) = (Site::start(), Sandbox::new());
    sandbox.write("a\\b/keep", "");
    let url = site.serve("/pets.yaml", &with_name_at("#/gone"));
    let mut command = sandbox.command(&format!("generate {url} --out api --message-format json"));
    let command = command.env("TMPDIR", sandbox.path("a\\b"));
    let line = Run::of(command).exits(2).stdout;
    assert!(line.contains(&format!("\"file\":\"{url}\"")), "{line}");
}
