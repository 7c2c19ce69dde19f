//! Options, messages and exit statuses.

use std::io;

use serde_json::Value;

use crate::sandbox::{Run, Sandbox, faults};

fn with_faults(count: usize) -> Sandbox {
    let sandbox = Sandbox::new();
    sandbox.write("faults.yaml", &faults(count));
    sandbox
}

const GENERATE: &str = "generate pets.yaml faults.yaml --out api";

#[test]
fn version_help_and_completions() {
    let sandbox = Sandbox::new();
    let version = concat!("refsmith ", env!("CARGO_PKG_VERSION"), "\n");
    assert_eq!(sandbox.ok("--version").stdout, version);
    assert!(sandbox.ok("--help").stdout.contains("Exit status:"));
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = sandbox.ok(&format!("completions {shell}")).stdout;
        assert!(script.contains("fail-on-breaking"), "{shell}");
    }
}

#[test]
fn bad_usage_and_bad_input_exit_with_2() {
    let sandbox = Sandbox::new();
    let before = sandbox.tree("");
    let absent = "error: cannot read `absent.yaml`: no such file or folder";
    for (arguments, cause) in [
        ("", "\nUsage: refsmith [OPTIONS] <COMMAND>\n"),
        ("generate --out api", "not provided:\n  <SPEC>...\n"),
        ("generate pets.yaml", "not provided:\n  --out <DIR>\n"),
        ("generate absent.yaml --out api", absent),
        ("generate absent.yaml --out api --check", absent),
        (
            "generate pets.yaml --out api --config absent.toml",
            "error: cannot read `absent.toml`",
        ),
        ("generate pets.yaml --out api --overlay absent.yaml", absent),
        ("diff pets.yaml", "not provided:\n  <NEW>\n"),
        ("diff pets.yaml absent.yaml", absent),
        (
            "diff pets.yaml pets.yaml --format xml",
            "error: invalid value 'xml' for '--format",
        ),
    ] {
        let run = sandbox.refused(arguments);
        assert_eq!(run.stdout, "", "{arguments}");
        assert!(run.stderr.contains(cause), "{arguments}: {}", run.stderr);
    }
    assert_eq!(sandbox.tree(""), before);
}

#[test]
fn two_configurations_need_a_choice() {
    let sandbox = Sandbox::new();
    sandbox.write("a/refsmith.toml", "");
    sandbox.write("a/pets.yaml", &sandbox.read("pets.yaml"));
    sandbox.write("b/refsmith.toml", "name = 'from-b'");
    sandbox.write("b/toys.yaml", &sandbox.read("toys.yaml"));
    sandbox.refused("generate b a --out api").assert_headline(
        "error: there are two configurations, a/refsmith.toml and b/refsmith.toml",
    );
    sandbox.ok("generate b a --out api --config b/refsmith.toml");
    assert_eq!(sandbox.workspace_members("api"), ["from-b"]);
}

#[test]
fn overlays_apply_in_the_order_given() {
    let sandbox = Sandbox::new();
    for name in ["first", "second"] {
        let overlay = format!(
            "overlay: 1.0.0\ninfo: {{title: t, version: '1'}}\nactions:\n\
             - {{target: \"$.paths['/pet'].get\", update: {{operationId: {name}}}}}\n"
        );
        sandbox.write(&format!("{name}.yaml"), &overlay);
    }
    sandbox.ok("generate pets.yaml --out api --overlay second.yaml --overlay first.yaml");
    sandbox.assert_holds("api/src/generated/operations/pets.rs", "pub fn first(");
}

#[test]
fn a_reference_out_of_the_project_needs_the_flag() {
    let sandbox = Sandbox::new();
    sandbox.write("project/Cargo.toml", "");
    sandbox.write("project/api.yaml", &sandbox.read("pets.yaml"));
    sandbox.edit(
        "project/api.yaml",
        "{type: string}",
        "{$ref: '../name.yaml'}",
    );
    sandbox.write("name.yaml", "type: string");
    let run = |flag: &str| {
        let mut command = sandbox.command(&format!("generate api.yaml --out api {flag}"));
        Run::of(command.current_dir(sandbox.path("project")))
    };
    assert!(run("").exits(2).stderr.contains("--allow-outside-refs"));
    run("--allow-outside-refs").exits(0);
}

#[test]
fn strict_makes_a_warning_an_error() {
    let sandbox = with_faults(1);
    let strict = sandbox.refused(&format!("{GENERATE} --strict"));
    assert!(!sandbox.path("api").exists());
    let lenient = sandbox.ok(GENERATE);
    let message = lenient.headlines()[0].strip_prefix("warning: ").unwrap();
    strict.assert_headline(&format!("error: {message}"));
}

