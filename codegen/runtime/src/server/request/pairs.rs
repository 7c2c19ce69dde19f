//! Names with values: a query, cookies, a form, or the text parts of a multipart body.

use std::collections::BTreeMap;

use http::HeaderMap;
use http::header::COOKIE;

use super::super::super::encode::Style;
use super::outline::Outline;
use super::styles::{self, Escapes};
use super::text::{Malformed, Text};

/// Each value can be taken once, so that what is left is what nothing declares.
#[derive(Clone)]
pub(crate) struct Pairs {
    /// By name, the values as they came.
    values: BTreeMap<String, Vec<String>>,
    escapes: Escapes,
}

impl Pairs {
    pub(super) fn new(escapes: Escapes) -> Self {
        let values = BTreeMap::new();
        Self { values, escapes }
    }

    /// From texts such as `name=value`.
    pub(super) fn parse<'a>(texts: impl Iterator<Item = &'a str>, escapes: Escapes) -> Self {
        let mut pairs = Self::new(escapes);
        for pair in texts.filter(|it| !it.is_empty()) {
            let (name, value) = pair.split_once('=').unwrap_or((pair, ""));
            let name = escapes.undo(name).unwrap_or_else(|_| name.to_owned());
            pairs.push(name, value.to_owned());
        }
        pairs
    }

    pub fn query(query: &str) -> Self {
        Self::parse(query.split('&'), Escapes::Form)
    }

    pub fn cookies(headers: &HeaderMap) -> Self {
        let lines = headers.get_all(COOKIE).iter();
        let lines = Vec::from_iter(lines.map(|it| String::from_utf8_lossy(it.as_bytes())));
        let cookies = lines.iter().flat_map(|it| it.split(';')).map(str::trim);
        Self::parse(cookies, Escapes::Percent)
    }

    pub(super) fn push(&mut self, name: String, value: String) {
        self.values.entry(name).or_default().push(value);
    }

    /// Takes the value of a name that came exactly once.
    pub fn take_only(&mut self, name: &str) -> Option<String> {
        match &self.values.remove(name)?[..] {
            [only] => self.escapes.undo(only).ok(),
            _ => None,
        }
    }

    /// Whether `name` is written as the keys of an object that takes any, and so must come last.
    pub(super) fn takes_the_rest(style: Style, outline: &Outline) -> bool {
        style.has_pairs() && outline.is_open()
    }

    /// Whether it is an object with a pair for each of its keys.
    pub(super) fn is_spread(style: Style, outline: &Outline) -> bool {
        (style.is_nested() || style.has_pairs()) && outline.is_only_object()
    }

    /// Takes the pairs that make up the value of `name`.
    pub(super) fn take(
        &mut self,
        name: &str,
        style: Style,
        outline: &Outline,
        depth: usize,
    ) -> Result<Option<Text>, Malformed> {
        let escapes = match style {
            Style::Cookie | Style::CookieExploded => Escapes::None,
            _ => self.escapes,
        };
        if style.is_nested() {
            return self.take_nested(name, outline, depth);
        }
        if !style.has_pairs() {
            return match self.values.remove(name).as_deref() {
                None => Ok(None),
                Some([raw]) => styles::cut(raw, style, escapes, outline).map(Some),
                Some(_) => Err("must be given once"),
            };
        }
        let own = (!outline.is_only_object()).then(|| self.values.remove(name));
        if let Some(values) = own.flatten() {
            return repeated(&values, escapes, outline).map(Some);
        }
        let keys: Vec<String> = match outline.is_open() {
            true => self.values.keys().cloned().collect(),
            false => outline.keys().map(str::to_owned).collect(),
        };
        let mut entries = BTreeMap::new();
        for key in keys {
            if let Some(values) = self.values.remove(&key) {
                let value = repeated(&values, escapes, &outline.property(&key))?;
                entries.insert(key, value);
            }
        }
        Ok((!entries.is_empty()).then_some(Text::Object(entries)))
    }

    /// Takes `name` and all that is written as `name[key][0]`.
    fn take_nested(
        &mut self,
        name: &str,
        outline: &Outline,
        depth: usize,
    ) -> Result<Option<Text>, Malformed> {
        let name = name.strip_suffix("[]").unwrap_or(name);
        let start = format!("{name}[");
        let later = self.values.range(start.clone()..).map(|(key, _)| key);
        let keys = later.take_while(|it| it.starts_with(&start)).cloned();
        let mut whole = None;
        for key in keys.chain([name.to_owned()]).collect::<Vec<_>>() {
            let Some(values) = self.values.remove(&key) else {
                continue;
            };
            let items = values.iter().map(|it| self.escapes.undo(it).map(Text::One));
            let mut items = items.collect::<Result<Vec<_>, _>>()?;
            // In an object, `name[]` is the value of the empty key.
            let is_list = |path: &&str| !(path.is_empty() && outline.is_only_object());
            let (path, value) = match key[name.len()..].strip_suffix("[]").filter(is_list) {
                Some(path) => (path, Text::List(items)),
                None if items.len() == 1 => (&key[name.len()..], items.swap_remove(0)),
                None => (&key[name.len()..], Text::List(items)),
            };
            whole = Some(insert(whole, path, value, depth)?);
        }
        Ok(whole)
    }

    /// Takes all the pairs, as the fields of a form.
    pub(super) fn into_form(
        mut self,
        styles: &[(&str, Style)],
        outline: &Outline,
        depth: usize,
    ) -> Result<BTreeMap<String, Text>, Malformed> {
        let mut styled: Vec<_> = (styles.iter())
            .map(|&(name, style)| (name, style, outline.property(name)))
            .collect();
        styled.sort_by_key(|(_, style, outline)| Self::takes_the_rest(*style, outline));
        let mut fields = BTreeMap::new();
        let is_plain = |key: &&str| styles.iter().all(|(name, _)| name != key);
        for name in outline.keys().filter(is_plain) {
            if let Some(values) = self.values.remove(name) {
                let value = repeated(&values, self.escapes, &outline.property(name))?;
                fields.insert(name.to_owned(), value);
            }
        }
        for (name, style, outline) in styled {
            let value = self.take(name, style, &outline, depth)?;
            fields.extend(value.map(|it| (name.to_owned(), it)));
        }
        for (name, values) in self.values {
            let value = repeated(&values, self.escapes, &outline.property(&name))?;
            if fields.insert(name, value).is_some() {
                return Err("must have each field in one way only");
            }
        }
        Ok(fields)
    }
}

fn repeated(values: &[String], escapes: Escapes, outline: &Outline) -> Result<Text, Malformed> {
    let items = values.iter().map(|it| escapes.undo(it).map(Text::One));
    Ok(Text::repeated(items.collect::<Result<_, _>>()?, outline))
}

/// Puts `value` at a path such as `[key][0]` within `whole`.
fn insert(whole: Option<Text>, path: &str, value: Text, depth: usize) -> Result<Text, Malformed> {
    let mut entries = match whole {
        None if path.is_empty() => return Ok(value),
        None => BTreeMap::new(),
        Some(Text::Object(entries)) if !path.is_empty() => entries,
        Some(_) => return Err("must have each key once"),
    };
    let step = path.strip_prefix('[').and_then(|it| it.split_once(']'));
    let (key, rest) = step.ok_or("must have each key in brackets")?;
    let depth = depth.checked_sub(1).ok_or("is nested too deep")?;
    let inner = insert(entries.remove(key), rest, value, depth)?;
    entries.insert(key.to_owned(), inner);
    Ok(Text::Object(entries))
}
