//! `server/mod.rs`: the builder, the trait `Authenticate`, and the list of all operations.

use proc_macro2::TokenStream;
use quote::quote;

use super::tokens;
use crate::emit::Source;
use crate::emit::code::{ident, prose};
use crate::ir::{Location, Scheme, Service, ServiceScheme};
use crate::text::code;

pub(super) fn write(service: &Service, source: &mut Source) {
    source.item(quote! {
        //! The server's side of the API, on axum.
        //!
        //! Implement the trait `Handlers` of each area, and give the values to [`builder`]. A request that the
        //! document forbids is answered with a [`Problem`], and reaches no handler. Until the handlers exist,
        //! [`mock()`] answers with examples.
    });
    let modules = service.groups.iter().map(|group| {
        let (docs, module) = (prose(&group.docs.paragraphs), ident(tokens::module(group)));
        let public = group.module.is_some().then(|| quote!(#docs pub));
        quote! { #public mod #module; }
    });
    source.item(quote! { #(#modules)* mod mock; });
    source.item(quote! {
        use super::runtime::Secret;
        use super::runtime::server::internal as rt;
    });
    source.item(quote! { pub use super::runtime::server::public::*; });
    if service.groups.iter().any(|it| it.module.is_none()) {
        source.items(quote! { pub use self::handlers::*; });
    }
    builder(source);
    if !service.schemes.is_empty() {
        authenticate(&service.schemes, source);
    }
    let schemes = service.schemes.iter().map(|it| {
        let (key, place) = (&it.key, place(it.scheme.as_ref(), ""));
        quote!((#key, rt::Scheme::#place))
    });
    let operations = service.groups.iter().flat_map(|group| {
        let module = ident(tokens::module(group));
        let names = group.endpoints.iter().map(tokens::operation);
        names.map(move |name| quote!(&#module::#name))
    });
    source.item(quote! {
        static DOCUMENT: rt::Document = rt::Document {
            schemas: &super::validation::SCHEMAS,
            schemes: &[#(#schemes),*],
            operations: &[#(#operations),*],
        };
    });
}

fn builder(source: &mut Source) {
    source.item(quote! {
        /// Starts to put a service together.
        pub fn builder() -> Builder {
            Builder(rt::Builder::new(&DOCUMENT))
        }
    });
    source.item(quote! {
        /// A server for the whole document that answers with examples.
        ///
        /// It checks requests as a service does, takes any credential that is present, and allows any
        /// origin. It gives the first success, or the status that `Prefer: code=404` asks for.
        pub fn mock() -> axum::Router {
            rt::mock(&DOCUMENT, mock::EXAMPLES, mock::SAMPLES)
        }
    });
    source.item(quote! {
        /// The handlers, limits, hooks and layers of a service. An area that is left out answers 501.
        #[derive(Debug)]
        #[must_use]
        pub struct Builder(rt::Builder);
    });
    source.item(quote! {
        impl Builder {
            /// Sets how much one request may ask of the server.
            pub fn limits(mut self, limits: Limits) -> Self {
                self.0.limits = limits;
                self
            }
            /// Answers each [`Problem`] with what `hook` makes of it, such as the API's own error body.
            pub fn on_problem<R: axum::response::IntoResponse>(
                mut self,
                hook: impl Fn(&Problem) -> R + Send + Sync + 'static,
            ) -> Self {
                self.0.on_problem(hook);
                self
            }
            /// Holds each reply against its schema, and answers 500 with the violations of one that
            /// does not fit. It is for tests.
            pub fn check_replies(mut self, check: bool) -> Self {
                self.0.checks_replies = check;
                self
            }
            /// Wraps every operation in a tower layer. Unlike a layer on the router, it finds the
            /// [`Operation`] among the request's extensions. A later layer wraps an earlier one.
            pub fn layer(mut self, layer: impl OperationLayer) -> Self {
                self.0.layer(None, layer);
                self
            }
            /// Wraps one operation in a tower layer. Its area has a static for it, named as its handler.
            pub fn layer_on(mut self, operation: &'static Operation, layer: impl OperationLayer) -> Self {
                self.0.layer(Some(operation), layer);
                self
            }
            /// The router. It serves the document's paths as its fallback, so it can be nested, or
            /// merged with a router that has no fallback.
            pub fn build(self) -> axum::Router {
                self.0.build()
            }
        }
    });
}

fn place(scheme: Option<&Scheme>, prefix: &str) -> TokenStream {
    match scheme {
        Some(Scheme::Prefixed(prefix, bare)) => place(Some(bare), prefix),
        Some(Scheme::ApiKey(Location::Query, name)) => quote!(Query(#name)),
        Some(Scheme::ApiKey(Location::Cookie, name)) => quote!(Cookie(#name)),
        Some(Scheme::ApiKey(_, name)) => quote!(Header(#name, #prefix)),
        Some(Scheme::Basic) => quote!(Basic),
        Some(_) if prefix.is_empty() => quote!(Header("authorization", "Bearer ")),
        Some(_) => quote!(Header("authorization", #prefix)),
        None => quote!(Other),
    }
}

/// The trait, and the function that calls its method for a credential.
fn authenticate(schemes: &[ServiceScheme], source: &mut Source) {
    let (mut methods, mut arms) = (Vec::new(), Vec::new());
    for scheme in schemes {
        let (key, method) = (&scheme.key, ident(&scheme.method));
        let (what, parameters, arguments) = match scheme.scheme.as_ref().map(Scheme::bare) {
            Some(Scheme::Basic) => (
                "Judges the name and password",
                quote!(user: String, password: Secret,),
                quote!(credential.user, credential.secret,),
            ),
            Some(Scheme::ApiKey(..)) => (
                "Judges the key",
                quote!(key: Secret,),
                quote!(credential.secret,),
            ),
            Some(_) => (
                "Judges the token",
                quote!(token: Secret,),
                quote!(credential.secret,),
            ),
            None => ("Finds and judges the credential", quote!(), quote!()),
        };
        let summary = format!("{what} of the scheme {}.", code(key));
        let docs = prose(&[&[summary], &scheme.docs.paragraphs[..]].concat());
        methods.push(quote! {
            #docs
            fn #method(&self, #parameters parts: &Parts)
                -> impl std::future::Future<Output = Result<Grant<Self::Identity>, Error>> + Send;
        });
        arms.push(quote!(#key => rt::verdict(A::#method(service, #arguments parts)),));
    }
    source.item(quote! {
        /// Says who is calling. The handlers of an area with `security` implement it too.
        ///
        /// A method is called before the body is read, and only if the request has its credential.
        /// It refuses with [`Error::unauthorized`], and the operation's next alternative is then tried.
        /// Where one alternative needs several schemes, the identity is that of the first.
        pub trait Authenticate: Send + Sync + 'static {
            /// What a handler gets as `identity`.
            type Identity: Send + 'static;
            #(#methods)*
        }
    });
    source.item(quote! {
        fn authenticate<'a, A: Authenticate>(
            service: &'a A,
            credential: rt::Credential,
            parts: &'a Parts,
        ) -> rt::Verdict<'a> {
            match credential.scheme {
                #(#arms)*
                _ => Box::pin(async { Err(Error::unauthorized()) }),
            }
        }
    });
}
