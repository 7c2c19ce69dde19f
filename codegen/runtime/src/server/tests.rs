//! The parts that can be tried alone. The pipeline is tried through a generated crate.

use proptest::prelude::*;

use super::routes::{Reach, Routes, normalized};

const TEMPLATES: [&str; 11] = [
    "/",
    "/files/{rest}",
    "/files/{rest}/edit",
    "/files/{name}.{extension}",
    "/files/{name}.json",
    "/files/index.json",
    "/things/{id}",
    "/things/{name}/parts/",
    "/things/{id}:cancel",
    "/café/~{user}",
    "/{a}{b}{rest}x{rest}",
];

fn routes() -> Routes {
    let mut routes = Routes::default();
    for template in TEMPLATES {
        routes.add(template, |name| match name {
            "rest" => Reach::Segments,
            _ => Reach::Segment,
        });
    }
    routes
}

#[test]
fn the_closest_template_comes_first() {
    let routes = routes();
    for (path, template, values) in [
        ("/", "/", &[][..]),
        ("/files/index.json", "/files/index.json", &[]),
        ("/files/a.b.json", "/files/{name}.json", &["a.b"]),
        (
            "/files/a.tar.gz",
            "/files/{name}.{extension}",
            &["a.tar", "gz"],
        ),
        ("/files/a/b.json", "/files/{rest}", &["a/b.json"]),
        ("/files/a/edit/edit", "/files/{rest}/edit", &["a/edit"]),
        ("/things/7:cancel", "/things/{id}:cancel", &["7"]),
        ("/things/7%3acancel", "/things/{id}", &["7%3Acancel"]),
        ("/things/a%2Fb/parts/", "/things/{name}/parts/", &["a%2Fb"]),
        ("/caf%c3%a9/%7Eada", "/café/~{user}", &["ada"]),
    ] {
        let path = normalized(path);
        let first = routes.matches(&path).into_iter().next().unwrap();
        assert_eq!(
            (TEMPLATES[first.index], &first.values[..]),
            (template, values)
        );
    }
    for path in [
        "",
        "*",
        "/things",
        "/things/",
        "/things/7/parts",
        "/things//parts/",
    ] {
        assert_eq!(routes.matches(path), [], "{path}");
    }
}

#[test]
fn a_long_path_that_almost_fits_is_refused() {
    let path = format!("/x{}", "a".repeat(60_000));
    assert_eq!(routes().matches(&path), []);
}

proptest! {
    #![proptest_config(crate::fixture::seeded())]

    #[test]
    fn fuzz_a_match_spells_the_path_again(path in "/(files|things|x|\\PC{0,2})(/[a.:x%2]{0,4}(\\.json|edit)?){0,3}") {
        let path = normalized(&path);
        prop_assert_eq!(&normalized(&path), &path);
        for found in routes().matches(&path) {
            let mut spelled = TEMPLATES[found.index].to_owned();
            for value in found.values {
                spelled.replace_range(spelled.find('{').unwrap()..=spelled.find('}').unwrap(), value);
            }
            prop_assert_eq!(&spelled, &path);
        }
    }
}