#[test]
fn quiet_prints_errors_alone() {
    let sandbox = with_faults(1);
    let run = sandbox.ok(&format!("{GENERATE} --quiet"));
    assert_eq!((&*run.stdout, &*run.stderr), ("", ""));
    sandbox
        .refused(&format!("-q {GENERATE} --strict"))
        .assert_headline("error: this default is not one of the enum's values");
}

#[test]
fn a_repeated_warning_hides_no_other() {
    let sandbox = with_faults(2000);
    sandbox.write("api/src/lib.rs", "");
    let run = sandbox.ok(GENERATE);
    assert_eq!(run.headlines().len(), 4);
    assert!(run.headlines()[3].contains("mod generated"));
    run.assert_says("\nShowing 4 of 2001 warnings; --verbose shows them all.\n");
    let verbose = sandbox.run(&format!("{GENERATE} --verbose"));
    assert_eq!(verbose.headlines().len(), 2001);
}

#[test]
fn json_has_every_diagnostic_with_its_place() {
    let run = with_faults(30).ok(&format!("{GENERATE} --message-format json"));
    let parse = |line| serde_json::from_str::<Value>(line).unwrap();
    let mut lines = Vec::new();
    for diagnostic in run.stdout.lines().map(parse) {
        assert_eq!(diagnostic["severity"], "warning");
        assert_eq!(diagnostic["file"], "faults.yaml");
        lines.push(diagnostic["line"].as_u64().unwrap());
    }
    lines.sort();
    assert_eq!(lines, Vec::from_iter(3..33));
    assert_eq!(run.headlines(), [""; 0]);
}

#[test]
fn every_json_line_has_the_same_keys() {
    let sandbox = Sandbox::new();
    let keys = |arguments: &str| -> Vec<String> {
        let run = sandbox.refused(&format!("{arguments} --message-format json"));
        let line: Value = serde_json::from_str(&run.stdout).unwrap();
        line.as_object().unwrap().keys().cloned().collect()
    };
    for arguments in ["generate absent.yaml --out api", "init pets.yaml"] {
        assert_eq!(
            keys(arguments).join(" "),
            "severity message file line column excerpt pointer hint related"
        );
    }
}

#[test]
fn colour_obeys_the_flag_and_the_environment() {
    let sandbox = with_faults(1);
    for (flag, variables, coloured) in [
        ("", &[][..], false),
        ("--color always", &["NO_COLOR"], true),
        ("--color never", &["CLICOLOR_FORCE"], false),
        ("", &["CLICOLOR_FORCE"], true),
        ("", &["CLICOLOR_FORCE", "NO_COLOR"], false),
    ] {
        let mut command = sandbox.command(&format!("{GENERATE} {flag}"));
        let run = Run::of(command.envs(variables.iter().map(|name| (name, "1")))).exits(0);
        assert_eq!(
            run.stderr.contains('\x1b'),
            coloured,
            "{flag} {variables:?}"
        );
    }
}

#[test]
fn timings_name_each_stage() {
    let run = Sandbox::new().ok("generate pets.yaml --out api --timings --quiet");
    let stages: Vec<_> = run
        .stderr
        .lines()
        .filter_map(|line| line.split(' ').next())
        .collect();
    assert_eq!(stages, ["load", "lower", "emit", "write", "total"]);
}

#[test]
fn closed_pipes_change_no_exit_status() {
    let sandbox = with_faults(1);
    for (arguments, status) in [
        ("completions bash", 0),
        ("diff pets.yaml toys.yaml --fail-on-breaking", 1),
        ("generate pets.yaml --out api --check", 1),
        ("generate absent.yaml --out api", 2),
        (GENERATE, 0),
    ] {
        let (reader, writer) = io::pipe().unwrap();
        drop(reader);
        let mut command = sandbox.command(arguments);
        command.stdout(writer.try_clone().unwrap()).stderr(writer);
        assert_eq!(
            command.status().unwrap().code(),
            Some(status),
            "{arguments}"
        );
    }
}

#[test]
fn a_document_cannot_start_a_line_or_turn_text_around() {
    let sandbox = Sandbox::new();
    let schemas =
        r##"{"A\nB\u202e": {"$ref": "#/x\nboom"}, "C": {"$ref": "#/`\n  ::error::boom"}}"##;
    let raw = "\"x-raw\": \"\u{202e}\"";
    sandbox.write(
        "a.json",
        &format!(r#"{{"openapi": "3.1.0", "components": {{"schemas": {schemas}, {raw}}}}}"#),
    );
    let text = sandbox.refused("generate a.json --out api").stderr;
    let json = sandbox
        .refused("generate a.json --out api --message-format json")
        .stdout;
    for part in [
        r"`#/x\nboom` refers",
        r"`\n  ::error::boom",
        r"at: /components/schemas/A\nB\u{202e}/",
    ] {
        assert!(text.contains(part), "{text}");
    }
    assert!(!text.contains('\u{202e}') && !json.contains('\u{202e}'));
}
