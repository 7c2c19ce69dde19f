//! Fits what configuration says about a list to an operation.

use super::endpoint::Endpoint;
use super::facts::Facts;
use super::inputs;
use super::outline::Outline;
use super::shapes::Kind;
use crate::config::{PagingMethod, PagingPart, PagingRule, PagingStyle};
use crate::ir::{
    Encoding, Location, Next, NextMethod, PagedList, Paging, RequestField, ResponseField, Type,
};
use crate::lower::age::Age;

/// What APIs call the array that matters, where a page has several.
const USUAL_ITEMS: [&str; 5] = ["items", "data", "results", "value", "values"];

/// A statement that fits well enough to generate from.
pub(super) struct Fit {
    pub list: PagedList,
    pub flaws: Vec<Flaw>,
}

pub(super) enum Flaw {
    /// No walk can get past the first page.
    Fatal(String),
    /// It works only if the server does more than its document says.
    Doubtful(String),
}

/// What a statement lacks or has too much of, whatever it is applied to.
pub(super) fn check(rule: &PagingRule) -> Result<(), String> {
    use PagingStyle::{After, Cursor, Offset, Page, Url};
    let headers = [&rule.next_header, &rule.total_header];
    let is_allowed = |it: u8| it.is_ascii_alphanumeric() || b"-_.".contains(&it);
    let is_token = |it: &str| !it.is_empty() && it.bytes().all(is_allowed);
    if let Some(name) = headers.into_iter().flatten().find(|it| !is_token(it)) {
        return Err(format!("`{name}` is not the name of a header"));
    }
    let why = match rule.style {
        Cursor | After | Offset | Page if rule.parameter.is_none() => {
            "this style needs `parameter`"
        }
        Url | Cursor if rule.next.is_none() && rule.next_header.is_none() => {
            "this style needs `next` or `next-header`"
        }
        _ if rule.next.is_some() && rule.next_header.is_some() => {
            "give one of `next` and `next-header`"
        }
        _ if rule.total.is_some() && rule.total_header.is_some() => {
            "give one of `total` and `total-header`"
        }
        style if !matches!(style, Url | Cursor) && rule.next_header.is_some() => {
            "only the styles `url` and `cursor` have `next-header`"
        }
        style if style != Url && rule.method.is_some() => "only the style `url` has `method`",
        _ => return Ok(()),
    };
    Err(why.to_owned())
}

/// An older statement is read as the first release read it, so that its lists keep their names.
pub(super) fn fit(endpoint: &Endpoint<'_>, rule: &PagingRule, age: Age) -> Result<Fit, String> {
    check(rule)?;

    let mut fitter = Fitter {
        endpoint,
        rule,
        age,
        flaws: Vec::new(),
    };
    let (items, item) = fitter.items()?;
    let next = fitter.next(item.as_ref())?;
    let total = rule.total_header.clone().map(ResponseField::Header);
    let paging = Paging {
        items,
        next,
        total: total.or_else(|| fitter.total()),
        pages: fitter.metadata("pages", &rule.pages, Kind::Number)?,
        more: fitter.metadata("more", &rule.more, Kind::Flag)?,
        last: fitter.metadata("last", &rule.last, Kind::Flag)?,
        ..Paging::default()
    };
    Ok(Fit {
        list: PagedList::new(paging, item.as_ref()),
        flaws: fitter.flaws,
    })
}

struct Fitter<'t> {
    endpoint: &'t Endpoint<'t>,
    rule: &'t PagingRule,
    age: Age,
    flaws: Vec<Flaw>,
}

impl<'t> Fitter<'t> {
    /// The place that a path in the response stands for, and the kind of what is there.
    fn find(&self, path: &str, age: Age) -> Result<(ResponseField, Kind), String> {
        let Endpoint { page, shapes, .. } = *self.endpoint;
        let nothing = || format!("its response has nothing at `{path}`");
        let (keys, types) = shapes.find(page, path, age).ok_or_else(nothing)?;
        Ok((ResponseField::Body(keys), shapes.kind(&types)))
    }

