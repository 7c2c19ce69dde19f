//! What the guide says.

use super::super::runtime::Features;
use super::calls::{Call, model_result, simplest};
use super::page::{CRATE_NAME, PACKAGE_NAME, Page};
use crate::ir::{Api, Client, Content, Location, Operation, Output, PagedList, Scheme};
use crate::text::{code, count};

/// A description that is longer goes last, so that the first screen shows a call.
const SHORT_DESCRIPTION: usize = 600;

pub(in crate::emit) fn guide(api: &Api, runtime: &Features) -> Page {
    let title = api.title.split_whitespace().collect::<Vec<_>>().join(" ");
    let title = title.trim_end_matches('.');
    let mut page = Page::new(title.to_owned());
    let subject = match title.to_ascii_lowercase().contains("api") {
        true => title.to_owned(),
        false => format!("the {title} API"),
    };
    let operations = count(api.operations.len(), "operation");
    let models = count(api.models.len(), "model");
    page.say(match api.client {
        Some(_) => format!("A typed, async client for {subject}, with {operations} and {models}."),
        None => format!("The {models} of {subject}, with serde's `Serialize` and `Deserialize`."),
    });
    let description = &api.docs.paragraphs;
    let is_short = description.iter().map(String::len).sum::<usize>() <= SHORT_DESCRIPTION;
    if is_short {
        page.prose(description);
    }
    if let Some(client) = &api.client {
        connecting(client, &mut page);
        authenticating(api, client, &mut page);
        first_call(api, &mut page);
        list(api, &mut page);
        test(api, client, &mut page);
    }
    features(api, runtime, &mut page);
    if !is_short {
        page.heading("About the API").prose(description);
    }
    page
}

/// The line that a builder needs if the document names no server that can be reached.
fn base_url(client: &Client) -> Option<&'static str> {
    let is_whole = client.server.iter().any(|it| it.url.contains("://"));
    (!is_whole).then_some(".base_url(\"https://api.example.com\")")
}

fn connecting(client: &Client, page: &mut Page) {
    page.heading("Connecting").toml(format!(
        "[dependencies]\n{PACKAGE_NAME} = {{ path = \"../{PACKAGE_NAME}\" }}\n\
         tokio = {{ version = \"1\", features = [\"macros\", \"rt-multi-thread\"] }}"
    ));
    let rank = |scheme: &Scheme| match scheme.bare() {
        Scheme::Bearer | Scheme::OAuth2(_) => 0,
        Scheme::ApiKey(Location::Header, _) => 1,
        Scheme::Basic => 2,
        _ => 3,
    };
    let best = client.schemes.values().min_by_key(|it| rank(it));
    let (parameters, credential) = match best.map(Scheme::bare) {
        None => ("", ""),
        Some(Scheme::Basic) => ("user: &str, password: &str", ".basic_auth(user, password)"),
        Some(Scheme::ApiKey(..)) => ("key: &str", ".api_key(key)"),
        Some(_) => ("token: &str", ".token(token)"),
    };
    let base = base_url(client).unwrap_or_default();
    let example = format!(
        "use {CRATE_NAME}::{{Client, Error}};\n\n\
         fn connect({parameters}) -> Result<Client, Error> {{\n    \
         Client::builder(){base}{credential}.build()\n}}"
    );
    page.rust(&[], example);
    let server = match (&client.server, base_url(client)) {
        (Some(server), None) => format!(
            "Calls go to {}, unless `base_url` says otherwise.",
            code(&server.url)
        ),
        _ => "The API's description names no host, so `base_url` is needed.".to_owned(),
    };
    page.say(format!(
        "{server} A client is cheap to clone, and its clones share connections."
    ));
}

fn authenticating(api: &Api, client: &Client, page: &mut Page) {
    // Of equally good places, the runtime takes the one that an operation lists first.
    let securities = api.operations.iter().flat_map(|it| &it.security);
    let listed = securities.flatten().flatten();
    let keys = listed.chain(client.key_places.keys());
    let keys = keys.filter_map(|name| client.key_places.get_key_value(name));
    let usual_key = keys.min_by_key(|it| it.1).map(|it| it.0);
    let ways = client.schemes.iter().map(|(name, scheme)| {
        let setter = match usual_key == Some(name) {
            true => "`api_key(key)`".to_owned(),
            false => code(&format!("credential({name:?}, Credential::token(key))")),
        };
        let how = match scheme.bare() {
            Scheme::ApiKey(Location::Query, key) => {
                format!("{setter}, sent as the query parameter {}", code(key))
            }
            Scheme::ApiKey(Location::Cookie, key) => {
                format!("{setter}, sent as the cookie {}", code(key))
            }
            Scheme::ApiKey(_, key) => format!("{setter}, sent in the header {}", code(key)),
            Scheme::Basic => "`basic_auth(user, password)`".to_owned(),
            Scheme::OAuth2(Some(_)) => {
                "`token(token)`, or `client_credentials(..)` to fetch and renew tokens".to_owned()
            }
            _ => "`token(token)`".to_owned(),
        };
        let is_deprecated = client.deprecated_schemes.contains(name);
        let mark = if is_deprecated { " (deprecated)" } else { "" };
        format!("- {}{mark}: {how}", code(name))
    });
    match client.schemes.len() {
        0 => page.say("The description declares no way to authenticate. If the server wants one, add `token` or `basic_auth`."),
        1 => page.say("To authenticate:").say(ways.collect::<String>()),
        _ => page
            .say("Each way to authenticate has a method, and `credential(name, ..)` sets one by its name:")
            .say(ways.collect::<Vec<_>>().join("\n")),
    };
    if client.sign_in {
        page.say(
            "The module `sign_in` gets a user's OAuth 2 tokens, and `session(..)` renews them.",
        );
    }
}

