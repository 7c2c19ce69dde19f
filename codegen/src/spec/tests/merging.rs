//! Many documents to one.

use serde_json::json;

use super::{Case, api};

#[test]
fn parts_are_merged_in_an_order_of_their_own() {
    let case = Case::new()
        .file("a.yaml", "paths: {/p: {get: {responses: {200: {$ref: '#/components/responses/Ok'}}}}}\ntags: [{name: a}, {name: z}]")
        .file("b.yaml", "components: {responses: {Ok: {description: Fine}}, schemas: }\npaths: {/p: {put: {}}}")
        .file("z.yaml", "openapi: 3.1.0\ninfo: {title: Z}\ntags: [{name: z}]\npaths:");
    let expected = json!({
        "openapi": "3.1.0",
        "info": {"title": "Z"},
        "tags": [{"name": "z"}, {"name": "a"}],
        "paths": {"/p": {"get": {"responses": {"200": {"$ref": "#/components/responses/Ok"}}}, "put": {}}},
        "components": {"responses": {"Ok": {"description": "Fine"}}},
    });
    for inputs in [
        &["a.yaml", "b.yaml", "z.yaml"][..],
        &["z.yaml", "b.yaml", "a.yaml"],
        &["b.yaml", ""],
    ] {
        assert_eq!(case.root(inputs).to_string(), expected.to_string());
    }
    case.assert_places(&[""], &[("/paths/~1p/get", "a.yaml:1:14")]);
    case.assert_places(&[""], &[("/paths/~1p/put", "b.yaml:2:14")]);
    case.assert_places(&[""], &[("/tags/1", "a.yaml:2:9")]);
}

#[test]
fn equal_definitions_may_be_repeated() {
    let root = Case::new()
        .file("a.yaml", "components: {schemas: {A: {maximum: 1, not: {$ref: '#/components/schemas/B'}}, B: {}}}")
        .file("b.yaml", "components: {schemas: {A: {not: {$ref: 'a.yaml#/components/schemas/B'}, maximum: 1.0}}}")
        .root(&[""]);
    assert_eq!(
        root["components"]["schemas"]["A"],
        json!({"maximum": 1, "not": {"$ref": "#/components/schemas/B"}})
    );
}

#[test]
fn a_clash_names_both_places() {
    let case = Case::new()
        .file("a.yaml", "paths:\n  /p:\n    get: {summary: A}\n")
        .file("b.json", "{\"paths\": {\"/p\": {\"get\": {}}}}");
    let (_, diagnostics) = case.assemble(&[""]);
    assert_eq!(diagnostics.len(), 1);
    assert_eq!(
        case.relative(&diagnostics[0].to_string()),
        r#"error: `GET /p` is defined twice, and the definitions differ
 --> b.json:1:19
  |
1 | {"paths": {"/p": {"get": {}}}}
  |                   ^^^^^
 ::: a.yaml:3:5
  |
3 |     get: {summary: A}
  |     ^^^
  = at: /paths/~1p/get
  = hint: remove or rename one of them; to change a definition, use an overlay"#
    );
}

#[test]
fn the_same_relative_reference_in_two_folders_is_a_clash() {
    let part = "components: {schemas: {A: {$ref: x.yaml}}}";
    let case = Case::new()
        .file("a/api.yaml", part)
        .file("a/x.yaml", "{}")
        .file("b/api.yaml", part);
    assert_eq!(
        case.errors(&[""]),
        [
            "b/api.yaml:1:24: error: `#/components/schemas/A` is defined twice, and the definitions differ [remove or rename one of them; to change a definition, use an overlay]"
        ]
    );
}

#[test]
fn an_index_of_references_yields_to_the_files_it_names() {
    let case = api("openapi: 3.0.3\npaths: {/p: {$ref: 'p.yaml#/paths/~1p'}}\ncomponents: {schemas: {A: {$ref: 'p.yaml#/components/schemas/A'}}}")
        .file("p.yaml", "paths: {/p: {get: {}}}\ncomponents: {schemas: {A: {type: string}}}");
    let expected = json!({"openapi": "3.0.3", "paths": {"/p": {"get": {}}}, "components": {"schemas": {"A": {"type": "string"}}}});
    assert_eq!(case.root(&[""]), expected);
    assert_eq!(case.root(&["api.yaml"]), expected);
}

#[test]
fn operations_keep_the_servers_and_security_of_their_own_document() {
    let document = |name| {
        format!(
            "openapi: 3.0.3\nservers: [{{url: /{name}}}]\nsecurity: [{{{name}: []}}]\npaths: {{/{name}: {{get: {{}}}}}}"
        )
    };
    let root = Case::new()
        .file("a.yaml", document("a"))
        .file("b.yaml", document("b"))
        .root(&[""]);
    assert_eq!(root["servers"], json!([{"url": "/a"}]));
    assert_eq!(
        root["paths"],
        json!({"/a": {"get": {}}, "/b": {"get": {"servers": [{"url": "/b"}], "security": [{"b": []}]}}})
    );
}

