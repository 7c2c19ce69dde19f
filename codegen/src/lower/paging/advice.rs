//! For an operation that looks like a list in pages and is not walked: why, and what to configure.

use serde_json::Value;

use super::described::Introduction;
use super::endpoint::Endpoint;
use super::guess::{self, Effect, Guess};
use super::items;
use super::objections::Objection;
use super::outline::{Input, Outline, Output, name};
use super::shapes::Kind;
use super::words::{self, affirms, has, is};
use crate::ir::{Location, Next, PagedList, ResponseField, Type};

/// A message and its hint.
type Note = (String, String);

const NEXT: &str = "next = \"KEY\"  # or next-header = \"NAME\"; for a whole URL, style = \"url\"";

/// For a guess that the document speaks against.
pub(super) fn objection(
    endpoint: &Endpoint<'_, '_>,
    outline: &Outline<'_>,
    list: &PagedList,
    objection: Objection,
) -> Note {
    let id = &endpoint.operation.id;
    let message = format!(
        "`{id}` is not paged, since {}; its `all()` fails",
        objection.reason()
    );
    let parameter = line(
        "parameter",
        &list.next.parameter().map_or("PARAMETER".to_owned(), name),
    );
    let ranked = items::ranked(endpoint, outline);
    let other = ranked.iter().find(|(_, it)| it.keys() != list.items);
    let hint = match objection {
        Objection::FiltersPages => {
            "ask for its pages one by one, or walk a list that is not filtered".to_owned()
        }
        Objection::OneThing => {
            let table = table(id, &[line("style", "none")]);
            format!(
                "if it is a list, correct its schema with an overlay; if not, add this to refsmith.toml:\n{table}"
            )
        }
        Objection::NoNumber => paste(id, &[line("style", "cursor"), parameter, NEXT.to_owned()]),
        Objection::NotItems => {
            let items = other.map_or("KEY".to_owned(), |(_, it)| it.keys().join("."));
            let mut lines = way(list.next.clone())
                .unwrap_or_else(|| vec![line("style", "cursor"), parameter, NEXT.to_owned()]);
            lines.push(line("items", &items));
            paste(id, &lines)
        }
    };
    (message, hint)
}

/// For a list that is counted by a deprecated parameter, and has another.
pub(super) fn deprecation(
    endpoint: &Endpoint<'_, '_>,
    mut outline: Outline<'_>,
    list: &PagedList,
) -> Option<Note> {
    let old = list.next.parameter().filter(|_| list.next.is_counted())?;
    endpoint.docs_of_input(old).is_deprecated().then_some(())?;
    outline.inputs.retain(|it| it.field != *old);
    let lines = Guess::new(endpoint, &outline).counted().and_then(way)?;
    let id = &endpoint.operation.id;
    let message = format!("`{id}` is paged by {old}, which is deprecated");
    let hint = format!(
        "to page it in the newer way, add this to refsmith.toml:\n{}",
        table(id, &lines)
    );
    Some((message, hint))
}

