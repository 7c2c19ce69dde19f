//! Fits what configuration says about a list to an operation.

use super::endpoint::Endpoint;
use super::items;
use super::outline::Outline;
use super::rare_places;
use super::shapes::{Kind, Shapes};
use crate::config::{PagingMethod, PagingPart, PagingRule, PagingStyle};
use crate::ir::{
    Encoding, Location, Next, NextMethod, Operation, PagedList, Paging, RequestField,
    ResponseField, Type,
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
    let is_token = |it: &str| {
        !it.is_empty()
            && it
                .bytes()
                .all(|it| it.is_ascii_alphanumeric() || b"-_.".contains(&it))
    };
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
pub(super) fn fit(endpoint: &Endpoint<'_, '_>, rule: &PagingRule, age: Age) -> Result<Fit, String> {
    check(rule)?;

    let mut fitter = Fitter {
        endpoint,
        rule,
        age,
        flaws: Vec::new(),
    };
    let (items, item) = fitter.items()?;
    let next = fitter.next(item)?;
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
        list: PagedList::new(paging, item),
        flaws: fitter.flaws,
    })
}

/// The input of this name and its kind, in the first of these parts that has one.
pub(super) fn input<'t>(
    shapes: Shapes<'t>,
    operation: &'t Operation,
    name: &str,
    parts: &[PagingPart],
) -> Option<(RequestField, Kind)> {
    let declared = |location, is_same: fn(&str, &str) -> bool| {
        let mut parameters = operation.parameters.iter();
        let found = parameters.find(|it| it.location == location && is_same(&it.key, name))?;
        Some(shapes.kind(&[&found.ty]))
    };
    parts.iter().find_map(|part| match part {
        PagingPart::Query => Some((
            RequestField::Query(name.to_owned()),
            declared(Location::Query, str::eq)?,
        )),
        PagingPart::Header => {
            let kind = declared(Location::Header, str::eq_ignore_ascii_case)?;
            Some((RequestField::Header(name.to_owned()), kind))
        }
        PagingPart::Path => {
            let mut inputs = rare_places::in_path(shapes, operation).into_iter();
            (inputs.find(|it| it.name() == name)).map(|it| (it.field, it.kind))
        }
        PagingPart::Body => {
            let form = operation.body.as_ref()?.forms.first()?;
            let (keys, types) = shapes.find(&form.ty, name, Age::Newer)?;
            let field = match (&form.encoding, &keys[..]) {
                (Encoding::Json, [_, ..]) => RequestField::Body(keys),
                (Encoding::Form(_), [key]) => RequestField::Form(key.clone()),
                _ => return None,
            };
            Some((field, shapes.kind(&types)))
        }
    })
}

struct Fitter<'f, 't, 'a> {
    endpoint: &'f Endpoint<'t, 'a>,
    rule: &'f PagingRule,
    age: Age,
    flaws: Vec<Flaw>,
}

impl<'t> Fitter<'_, 't, '_> {
    fn find(&self, path: &str) -> Option<(Vec<String>, Vec<&'t Type>)> {
        self.endpoint
            .shapes
            .find(self.endpoint.page, path, self.age)
    }

    fn items(&self) -> Result<(Vec<String>, Option<&'t Type>), String> {
        let shapes = self.endpoint.shapes;
        if let Some(path) = &self.rule.items {
            let is_in_reach = |types: &[&Type]| {
                self.age == Age::Newer || matches!(types, [Type::List(_) | Type::Any])
            };
            let found = self.find(path).filter(|(_, types)| is_in_reach(types));
            let found = found.and_then(|(keys, types)| Some((keys, Some(shapes.item(&types)?))));
            return found.ok_or_else(|| format!("its response has no array at `{path}`"));
        }
        if let Some((keys, list)) = self.obvious_items() {
            return Ok((keys, shapes.item(&[list])));
        }
        if !matches!(
            self.rule.style,
            PagingStyle::After | PagingStyle::Offset | PagingStyle::Page
        ) {
            return Ok((Vec::new(), None));
        }
        let outline = Outline::of(self.endpoint);
        let found = items::find(self.endpoint, &outline).filter(|_| self.age == Age::Newer);
        let found = found.ok_or("`items` must say where its items are")?;
        Ok((found.keys().to_vec(), shapes.item(&found.types)))
    }

    fn obvious_items(&self) -> Option<(Vec<String>, &'t Type)> {
        let Endpoint { page, shapes, .. } = *self.endpoint;
        if matches!(page, Type::List(_)) {
            return Some((Vec::new(), page));
        }
        let fields = shapes.own_fields(page).iter();
        let mut arrays: Vec<_> = fields
            .filter(|it| matches!(it.ty.non_null(), Type::List(_)))
            .collect();
        if arrays.len() > 1 {
            arrays.retain(|field| USUAL_ITEMS.contains(&&*field.key));
        }
        match arrays[..] {
            [only] => Some((vec![only.key.clone()], &only.ty)),
            _ => None,
        }
    }