#[test]
fn so_do_operations_in_every_other_place() {
    let later = "openapi: 3.2.0
servers: [{url: /b}]
paths:
  /odd: {additionalOperations: {LINK: {}}}
  /near: {$ref: '#/components/pathItems/Near'}
  /far: {$ref: 'far.yaml'}
components: {pathItems: {Near: {get: {}}}}";
    let root = Case::new()
        .file("a.yaml", "openapi: 3.2.0\nservers: [{url: /a}]\npaths: {}")
        .file("b.yaml", later)
        .file("far.yaml", "get: {}")
        .root(&["a.yaml", "b.yaml"]);
    for place in [
        "/paths/~1odd/additionalOperations/LINK",
        "/components/pathItems/Near/get",
        "/paths/~1far",
    ] {
        let servers = &root.pointer(place).unwrap()["servers"];
        assert_eq!(*servers, json!([{"url": "/b"}]), "{place}");
    }
}

#[test]
fn a_base_path_stays_with_its_own_document() {
    let document = |name: &str, base: &str| {
        format!("swagger: '2.0'\nhost: one.test\n{base}\npaths: {{/{name}: {{get: {{}}}}}}")
    };
    let (bare, based) = ("https://one.test", "https://one.test/v2");
    for (a, b, urls) in [
        ("basePath: /v2", "", [based, bare]),
        ("", "basePath: /v2", [bare, based]),
    ] {
        let root = Case::new()
            .file("a.yaml", document("a", a))
            .file("b.yaml", document("b", b))
            .root(&[""]);
        let servers = [&root, &root["paths"]["/b"]["get"]];
        assert_eq!(servers.map(|it| it["servers"][0]["url"].clone()), urls);
    }
}

#[test]
fn webhooks_in_an_extension_join_the_others() {
    let case = api("openapi: 3.0.3\nx-webhooks: {a: {post: {}}}")
        .file("b.yaml", "webhooks: {b: {$ref: '#/x-webhooks/a'}}");
    assert_eq!(
        case.root(&[""]),
        json!({"openapi": "3.0.3", "webhooks": {"a": {"post": {}}, "b": {"post": {}}}})
    );
    case.assert_places(&[""], &[("/webhooks/a/post", "api.yaml:2:18")]);
}

#[test]
fn one_run_reports_on_every_file_but_not_on_consequences() {
    let case = api("openapi: 3.0.3\npaths: [a]\ncomponents: {schemas: {A: {$ref: '#/components/schemas/InBroken'}, B: {$ref: '#/components/schemas/Nowhere'}}}")
        .file("broken.yaml", "components: {schemas: {InBroken: {]}}");
    assert_eq!(
        case.errors(&[""]),
        [
            "api.yaml:2:1: error: `paths` must be an object [write each entry as `name: definition`]",
            "api.yaml:3:72: error: `#/components/schemas/Nowhere` refers to nothing [define it, or add the file that defines it to the inputs]",
            "broken.yaml:1:35: error: invalid YAML: did not find expected node content",
        ]
    );
}

#[test]
fn a_path_item_in_another_file_keeps_its_security() {
    let document = |name: &str, paths: &str| {
        let schemes = format!("{{securitySchemes: {{{name}: {{type: http, scheme: basic}}}}}}");
        format!("openapi: 3.1.0\nsecurity: [{{{name}: []}}]\ncomponents: {schemes}\npaths: {paths}")
    };
    let paths = "{/a: {$ref: item.yaml}, /c: {$ref: 'c.yaml#/paths/~1c'}}";
    let case = Case::new()
        .file("a.yaml", document("a", paths))
        .file("b.yaml", document("b", "{/b: {$ref: link.yaml}}"))
        .file("c.yaml", document("c", "{/c: {$ref: item.yaml}}"))
        .file("link.yaml", "$ref: item.yaml")
        .file("item.yaml", "{get: {}, put: {security: []}}");
    let root = case.root(&["a.yaml", "b.yaml"]);
    let item = |get| json!({"get": get, "put": {"security": []}});
    assert_eq!(root["paths"]["/a"], item(json!({})));
    assert_eq!(root["paths"]["/b"], item(json!({"security": [{"b": []}]})));
    assert_eq!(root["paths"]["/c"], item(json!({"security": [{"c": []}]})));
    assert_eq!(
        root["components"]["securitySchemes"]["c"]["scheme"],
        "basic"
    );
}
