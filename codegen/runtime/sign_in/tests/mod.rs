mod flows;
mod issuer;
mod sessions;
