//! What changes for the code that implements a server.

use foldhash::HashSet;

use super::ItemKind;
use super::comparison::{Comparison, Item, Pair, Verdict, code, pairs};
use crate::ir::{
    Api, Content, Endpoint, EndpointParameter, Presence, ReplyVariant, Scheme, Service,
    ServiceScheme, StatusRange, Type,
};

/// A method, a field or a variant in the module `server`.
struct Member<'a> {
    item: Item,
    /// The path of the handler that it belongs to, which says all when it comes or goes.
    handler: Option<String>,
    /// How it is written, with `{}` for each of `types`.
    form: String,
    types: Vec<&'a Type>,
    /// Whether a service must write code for it.
    is_owed: bool,
}

impl Member<'_> {
    fn spelled(&self, api: &Api) -> String {
        let fill = |text: String, ty: &&Type| text.replacen("{}", &api.spell(ty), 1);
        self.types.iter().fold(self.form.clone(), fill)
    }
}

impl Comparison<'_> {
    pub(super) fn handlers(&mut self) {
        let (old_api, new_api) = (self.old, self.new);
        let module = Item(ItemKind::Handler, "server".to_owned());
        let (old, new) = match (&old_api.service, &new_api.service) {
            (Some(old), Some(new)) => (members(old), members(new)),
            (Some(_), None) => return self.removed(&module, String::new()),
            (None, Some(_)) => return self.added(&module, Verdict::Additive, String::new()),
            (None, None) => return,
        };
        let paths = |all: &[Member<'_>]| all.iter().map(|it| it.item.1.clone()).collect();
        let (old_paths, new_paths): (HashSet<_>, HashSet<_>) = (paths(&old), paths(&new));
        let is_told = |it: &&Member<'_>| {
            (it.handler.iter()).all(|it| old_paths.contains(it) && new_paths.contains(it))
        };
        let (old, new) = (old.iter().filter(is_told), new.iter().filter(is_told));
        for pair in pairs(old, new, |it| &it.item.1) {
            match pair {
                Pair::Removed(it) => self.removed(&it.item, code(it.spelled(old_api))),
                Pair::Added(it) => {
                    // An area that is new as a whole has no code yet, and answers 501.
                    let (holder, _) = it.item.1.rsplit_once("::").unwrap_or_default();
                    let is_implemented =
                        it.handler.is_some() || old_paths.iter().any(|it| it.starts_with(holder));
                    let verdict = Verdict::breaking_if(it.is_owed && is_implemented);
                    self.added(&it.item, verdict, code(it.spelled(new_api)));
                }
                // A handler's form is its route, which its code does not mention.
                Pair::Kept(_, new) if new.item.1.contains("::Handlers::") => {}
                Pair::Kept(old, new) => {
                    let mut types = old.types.iter().zip(&new.types);
                    if old.form != new.form || !types.all(|(a, b)| self.same_type(a, b)) {
                        let (was, is) = (old.spelled(old_api), new.spelled(new_api));
                        self.aspect(&new.item, Verdict::Breaking, "type", was, is);
                    }
                }
            }
        }
    }
}

fn members(service: &Service) -> Vec<Member<'_>> {
    let mut all: Vec<_> = service.schemes.iter().map(scheme).collect();
    for group in &service.groups {
        let module = group.module.iter().map(|it| format!("::{it}"));
        let module = format!("server{}", module.collect::<String>());
        for endpoint in &group.endpoints {
            add_endpoint(&module, endpoint, &mut all);
        }
    }
    all
}

fn scheme(scheme: &ServiceScheme) -> Member<'_> {
    let arguments = match scheme.scheme.as_ref().map(Scheme::bare) {
        Some(Scheme::Basic) => "String, Secret, ",
        Some(_) => "Secret, ",
        None => "",
    };
    Member {
        item: Item(
            ItemKind::Handler,
            format!("server::Authenticate::{}", scheme.method),
        ),
        handler: None,
        form: format!("fn({arguments}&Parts)"),
        types: Vec::new(),
        is_owed: true,
    }
}

fn add_endpoint<'a>(module: &str, endpoint: &'a Endpoint, all: &mut Vec<Member<'a>>) {
    let handler = format!("{module}::Handlers::{}", endpoint.name);
    all.push(Member {
        item: Item(ItemKind::Handler, handler.clone()),
        handler: None,
        form: format!("{} {}", endpoint.method, endpoint.path),
        types: Vec::new(),
        is_owed: true,
    });
    let mut add = |holder: &str, name: &str, form, types, is_owed| {
        // A call is a struct, and a body and a reply are enums.
        let kind = match holder {
            "Call" => ItemKind::Field,
            _ => ItemKind::Variant,
        };
        let path = format!("{module}::{}{holder}::{name}", endpoint.type_prefix);
        all.push(Member {
            item: Item(kind, path),
            handler: Some(handler.clone()),
            form,
            types,
            is_owed,
        });
    };
    for parameter in &endpoint.parameters {
        if let Some(name) = &parameter.field {
            add("Call", name, field(parameter), vec![&parameter.ty], false);
        }
    }
    if !endpoint.bodies.is_empty() {
        let sole = endpoint.sole_body_type();
        let inner = sole.map_or(format!("{}Body", endpoint.type_prefix), |_| "{}".to_owned());
        let form = optional(&inner, !endpoint.requires_body);
        add("Call", "body", form, Vec::from_iter(sole), false);
        for body in endpoint.bodies.iter().filter(|_| sole.is_none()) {
            add("Body", &body.variant, "{}".to_owned(), vec![&body.ty], true);
        }
    }
    // With it, the call's type takes a parameter.
    if let Some(presence) = endpoint.identity() {
        let form = optional("Identity", presence == Presence::Optional);
        add("Call", "identity", form, Vec::new(), true);
    }
    for reply in &endpoint.replies {
        let (form, types) = variant(reply);
        add("Reply", &reply.name, form, types, false);
    }
}

fn optional(inner: &str, is_optional: bool) -> String {
    match is_optional {
        true => format!("Option<{inner}>"),
        false => inner.to_owned(),
    }
}

fn field(parameter: &EndpointParameter) -> String {
    optional("{}", parameter.presence == Presence::Optional)
}

fn variant(reply: &ReplyVariant) -> (String, Vec<&Type>) {
    let body = match &reply.content {
        Content::Empty => None,
        Content::Text => Some("String"),
        Content::Binary => Some("Upload"),
        Content::Events(None) => Some("Events<String>"),
        Content::Events(Some(_)) => Some("Events<{}>"),
        Content::Lines(_) => Some("Lines<{}>"),
        _ => Some("{}"),
    };
    let status = (!matches!(reply.statuses, StatusRange::One(_))).then_some("StatusCode");
    let mut fields: Vec<_> = status.into_iter().chain(body).map(str::to_owned).collect();
    let mut headers: Vec<_> = reply.headers.iter().collect();
    headers.sort_by_key(|it| &it.field);
    let named =
        |it: &&EndpointParameter| format!("{}: {}", it.field.as_deref().unwrap_or("_"), field(it));
    fields.extend(headers.iter().map(named));
    let types = reply
        .content
        .ty()
        .into_iter()
        .chain(headers.iter().map(|it| &it.ty));
    (format!("({})", fields.join(", ")), types.collect())
}
