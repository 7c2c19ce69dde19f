//! Which operations are lists, and where their items are.

use serde::Deserialize;
use serde_json::Value;

use super::owner::Unfinished;
use crate::config::{self, PagingStyle};
use crate::ir::{Content, Field, Location, Next, Operation, Output, Paging, Shape, Type};
use crate::lower::Lowerer;
use crate::lower::tree::Node;

/// What APIs call the array that matters, where a page has several.
const USUAL_ITEMS: [&str; 5] = ["items", "data", "results", "value", "values"];

fn keys(path: &str) -> Vec<String> {
    let keys = path.split('.').filter(|key| !key.is_empty());
    keys.map(str::to_owned).collect()
}

fn has_query(operation: &Operation, key: &str) -> bool {
    let mut parameters = operation.parameters.iter();
    parameters.any(|it| it.location == Location::Query && it.key == key)
}

fn next(rule: &config::Paging) -> Result<Next, String> {
    let parameter = || rule.parameter.clone().ok_or("this style needs `parameter`");
    let next = || {
        rule.next
            .as_deref()
            .map(keys)
            .ok_or("this style needs `next`")
    };
    Ok(match rule.style {
        PagingStyle::Link | PagingStyle::None => Next::Link,
        PagingStyle::Url => Next::Url(next()?),
        PagingStyle::Cursor => Next::Cursor(parameter()?, next()?),
        PagingStyle::Offset => Next::Offset(parameter()?, rule.first.unwrap_or(0)),
        PagingStyle::Page => Next::Page(parameter()?, rule.first.unwrap_or(1)),
    })
}

impl<'a> Lowerer<'a> {
    pub(super) fn paging(&mut self, unfinished: &Unfinished<'a>) -> Option<Paging> {
        let Unfinished { node, id, draft } = unfinished;
        let operation = &draft.operation;
        let extension = node.at("x-refsmith-paging");
        let configured = self
            .config
            .operations
            .get(id)
            .and_then(|it| it.paging.clone());
        let stated = configured
            .map(Ok)
            .or(extension.map(config::Paging::deserialize));
        let Some(stated) = stated else {
            return self.paging_by_rule(operation, node);
        };
        // A twin that asks for a file shares the statement, and is no list.
        let is_twin = self
            .drafts
            .operations
            .last()
            .is_some_and(|it| it.scope == draft.scope);
        let result = stated
            .map_err(|error| error.to_string())
            .and_then(|rule| match rule.style {
                PagingStyle::None => Ok(None),
                _ => self.walk(operation, &rule).map(Some),
            });
        result.unwrap_or_else(|why| {
            if !is_twin {
                let at = extension.unwrap_or(node).id();
                self.report
                    .error(at, format!("`{id}` cannot be paged as stated: {why}"), "");
            }
            None
        })
    }

    fn paging_by_rule(&mut self, operation: &Operation, node: &'a Value) -> Option<Paging> {
        let by_header = self.declares_link(node).then(config::Paging::default);
        let applies = |rule: &&config::Paging| match &rule.when[..] {
            [] => rule
                .parameter
                .as_deref()
                .is_none_or(|key| has_query(operation, key)),
            any => any.iter().any(|key| has_query(operation, key)),
        };
        let rules = self.config.paging.iter().chain(&by_header).enumerate();
        for (index, rule) in rules.filter(|(_, rule)| operation.method == "GET" && applies(rule)) {
            if let Err(why) = next(rule) {
                let message = format!("a `[[paging]]` rule is incomplete: {why}");
                self.report
                    .config_error(&["paging", &index.to_string()], message, "");
            } else if rule.style == PagingStyle::None {
                return None;
            } else if let Ok(paging) = self.walk(operation, rule)
                && (paging.item.is_some()
                    || self
                        .page_type(operation)
                        .is_some_and(|it| self.holds_list(it)))
            {
                return Some(paging);
            }
        }
        None
    }

    fn declares_link(&self, operation: &'a Value) -> bool {
        let successes = operation
            .entries("responses")
            .filter(|(code, _)| code.starts_with('2'));
        let mut headers = successes.flat_map(|(_, it)| self.tree.resolve(it).entries("headers"));
        headers.any(|(name, _)| name.eq_ignore_ascii_case("link"))
    }

    fn page_type<'t>(&'t self, operation: &'t Operation) -> Option<&'t Type> {
        let content = match &operation.output {
            Output::Always(content) | Output::Optional(content) => content,
            Output::ByStatus(ty) => match &self.drafts.model(ty.as_model()?).shape {
                Shape::Outcome(all) if all.iter().all(|it| !it.content.is_streamed()) => {
                    &all.first()?.content
                }
                _ => return None,
            },
            Output::Check => return None,
        };
        match content {
            Content::Json(ty) => Some(ty.non_null()),
            _ => None,
        }
    }

    fn walk(&self, operation: &Operation, rule: &config::Paging) -> Result<Paging, String> {
        let page = self
            .page_type(operation)
            .ok_or("its response is not JSON")?;
        let next = next(rule)?;
        let items = rule
            .items
            .as_deref()
            .map(keys)
            .or_else(|| self.obvious_items(page));
        let item = match items
            .as_ref()
            .map(|keys| (keys, self.type_under(page, keys)))
        {
            Some((_, Some(Type::List(item)))) => Some((**item).clone()),
            Some((_, Some(Type::Any))) => Some(Type::Any),
            Some((keys, _)) => {
                return Err(format!("its response has no array at `{}`", keys.join(".")));
            }
            None if matches!(next, Next::Offset(..) | Next::Page(..)) => {
                return Err("`items` must say where its items are".to_owned());
            }
            None => None,
        };
        if let Next::Cursor(_, keys) | Next::Url(keys) = &next
            && self.type_under(page, keys).is_none()
        {
            return Err(format!("its response has nothing at `{}`", keys.join(".")));
        }
        let total = rule.total.as_deref().map(keys);
        Ok(Paging {
            items: items.unwrap_or_default(),
            item,
            total: total.filter(|keys| self.type_under(page, keys).is_some()),
            next,
        })
    }

    fn fields_of(&self, ty: &Type) -> &[Field] {
        match ty.as_model().map(|id| &self.drafts.model(id).shape) {
            Some(Shape::Struct(object)) => &object.fields,
            _ => &[],
        }
    }

    fn type_under<'t>(&'t self, ty: &'t Type, keys: &[String]) -> Option<&'t Type> {
        keys.iter().try_fold(ty, |ty, key| match ty {
            Type::Any => Some(ty),
            Type::Map(value) => Some(value.non_null()),
            _ => Some(
                self.fields_of(ty)
                    .iter()
                    .find(|it| it.key == *key)?
                    .ty
                    .non_null(),
            ),
        })
    }

    fn obvious_items(&self, page: &Type) -> Option<Vec<String>> {
        if matches!(page, Type::List(_)) {
            return Some(Vec::new());
        }
        let mut arrays: Vec<_> = self
            .fields_of(page)
            .iter()
            .filter(|it| matches!(it.ty.non_null(), Type::List(_)))
            .collect();
        if arrays.len() > 1 {
            arrays.retain(|field| USUAL_ITEMS.contains(&&*field.key));
        }
        match arrays[..] {
            [only] => Some(vec![only.key.clone()]),
            _ => None,
        }
    }

    /// Whether a page with no one array of items still looks like part of a list.
    fn holds_list(&self, page: &Type) -> bool {
        let inner = page
            .as_model()
            .map(|id| self.drafts.model(id).shape.types());
        inner
            .into_iter()
            .flatten()
            .any(|ty| matches!(ty.non_null(), Type::List(_)))
    }
}
