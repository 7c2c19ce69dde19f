use crate::client::{Call, Operation};
use crate::encode::Style;
use crate::fixture::mocked;

#[test]
fn a_quote_is_doubled_only_in_a_value_that_stands_in_quotes() {
    for (path, expected) in [
        ("/millers(name='{a}')", "/millers(name='O%27%27Dea')"),
        ("/m(%27{a}%27)", "/m(%27O%27%27Dea%27)"),
        (
            "/m(x='{a}:{a}',y={a},z='{a}')",
            "/m(x='O%27%27Dea:O%27%27Dea',y=O%27Dea,z='O%27%27Dea')",
        ),
        ("/m('x')/{a}/n('y')", "/m('x')/O%27Dea/n('y')"),
        ("/o'clock/{a}", "/o'clock/O%27Dea"),
    ] {
        let operation = Box::leak(Box::new(Operation {
            path,
            ..Operation::DEFAULT
        }));
        let mut call = Call::new(&mocked(|it| it).0, operation);
        call.path_text("a", Style::Simple, "O'Dea");
        assert_eq!(call.prepare().unwrap().url.path(), expected);
    }
}

#[test]
fn a_value_in_quotes_may_be_empty_or_dots() {
    static SEARCH: Operation = Operation {
        path: "/{drive}/search(q='{q}')",
        ..Operation::DEFAULT
    };
    let path = |drive: &str, q: &str| {
        let mut call = Call::new(&mocked(|it| it).0, &SEARCH);
        call.path_text("drive", Style::Simple, drive);
        call.path_text("q", Style::Simple, q);
        call.prepare().ok().map(|it| it.url.path().to_owned())
    };
    assert_eq!(path("c", "").unwrap(), "/c/search(q='')");
    assert_eq!(path("c", "/../").unwrap(), "/c/search(q='%2F..%2F')");
    assert_eq!(path("..", "a"), None);
}
