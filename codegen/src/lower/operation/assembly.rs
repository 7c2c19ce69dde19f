//! Puts each operation together from its parts.

use foldhash::HashMap;
use serde_json::Value;

use super::owner::{Owner, Unfinished};
use super::routes::Route;
use super::{corrections, naming};
use crate::ir::{Operation, Output};
use crate::lower::draft::{OperationDraft, Place};
use crate::lower::tree::Node;
use crate::lower::{Lowerer, client, docs, ident};

/// An operation that has its names.
pub(in crate::lower) struct Planned<'a> {
    route: Route<'a>,
    owner: Owner,
    area: Option<String>,
    name: String,
}

impl<'a> Lowerer<'a> {
    /// Lowers all but the additional operations, which wait for [`Self::finish_operations`].
    pub(in crate::lower) fn lower_operations(&mut self) -> Vec<Planned<'a>> {
        let routes = self.routes();
        let names = self.name_routes(&routes);
        let mut planned = Vec::new();
        for (route, named) in routes.into_iter().zip(names) {
            let family = named
                .area
                .as_ref()
                .map_or("operations".to_owned(), |area| format!("{area}_operations"));
            let place = Place::inline(named.type_prefix, self.drafts.scope(&family), String::new());
            let plan = Planned {
                route,
                owner: Owner {
                    id: named.id,
                    place,
                },
                area: named.area,
                name: named.name,
            };
            if !plan.route.is_additional {
                self.lower_operation(&plan);
            }
            planned.push(plan);
        }
        planned
    }

    fn lower_operation(&mut self, plan: &Planned<'a>) {
        let Planned { route, owner, .. } = plan;
        let mut operation = self.operation(route, owner);
        operation.area.clone_from(&plan.area);
        operation.name.clone_from(&plan.name);

        let mut twins = self.media_twins(route.node, &operation, owner);
        let aliases = route.node.strings("x-refsmith-aliases");
        twins.extend(aliases.map(|old| naming::former(&operation, old)));
        for operation in [operation].into_iter().chain(twins) {
            let draft = OperationDraft {
                operation,
                scope: owner.place.scope,
                tags: route.node.strings("tags").map(str::to_owned).collect(),
                is_addition: route.is_additional,
                added_forms: 0,
            };
            self.unfinished_operations.push(Unfinished {
                node: route.node,
                item: route.item,
                id: owner.id.clone(),
                draft,
            });
        }
    }

    fn operation(&mut self, route: &Route<'a>, owner: &Owner) -> Operation {
        let node = route.node;
        let (path, parameters) = self.parameters(route, owner);
        let mut body = self.body(node, owner);
        if let Some(body) = &mut body {
            self.negotiate_content_type(route, body);
        }
        let responses = self.responses(route, owner);
        let (security, scopes) = self.security(node);
        let own_server = client::server(node).or_else(|| client::server(route.item));
        let prose = ["summary", "description"]
            .into_iter()
            .filter_map(|key| node.text(key).or(route.item.text(key)));
        let mut docs = docs::prose(prose.chain(node.strings("x-refsmith-notes")));
        docs.deprecated = docs::deprecation(node);
        Operation {
            id: owner.id.clone(),
            area: None,
            name: String::new(),
            builder: String::new(),
            method: route.method.clone(),
            path,
            parameters,
            body,
            output: responses.output,
            accept: responses.accept,
            headers: self.headers(node, &responses.statuses, owner),
            statuses: responses.statuses,
            failure_type: None,
            headers_type: None,
            flag: None,
            paging: None,
            cut_offs: self.cut_offs(node),
            server: own_server.filter(|own| client::server(self.tree.root).as_ref() != Some(own)),
            security,
            scopes,
            labels: node
                .strings("x-refsmith-labels")
                .map(str::to_owned)
                .collect(),
            docs,
            docs_url: node
                .at("externalDocs")
                .and_then(|it| it.text("url"))
                .map(str::to_owned),
        }
    }

    /// The same request asking for each of the media types that the operation sets apart.
    fn media_twins(
        &mut self,
        node: &'a Value,
        operation: &Operation,
        owner: &Owner,
    ) -> Vec<Operation> {
        let mut twins = Vec::new();
        for (media_type, suffix) in node.entries("x-refsmith-media-types") {
            let Some(suffix) = suffix.as_str() else {
                self.report
                    .error(suffix.id(), "expected the suffix of a method's name", "");
                continue;
            };
            let mut twin = operation.clone();
            twin.name = ident::snake(&format!("{} {suffix}", operation.name));
            twin.accept = Some(media_type.to_owned());
            twin.output = Output::Always(self.twin_content(node, media_type, suffix, owner));
            let note = format!("This form asks for {}.", docs::code(media_type));
            twin.docs
                .paragraphs
                .insert(twin.docs.paragraphs.len().min(1), note);
            twins.push(twin);
        }
        twins
    }

    pub(in crate::lower) fn finish_operations(&mut self, planned: &[Planned<'a>]) {
        for plan in planned.iter().filter(|it| it.route.is_additional) {
            self.lower_operation(plan);
        }
        self.finish_structs();
        for mut unfinished in std::mem::take(&mut self.unfinished_operations) {
            let list = self.list(unfinished.node, unfinished.item, &unfinished.draft);
            let reserved = list.as_ref().map_or(&[][..], |it| it.reserved_names());
            self.name_parameters(&mut unfinished, reserved);
            if let Some(list) = list {
                list.settle(&mut unfinished.draft.operation);
            }
            corrections::name_text_setters(&mut unfinished.draft.operation.parameters);
            self.drafts.operations.push(unfinished.draft);
        }
        self.make_additions(planned);
        self.finish_structs();
        naming::settle_methods(&mut self.drafts);
    }

    fn make_additions(&mut self, planned: &[Planned<'a>]) {
        let plans = planned.iter().map(|it| (it.owner.place.scope, it));
        let mut plans: HashMap<_, _> = plans.collect();
        for mut draft in std::mem::take(&mut self.drafts.operations) {
            let mut twins = Vec::new();
            // The first of a scope is the operation itself, and not a twin.
            if let Some(Planned { route, owner, .. }) = plans.remove(&draft.scope) {
                self.add_query_string(&mut draft, route, owner);
                self.add_sequences(&mut draft, route.node, owner);
                twins = self.stream_twins(&mut draft, route.node, owner);
            }
            self.drafts.operations.push(draft);
            self.drafts.operations.extend(twins);
        }
    }
}
