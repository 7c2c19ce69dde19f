//! `$ref`, `$id`, `$anchor` and discriminator mappings.

use serde_json::{Value, json};

use super::{API, api, assert_first_says, schemas};

fn to(name: &str) -> Value {
    json!({"$ref": format!("#/components/{name}")})
}

#[test]
fn local_references_become_plain_pointers() {
    let root = schemas(
        "a b/c: {properties: {x: {type: string}}}
100%25: {}
Alias: {$ref: '#/components/schemas/a%20b~1c'}
All:
  allOf:
    - $ref: './api.yaml#/components/schemas/Alias'
    - $ref: '#/components/schemas/Alias/properties/x'
    - $ref: '#/components/schemas/100%25'
    - $ref: '#/components/schemas/All'",
    )
    .root(API);
    assert_eq!(
        root["components"]["schemas"]["All"]["allOf"],
        json!([
            to("schemas/Alias"),
            to("schemas/a b~1c/properties/x"),
            to("schemas/100%25"),
            to("schemas/All")
        ])
    );
}

#[test]
fn every_kind_of_component_is_brought_in_from_another_file() {
    let case = api("openapi: 3.1.0\npaths: {/p: {$ref: paths/p.yaml, summary: Own}}")
        .file("paths/p.yaml", "summary: Theirs\npost: {$ref: post.yaml}")
        .file(
            "paths/post.yaml",
            "parameters: [{$ref: '../all.yaml#/size'}]
requestBody: {$ref: '../all.yaml#/body'}
responses: {200: {$ref: '../all.yaml#/ok'}}
callbacks: {done: {$ref: '../all.yaml#/hook'}}",
        )
        .file(
            "all.yaml",
            "size: {name: size, examples: {a: {$ref: '#/sample'}}}
body: {content: {text/plain: {schema: {$ref: My%20Pet.yaml}}}}
ok: {headers: {A: {$ref: '#/tag'}}, links: {a: {$ref: '#/next'}}}
hook: {url: {$ref: '#/item'}}
item: {put: {}}
sample: {value: 1}
tag: {description: Tag}
next: {operationId: next}
unused: {$ref: nowhere.yaml}",
        )
        .file("My Pet.yaml", "items: {$ref: '#'}");
    let root = case.root(API);
    assert_eq!(
        root["paths"]["/p"],
        json!({"summary": "Own", "post": {
            "parameters": [to("parameters/size")],
            "requestBody": to("requestBodies/body"),
            "responses": {"200": to("responses/ok")},
            "callbacks": {"done": to("callbacks/hook")},
        }})
    );
    assert_eq!(
        root["components"],
        json!({
            "parameters": {"size": {"name": "size", "examples": {"a": to("examples/sample")}}},
            "requestBodies": {"body": {"content": {"text/plain": {"schema": to("schemas/My-Pet")}}}},
            "responses": {"ok": {"headers": {"A": to("headers/tag")}, "links": {"a": to("links/next")}}},
            "callbacks": {"hook": {"url": to("pathItems/item")}},
            "pathItems": {"item": {"put": {}}},
            "examples": {"sample": {"value": 1}},
            "headers": {"tag": {"description": "Tag"}},
            "links": {"next": {"operationId": "next"}},
            "schemas": {"My-Pet": {"items": to("schemas/My-Pet")}},
        })
    );
    let places = [
        ("/paths/~1p/summary", "api.yaml:2:34"),
        ("/paths/~1p/post/responses", "paths/post.yaml:3:1"),
        ("/components/headers/tag/description", "all.yaml:7:7"),
    ];
    case.assert_places(API, &places);
}

#[test]
fn what_is_brought_in_is_named_for_its_place() {
    let root = schemas(
        "Error: {}
All:
  allOf:
    - $ref: 'common.yaml#/components/schemas/Error'
    - $ref: 'common.yaml#/definitions/Page/properties/size'
    - $ref: 'v1/Error.yaml'
    - $ref: 'Toy.yaml#/properties/id'
    - $ref: 'cat.yaml'
Kitten: {$ref: cat.yaml}",
    )
    .file(
        "common.yaml",
        "components: {schemas: {Error: {}}}\ndefinitions: {Page: {properties: {size: {}}}}",
    )
    .file("v1/Error.yaml", "{}")
    .file("Toy.yaml", "properties: {id: {}}")
    .file("cat.yaml", "not: {$ref: '#/components/schemas/Error'}")
    .root(API);
    let names = ["common-Error", "Page-size", "v1-Error", "Toy-id", "Kitten"];
    assert_eq!(
        root["components"]["schemas"]["All"]["allOf"],
        json!(names.map(|name| to(&format!("schemas/{name}"))))
    );
    assert_eq!(
        root["components"]["schemas"]["Kitten"],
        json!({"not": to("schemas/Error")})
    );
}

