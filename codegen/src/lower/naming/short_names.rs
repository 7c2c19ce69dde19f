//! An operation's area and name, less what its server's framework added to them.

use foldhash::HashSet;

use super::frameworks::{self, is_prefix_word};
use crate::lower::ident;
use crate::lower::routes::Route;
use crate::lower::tree::Node;

/// What other generators call the extensions that name a method, and those that name its group.
const NAME_EXTENSIONS: [&str; 2] = ["x-fern-sdk-method-name", "x-speakeasy-name-override"];
const GROUP_EXTENSIONS: [&str; 2] = ["x-fern-sdk-group-name", "x-speakeasy-group"];

const SEPARATORS: [char; 6] = ['_', '.', '-', '/', ':', ' '];
const VERBS: [&str; 11] = [
    "add", "create", "delete", "find", "get", "list", "patch", "post", "put", "set", "update",
];

pub(super) struct Short {
    /// What names its area.
    pub group: Option<String>,
    pub name: String,
    /// Whether the name says little without the group, so that types need both.
    pub needs_group: bool,
}

/// `tag` is the one that groups it, and `ids` are all the document's operation ids.
pub(super) fn shorten(route: &Route<'_>, tag: Option<&str>, ids: &HashSet<&str>) -> Short {
    let node = route.node;
    let segments = route.path.split('/').filter(|it| !it.is_empty());
    let segments: Vec<_> = segments.skip_while(|it| is_prefix_word(it)).collect();
    let id = match node.text("operationId") {
        Some(id) => without_suffix(id, route.path, ids).to_owned(),
        None => route.words(&segments.join("/")),
    };
    let stated = GROUP_EXTENSIONS.iter().find_map(|key| {
        let nested = node.strings(key).collect::<Vec<_>>().join(" ");
        Some(node.text(key).map_or(nested, str::to_owned)).filter(|it| !it.is_empty())
    });
    // Django's tag is the path's first segment, which may be only `api` or a version.
    let tag = tag.map(|tag| match segments.first() {
        Some(first) if is_prefix_word(tag) && !first.contains('{') => first,
        _ => without_controller(tag),
    });
    let inferred = || Some(without_controller(group_in(&id)?));
    let group = stated.or_else(|| tag.or_else(inferred).map(str::to_owned));

    let chosen = NAME_EXTENSIONS.iter().find_map(|key| node.text(key));
    let groups = || group.as_deref().into_iter().chain(tag);
    let cut = chosen.or_else(|| groups().find_map(|group| after_group(&id, group)));
    let name = ident::snake(cut.unwrap_or(&id));
    Short {
        needs_group: cut.is_some() || !name.contains('_'),
        name,
        group,
    }
}

/// The id less FastAPI's path and method, Springfox's method, or springdoc's counter.
fn without_suffix<'a>(id: &'a str, path: &str, ids: &HashSet<&str>) -> &'a str {
    let is_counter = |text: &str| !text.is_empty() && text.bytes().all(|it| it.is_ascii_digit());
    let counted = id.rsplit_once('_').filter(|(_, it)| is_counter(it));
    let stem = counted.map_or(id, |(stem, _)| stem);
    let by_springfox = stem.rsplit_once("Using").filter(|(name, method)| {
        let is_capitals = method.bytes().all(|it| it.is_ascii_uppercase());
        !name.is_empty() && is_capitals && frameworks::is_method(method)
    });
    let by_springdoc = Some(stem).filter(|stem| ids.contains(stem));
    let by_spring = by_springfox.map(|(name, _)| name).or(by_springdoc);
    let by_fastapi = frameworks::handler_name(id, path);
    by_fastapi.or(by_spring).unwrap_or(id)
}

pub(super) fn without_controller(group: &str) -> &str {
    let stem = ["Controller", "controller"]
        .iter()
        .find_map(|it| group.strip_suffix(it));
    let stem = stem.map(|it| it.trim_end_matches(SEPARATORS));
    stem.filter(|it| !it.is_empty()).unwrap_or(group)
}

/// The group in an id such as `Boats_Get`, `boats/get`, `boats.get` or `harbour.boats.get`.
fn group_in(id: &str) -> Option<&str> {
    let is_inner = |it: char| it.is_alphanumeric() || "_-".contains(it);
    let is_word = |it: &&str| it.starts_with(char::is_alphabetic) && it.chars().all(is_inner);
    let parts: Vec<_> = id.split(['.', '/']).collect();
    let group = match parts[..] {
        _ if !parts.iter().all(is_word) => return None,
        [only] => {
            let (group, rest) = only.split_once('_')?;
            let is_class =
                group.starts_with(char::is_uppercase) && group.contains(char::is_lowercase);
            (is_class && (!rest.contains('_') || group.ends_with("Controller"))).then_some(group)?
        }
        [group, _] => group,
        [_, ref inner @ .., _] => inner.iter().find(|it| !is_prefix_word(it))?,
        [] => return None,
    };
    Some(group).filter(|it| !VERBS.contains(&&*it.to_ascii_lowercase()) && !is_prefix_word(it))
}

