//! The plain data that tells the runtime how to send an operation.

use proc_macro2::TokenStream;
use quote::quote;

use super::code::{rust, strings, with_commas};
use super::construct::Construct;
use crate::emit::Source;
use crate::emit::code::literal;
use crate::emit::constant::Constant;
use crate::emit::operations::cut_offs;
use crate::ir::{Api, Code, Content, Operation, Outcome, Output};

/// The constant `OPERATION`, with only the fields that differ from the usual ones.
pub(super) fn write(api: &Api, operation: &Operation, source: &mut Source) {
    source.open("const OPERATION: rt::Operation = rt::Operation");
    source
        .put(format_args!("id: {},", literal(&operation.id)))
        .put(format_args!("method: {},", literal(&operation.method)))
        .put(format_args!("path: {},", literal(&operation.path)));
    let field = |source: &mut Source, code: Code| {
        source.code(Construct::FieldValue, format_args!("{code},"));
    };
    if let Some(accept) = &operation.accept {
        field(source, rust!("accept: Some({})", literal(accept)));
    }
    let mut parameters = operation.parameters.iter();
    if let Some((key, name)) = parameters.find_map(|it| Some((it.idempotency_key?, &it.key))) {
        let key = format!("rt::IdempotencyKey::{key:?}({})", literal(name));
        field(source, rust!("idempotency_key: Some({key})"));
    }
    if let Some(server) = operation.server.as_ref().map(Constant::constant) {
        source.formatted(Construct::FieldValue, quote!(server: Some(#server),));
    }
    if let Some(alternatives) = &operation.security {
        let alternatives = with_commas(alternatives.iter().map(|names| strings(names)));
        field(source, rust!("security: Some(&[{alternatives}])"));
    }
    if !operation.labels.is_empty() {
        field(source, rust!("labels: {}", strings(&operation.labels)));
    }
    if let Some(success) = usual_success(operation).filter(|&it| it != 200) {
        field(source, rust!("success: {success}"));
    }
    let replies = replies(api, operation);
    if !replies.is_empty() {
        source.formatted(Construct::FieldValue, quote!(replies: &[#(#replies),*],));
    }
    if matches!(operation.output, Output::Check) {
        source.put("check: true,");
    }
    let streamed = streamed(api, &operation.output);
    if !streamed.is_empty() && streamed.iter().all(|it| **it == Content::Binary) {
        source.put("is_download: true,");
    }
    if operation.has_error_events && streamed.iter().any(|it| matches!(it, Content::Events(_))) {
        source.put("has_error_events: true,");
    }
    if let Some(paging) = operation.paging.as_deref().map(Constant::constant) {
        source.formatted(Construct::FieldValue, quote!(paging: Some(#paging),));
    }
    if let Some(cut_offs) = cut_offs::field(operation) {
        source.formatted(Construct::FieldValue, cut_offs);
    }
    source.put("..rt::Operation::DEFAULT").close_with("};");
}

/// The bodies of a result that are read as they arrive.
fn streamed<'a>(api: &'a Api, output: &'a Output) -> Vec<&'a Content> {
    let mut all = match output {
        Output::Always(content) | Output::Optional(content) => vec![content],
        Output::ByStatus(ty) => api.outcomes(ty).iter().map(|it| &it.content).collect(),
        Output::Check => Vec::new(),
    };
    all.retain(|it| it.is_streamed());
    all
}

/// The first success that gives the result, where no variant of it says the status.
fn usual_success(operation: &Operation) -> Option<u16> {
    let has_body = match &operation.output {
        Output::Always(content) | Output::Optional(content) => *content != Content::Empty,
        Output::Check | Output::ByStatus(_) => return None,
    };
    let fitting = operation
        .statuses
        .iter()
        .filter(|it| it.is_success && it.is_empty_success != has_body);
    let codes = fitting.filter_map(|it| it.code.parse().ok());
    codes
        .filter(|it| (200..300).contains(it) && !(has_body && *it == 204))
        .min()
}

fn expected(status: Option<u16>, media_type: Option<&str>, streamed: bool) -> TokenStream {
    let status = status.map(u64::from).constant();
    let media_type = media_type.map(str::to_owned).constant();
    quote!(rt::Expected { status: #status, media_type: #media_type, streamed: #streamed })
}

fn replies(api: &Api, operation: &Operation) -> Vec<TokenStream> {
    let any = |content: &Content| expected(None, Some("*/*"), content.is_streamed());
    match &operation.output {
        Output::Always(content) if content.is_streamed() => vec![any(content)],
        Output::Always(_) | Output::Check => Vec::new(),
        Output::Optional(content) => {
            let empty = operation.statuses.iter().filter(|it| it.is_empty_success);
            let codes = empty.filter_map(|it| it.code.parse().ok());
            let empty = codes.map(|code| expected(Some(code), None, false));
            empty.chain([any(content)]).collect()
        }
        Output::ByStatus(ty) => {
            let of = |it: &Outcome| {
                let media_type = it.media_type.as_deref();
                expected(it.status, media_type, it.content.is_streamed())
            };
            api.outcomes(ty).iter().map(of).collect()
        }
    }
}
