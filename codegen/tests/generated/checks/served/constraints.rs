//! `Validate`, and a client that checks its requests.

use serde_json::json;
use served::models::{Kiln, KilnInput, Order, OrderFrom, Point, Shelf, Tool, Ware};
use served::{ErrorKind, Validate};

use super::{app, client_of};
use crate::support::decode;

fn broken(value: &impl Validate) -> Vec<String> {
    let found = value.validate().err().into_iter().flatten();
    let mut all: Vec<_> = found
        .map(|it| format!("{} {}", it.pointer(), it.keyword()))
        .collect();
    all.sort();
    all
}

#[test]
fn each_violation_has_its_pointer_and_keyword() {
    let kiln = Kiln::new(1, "anagama").heat(0.5).keeper("a@b.test");
    assert_eq!(kiln.validate(), Ok(()));
    let shelves = ["a", "long", "b"].map(Shelf::new);
    let kiln = Kiln::new(1, "naïve")
        .heat(0.0)
        .keeper("nobody")
        .shelves(shelves);
    let expected = [
        "/fuel enum",
        "/heat exclusiveMinimum",
        "/keeper format",
        "/name pattern",
        "/shelves maxItems",
        "/shelves/1/label maxLength",
    ];
    assert_eq!(broken(&kiln.fuel("coal".parse().unwrap())), expected);
    assert_eq!(
        broken(&vec![Shelf::new("a"), Shelf::new("long")]),
        ["/1/label maxLength"]
    );
}

#[test]
fn a_violation_says_what_is_allowed_and_not_the_value() {
    let violations = KilnInput::new("raku", "pin").validate().unwrap_err();
    assert_eq!(
        violations.to_string(),
        "`/passcode` must have at least 4 characters"
    );
    assert!(!format!("{violations:?}").contains("pin"));
}

#[test]
fn a_discriminator_chooses_the_schema() {
    let ware = |json| broken(&decode::<Ware>(&json).unwrap());
    assert!(ware(json!({"kind": "cup"})).is_empty());
    assert_eq!(ware(json!({"kind": "cup", "size": 12})), ["/size maximum"]);
    assert_eq!(ware(json!({"kind": "Tile", "size": 2})), ["/size minimum"]);
    assert_eq!(ware(json!({"kind": "vase"})), ["/kind enum"]);
}

#[test]
fn the_discriminator_of_a_base_chooses_among_the_branches_that_extend_it() {
    let tool = |json| decode::<Tool>(&json).unwrap();
    assert!(matches!(tool(json!({"kind": "Rib"})), Tool::Rib(_)));
    let wire = tool(json!({"kind": "wire"}));
    assert!(matches!(wire, Tool::Wire(_)) && broken(&wire).is_empty());
    let thick = tool(json!({"kind": "wire", "gauge": 10}));
    assert_eq!(broken(&thick), ["/gauge maximum"]);
    assert_eq!(broken(&tool(json!({"kind": "wheel"}))), ["/kind enum"]);
    assert!(broken(&Tool::Unrecognized(json!(null))).is_empty());
}

#[test]
fn a_type_that_two_places_share_is_held_to_the_place_that_it_is_in() {
    let code = |text| OrderFrom::new().code(text);
    assert!(broken(&code("abcd")).is_empty());
    assert_eq!(broken(&code("abcde")), ["/code maxLength"]);
    assert_eq!(
        broken(&Order::new().from(code("abcd")).to(code("abcd"))),
        ["/from/code maxLength"]
    );
    assert_eq!(broken(&Order::new().to(code("a"))), [" required"]);
}

#[test]
fn a_pattern_that_would_run_long_is_a_violation() {
    let order = Order::new().note("a".repeat(200) + "1");
    assert_eq!(broken(&order), ["/note pattern"]);
}

#[tokio::test]
async fn a_validating_client_sends_nothing_that_breaks_a_constraint() {
    let client = client_of(app())
        .token("writer")
        .validate(true)
        .build()
        .unwrap();
    let styles = |x| client.echo().styles(["a"], [1], Point::new(x, 0));
    let shelved = KilnInput::new("raku", "1234").shelves([Shelf::new("long")]);
    for (error, message) in [
        (
            styles(-1).await.unwrap_err(),
            "`/x` of the path parameter `matrix` must be at least 0",
        ),
        (
            styles(0).limit(101).await.unwrap_err(),
            "the query parameter `limit` must be at most 100",
        ),
        (
            styles(0).theme("far too long").await.unwrap_err(),
            "the cookie parameter `theme` must",
        ),
        (
            styles(0).x_corner(Point::new(-1, 0)).await.unwrap_err(),
            "`/x` of the header `X-Corner`",
        ),
        (
            client.kilns().add_kiln(shelved).await.unwrap_err(),
            "`/shelves/0/label` of the body",
        ),
    ] {
        assert_eq!(error.kind(), ErrorKind::InvalidRequest, "{error}");
        assert!(error.to_string().contains(message), "{error}");
    }
    styles(0).limit(101).limit(100).serial(7).await.unwrap();
    client
        .kilns()
        .add_kiln(KilnInput::new("raku", "1234"))
        .await
        .unwrap();

    let trusting = client_of(app()).build().unwrap();
    let error = trusting
        .echo()
        .styles(["a"], [1], Point::new(-1, 0))
        .await
        .unwrap_err();
    assert_eq!(error.status().map(u16::from), Some(400));
}
