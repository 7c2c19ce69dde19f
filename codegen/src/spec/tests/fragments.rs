//! Markdown fragments.

use serde_json::json;

use super::{Case, api};

pub(super) const FRAGMENT: &str = r##"# List pets

Some prose: with a colon.

## Operation Object

```json
{
  "operationId": "listPets",
  "summary": "New",
  "parameters": [{"$ref": "#/components/parameters/size"}, {"name": "sort", "in": "query"}],
  "responses": {"404": {"$ref": "#/components/responses/missing"}}
}
```

## References

### `#/components/parameters/size`

```yaml
name: size
in: query
schema: {maximum: 50}
```

### `#/components/schemas/Pet`

```json
{"properties": {"age": {"$ref": "#/components/schemas/Age"}}}
```
"##;

const COMPONENTS: &str = "components:
  responses: {missing: {description: Gone}}
  schemas:
    Age: {type: integer}
    Pet: {type: object, properties: {name: {type: string}}}
";

fn whole() -> Case {
    api(format!(
        "openapi: 3.0.3
paths:
  /pets:
    get:
      operationId: listPets
      summary: Old
      tags: [pets]
      parameters: [{{name: after, in: query}}, {{name: size, in: query, schema: {{type: integer}}}}]
      responses: {{200: {{description: Pets}}}}
{COMPONENTS}"
    ))
}

#[test]
fn a_fragment_wins_for_what_it_defines_and_the_rest_stays() {
    for text in [FRAGMENT.to_owned(), FRAGMENT.replace('\n', "\r\n")] {
        let case = whole().file("list.md", text);
        let root = case.root(&["list.md", "api.yaml"]);
        assert_eq!(
            root["paths"]["/pets"]["get"],
            json!({
                "operationId": "listPets",
                "summary": "New",
                "tags": ["pets"],
                "parameters": [
                    {"name": "after", "in": "query"},
                    {"name": "size", "in": "query", "schema": {"type": "integer", "maximum": 50}},
                    {"name": "sort", "in": "query"},
                ],
                "responses": {"200": {"description": "Pets"}, "404": {"$ref": "#/components/responses/missing"}},
            })
        );
        assert_eq!(
            root["components"]["schemas"]["Pet"],
            json!({"type": "object", "properties": {"name": {"type": "string"}, "age": {"$ref": "#/components/schemas/Age"}}})
        );
        let places = [
            ("/paths/~1pets/get/summary", "list.md:10:3"),
            ("/paths/~1pets/get/tags", "api.yaml:7:7"),
            ("/paths/~1pets/get/parameters/2", "list.md:11:61"),
            ("/components/parameters/size/in", "list.md:22:1"),
        ];
        case.assert_places(&[""], &places);
    }
}

#[test]
fn a_second_document_in_a_block_is_reported() {
    let warnings = |rest: &str| {
        let text = FRAGMENT.replace("{maximum: 50}\n", &format!("{{maximum: 50}}\n---\n{rest}"));
        whole().file("list.md", text).root_and_warnings(&[""]).1
    };
    assert_eq!(
        warnings("required: true\nrequired: false\n"),
        [
            "list.md:21:1: warning: only the first YAML document of this block is read [remove the `---`, or give each definition a heading]"
        ]
    );
    assert_eq!(warnings(""), [""; 0]);
}

#[test]
fn overlays_are_applied_after_fragments() {
    let action = "- {target: \"$.paths['/pets'].get.parameters[?@.name == 'size'].schema\", update: {maximum: 9}}";
    let root = whole()
        .file("list.md", FRAGMENT)
        .overlay("fix.yaml", action)
        .root(&[""]);
    assert_eq!(
        root["paths"]["/pets"]["get"]["parameters"][1]["schema"],
        json!({"type": "integer", "maximum": 9})
    );
}