/// For a list whose names lead to no guess.
pub(super) fn suggestion(
    endpoint: &Endpoint<'_, '_>,
    outline: &Outline<'_>,
    introduction: &Introduction,
) -> Option<Note> {
    let (guess, id) = (Guess::new(endpoint, outline), &endpoint.operation.id);
    let note = |missing: &str, lines: &[String]| {
        let message =
            format!("`{id}` looks like a list in pages, but the document does not say {missing}");
        Some((message, paste(id, lines)))
    };
    if is_write(endpoint) && !is_called_paged(endpoint) {
        return None;
    }
    if let Some(lines) = inner_list(endpoint, outline) {
        return note("which of the lists in its answer is meant", &lines);
    }
    let ranked = items::ranked(endpoint, outline);
    let is_shapeless = endpoint.shapes.kind(&[endpoint.page]) == Kind::Unknown
        || matches!(endpoint.page, Type::Map(_));
    let has_size = outline.has_input(|it| words::is_size(it) || is(it, "maxlength recordsnumber"));
    let has_flag = guess.metadata.more.is_some() || guess.metadata.last.is_some();
    let prose = |it: &Input| endpoint.docs_of_input(&it.field).prose();
    let takes_cursor = |it: &&Input| {
        let is_credential = it.word == "token" && has(&prose(it), "auth scope api_key access");
        let is_likely = (has_size || has_flag)
            && it.kind == Kind::Text
            && words::may_take_cursor(&it.word)
            && !is(&it.word, "from since");
        let is_position = words::is_offset(&it.word)
            || words::is_page_number(&it.word)
            || words::may_be_offset(&it.word);
        let is_called_so =
            it.kind == Kind::Text && has(&prose(it), "pagination_cursor pagination_token");
        (is_likely && !is_credential)
            || is_called_so
            || (is_position && has(&prose(it), "token cursor opaque"))
    };
    let takes_item = |it: &&Input| {
        let names_item = words::is_after(&it.word)
            || is(&it.word, "sinceid maxid fromid startid beforeid before");
        let is_start = match it.word.ends_with("id") {
            true => it.word.starts_with("start") || has(&prose(it), "from_where from_which"),
            false if it.word == "since" => it.kind == Kind::Number && !has(&prose(it), "time"),
            false if it.word == "start" => has(&prose(it), "_id_ identifier"),
            false => it.word == "last",
        };
        let is_start = is_start && has_size;
        (names_item || is_start) && it.kind != Kind::Time && (has_size || it.word.ends_with("id"))
    };
    let counts = |it: &&Input| {
        let may_count =
            has_size && it.kind == Kind::Number && is(&it.word, "start first index from");
        words::is_page_number(&it.word) || words::is_offset(&it.word) || may_count
    };
    let is_described = |it: &&Input| {
        let signs = "next_page pagination paginate paging page_number number_of_the_page";
        !matches!(it.kind, Kind::Flag | Kind::List)
            && !words::is_size(&it.word)
            && affirms(&prose(it), signs)
    };
    let inputs = || outline.inputs.iter();
    let cursor = inputs()
        .find(|it| it.kind != Kind::Flag && words::is_cursor(&it.word))
        .or(inputs().find(takes_cursor));
    let has_position = cursor.is_some() || inputs().any(|it| counts(&it));
    // The items may be in an object that was taken for data, and not looked into.
    let has_parts = (outline.outputs.iter().skip(1)).any(|it| it.kind == Kind::Object);
    if ranked.is_empty() && !is_shapeless && !(has_position && (has_size || has_parts)) {
        return None;
    }
    let mut in_path = endpoint
        .operation
        .parameters
        .iter()
        .filter(|it| it.location == Location::Path);
    let is_position =
        |it: &str| words::is_page_number(it) || words::is_offset(it) || words::is_cursor(it);
    let is_fixed =
        |key: &str| is_position(&words::word(key)) && inputs().all(|it| it.name() != key);
    if let Some(parameter) = in_path.find(|it| is_fixed(&it.key)) {
        let message = format!(
            "`{id}` is not paged, since `{}` is in its path, where a walk cannot change it",
            parameter.key
        );
        return Some((message, "ask for its pages one by one".to_owned()));
    }
    let stated =
        |style, it: &Input| vec![line("style", style), line("parameter", &name(&it.field))];
    let style_of = |it: &Input| {
        if has(&it.word, "page") && !words::is_offset(&it.word) {
            "page"
        } else {
            "offset"
        }
    };
    let (missing, mut lines) = if let Some(lines) = guess.counted().and_then(way) {
        match guess.items {
            Some(_) => (
                "that it only reads, so that it may be sent again and again",
                lines,
            ),
            None => ("which array has its items", lines),
        }
    } else if let Some(cursor) = cursor {
        (
            "where its next cursor is",
            [stated("cursor", cursor), vec![NEXT.to_owned()]].concat(),
        )
    } else if let Some(input) = inputs().find(takes_item) {
        (
            "in which order its items come, and which of their values leads on",
            [stated("after", input), vec![line("next", "id")]].concat(),
        )
    } else if let Some(input) = inputs().find(counts).or(inputs().find(is_described)) {
        ("what its position counts", stated(style_of(input), input))
    } else if speaks_of_pages(&guess) || (introduction.speaks_of_pages && is_plain_list(&guess)) {
        ("how to ask for its next page", unasked(&guess))
    } else {
        return None;
    };
    match ranked.first() {
        Some((_, items)) if items.keys().is_empty() => {}
        Some((_, items)) => lines.push(line("items", &items.keys().join("."))),
        None => lines.push(line("items", "KEY")),
    }
    note(missing, &lines)
}