/// What follows the group in an id that starts with it, or with a controller's name.
fn after_group<'a>(id: &'a str, group: &str) -> Option<&'a str> {
    let letters = |text: &str| {
        let mut letters = without_controller(text).to_lowercase();
        letters.retain(char::is_alphanumeric);
        letters.strip_suffix('s').unwrap_or(&letters).to_owned()
    };
    let group = letters(group);
    let at_start = |text: &'a str| {
        let mut cuts = text.match_indices(SEPARATORS);
        let (end, separator) = cuts.find(|(end, _)| {
            let words = &text[..*end];
            letters(words) == group
                || (words.ends_with("Controller") && !words.contains(SEPARATORS))
        })?;
        Some(&text[end + separator.len()..]).filter(|it| it.starts_with(char::is_alphabetic))
    };
    // A service, a package or a version may stand before the group, and may have its name.
    let tails = std::iter::successors(Some(id), |text| {
        let (word, rest) = text.split_once(SEPARATORS)?;
        (is_prefix_word(word) || text[word.len()..].starts_with('.')).then_some(rest)
    });
    tails.skip(1).find_map(at_start).or_else(|| at_start(id))
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    use super::*;

    /// As `group.name`.
    fn short(path: &str, node: Value) -> String {
        let route = Route {
            path,
            method: "GET".to_owned(),
            item: &Value::Null,
            node: &node,
            age: crate::lower::age::Age::Older,
        };
        let short = shorten(&route, route.tags().next(), &HashSet::from_iter(["list"]));
        let group = short.group.as_deref().map(ident::snake).unwrap_or_default();
        format!("{group}.{}", short.name)
    }

    #[test]
    fn each_framework_loses_its_noise() {
        for (id, tag, path, expected) in [
            (
                "read_boat_boats__id__get",
                "boats",
                "/boats/{id}",
                "boats.read_boat",
            ),
            (
                "all_boats_v1_boats__get",
                "",
                "/api/v1/boats/",
                ".all_boats",
            ),
            ("root__get", "", "/", ".root"),
            ("boats-read_boat", "boats", "/b", "boats.read_boat"),
            ("BoatController_findAll", "fleet", "/b", "fleet.find_all"),
            ("BoatsController_findAll", "", "/b", "boats.find_all"),
            (
                "getBoatUsingGET_2",
                "boat-controller",
                "/b",
                "boat.get_boat",
            ),
            ("list_1", "boat-controller", "/b", "boat.list"),
            ("Boat_GetAll", "Boats", "/b", "boats.get_all"),
            ("SailBoats_ListByPort", "", "/b", "sail_boats.list_by_port"),
            (
                "api_v2_sail_boats_partial_update",
                "sail-boats",
                "/b",
                "sail_boats.partial_update",
            ),
            ("api_v2_boats_list", "api", "/api/v2/boats/", "boats.list"),
            (
                "harbour.ports.boats.list",
                "ports",
                "/b",
                "ports.boats_list",
            ),
            ("boats.boats.list", "boats", "/b", "boats.list"),
            ("boats.boatyards.list", "boatyards", "/b", "boatyards.list"),
            ("harbour.v1.boats.list", "", "/b", "boats.list"),
            ("", "boats", "/api/v1/boats/{id}", "boats.get_boats_by_id"),
        ] {
            let node = json!({"operationId": id, "tags": [tag]});
            assert_eq!(short(path, node), expected, "{id}");
        }
    }

    #[test]
    fn what_an_author_wrote_stays() {
        for (id, tag, path, expected) in [
            ("user_boats_get", "", "/user/boats", ".user_boats_get"),
            ("boatsForSale", "boats", "/b", "boats.boats_for_sale"),
            ("list_boats_now", "boats", "/b", "boats.list_boats_now"),
            ("Get_Boats", "", "/b", ".get_boats"),
            ("boats_2024", "boats", "/b", "boats.boats_2024"),
            ("payUsingCard", "", "/b", ".pay_using_card"),
            ("Masts_Get", "boats", "/b", "boats.masts_get"),
        ] {
            let node = json!({"operationId": id, "tags": [tag]});
            assert_eq!(short(path, node), expected, "{id}");
        }
    }

    #[test]
    fn a_name_for_another_generator_is_taken() {
        let fern =
            json!({"x-fern-sdk-group-name": ["port", "cranes"], "x-fern-sdk-method-name": "lift"});
        assert_eq!(short("/b", fern), "port_cranes.lift");
        let speakeasy =
            json!({"tags": ["a"], "x-speakeasy-group": "tugs", "x-speakeasy-name-override": "tow"});
        assert_eq!(short("/b", speakeasy), "tugs.tow");
    }
}
