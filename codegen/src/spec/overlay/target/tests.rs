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

/// An index for `target` that has been asked often enough to answer.
fn index_for(target: &Target, root: &Value) -> FilterIndex {
    let mut index = FilterIndex::of(target.texts());
    (0..100).for_each(|_| _ = index.serves(root, ""));
    index
}

#[test]
fn stages_and_the_index_select_what_the_library_does() {
    let root = document();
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
        "..[?'b' == @['200'][-2].id]",
        "..[?@['200'][?@.id == 'b' || @['$ref']]]",
        "..[?@ == 'c' || (@.id != 'a' && @['x-a'] == 15e-1)]",
        "[?@.id == 'a' || @['x-a'] > 1]",
        "[?!(@.id == 'a') && !@.put]",
        "[?@.*['id', 'x-a'] && @..['$ref']]",
        "[?length(@.id) == 1 && count(@.*) == 3]",
        "..[?match(@.id, 'b') || match(@.id, 'a|c')]",
        "[?@.none == @.other]",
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
                let mut index = index_for(&Target::parse(&target, "it").unwrap(), &root);
                assert_eq!(find(&target, &root, &mut index), expected, "{target}");
            }
        }
    }
}

#[test]
fn a_target_that_names_a_rare_text_needs_no_search() {
    let operation = |n| json!({"get": {"id": format!("o{n}"), "n": n, "tags": ["all", format!("t{n}")], format!("x-{n}"): true}});
    let root = Value::from_iter((0..1001).map(|n| (format!("p{n}"), operation(n))));
    let by_index = |text: &str| {
        let target = Target::parse(text, "it").unwrap();
        target.by_index(&root, "", &mut index_for(&target, &root))
    };
    for test in [
        "@.id == 'o7'",
        "('o7' == @.id)",
        "@.n == 7.0",
        "@.tags[1] == 't7'",
        "@.tags[?@ == 't7']",
        "@.id == 'none' || @.id == 'o7'",
        "@.tags[0] == 'all' && !@.old && @.id == 'o7'",
        "match(@.id, 'o7')",
        "@.x-7",
    ] {
        for start in ["$.*", "$.."] {
            assert_eq!(by_index(&format!("{start}[?{test}]")).unwrap(), ["/p7/get"]);
        }
    }
    assert_eq!(by_index("$..x-7").unwrap(), ["/p7/get/x-7"]);
    assert_eq!(by_index("$.*[?@.tags[0] == 'all']"), None);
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