    /// The keys that lead to the items, and their type.
    fn items(&self) -> Result<(Vec<String>, Option<Type>), String> {
        use PagingStyle::{After, Offset, Page};
        let Endpoint { page, shapes, .. } = *self.endpoint;
        if let Some(path) = &self.rule.items {
            if let Some((keys, types)) = shapes.find(page, path, self.age)
                && (self.age == Age::Newer || matches!(types[..], [Type::List(_) | Type::Any]))
                && let Some(item) = shapes.item(&types)
            {
                return Ok((keys, Some(item.clone())));
            }
            return Err(format!("its response has no array at `{path}`"));
        } else if let Some((keys, list)) = self.obvious_items() {
            return Ok((keys, shapes.item(&[list]).cloned()));
        } else if !matches!(self.rule.style, After | Offset | Page) {
            return Ok((Vec::new(), None));
        }
        let outline = Outline::of(self.endpoint);
        let found = Facts::of(&outline).items.filter(|_| self.age == Age::Newer);
        let found = found.ok_or("`items` must say where its items are")?;
        Ok((found.keys().to_vec(), found.item().cloned()))
    }

    fn obvious_items(&self) -> Option<(Vec<String>, &'t Type)> {
        let Endpoint { page, shapes, .. } = *self.endpoint;
        if matches!(page, Type::List(_)) {
            return Some((Vec::new(), page));
        }
        let mut arrays = Vec::from_iter(shapes.own_fields(page));
        arrays.retain(|it| matches!(it.ty.non_null(), Type::List(_)));
        if arrays.len() > 1 {
            arrays.retain(|field| USUAL_ITEMS.contains(&&*field.key));
        }
        match arrays[..] {
            [only] => Some((vec![only.key.clone()], &only.ty)),
            _ => None,
        }
    }

    fn next(&mut self, item: Option<&Type>) -> Result<Next, String> {
        let rule = self.rule;
        let counts = [Kind::Number, Kind::Text];
        let cursors = [Kind::Number, Kind::Text, Kind::Time];
        Ok(match rule.style {
            PagingStyle::Link | PagingStyle::None => Next::Link,
            PagingStyle::Url => {
                let verb = rule.method.map_or(NextMethod::ByPath, |it| match it {
                    PagingMethod::Get => NextMethod::Get,
                    PagingMethod::Post => NextMethod::Own,
                });
                Next::Url(self.source("URL", &[Kind::Text])?, verb)
            }
            PagingStyle::Cursor => {
                let any = [&cursors[..], &[Kind::List, Kind::Object]].concat();
                let field = self.parameter("cursor", &any);
                let is_in_body = matches!(field, RequestField::Body(_));
                let kinds = if is_in_body { &any } else { &cursors[..] };
                Next::Cursor(field, self.source("cursor", kinds)?)
            }
            PagingStyle::After => {
                let path = rule.next.as_deref().unwrap_or("id");
                let found = item.and_then(|it| self.endpoint.shapes.find(it, path, Age::Newer));
                let (keys, _) =
                    found.ok_or_else(|| format!("its items have nothing at `{path}`"))?;
                Next::After(self.parameter("cursor", &cursors), keys)
            }
            PagingStyle::Offset => {
                Next::Offset(self.parameter("number", &counts), rule.first.or(Some(0)))
            }
            PagingStyle::Page => {
                Next::Page(self.parameter("number", &counts), rule.first.or(Some(1)))
            }
        })
    }

    /// Where the next URL or cursor is, which must be of one of these kinds.
    fn source(&mut self, what: &str, kinds: &[Kind]) -> Result<ResponseField, String> {
        if let Some(name) = &self.rule.next_header {
            return Ok(ResponseField::Header(name.clone()));
        }
        let path = self.rule.next.as_deref().unwrap_or_default();
        let (field, kind) = self.find(path, self.age)?;
        if kind != Kind::Unknown && !kinds.contains(&kind) {
            let why = format!("what its response has at `{path}` is no {what}");
            self.flaws.push(Flaw::Fatal(why));
        }
        Ok(field)
    }