#[test]
fn whole_sections_may_be_references() {
    let root = api("openapi: 3.0.3\ninfo: {$ref: info.yaml}\ntags: {$ref: tags.yaml}\ncomponents: {schemas: {$ref: s/index.yaml}}")
        .file("info.yaml", "title: T")
        .file("tags.yaml", "[{name: t}]")
        .file("s/index.yaml", "A: {$ref: a.yaml}\nB: {not: {$ref: a.yaml}}")
        .file("s/a.yaml", "not: {$ref: 'index.yaml#/B'}")
        .root(API);
    assert_eq!(
        root,
        json!({
            "openapi": "3.0.3", "info": {"title": "T"}, "tags": [{"name": "t"}],
            "components": {"schemas": {"A": {"not": to("schemas/B")}, "B": {"not": to("schemas/A")}}},
        })
    );
}

#[test]
fn a_target_outside_the_components_becomes_one() {
    let root = api("openapi: 3.0.3
definitions: {Old: {not: {$ref: '#/definitions/Old'}}}
components: {schemas: {A: {not: {$ref: '#/definitions/Old'}}}}")
    .root(API);
    assert_eq!(
        root["components"]["schemas"],
        json!({"A": {"not": to("schemas/Old")}, "Old": {"not": to("schemas/Old")}})
    );
}

#[test]
fn ids_and_anchors_name_schemas() {
    let root = schemas(
        "Pet:
  $id: https://example.com/schemas/pet
  $defs: {name: {$anchor: name}}
  allOf: [{$ref: '#/$defs/name'}, {$ref: '#name'}, {$ref: toy}, {$ref: '#'}, {$ref: '#/components/schemas/Toy'}]
Toy: {$id: 'https://example.com/schemas/toy', $defs: {name: {$anchor: name}}}
Far: {allOf: [{$ref: 'https://example.com/schemas/toy#name'}, {$ref: 'other.yaml#here'}]}",
    )
    .file("other.yaml", "$defs: {Spot: {$anchor: here}}")
    .root(API);
    let schema = |name: &&str| to(&format!("schemas/{name}"));
    let expected = |names: &[&str]| Value::from_iter(names.iter().map(schema));
    assert_eq!(
        root["components"]["schemas"]["Pet"]["allOf"],
        expected(&["Pet/$defs/name", "Pet/$defs/name", "Toy", "Pet", "Toy"])
    );
    assert_eq!(
        root["components"]["schemas"]["Far"]["allOf"],
        expected(&["Toy/$defs/name", "Spot"])
    );
}

#[test]
fn mappings_take_names_pointers_and_files() {
    let (root, warnings) = schemas(
        "Cat: {}
Pet: {discriminator: {mapping: {a: Cat, b: '#/components/schemas/Cat', c: Dog.yaml, d: Cart}}}",
    )
    .file("Dog.yaml", "{}")
    .root_and_warnings(API);
    assert_eq!(
        root["components"]["schemas"]["Pet"]["discriminator"]["mapping"],
        json!({"a": "#/components/schemas/Cat", "b": "#/components/schemas/Cat", "c": "#/components/schemas/Dog"})
    );
    assert_eq!(
        warnings,
        [
            "api.yaml:5:89: warning: `#/components/schemas/Cart` refers to nothing [did you mean `#/components/schemas/Cat`?]"
        ]
    );
}

#[test]
fn data_and_property_names_are_no_references() {
    let schema = json!({
        "properties": {"$ref": {"type": "string"}, "example": to("schemas/A")},
        "example": {"$ref": "x"}, "examples": [{"$ref": "x"}], "default": {"$ref": "x"},
        "enum": [{"$ref": "x"}], "const": {"$ref": "x"},
    });
    let document = json!({"openapi": "3.1.0", "components": {"schemas": {"A": schema}, "examples": {"E": {"value": {"$ref": "x"}}}}});
    assert_eq!(api(document.to_string()).root(API), document);
    assert_eq!(
        schemas("A: {properties: {default: {$ref: '#/zzz'}}}").errors(API),
        [
            "api.yaml:4:32: error: `#/zzz` refers to nothing [define it, or add the file that defines it to the inputs]"
        ]
    );
}

#[test]
fn a_broken_reference_that_no_client_needs_is_a_warning() {
    let (root, warnings) =
        api("openapi: 3.0.3\nx-a: {$ref: '#/zzz'}\ncomponents: {examples: {E: {$ref: gone.json}}}")
            .root_and_warnings(API);
    assert_eq!(
        root,
        json!({"openapi": "3.0.3", "x-a": {}, "components": {"examples": {"E": {}}}})
    );
    assert_eq!(
        warnings,
        [
            "api.yaml:2:7: warning: `#/zzz` refers to nothing [define it, or add the file that defines it to the inputs]",
            "api.yaml:3:29: warning: there is no file `gone.json` [a path is relative to the file that holds the reference]",
        ]
    );
}

#[test]
fn each_broken_reference_gets_its_own_hint() {
    let errors = schemas(
        "Pet: {type: object}
A: {$ref: '#/definitions/Pet'}
B: {$ref: '#components/schemas/Pet'}
C: {$ref: Pet}
D: {$ref: toys.yaml}
E: {$ref: 'toy.yaml#/Bal'}
F: {$ref: 'https://example.com/pet.json'}
G: {$ref: '#/components/schemas/Pet/type'}
H:
  $ref: #/components/schemas/Pet
I: {$ref: '#/components/schemas/J'}
J: {$ref: '#/components/schemas/I'}",
    )
    .file("toy.yaml", "Ball: {}")
    .errors(API);
    assert_eq!(
        errors,
        [
            "api.yaml:5:9: error: `#/definitions/Pet` refers to nothing [did you mean `#/components/schemas/Pet`?]",
            "api.yaml:6:9: error: `#components/schemas/Pet` refers to nothing [did you mean `#/components/schemas/Pet`?]",
            "api.yaml:7:9: error: there is no file `Pet` [did you mean `#/components/schemas/Pet`?]",
            "api.yaml:8:9: error: there is no file `toys.yaml` [did you mean `toy.yaml`?]",
            "api.yaml:9:9: error: `toy.yaml#/Bal` refers to nothing [did you mean `toy.yaml#/Ball`?]",
            "api.yaml:10:9: error: `https://example.com/pet.json` is a URL, which is never fetched [save a copy beside this file, and refer to that by its path]",
            "api.yaml:11:9: error: this refers to a plain value, not to a definition [point it at an object]",
            "api.yaml:13:7: error: a reference must be a path or a pointer, as text [in YAML, put it in quotes, since `#` starts a comment]",
            "api.yaml:14:9: error: this reference leads back to itself without reaching a definition [replace one `$ref` of the cycle by the definition]",
        ]
    );
}

#[test]
fn cycles_across_files_and_among_path_items_are_errors() {
    let cycle = "error: this reference leads back to itself without reaching a definition [replace one `$ref` of the cycle by the definition]";
    let files = |case: super::Case| {
        case.file("a.yaml", "$ref: b.yaml")
            .file("b.yaml", "$ref: a.yaml")
    };
    let paths = "paths:\n  /a: {$ref: '#/paths/~1b'}\n  /b: {$ref: '#/paths/~1a'}";
    for (case, place) in [
        (files(schemas("A: {$ref: a.yaml}")), "b.yaml:1:1"),
        (files(api("paths: {/a: {$ref: a.yaml}}")), "b.yaml:1:1"),
        (api(paths), "api.yaml:3:8"),
    ] {
        assert_eq!(case.errors(API), [format!("{place}: {cycle}")]);
    }
}

#[test]
fn a_share_on_another_machine_is_no_file() {
    let errors = super::schemas(r"A: {$ref: '\\files.test\share\a.yaml'}").errors(super::API);
    assert_first_says(&errors, "is a URL, which is never fetched");
    let (path, _) = crate::spec::reference::file_beside("a.yaml".as_ref(), "%5C/files.test/b");
    assert!(!path.to_string_lossy().starts_with("//"));
}