/// Whether it reads a list of objects, to which what is said of all lists would apply.
fn is_plain_list(guess: &Guess<'_, '_, '_>) -> bool {
    let (endpoint, operation) = (guess.endpoint, guess.endpoint.operation);
    let is_whole_answer = |it: &Output<'_>| {
        let is_usual = it.keys().len() == 1 && words::is_usual_items(&it.word);
        it.keys().is_empty() || is_usual || guess.metadata.total.is_some()
    };
    let is_list = |it| items::holds_objects(endpoint, it) && is_whole_answer(it);
    operation.method == "GET" && !guess.is_one_thing() && guess.items.is_some_and(is_list)
}

/// Where its names leave that open, the first word of its description decides.
fn is_write(endpoint: &Endpoint<'_, '_>) -> bool {
    let prose = endpoint.prose();
    // A shorter word may be a tag of HTML.
    let verb = prose
        .split(|it: char| !it.is_alphabetic())
        .find(|it| it.len() > 2);
    match guess::effect(endpoint) {
        Effect::Unknown => verb.is_some_and(words::is_writing),
        effect => effect == Effect::Writes,
    }
}

fn is_called_paged(endpoint: &Endpoint<'_, '_>) -> bool {
    affirms(&endpoint.prose(), "paginat _paged next_page")
}

/// Whether anything but a position shows that an answer is one page. A needless note costs less
/// than a page that passes for its list, so one sign is enough. A plain limit is none.
fn speaks_of_pages(guess: &Guess<'_, '_, '_>) -> bool {
    let (outline, said) = (guess.outline, &guess.metadata);
    let has_size = outline.has_input(words::is_size);
    // An object beside the items is taken for data, so the outline lacks what is in it.
    let holds_paging = |it: &Output<'_>| {
        let shapes = guess.endpoint.shapes;
        shapes
            .fields(&it.types)
            .into_iter()
            .any(|(key, types)| match &*words::word(key) {
                "links" => shapes.fields(&types).iter().any(|it| it.0 == "next"),
                word => is(word, "pagination paging"),
            })
    };
    let is_asked_by_id = guess.endpoint.operation.path.ends_with('}') && !has_size;
    let is_one = guess.is_one_thing() || (is_asked_by_id && guess.items.is_none());
    let is_sign = |it: &Output<'_>| match &*it.word {
        word if words::is_next_cursor(word) || has(word, "continuation") => true,
        "nextpage" => true,
        "next" if has(&it.parent, "pag") => true,
        "link" => matches!(it.field, ResponseField::Header(_)),
        "lastid" | "cursor" | "marker" => has_size,
        _ if is_one => false,
        word if it.kind == Kind::Flag && has(word, "exceeded") => true,
        "page" | "next" => it.kind == Kind::Number,
        word if words::is_page_number(word) => true,
        word if words::is_offset(word) || words::may_be_offset(word) => said.total.is_some(),
        _ if guess.items.is_some() && holds_paging(it) => true,
        word => has(word, "pagina paging") || words::is_page_size(word),
    };
    // A header that is sent as JSON has no input that a walk could set.
    let parameters = guess.endpoint.operation.parameters.iter();
    let mut nested = parameters.flat_map(|it| guess.endpoint.shapes.fields(&[&it.ty]));
    (said.more.is_some() || said.last.is_some() || said.pages.is_some())
        || (has_size && said.total.is_some())
        || outline.has_input(|it| words::is_page_size(it) || (it == "range" && !is_one))
        || outline.outputs.iter().any(is_sign)
        || (guess.endpoint.headers()).any(|(name, _)| has(&words::word(name), "pagina paging"))
        || nested.any(|(key, _)| words::is_page_number(&words::word(key)))
        || is_called_paged(guess.endpoint)
}