#[test]
fn the_route_may_come_from_front_matter_or_the_configuration() {
    for front in [
        "---\nroute: GET /cats\n---\n",
        "---\r\nmethod: get\r\npath: /cats\r\n---\r\n",
        "",
    ] {
        let mut case = api(COMPONENTS).file("list.md", format!("{front}{FRAGMENT}"));
        let route = if front.is_empty() {
            "GET /cats"
        } else {
            "PUT /overruled"
        };
        case.config.routes.insert("listPets".into(), route.into());
        let root = case.root(&[""]);
        assert_eq!(root["paths"].as_object().unwrap().len(), 1);
        assert_eq!(root["paths"]["/cats"]["get"]["operationId"], "listPets");
    }
}

#[test]
fn a_fragment_alone_gets_one_error_with_all_that_is_missing() {
    assert_eq!(
        Case::new().file("list.md", FRAGMENT).errors(&["list.md"]),
        ["list.md:9:3: error: the fragment `listPets` has no route (method and path), and leaves these references open:
  #/components/responses/missing
  #/components/schemas/Age [add the document that has this operation to the inputs; or state the route in front matter (`route: GET /path` between two lines of `---`), or under `[routes]` in the configuration
define each open reference in another input, or in a block under its own heading]"]
    );
}

#[test]
fn mistakes_in_a_fragment_are_placed_in_the_markdown() {
    for (text, expected) in [
        (
            FRAGMENT.replace("\"New\",", "\"New\""),
            "list.md:11:3: error: invalid JSON: expected `,` or `}`",
        ),
        (
            format!("---\nroute: /pets\n---\n{FRAGMENT}"),
            "list.md:2:1: error: `/pets` is not a route [a route is a method and a path, such as `GET /pets/{id}`]",
        ),
        (
            format!(
                "---\nroute: GET /pets\n---\n{}",
                FRAGMENT.replace("listPets", "other")
            ),
            "list.md:2:1: error: `GET /pets` is already the operation `listPets` [to refine that operation, give the fragment its operationId]",
        ),
        (
            "## Operation Object\n\nTo come.".to_owned(),
            "list.md:1:1: error: no code block follows this heading [put the definition in a fenced block of JSON or YAML]",
        ),
        (
            FRAGMENT.replace("schemas/Age", "schemas/Aeg"),
            "list.md:29:25: error: `#/components/schemas/Aeg` refers to nothing [did you mean `#/components/schemas/Age`?]",
        ),
    ] {
        assert_eq!(whole().file("list.md", text).errors(&[""]), [expected]);
    }
}

#[test]
fn two_fragments_must_agree() {
    let case = whole().file("a.md", FRAGMENT).file("b.md", FRAGMENT);
    assert_eq!(case.root(&[""])["paths"]["/pets"]["get"]["summary"], "New");
    assert_eq!(
        case.file("b.md", FRAGMENT.replace("50", "60"))
            .errors(&[""]),
        [
            "b.md:21:1: error: `#/components/parameters/size` is defined twice, and the definitions differ [remove or rename one of them; to change a definition, use an overlay]"
        ]
    );
}

#[test]
fn an_operation_is_found_behind_a_reference() {
    let root = api(format!(
        "paths: {{/pets: {{$ref: pets.yaml}}}}\n{COMPONENTS}"
    ))
    .file(
        "pets.yaml",
        "get: {operationId: listPets, requestBody: {$ref: '#/x-body'}}\nx-body: {required: true}",
    )
    .file("list.md", FRAGMENT)
    .root(&["api.yaml", "list.md"]);
    assert_eq!(root["paths"]["/pets"]["get"]["summary"], "New");
    assert_eq!(
        root["components"]["requestBodies"],
        json!({"x-body": {"required": true}})
    );
}

#[test]
fn other_markdown_is_refused_as_such() {
    for text in [
        "# Notes\n\nJust prose.",
        "# Notes\n\nSee: this: here\n\npaths:\n",
    ] {
        let case = whole().file("README.md", text);
        assert_eq!(
            case.errors(&["README.md"]),
            [
                "README.md:1:1: error: the file is Markdown, but no fragment [a fragment has a code block under the heading \"Operation Object\"]"
            ]
        );
        assert_eq!(case.root(&[""]), case.root(&["api.yaml"]));
    }
}
