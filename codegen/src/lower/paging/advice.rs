//! For an operation that looks like a list in pages and is not walked: why, and what to configure.

use serde_json::Value;

use super::described::Introduction;
use super::endpoint::Effect;
use super::facts::Facts;
use super::inputs::name;
use super::objections::Objection;
use super::outline::Outline;
use super::shapes::Kind;
use super::words::*;
use super::{counters, signs};
use crate::ir::{Location, Next, PagedList, Type};

/// A message and its hint.
pub(super) type Note = (String, String);

/// Lines of TOML, each with its line break.
type Settings = String;

const OPEN_NEXT: &str =
    "next = \"KEY\"  # or next-header = \"NAME\"; for a whole URL, style = \"url\"\n";
const OPEN_STYLE: &str =
    "style = \"STYLE\"  # page, offset, cursor or url, as the API's own docs say\n";

/// For a guess that the document speaks against.
pub(super) fn objection(facts: &Facts<'_>, list: &PagedList, objection: Objection) -> Note {
    let (id, reason) = (&facts.endpoint.operation.id, objection.reason());
    let parameter = list.next.parameter().map_or("PARAMETER".to_owned(), name);
    let by_cursor = position("cursor", &parameter) + OPEN_NEXT;
    let hint = match objection {
        Objection::FiltersPages => {
            "ask for its pages one by one, or walk a list that is not filtered".to_owned()
        }
        Objection::OneThing => {
            let table = table(id, &line("style", "none"));
            format!(
                "if it is a list, correct its schema with an overlay; if not, add this to refsmith.toml:\n{table}"
            )
        }
        Objection::NoNumber => paste(id, &by_cursor),
        Objection::NotItems => {
            let other = facts.arrays.iter().find(|(_, it)| it.keys() != list.items);
            let items = other.map_or("KEY".to_owned(), |(_, it)| it.keys().join("."));
            let way = counted(&list.next).unwrap_or(by_cursor);
            paste(id, &(way + &line("items", &items)))
        }
    };
    let message = format!("`{id}` is not paged, since {reason}; its `all()` fails");
    (message, hint)
}

/// For a list that is counted by a deprecated parameter, and has another.
pub(super) fn deprecation(mut outline: Outline<'_>, list: &PagedList) -> Option<Note> {
    let (id, docs) = (&outline.endpoint.operation.id, outline.endpoint.docs);
    let old = list.next.parameter()?;
    if !list.next.is_counted() || !docs.of_input(old).is_deprecated() {
        return None;
    }
    outline.inputs.retain(|it| it.field != *old);
    let newer = counters::find(&Facts::of(&outline))?;
    let table = table(id, &counted(&newer)?);
    Some((
        format!("`{id}` is paged by {old}, which is deprecated"),
        format!("to page it in the newer way, add this to refsmith.toml:\n{table}"),
    ))
}

/// For a list whose names lead to no guess.
pub(super) fn suggestion(facts: &Facts<'_>, introduction: &Introduction) -> Option<Note> {
    let id = &facts.endpoint.operation.id;
    let note = |missing: &str, settings: Settings| {
        let message =
            format!("`{id}` looks like a list in pages, but the document does not say {missing}");
        Some((message, paste(id, &settings)))
    };
    if is_write(facts) && !signs::is_called_paged(facts) {
        return None;
    } else if let Some(settings) = inner_list(facts) {
        return note("which of the lists in its answer is meant", settings);
    } else if !may_have_items(facts) {
        return None;
    } else if let Some(key) = position_in_path(facts) {
        let message = format!(
            "`{id}` is not paged, since `{key}` is in its path, where a walk cannot change it"
        );
        return Some((message, "ask for its pages one by one".to_owned()));
    }
    let (missing, way) = missing(facts, introduction)?;
    let items = match facts.arrays.first() {
        Some((_, items)) if items.keys().is_empty() => String::new(),
        Some((_, items)) => line("items", &items.keys().join(".")),
        None => line("items", "KEY"),
    };
    note(missing, way + &items)
}

/// What the document does not say, and the settings that would, for the surest sign that it has.
fn missing(facts: &Facts<'_>, introduction: &Introduction) -> Option<(&'static str, Settings)> {
    if let Some(next) = counters::find(facts) {
        let missing = match facts.items {
            Some(_) => "that it only reads, so that it may be sent again and again",
            None => "which array has its items",
        };
        Some((missing, counted(&next)?))
    } else if let Some(input) = signs::cursor(facts) {
        let way = position("cursor", &name(&input.field)) + OPEN_NEXT;
        Some(("where its next cursor is", way))
    } else if let Some(input) = signs::last_item(facts) {
        let way = position("after", &name(&input.field)) + &line("next", "id");
        let missing = "in which order its items come, and which of their values leads on";
        Some((missing, way))
    } else if let Some(input) = signs::counter(facts).or_else(|| signs::described(facts)) {
        let counts_pages = input.word.has("page") && !input.word.is(OFFSET);
        let style = if counts_pages { "page" } else { "offset" };
        let way = position(style, &name(&input.field));
        Some(("what its position counts", way))
    } else {
        let is_introduced = introduction.speaks_of_pages && signs::is_plain_list(facts);
        (is_introduced || signs::is_page(facts))
            .then(|| ("how to ask for its next page", unasked(facts)))
    }
}