    /// Where the position goes, which must be of one of these kinds.
    fn parameter(&mut self, what: &str, kinds: &[Kind]) -> RequestField {
        let name = self.rule.parameter.as_deref().unwrap_or_default();
        let Some((field, kind)) = self.declared(name) else {
            return self.undeclared(name);
        };
        if kind != Kind::Unknown && !kinds.contains(&kind) {
            (self.flaws).push(Flaw::Doubtful(format!("{field} takes no {what}")));
        }
        field
    }

    /// The place of this name, in the first part that the rule allows and that has one.
    fn declared(&self, name: &str) -> Option<inputs::Place> {
        let (shapes, operation) = (self.endpoint.shapes, self.endpoint.operation);
        let mut parts = vec![PagingPart::Query, PagingPart::Body, PagingPart::Header];
        // A cursor has no value that the first page's path could hold.
        if matches!(self.rule.style, PagingStyle::Offset | PagingStyle::Page) {
            parts.push(PagingPart::Path);
        }
        parts.retain(|part| self.rule.within.is_none_or(|it| it == *part));
        let is_meant = |(field, _): &inputs::Place| {
            let part = match field {
                RequestField::Json(..) => PagingPart::Query,
                _ => PagingPart::Body,
            };
            inputs::name(field) == name && parts.contains(&part)
        };
        let named = (parts.iter()).find_map(|part| inputs::named(shapes, operation, name, *part));
        named.or_else(|| inputs::packed(shapes, operation).into_iter().find(is_meant))
    }

    /// Where a position goes that the operation does not declare.
    fn undeclared(&mut self, name: &str) -> RequestField {
        let (shapes, operation) = (self.endpoint.shapes, self.endpoint.operation);
        let form = operation.body.as_ref().and_then(|it| it.forms.first());
        let field = match (self.rule.within, form.map(|it| &it.encoding)) {
            (Some(PagingPart::Query | PagingPart::Path) | None, _) => {
                RequestField::Query(name.into())
            }
            (Some(PagingPart::Header), _) => RequestField::Header(name.into()),
            (Some(PagingPart::Body), Some(Encoding::Form(_))) => RequestField::Form(name.into()),
            (Some(PagingPart::Body), encoding) => {
                if encoding != Some(&Encoding::Json) {
                    let why = "it sends no JSON or form to put the position in";
                    self.flaws.push(Flaw::Fatal(why.to_owned()));
                }
                RequestField::Body(name.split('.').map(str::to_owned).collect())
            }
        };
        let mut parameters = operation.parameters.iter();
        if parameters.any(|it| it.location == Location::Path && it.key == name) {
            self.flaws.push(Flaw::Fatal(format!(
                "`{name}` is in the path, where a walk can change only an offset or a page number \
                 that is a whole segment, with `in = \"path\"`"
            )));
        } else if self.rule.within == Some(PagingPart::Path) {
            (self.flaws).push(Flaw::Fatal(format!("its path has no `{name}`")));
        } else if (inputs::usual(shapes, operation).iter()).all(|(it, _)| *it != field) {
            (self.flaws).push(Flaw::Doubtful(format!("it has no parameter `{name}`")));
        }
        field
    }

    /// A rule may name a total that only some of its lists have.
    fn total(&self) -> Option<ResponseField> {
        let (field, _) = self.find(self.rule.total.as_deref()?, self.age).ok()?;
        Some(field)
    }

    fn metadata(
        &self,
        key: &str,
        path: &Option<String>,
        kind: Kind,
    ) -> Result<Option<ResponseField>, String> {
        let Some(path) = path else { return Ok(None) };
        let (field, found) = self.find(path, Age::Newer)?;
        if ![kind, Kind::Text, Kind::Unknown].contains(&found) {
            let why = format!("what its response has at `{path}` has the wrong type for `{key}`");
            return Err(why);
        }
        Ok(Some(field))
    }
}