fn function(name: &str, call: &Call<'_>, body: &str) -> String {
    format!(
        "use {CRATE_NAME}::{{Client, Error}};\n\n\
         async fn {name}(client: &Client{}) -> Result<(), Error> {{\n{body}\n    Ok(())\n}}",
        call.parameters
    )
}

/// A read that gives one model if there is one, or else any read, or else anything.
fn first(api: &Api, suits: impl Fn(&Operation) -> bool) -> Option<Call<'_>> {
    let is_read = |it: &Operation| it.method == "GET" && it.paging.is_none() && suits(it);
    simplest(api, |it| is_read(it) && model_result(it).is_some())
        .or_else(|| simplest(api, is_read))
        .or_else(|| simplest(api, &suits))
}

fn first_call(api: &Api, page: &mut Page) {
    let Some(call) = first(api, |_| true) else {
        return;
    };
    let shown = match call.operation.output {
        Output::Always(Content::Empty) => "println!(\"{}\", answer.status());",
        _ => "println!(\"{} {:?}\", answer.status(), *answer);",
    };
    let body = format!("    let answer = {}.await?;\n    {shown}", call.expression);
    page.heading("A first call")
        .say(format!("This is {}:", code(&call.operation.route())))
        .rust(&call.features, function("first_call", &call, &body))
        .say(
            "Required values are arguments, and optional ones are setters on the request, which is \
             sent when it is awaited. What is safe to retry is retried. Any failure is an `Error`, \
             with its `kind()`, and the `status()` and `body()` if the server answered.",
        );
}

fn list(api: &Api, page: &mut Page) {
    let has_all = |it: &Operation| {
        let is_walkable = |it: &PagedList| it.item.is_some() && it.is_usable();
        it.paging.as_ref().is_some_and(is_walkable) && !it.has_setter("all")
    };
    let Some(call) = simplest(api, has_all) else {
        return;
    };
    let body = format!(
        "    for item in {}.all().await? {{\n        println!(\"{{item:?}}\");\n    }}",
        call.expression
    );
    page.heading("A list")
        .say(format!(
            "{} comes in pages. `all()` fetches every one, and fails rather than give a part of \
             the list. `items()` and `pages()` are streams that hold one page at a time.",
            code(&call.operation.route())
        ))
        .rust(&call.features, function("list", &call, &body));
}

fn test(api: &Api, client: &Client, page: &mut Page) {
    let can_script = |it: &Operation| match &it.output {
        Output::Always(content) | Output::Optional(content) => {
            content.ty().is_none_or(|ty| api.has_sample(ty))
        }
        Output::Check => true,
        Output::ByStatus(_) => false,
    };
    let Some(call) = first(api, can_script) else {
        return;
    };
    let (request, base) = (&call.expression, base_url(client).unwrap_or_default());
    let scripted = &call.cloning;
    let model = model_result(call.operation).map(|ty| api.spell(ty));
    let check = match model {
        Some(model) => format!(
            "    let expected: {CRATE_NAME}::{model} = Example::example();\n    \
             mock.reply({scripted}, expected.clone());\n\n    \
             assert_eq!(*{request}.await?, expected);"
        ),
        None => format!(
            "    mock.reply({scripted}, Example::example());\n\n    let _answer = {request}.await?;"
        ),
    };
    let example = format!(
        "use {CRATE_NAME}::testing::{{Example, MockTransport}};\n\
         use {CRATE_NAME}::{{Client, Error}};\n\n\
         async fn test({}) -> Result<(), Error> {{\n    \
         let mock = MockTransport::new();\n    \
         let client = Client::builder(){base}.transport(mock.clone()).build()?;\n\
         {check}\n    assert!(mock.unused().is_empty());\n    Ok(())\n}}",
        call.parameters.trim_start_matches(", ")
    );
    let features = [call.features.clone(), vec!["testing".to_owned()]].concat();
    page.heading("A test")
        .say(
            "With the `testing` feature, a test needs no server and no JSON: every model has an \
             example, and a request is its own matcher. Run this under `#[tokio::test]`. \
             `reply_pages` scripts a list, and `fail` a status.",
        )
        .rust(&features, example);
}

fn features(api: &Api, runtime: &Features, page: &mut Page) {
    let mut rows = vec!["- `testing`: an example of every model".to_owned()];
    if api.client.is_some() {
        rows[0] += ", and a transport in memory";
        rows.push("- `blocking`: calls from synchronous code".to_owned());
        rows.push("- `tls`, on by default: HTTPS, by rustls".to_owned());
        let name = |usual| code(runtime.name(usual));
        rows.push(format!(
            "- {}: in place of `tls`, if your program uses rustls with its default provider",
            name("tls-no-provider")
        ));
        let (http2, socket) = (name("http2"), name("unix-socket"));
        rows.push(format!(
            "- {http2}, {socket}: HTTP/2, and a socket in place of TCP"
        ));
    }
    if api.validation.is_some() {
        rows.push("- `validation`, on by default: `Validate` for every model".to_owned());
    }
    if api.service.is_some() {
        let sides = "- `client`, `server`, both on by default: the client, and the module `server`";
        rows.push(sides.to_owned());
    }
    if let [first, ..] = &api.areas[..] {
        let default = match api.areas.iter().all(|it| it.default) {
            true => "All are on by default; with fewer, the crate compiles faster",
            false => "`full` turns on all of them",
        };
        let feature = code(&first.feature);
        rows.push(format!(
            "- One for each group of operations, such as {feature}. {default}"
        ));
    }
    page.heading("Features").say(rows.join("\n"));
}
