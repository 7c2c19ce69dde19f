//! What changes for the code that implements a server.

use foldhash::{HashMap, HashSet};

use super::ItemKind;
use super::comparison::{Comparison, Item, Pair, Verdict, code, pairs};
use crate::ir::{Endpoint, Presence, ReplyVariant, Scheme, Service, Speller, StatusRange};

/// A method, a field or a variant in the module `server`.
struct Member {
    item: Item,
    /// The path of the handler that it belongs to, which says all when it comes or goes.
    handler: Option<String>,
    /// How it is written.
    form: String,
    /// Whether a service must write code for it.
    needs_code: bool,
}

impl Comparison<'_> {
    pub(super) fn handlers(&mut self) {
        let module = Item::new(ItemKind::Handler, "server");
        let (old, new) = (self.old.service.as_ref(), self.new.service.as_ref());
        let Some((old, new)) = self.both(&module, old, new) else {
            return;
        };
        let translated = members(old, &self.translated).into_iter();
        let translated = HashMap::from_iter(translated.map(|it| (it.item.path, it.form)));
        let old = members(old, &self.old.speller());
        let new = members(new, &self.new.speller());
        let [old_paths, new_paths] =
            [&old, &new].map(|all| HashSet::from_iter(all.iter().map(|it| &it.item.path)));
        let is_reported = |it: &&Member| {
            (it.handler.iter()).all(|it| old_paths.contains(it) && new_paths.contains(it))
        };
        let (old, new) = (
            old.iter().filter(is_reported),
            new.iter().filter(is_reported),
        );
        for pair in pairs(old, new, |it| &it.item.path) {
            match pair {
                Pair::Removed(it) => self.removed(&it.item, code(&it.form)),
                Pair::Added(it) => {
                    // An area that is new as a whole has no code yet, and answers 501.
                    let (holder, _) = it.item.path.rsplit_once("::").unwrap_or_default();
                    let is_implemented =
                        it.handler.is_some() || old_paths.iter().any(|it| it.starts_with(holder));
                    let verdict = Verdict::breaking_if(it.needs_code && is_implemented);
                    self.added(&it.item, verdict, code(&it.form));
                }
                // A handler's form is its route, which its code does not mention.
                Pair::Kept(_, new) if new.item.path.contains("::Handlers::") => {}
                Pair::Kept(old, new) if translated.get(&old.item.path) == Some(&new.form) => {}
                Pair::Kept(old, new) => {
                    self.aspect(&new.item, Verdict::Breaking, "type", &old.form, &new.form);
                }
            }
        }
    }
}

fn members(service: &Service, types: &Speller<'_>) -> Vec<Member> {
    let mut all = Vec::new();
    for scheme in &service.schemes {
        let arguments = match scheme.scheme.as_ref().map(Scheme::bare) {
            Some(Scheme::Basic) => "String, Secret, ",
            Some(_) => "Secret, ",
            None => "",
        };
        let path = format!("server::Authenticate::{}", scheme.method);
        all.push(method(path, format!("fn({arguments}&Parts)")));
    }
    for group in &service.groups {
        let module = group.module.iter().map(|it| format!("::{it}"));
        let module = format!("server{}", module.collect::<String>());
        for endpoint in &group.endpoints {
            add_endpoint(types, &module, endpoint, &mut all);
        }
    }
    all
}

fn method(path: String, form: String) -> Member {
    Member {
        item: Item::new(ItemKind::Handler, path),
        handler: None,
        form,
        needs_code: true,
    }
}

fn add_endpoint(types: &Speller<'_>, module: &str, endpoint: &Endpoint, all: &mut Vec<Member>) {
    let handler = format!("{module}::Handlers::{}", endpoint.name);
    let route = format!("{} {}", endpoint.method, endpoint.path);
    all.push(method(handler.clone(), route));
    let mut add = |holder: &str, name: &str, form: &str, needs_code| {
        // A call is a struct, and a body and a reply are enums.
        let kind = match holder {
            "Call" => ItemKind::Field,
            _ => ItemKind::Variant,
        };
        let path = format!("{module}::{}{holder}::{name}", endpoint.type_prefix);
        all.push(Member {
            item: Item::new(kind, path),
            handler: Some(handler.clone()),
            form: form.to_owned(),
            needs_code,
        });
    };
    for parameter in &endpoint.parameters {
        if let Some(name) = &parameter.field {
            add("Call", name, &types.parameter(parameter), false);
        }
    }
    if let Some(ty) = types.request_body(endpoint) {
        add("Call", "body", &ty, false);
    }
    if endpoint.sole_body_type().is_none() {
        for body in &endpoint.bodies {
            add("Body", &body.variant, &types.of(&body.ty), true);
        }
    }
    // With it, the call's type takes a parameter.
    if let Some(presence) = endpoint.identity() {
        let ty = types.option_if(presence == Presence::Optional, types.known("Identity"));
        add("Call", "identity", &ty, true);
    }
    for reply in &endpoint.replies {
        add("Reply", &reply.name, &variant(types, reply), false);
    }
}

fn variant(types: &Speller<'_>, reply: &ReplyVariant) -> String {
    let has_status = !matches!(reply.statuses, StatusRange::One(_));
    let mut fields = Vec::from_iter(has_status.then(|| "StatusCode".to_owned()));
    fields.extend(types.reply_body(&reply.content).map(|it| it.0));
    let mut headers: Vec<_> = reply.headers.iter().collect();
    headers.sort_by_key(|it| &it.field);
    for header in headers {
        let name = header.field.as_deref().unwrap_or("_");
        fields.push(format!("{name}: {}", types.parameter(header)));
    }
    format!("({})", fields.join(", "))
}
