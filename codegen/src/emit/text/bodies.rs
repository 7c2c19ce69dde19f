//! The statements that put a body in a call.

use super::arguments::{Argument, argument};
use super::code::{pairs, rust};
use crate::emit::code::literal;
use crate::ir::{Api, Body, BodyForm, Code, Encoding, Flag, FlagPlace, Operation, Speller, Style};

fn encoding(of: &Encoding) -> Code {
    let styles = |fields: &[(String, Style)]| pairs(fields, |style| rust!("Style::{style:?}"));
    match of {
        Encoding::Form(fields) => rust!("Encoding::Form({})", styles(fields)),
        Encoding::Multipart(parts, fields, nested) => {
            let parts = pairs(parts, |it| Code(literal(it)));
            let (styles, nested) = (styles(fields), pairs(nested, encoding));
            rust!("Encoding::Multipart({parts}, {styles}, {nested})")
        }
        Encoding::Json | Encoding::Lines | Encoding::Text | Encoding::Binary => {
            rust!("Encoding::{of:?}")
        }
    }
}

/// `value` is a reference. With none, the body is the operation's flag alone.
fn set_body(
    api: &Api,
    call: &str,
    operation: &Operation,
    form: &BodyForm,
    value: Option<&Code>,
) -> Code {
    let value = match &operation.flag {
        Some(flag) if flag.place == FlagPlace::Body => {
            let body = value.map_or(rust!("None"), |value| rust!("Some({value})"));
            let (key, flag) = (literal(&flag.key), flag.value);
            rust!("&rt::Flagged::new({key}, {flag}, {body})")
        }
        _ => value.cloned().unwrap_or(rust!("")),
    };
    let typed = |it: &BodyForm| rust!("{}, {}", literal(&it.media_type), encoding(&it.encoding));
    match for_uploads(api, operation, form).map(typed) {
        Some(parts) => rust!(
            "{call}.body_or_parts([({}), ({parts})], {value});",
            typed(form)
        ),
        None if form.encoding == Encoding::Json => {
            rust!("{call}.json({}, {value});", literal(&form.media_type))
        }
        None => rust!("{call}.body({}, {value});", typed(form)),
    }
}

/// The multipart form that sends the same model as JSON or a form does, if that model can hold a file.
fn for_uploads<'a>(api: &Api, operation: &'a Operation, plain: &BodyForm) -> Option<&'a BodyForm> {
    let mut forms = operation.body_forms().iter();
    let parts =
        forms.find(|it| matches!(it.encoding, Encoding::Multipart(..)) && it.ty == plain.ty);
    let is_plain = matches!(plain.encoding, Encoding::Json | Encoding::Form(_));
    parts.filter(|_| is_plain && api.holds_upload(&plain.ty, |_| true))
}

/// A way to give a body: the name of its method or setter, and whether that also takes files.
#[derive(Clone, Copy)]
pub(super) struct BodyMethod<'a> {
    pub form: &'a BodyForm,
    pub name: &'a str,
    has_files: bool,
}

impl<'a> BodyMethod<'a> {
    pub fn all(operation: &'a Operation, body: &'a Body) -> Vec<Self> {
        let mut all = Vec::new();
        for (index, form) in body.forms.iter().enumerate() {
            let is_own = body.required && index == 0;
            let name = if is_own { &operation.name } else { &form.name };
            let with_files = form.with_files.iter().map(|it| (it, true));
            for (name, has_files) in [(name, false)].into_iter().chain(with_files) {
                all.push(Self {
                    form,
                    name,
                    has_files,
                });
            }
        }
        all
    }

    /// What its docs say of files.
    pub fn note(self, api: &Api, operation: &Operation) -> Option<String> {
        if self.has_files {
            let note =
                "Each of `files` is sent under its name, in place of that property of `body`.";
            return Some(note.to_owned());
        }
        if for_uploads(api, operation, self.form).is_some() {
            return Some("A body that holds an `Upload` is sent as multipart instead.".to_owned());
        }
        let mut forms = operation.body_forms().iter();
        let twin = forms.find_map(|it| it.with_files.as_ref())?;
        Some(format!(
            "`{twin}` sends a file for a property that is declared as a URL."
        ))
    }

    /// Its arguments, and the statement that puts them in `call`.
    pub fn code(
        self,
        types: &Speller<'_>,
        call: &str,
        operation: &Operation,
    ) -> (Vec<Argument>, Code) {
        let body = argument(types, "body", &self.form.ty);
        let mut value = body.written(types.api, &self.form.ty);
        let mut arguments = vec![body];
        if self.has_files {
            let mut name = rust!("files");
            while operation.parameters.iter().any(|it| it.name == name.0) {
                name.0.push('_');
            }
            value = rust!("&rt::WithFiles::new({value}, {name})");
            arguments.push(Argument {
                ty: rust!("impl IntoIterator<Item = (&'static str, Upload)>"),
                value: name.clone(),
                name,
            });
        }
        let statement = set_body(types.api, call, operation, self.form, Some(&value));
        (arguments, statement)
    }
}

/// The statement that sets the operation's flag, unless a required body will carry it.
pub(super) fn set_flag(api: &Api, operation: &Operation) -> Option<Code> {
    let Flag { key, place, value } = operation.flag.as_ref()?;
    if *place == FlagPlace::Query {
        let key = literal(key);
        return Some(rust!("call.query({key}, Style::Form, &{value});"));
    }
    let body = operation.body.as_ref().filter(|body| !body.required)?;
    Some(set_body(api, "call", operation, body.forms.first()?, None))
}
