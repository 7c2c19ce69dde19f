use serde_json::{Value, json};
use serde_json_path::JsonPath;

use super::{FilterIndex, Target};

fn document() -> Value {
    let operation = |id| json!({"id": id, "x-a": 1.5, "200": [{"id": "b"}, {"$ref": "r"}]});
    json!({
        "wanted": "b",
        "paths": {
            "/a": {"get": operation("a"), "put": operation("b")},
            "/b": {"get": operation("b"), "0": [operation("c")]},
        },
    })
}

fn find(target: &str, root: &Value, index: &mut FilterIndex) -> Vec<String> {
    let mut found = Target::parse(target, "it").unwrap().find(root, index);
    found.sort();
    found
}

#[test]
fn stages_and_the_index_select_what_the_library_does() {
    let (root, mut index) = (document(), FilterIndex::default());
    let starts = [
        "",
        ".paths",
        ".paths.*",
        "..*",
        "..get",
        ".*['/a', '/b']",
        "..['0']",
        ".*.*.*",
    ];
    let middles = [
        "[?@.id == 'b']",
        "..[?(@.id==\"b\" && @['x-a'] > 1.25)]",
        "[?@.get.id == 'b']",
        "[?@.id == 'a' || @.id == 'c']",
        "[?@.id == $.wanted]",
        "[?match(@.id, '[a,b]'), 'get']",
        "[*, 0, -1, 0:2]",
    ];
    for start in starts {
        for middle in middles {
            for end in ["", "..id", "['200'][1]"] {
                let target = format!("${start}{middle}{end}");
                let located = JsonPath::parse(&target).unwrap().query_located(&root);
                let mut expected: Vec<_> =
                    located.locations().map(|it| it.to_json_pointer()).collect();
                expected.sort();
                expected.dedup();
                assert_eq!(
                    find(&target, &root, &mut FilterIndex::default()),
                    expected,
                    "{target}"
                );
                assert_eq!(find(&target, &root, &mut index), expected, "{target}");
            }
        }
    }
    assert!(index.objects(&root, "", ("id", "a")).is_some());
}

#[test]
fn a_name_needs_no_brackets() {
    let found = |target| find(target, &document(), &mut FilterIndex::default());
    assert_eq!(found("$.*['/a'][?@.x-a == 1.5].200[?@.$ref]").len(), 2);
    assert_eq!(found("$..x-a").len(), 4);
    assert_eq!(found("$.paths.*.get.200.*.id").len(), 2);
}

#[test]
fn a_target_cannot_multiply_its_matches() {
    let deep = (0..100).fold(json!(0), |inner, _| json!([inner]));
    let found = |target: String| find(&target, &deep, &mut FilterIndex::default()).len();
    assert_eq!(found(format!("${}", "..*".repeat(8))), 93);
    assert_eq!(found(format!("${}", "[0,*,0,*]".repeat(40))), 1);
    for piece in ["..*", "[*,*]"].map(|it| it.repeat(8)) {
        for target in [format!("$[?@{piece}]"), format!("${piece}[?$.a]")] {
            let error = Target::parse(&target, "it").unwrap_err();
            assert_eq!(error.message(), "it has a filter that is past the limit");
        }
    }
}