/// The settings for a list that declares no position, in the style that its answer shows.
fn unasked(guess: &Guess<'_, '_, '_>) -> Vec<String> {
    let outputs = || guess.outline.outputs.iter();
    let style = |style| vec![line("style", style), line("parameter", "PARAMETER")];
    let is_cursor = |it: &Output<'_>| {
        words::is_next_cursor(&it.word) || (it.word == "next" && has(&it.parent, "pag"))
    };
    let cursor = outputs().find(|it| is_cursor(it) && !it.keys().is_empty());
    if let Some(cursor) = cursor {
        [
            style("cursor"),
            vec![line("next", &cursor.keys().join("."))],
        ]
        .concat()
    } else if outputs().any(|it| matches!(it.field, ResponseField::Header(_)) && it.word == "link")
    {
        vec![line("style", "link")]
    } else if guess.metadata.pages.is_some() || guess.outline.has_output(words::is_page_number) {
        style("page")
    } else if guess.outline.has_output(words::is_offset) {
        style("offset")
    } else {
        let open = "style = \"STYLE\"  # page, offset, cursor or url, as the API's own docs say";
        vec![open.to_owned(), line("parameter", "PARAMETER")]
    }
}

/// The settings for the first of several pages that one answer holds, each with its own next URL.
fn inner_list(endpoint: &Endpoint<'_, '_>, outline: &Outline<'_>) -> Option<Vec<String>> {
    let shapes = endpoint.shapes;
    if !outline.has_input(|it| words::is_offset(it) || words::is_page_number(it)) {
        return None;
    }
    shapes
        .fields(&[endpoint.page])
        .into_iter()
        .find_map(|(outer, types)| {
            let inner = shapes.fields(&types);
            let (items, _) = inner
                .iter()
                .find(|(_, types)| shapes.kind(types) == Kind::List)?;
            let (next, _) = inner
                .iter()
                .find(|(key, _)| *key == "next" || words::is_next_url(&words::word(key)))?;
            Some(vec![
                line("style", "url"),
                line("items", &format!("{outer}.{items}")),
                line("next", &format!("{outer}.{next}")),
            ])
        })
}

/// The settings that state a guess.
fn way(next: Next) -> Option<Vec<String>> {
    let (style, parameter) = match &next {
        Next::Page(parameter, _) => ("page", parameter),
        Next::Offset(parameter, _) => ("offset", parameter),
        _ => return None,
    };
    Some(vec![
        line("style", style),
        line("parameter", &name(parameter)),
    ])
}

fn line(key: &str, value: &str) -> String {
    format!("{key} = {}", Value::from(value))
}

fn paste(id: &str, lines: &[String]) -> String {
    format!(
        "to page it, check this and add it to refsmith.toml:\n{}",
        table(id, lines)
    )
}

fn table(id: &str, lines: &[String]) -> String {
    let is_bare = !id.is_empty()
        && id
            .bytes()
            .all(|it| it.is_ascii_alphanumeric() || b"-_".contains(&it));
    let key = if is_bare {
        id.to_owned()
    } else {
        Value::from(id).to_string()
    };
    format!("[operations.{key}.paging]\n{}", lines.join("\n"))
}
