//! The `Link` parser, on examples and on seeded random input.

#[rustfmt::skip]
#[path = "../../src/generated/runtime/client/replies/link.rs"]
mod link;

use fastrand::Rng;
use link::{Malformed, next};

#[test]
fn examples_are_read() {
    let cases = [
        ("", Ok(None)),
        (
            r#"<a>; rel="prev", <b>; rel="next", <c>; rel="last""#,
            Ok(Some("b")),
        ),
        (r#"<a?x=1,2;3>;REL=Next"#, Ok(Some("a?x=1,2;3"))),
        (r#"<a>; rel="last next""#, Ok(Some("a"))),
        (r#"<a/next>; rel="deprecation"; type="text/html""#, Ok(None)),
        (r#"<a>; title="\", <b>; rel=next"; rel=prev"#, Ok(None)),
        (r#"<a>; rel="prev"; rel="next""#, Ok(None)),
        (r#"<a>; rel="next-archive""#, Ok(None)),
        ("nonsense", Ok(None)),
        (r#"a; rel="next""#, Err(Malformed)),
        (r#"<a; rel="next""#, Err(Malformed)),
        (r#"<a>; rel="next"#, Err(Malformed)),
        (r#"<a>; rel=prev <b>; rel=next"#, Err(Malformed)),
    ];
    for (header, expected) in cases {
        assert_eq!(next(header), expected, "{header}");
    }
}

fn join(random: &mut Rng, pieces: &[&str], most: usize) -> String {
    let count = random.usize(..=most);
    (0..count)
        .map(|_| pieces[random.usize(..pieces.len())])
        .collect()
}

/// A valid link whose other parameters try to pass for links.
fn valid_link(random: &mut Rng, target: &str, relation: &str) -> String {
    let rel = match random.u8(..3) {
        0 => format!("rel={relation}"),
        1 => format!("REL = \"{relation}\""),
        _ => format!("rel=\"other {relation}\""),
    };
    let mut parameters = vec![rel, "flag".to_owned(), "type=text/html".to_owned()];
    let decoy = ["<x>", ";", ",", " rel=next", "\\\"", "\\\\", "é"];
    parameters.push(format!("title=\"{}\"", join(random, &decoy, 8)));
    parameters.truncate(random.usize(1..=4));
    random.shuffle(&mut parameters);
    let parameters = parameters.iter().map(|it| {
        let spaces = [(); 2].map(|()| join(random, &[" ", "\t"], 2));
        format!("{};{}{it}", spaces[0], spaces[1])
    });
    format!("<{target}>{}", parameters.collect::<String>())
}

#[test]
fn the_next_link_is_found_in_any_valid_header() {
    let mut random = Rng::with_seed(1);
    for _ in 0..20_000 {
        let (mut links, mut expected) = (Vec::new(), None);
        for index in 0..random.usize(..5) {
            let tail = join(
                &mut random,
                &["?", ",", ";", "rel=next", "\"", "%2C", "é"],
                5,
            );
            let target = format!("https://example.test/{index}{tail}");
            let relation = random.choice(["next", "prev", "last", "nextish"]).unwrap();
            links.push(valid_link(&mut random, &target, relation));
            if relation == "next" {
                expected.get_or_insert(target);
            }
        }
        let header = links.join(random.choice([",", ", ", " , ,"]).unwrap());
        assert_eq!(next(&header), Ok(expected.as_deref()), "{header}");
    }
}

#[test]
fn any_text_gives_a_target_that_is_in_it_or_none() {
    let pieces = [
        "<",
        ">",
        "<a>",
        ";",
        ",",
        "=",
        "\"",
        "\\",
        " ",
        "rel",
        ";rel=next",
        "é",
        "\u{a0}",
    ];
    let (mut random, mut found) = (Rng::with_seed(2), 0);
    for _ in 0..200_000 {
        let header = join(&mut random, &pieces, 12);
        match next(&header) {
            Ok(Some(target)) => {
                found += 1;
                assert!(
                    header.contains(target) && !target.contains(['<', '>']),
                    "{header}"
                );
                assert!(header.contains("rel=next"), "{header}");
            }
            Err(Malformed) => assert!(header.contains("next"), "{header}"),
            Ok(None) => {}
        }
    }
    assert!(found > 100, "only {found} headers had a next link");
}
