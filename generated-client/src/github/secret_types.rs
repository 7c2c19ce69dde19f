//! The secret-scanning alerts that GitHub lists only when it is asked for them.

/// The types of secret that no one service issues, joined as the `secret_type` filter takes them.
///
/// A list of alerts with no `secret_type` leaves these out, and one with a `secret_type` has only
/// the types that it names. So all alerts take two walks:
///
/// ```
/// # #[cfg(feature = "secret-scanning")]
/// # async fn count(github: generated_client::Client) -> Result<(), generated_client::Error> {
/// use generated_client::github::GENERIC_SECRET_TYPES;
///
/// let list = || github.secret_scanning().list_alerts_for_org("acme");
/// let mut alerts = list().all().await?;
/// alerts.extend(list().secret_type(GENERIC_SECRET_TYPES).all().await?);
/// # Ok(())
/// # }
/// ```
///
/// GitHub adds types, and its page of supported patterns has the current list. MySQL's has had two
/// names, and both are here.
pub const GENERIC_SECRET_TYPES: &str = "ec_private_key,generic_private_key,\
    http_basic_authentication_header,http_bearer_authentication_header,mongodb_connection_string,\
    mysql_connection_string,mysql_connection_url,openssh_private_key,password,pgp_private_key,\
    postgres_connection_string,rsa_private_key";