/// Where its names leave that open, the first word of its description decides.
fn is_write(facts: &Facts<'_>) -> bool {
    if facts.effect != Effect::Unknown {
        return facts.effect == Effect::Writes;
    }
    let prose = facts.endpoint.prose();
    let mut words = prose.split(|it: char| !it.is_alphabetic());
    // A shorter word may be a tag of HTML.
    (words.find(|it| it.len() > 2)).is_some_and(|it| it.is(WRITING))
}

fn may_have_items(facts: &Facts<'_>) -> bool {
    let (shapes, page) = (facts.endpoint.shapes, facts.endpoint.page);
    let is_shapeless = shapes.kind(&[page]) == Kind::Unknown || matches!(page, Type::Map(_));
    // The items may be in an object that was taken for data, and not looked into.
    let has_parts = (facts.outputs.iter().skip(1)).any(|it| it.kind == Kind::Object);
    let has_position = || signs::cursor(facts).or(signs::counter(facts)).is_some();
    !facts.arrays.is_empty() || is_shapeless || ((facts.has_length || has_parts) && has_position())
}

/// The key of a position that is in the path, and is no input.
fn position_in_path<'t>(facts: &Facts<'t>) -> Option<&'t str> {
    let parameters = facts.endpoint.operation.parameters.iter();
    let mut keys = (parameters.filter(|it| it.location == Location::Path)).map(|it| &*it.key);
    keys.find(|key| word(key).is(POSITION) && facts.inputs.iter().all(|it| name(&it.field) != *key))
}

/// The settings for a list that declares no position, in the style that its answer shows.
fn unasked(facts: &Facts<'_>) -> Settings {
    let cursor = facts.outputs.iter().find(|it| {
        !it.is_header() && (it.word.is(NEXT_CURSOR) || (it.word == "next" && it.parent.has("pag")))
    });
    if let Some(cursor) = cursor {
        position("cursor", "PARAMETER") + &line("next", &cursor.keys().join("."))
    } else if (facts.outputs.iter()).any(|it| it.is_header() && it.word == "link") {
        line("style", "link")
    } else if facts.metadata.pages.is_some() || facts.has_output(PAGE_NUMBER) {
        position("page", "PARAMETER")
    } else if facts.has_output(OFFSET) {
        position("offset", "PARAMETER")
    } else {
        OPEN_STYLE.to_owned() + &line("parameter", "PARAMETER")
    }
}

/// The settings for the first of several pages that one answer holds, each with its own next URL.
fn inner_list(facts: &Facts<'_>) -> Option<Settings> {
    let (shapes, page) = (facts.endpoint.shapes, facts.endpoint.page);
    if !facts.has_input(COUNTER) {
        return None;
    }
    shapes.fields(&[page]).iter().find_map(|(outer, types)| {
        let inner = shapes.fields(types);
        let (items, _) = inner.iter().find(|it| shapes.kind(&it.1) == Kind::List)?;
        let (next, _) = (inner.iter()).find(|it| it.0 == "next" || word(it.0).is(NEXT_URL))?;
        let [items, next] = [items, next].map(|key| format!("{outer}.{key}"));
        Some(line("style", "url") + &line("items", &items) + &line("next", &next))
    })
}

/// The settings that state a guessed offset or page number.
fn counted(next: &Next) -> Option<Settings> {
    match next {
        Next::Page(parameter, _) => Some(position("page", &name(parameter))),
        Next::Offset(parameter, _) => Some(position("offset", &name(parameter))),
        _ => None,
    }
}

fn position(style: &str, parameter: &str) -> Settings {
    line("style", style) + &line("parameter", parameter)
}

fn line(key: &str, value: &str) -> Settings {
    format!("{key} = {}\n", Value::from(value))
}

fn paste(id: &str, settings: &str) -> String {
    let table = table(id, settings);
    format!("to page it, check this and add it to refsmith.toml:\n{table}")
}

fn table(id: &str, settings: &str) -> String {
    let is_bare = |it: u8| it.is_ascii_alphanumeric() || b"-_".contains(&it);
    let key = match !id.is_empty() && id.bytes().all(is_bare) {
        true => id.to_owned(),
        false => Value::from(id).to_string(),
    };
    format!("[operations.{key}.paging]\n{}", settings.trim_end())
}
