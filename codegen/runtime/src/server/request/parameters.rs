//! Finds each parameter in a request, and checks it.

use http::HeaderMap;

use super::super::super::encode::Style;
use super::super::super::validation::{Location, Violation, Violations};
use super::super::description::{Absence, Parameter};
use super::argument::{Argument, Rules, malformed};
use super::outline::Outline;
use super::pairs::Pairs;
use super::styles::{self, Escapes};
use super::text::{Malformed, Text};

/// The parts of a request that hold parameters.
pub(crate) struct RawParameters<'a> {
    /// Each placeholder's name with its text.
    pub path: &'a [(&'static str, String)],
    pub headers: &'a HeaderMap,
    raw_query: &'a str,
    pub query: Pairs,
    pub cookies: Pairs,
}

impl<'a> RawParameters<'a> {
    pub fn new(path: &'a [(&'static str, String)], query: &'a str, headers: &'a HeaderMap) -> Self {
        Self {
            path,
            headers,
            raw_query: query,
            query: Pairs::query(query),
            cookies: Pairs::cookies(headers),
        }
    }

    fn take(
        &mut self,
        parameter: &Parameter,
        outline: &Outline,
        depth: usize,
    ) -> Result<Option<Text>, Malformed> {
        let Parameter { name, style, .. } = *parameter;
        match parameter.location {
            Location::Path => {
                let found = self.path.iter().find(|it| it.0 == name);
                found.map_or(Ok(None), |it| path_value(&it.1, parameter, outline, depth))
            }
            Location::Query if name.is_empty() && self.raw_query.is_empty() => Ok(None),
            Location::Query if name.is_empty() && style == Style::FormExploded => {
                let fields = self.query.clone().into_form(&[], outline, depth)?;
                Ok(Some(Text::Object(fields)))
            }
            Location::Query if name.is_empty() => {
                styles::cut(self.raw_query, style, Escapes::Percent, outline).map(Some)
            }
            Location::Query => self.query.take(name, style, outline, depth),
            Location::Cookie => self.cookies.take(name, style, outline, depth),
            Location::Header | Location::Body => {
                let lines = self.headers.get_all(name).iter();
                let lines = lines.map(|it| std::str::from_utf8(it.as_bytes()));
                let lines: Vec<_> = lines.collect::<Result<_, _>>().or(Err("must be UTF-8"))?;
                let cut = || styles::cut(&lines.join(","), style, Escapes::Header, outline);
                (!lines.is_empty()).then(cut).transpose()
            }
        }
    }
}

fn path_value(
    raw: &str,
    &Parameter { name, style, .. }: &Parameter,
    outline: &Outline,
    depth: usize,
) -> Result<Option<Text>, Malformed> {
    let raw = match style {
        Style::Matrix | Style::MatrixExploded => {
            let pairs = raw.strip_prefix(';').ok_or("must start with `;`")?;
            let mut pairs = Pairs::parse(pairs.split(';'), Escapes::Percent);
            return pairs.take(name, style, outline, depth);
        }
        Style::Label | Style::LabelExploded => {
            raw.strip_prefix('.').ok_or("must start with `.`")?
        }
        Style::Segments | Style::Reserved if raw.is_empty() => return Ok(None),
        Style::Segments | Style::SegmentsOrEmpty | Style::Reserved => {
            // Such a value is often a file's path, and clients that follow RFC 3986 send neither.
            let path = Escapes::Percent.undo(raw)?;
            if path.split('/').any(|it| matches!(it, "." | "..")) {
                return Err("must have no segment that is `.` or `..`");
            }
            raw
        }
        _ => raw,
    };
    styles::cut(raw, style, Escapes::Percent, outline).map(Some)
}

/// The value of each parameter in turn.
pub(crate) fn read(
    parameters: &[Parameter],
    mut sources: RawParameters<'_>,
    rules: &Rules,
) -> Result<Vec<Option<Argument>>, Vec<Violation>> {
    let outlines = parameters.iter().map(|it| rules.outline(it.schema));
    let mut order: Vec<_> = parameters.iter().zip(outlines).enumerate().collect();
    order.sort_by_key(|(_, (it, outline))| Pairs::takes_the_rest(it.style, outline));

    let mut arguments: Vec<_> = parameters.iter().map(|_| None).collect();
    let mut found = Vec::new();
    for (index, (parameter, outline)) in order {
        match argument(parameter, outline, &mut sources, rules) {
            Ok(argument) => arguments[index] = argument,
            Err(broken) => found.extend(broken.located(parameter.location, parameter.name)),
        }
        if found.len() >= rules.limits.violations.max(1) {
            found.truncate(rules.limits.violations);
            return Err(found);
        }
    }
    match found.is_empty() {
        true => Ok(arguments),
        false => Err(found),
    }
}

fn argument(
    parameter: &Parameter,
    outline: Outline,
    sources: &mut RawParameters<'_>,
    rules: &Rules,
) -> Result<Option<Argument>, Violations> {
    let text = sources.take(parameter, &outline, rules.limits.depth);
    let text = text.map_err(malformed)?;
    let is_unused = parameter.may_be_empty && matches!(&text, Some(Text::One(it)) if it.is_empty());
    // Such an object leaves no trace in a request if it has no keys.
    let may_be_keyless = text.is_none() && Pairs::is_spread(parameter.style, &outline);
    let given = match text.map(|it| rules.text(parameter.schema, outline, it)) {
        Some(Err(_)) if is_unused => None,
        checked => checked.transpose()?,
    };
    match (given.filter(|it| !it.is_null()), parameter.absence) {
        (None, Absence::Refused) => {
            let keyless = may_be_keyless.then(|| rules.json(parameter.schema, "{}".into()).ok());
            let missing = || Violation::new("required", "is required").into();
            keyless.flatten().map(Some).ok_or_else(missing)
        }
        (None, Absence::Default(json)) => Ok(Some(Argument::unchecked(json))),
        (given, _) => Ok(given),
    }
}