    fn next(&mut self, item: Option<&'t Type>) -> Result<Next, String> {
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
                let kinds = if matches!(field, RequestField::Body(_)) {
                    &any
                } else {
                    &cursors[..]
                };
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
        let (keys, types) = self
            .find(path)
            .ok_or_else(|| format!("its response has nothing at `{path}`"))?;
        let kind = self.endpoint.shapes.kind(&types);
        if kind != Kind::Unknown && !kinds.contains(&kind) {
            self.flaws.push(Flaw::Fatal(format!(
                "what its response has at `{path}` is no {what}"
            )));
        }
        Ok(ResponseField::Body(keys))
    }

    /// Where the position goes, which must be of one of these kinds.
    fn parameter(&mut self, what: &str, kinds: &[Kind]) -> RequestField {
        let name = self.rule.parameter.as_deref().unwrap_or_default();
        let Endpoint {
            shapes, operation, ..
        } = *self.endpoint;
        let mut parts = vec![PagingPart::Query, PagingPart::Body, PagingPart::Header];
        // A cursor has no value that the first page's path could hold.
        if matches!(self.rule.style, PagingStyle::Offset | PagingStyle::Page) {
            parts.push(PagingPart::Path);
        }
        parts.retain(|part| self.rule.within.is_none_or(|it| it == *part));
        let packed = || {
            let part = |field: &RequestField| match field {
                RequestField::Json(..) => PagingPart::Query,
                _ => PagingPart::Body,
            };
            let mut inputs = rare_places::packed(shapes, operation).into_iter();
            let found = inputs.find(|it| it.name() == name && parts.contains(&part(&it.field)));
            found.map(|it| (it.field, it.kind))
        };
        if let Some((field, kind)) = input(shapes, operation, name, &parts).or_else(packed) {
            if kind != Kind::Unknown && !kinds.contains(&kind) {
                self.flaws
                    .push(Flaw::Doubtful(format!("{field} takes no {what}")));
            }
            return field;
        }
        let field = match (
            self.rule.within,
            operation.body.as_ref().and_then(|it| it.forms.first()),
        ) {
            (Some(PagingPart::Header), _) => RequestField::Header(name.to_owned()),
            (Some(PagingPart::Body), Some(form)) if matches!(form.encoding, Encoding::Form(_)) => {
                RequestField::Form(name.to_owned())
            }
            (Some(PagingPart::Body), form) => {
                if form.is_none_or(|it| it.encoding != Encoding::Json) {
                    self.flaws.push(Flaw::Fatal(
                        "it sends no JSON or form to put the position in".to_owned(),
                    ));
                }
                RequestField::Body(name.split('.').map(str::to_owned).collect())
            }
            (Some(PagingPart::Query | PagingPart::Path) | None, _) => {
                RequestField::Query(name.to_owned())
            }
        };
        let mut parameters = operation.parameters.iter();
        if parameters.any(|it| it.location == Location::Path && it.key == name) {
            self.flaws.push(Flaw::Fatal(format!(
                "`{name}` is in the path, where a walk can change only an offset or a page number \
                 that is a whole segment, with `in = \"path\"`"
            )));
        } else if self.rule.within == Some(PagingPart::Path) {
            self.flaws
                .push(Flaw::Fatal(format!("its path has no `{name}`")));
        } else if Outline::of(self.endpoint)
            .inputs
            .iter()
            .all(|it| it.field != field)
        {
            self.flaws
                .push(Flaw::Doubtful(format!("it has no parameter `{name}`")));
        }
        field
    }

    /// A rule may name a total that only some of its lists have.
    fn total(&self) -> Option<ResponseField> {
        let (keys, _) = self.find(self.rule.total.as_deref()?)?;
        Some(ResponseField::Body(keys))
    }

    fn metadata(
        &self,
        key: &str,
        path: &Option<String>,
        kind: Kind,
    ) -> Result<Option<ResponseField>, String> {
        let Some(path) = path else { return Ok(None) };
        let found = self
            .endpoint
            .shapes
            .find(self.endpoint.page, path, Age::Newer);
        match found.map(|(keys, types)| (keys, self.endpoint.shapes.kind(&types))) {
            Some((keys, found)) if [kind, Kind::Text, Kind::Unknown].contains(&found) => {
                Ok(Some(ResponseField::Body(keys)))
            }
            Some(_) => Err(format!(
                "what its response has at `{path}` has the wrong type for `{key}`"
            )),
            None => Err(format!("its response has nothing at `{path}`")),
        }
    }
}
