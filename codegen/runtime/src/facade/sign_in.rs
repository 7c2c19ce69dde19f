//! A generated crate's module `sign_in`. It expands after the client's types.

#[cfg_attr(not(copy), macro_export)]
#[doc(hidden)]
macro_rules! sign_in_types {
    ($tls:meta) => {
        /// Signs a user in with OAuth 2, and keeps their tokens fresh.
        ///
        /// A [`SignIn`] runs a flow, which gives [`Tokens`](sign_in::Tokens). A [`Session`] renews
        /// those as they expire and has you store each new set. [`ClientBuilder::session`] makes a
        /// client act as that user.
        pub mod sign_in {
            pub use super::runtime::sign_in::public::*;
            pub use super::{DeviceCode, Session, SignIn, SignInFuture};
        }

        /// A step of signing in, which gives a `Result<T, Error>`.
        #[must_use = "it does nothing unless it is awaited"]
        pub struct SignInFuture<T>(runtime::sign_in::SignInFuture<T>);

        impl<T> Future for SignInFuture<T> {
            type Output = Result<T, Error>;

            fn poll(mut self: Pin<&mut Self>, cx: &mut Context<'_>) -> Poll<Self::Output> {
                Pin::new(&mut self.0).poll(cx).map_err(Error::wrap)
            }
        }

        #[cfg(all(feature = "blocking", not(target_family = "wasm")))]
        impl<T> SignInFuture<T> {
            /// Waits for the step from synchronous code.
            ///
            /// # Errors
            ///
            /// The same as awaiting it.
            pub fn blocking(self) -> Result<T, Error> {
                wait(self)
            }
        }

        /// A program that users sign in to, as the API's issuer of tokens knows it.
        ///
        /// The issuer's URLs are those of the API's document, unless they are set here.
        ///
        /// A declared URL moves with the base URL if it is relative or on the API's origin. One
        /// elsewhere is used only with the declared base URL. A token that needs proof of a key,
        /// such as `DPoP`, is refused, and an `id_token` is not verified.
        #[derive(Clone)]
        #[must_use]
        pub struct SignIn(runtime::sign_in::SignIn);

        impl SignIn {
            /// The program with this client id, which is empty if the issuer has none.
            ///
            /// Requests go through `client`, with its transport and limits but none of its
            /// credentials.
            pub fn new(client: &Client, client_id: impl Into<String>) -> Self {
                Self(runtime::sign_in::SignIn::new(&client.0, client_id))
            }

            runtime::facade::setters! {
                /// The client secret, for a program that can keep one.
                secret(client_secret: impl Into<String>);
                /// Sends the secret as a form field, for an issuer that lacks basic authentication.
                in_body();
                /// The scopes to ask for. The default is to name none.
                scopes(scopes: impl IntoIterator<Item = impl Into<String>>);
                /// Adds a parameter to the first step of each flow, such as `audience` or `prompt`.
                parameter(name: impl Into<String>, value: impl Into<String>);
                /// Uses the flows of the security scheme with this name. The default is the first scheme, by
                /// name, that has the flow.
                scheme(name: impl Into<String>);
                /// The page to which a browser is sent.
                authorization_url(url: impl Into<String>);
                /// Where to ask for a device code.
                device_url(url: impl Into<String>);
                /// Where to ask for tokens, and to renew them.
                token_url(url: impl Into<String>);
                /// Where [`discover`](Self::discover) finds the issuer's metadata.
                metadata_url(url: impl Into<String>);
                /// The issuer's identifier, which its metadata and a callback's `iss` must match. The
                /// default is the one that the metadata's URL implies.
                issuer(issuer: impl Into<String>);
            }

            /// Reads the issuer's metadata, and gives this program with the URLs that are named there.
            /// They take the place of those in the API's document, but not of those that you have set.
            /// The metadata of another [`issuer`](Self::issuer) is refused.
            ///
            /// Metadata that came by HTTPS must name HTTPS URLs. The document's `openIdConnectUrl`
            /// counts only in a crate generated with `sign-in = true`.
            #[inline]
            pub fn discover(&self) -> SignInFuture<SignIn> {
                SignInFuture(self.0.discover().map(SignIn))
            }

            /// Signs in with the user's own name and password.
            pub fn password(
                &self,
                user: impl Into<String>,
                password: impl Into<String>,
            ) -> SignInFuture<sign_in::Tokens> {
                SignInFuture(self.0.password(&user.into(), &password.into()))
            }

            /// Starts the device flow, for a program that has no browser or cannot be redirected to.
            /// If the issuer asks for PKCE, that is used, which needs the feature `tls`.
            #[inline]
            pub fn device_code(&self) -> SignInFuture<DeviceCode> {
                SignInFuture(self.0.device_code().map(DeviceCode))
            }

            /// Starts a sign-in in a browser, which the issuer will send back to `redirect_uri`.
            ///
            /// # Errors
            ///
            /// [`ErrorKind::Configuration`] if the issuer's URLs are not known.
            #[cfg(any($tls, target_family = "wasm"))]
            pub fn authorization(
                &self,
                redirect_uri: impl Into<String>,
            ) -> Result<sign_in::Authorization, Error> {
                self.0
                    .authorization(&redirect_uri.into())
                    .map_err(Error::wrap)
            }

            /// Ends that sign-in. `callback` is the URL that the browser came back to, or only its
            /// query. Nothing is sent unless it has the `state` of `authorization`, and no other
            /// issuer's `iss`.
            #[cfg(any($tls, target_family = "wasm"))]
            pub fn exchange(
                &self,
                authorization: &sign_in::Authorization,
                callback: impl AsRef<str>,
            ) -> SignInFuture<sign_in::Tokens> {
                SignInFuture(self.0.exchange(authorization, callback.as_ref()))
            }

            /// A session that starts with these tokens: those of a flow, or those that you stored.
            #[inline]
            pub fn session(&self, tokens: sign_in::Tokens) -> Session {
                Session(self.0.session(tokens))
            }

            /// A session that signs in with a password at first use, and again whenever it cannot
            /// refresh.
            pub fn password_session(
                &self,
                user: impl Into<String>,
                password: impl Into<String>,
            ) -> Session {
                Session(self.0.password_session(user, password))
            }
        }

        /// A code to show the user, with the page on which to enter it.
        #[derive(Clone)]
        pub struct DeviceCode(runtime::sign_in::DeviceCode);

        impl DeviceCode {
            runtime::facade::getters! {
                /// What the user enters.
                user_code() -> &str;
                /// The page on which they enter it.
                verification_url() -> &str;
                /// That page with the code filled in, as for a QR code, if the issuer has one.
                complete_url() -> Option<&str>;
                /// How long the user has left.
                expires_in() -> Duration;
            }

            /// Waits until the user has agreed, asking the issuer as often as it allows. It fails with
            /// [`Denied`](sign_in::Refusal::Denied) if they refuse, and with
            /// [`Expired`](sign_in::Refusal::Expired) if they take too long.
            #[inline]
            pub fn wait(&self) -> SignInFuture<sign_in::Tokens> {
                SignInFuture(self.0.wait())
            }
        }

        /// A user's tokens, renewed as they expire. Give it to [`ClientBuilder::session`].
        ///
        /// Clones share the tokens, so several clients can use one session. Two sessions must not hold
        /// the same refresh token: each would spend the other's.
        ///
        /// A renewal goes on even if the call that began it is dropped. If the issuer may have seen
        /// the request but no answer came, it is not retried. With no refresh token and no
        /// password, the access token is sent until the server refuses it.
        #[derive(Clone)]
        #[must_use]
        pub struct Session(runtime::sign_in::Session);

        impl Session {
            /// Has `store` keep each new set of tokens before it is used. If it fails, so does the
            /// call, and the next call offers it the same tokens again. It must not use a client of
            /// this session.
            pub fn on_renewal<F, Fut, E>(self, store: F) -> Self
            where
                F: Fn(sign_in::Tokens) -> Fut + Send + Sync + 'static,
                Fut: Future<Output = Result<(), E>> + Send + 'static,
                E: Into<Box<dyn std::error::Error + Send + Sync>>,
            {
                Self(self.0.on_renewal(store))
            }

            /// Saves each new set of tokens in `file`, in place of [`on_renewal`](Self::on_renewal).
            #[cfg(not(target_family = "wasm"))]
            #[inline]
            pub fn stored_in(self, file: sign_in::TokenFile) -> Self {
                Self(self.0.stored_in(file))
            }

            /// Tokens that have time left, renewed first if need be, such as for another tool.
            #[inline]
            pub fn tokens(&self) -> SignInFuture<sign_in::Tokens> {
                SignInFuture(self.0.tokens())
            }

            /// Waits until the latest tokens are stored, and gives them. A program that drops calls
            /// awaits this before it exits, since a renewal may still be under way.
            #[inline]
            pub fn flush(&self) -> SignInFuture<sign_in::Tokens> {
                SignInFuture(self.0.flush())
            }
        }

        impl ClientBuilder {
            /// Acts as the user of this session, whose tokens are renewed before they expire and when
            /// the server refuses them.
            #[inline]
            pub fn session(self, session: Session) -> Self {
                Self(self.0.session(session.0))
            }
        }

        runtime::facade::same_debug!(DeviceCode, Session, SignIn, SignInFuture<T>);
    };
}

#[cfg(not(copy))]
pub use sign_in_types;
#[cfg(copy)]
pub(crate) use sign_in_types;
