//! Outside material from npm, pinned by version and integrity hash.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use base64::Engine;
use sha2::{Digest, Sha512};

/// One release of an npm package.
#[derive(Debug, Clone, Copy)]
pub struct Package<'a> {
    /// With its scope.
    pub name: &'a str,
    /// An exact version, not a range.
    pub version: &'a str,
    /// As `npm view NAME@VERSION dist.integrity` prints it.
    pub integrity: &'a str,
}

impl Package<'_> {
    /// The folder under target/ that holds the package's files, fetched on first use.
    pub fn fetch(&self) -> Result<PathBuf> {
        let cache = xtask::target_dir().join("npm");
        let folder = cache.join(self.folder_name());
        if !folder.is_dir() {
            fs::create_dir_all(&cache)?;
            let scratch = tempfile::tempdir_in(&cache)?;
            let tarball = self.pack(scratch.path())?;
            self.unpack(&tarball, scratch.path(), &folder)?;
        }
        Ok(folder)
    }

    /// Holds part of the hash, so that a changed pin never finds the files of the old one.
    fn folder_name(&self) -> String {
        let hash = self.integrity.trim_start_matches("sha512-");
        let hash: String = hash.chars().filter(char::is_ascii_alphanumeric).collect();
        let name = self.name.trim_start_matches('@').replace('/', "-");
        format!("{name}-{}-{hash:.12}", self.version)
    }

    /// Downloads the tarball with npm's own client, which knows the user's registry and proxy.
    fn pack(&self, scratch: &Path) -> Result<Vec<u8>> {
        let release = format!("{}@{}", self.name, self.version);
        eprintln!("fetching {release}");
        let output = Command::new(if cfg!(windows) { "npm.cmd" } else { "npm" })
            .args(["pack", "--prefer-offline", "--ignore-scripts"])
            .args(["--loglevel=error", &release])
            .current_dir(scratch)
            .output()
            .with_context(|| format!("cannot run npm, which is needed to fetch {release}"))?;
        ensure!(
            output.status.success(),
            "`npm pack {release}` failed:\n{}",
            String::from_utf8_lossy(&output.stderr)
        );
        let printed = String::from_utf8_lossy(&output.stdout);
        let file = printed.lines().last().context("npm named no tarball")?;
        fs::read(scratch.join(file.trim())).context("cannot read the tarball that npm wrote")
    }

    /// Checks the tarball, then moves its files to `folder` in one step.
    fn unpack(&self, tarball: &[u8], scratch: &Path, folder: &Path) -> Result<()> {
        let found = integrity_of(tarball);
        ensure!(
            found == self.integrity,
            "{}@{} is pinned to {}, but its tarball has {found}",
            self.name,
            self.version,
            self.integrity
        );
        tar::Archive::new(flate2::read::GzDecoder::new(tarball)).unpack(scratch)?;
        match fs::rename(scratch.join("package"), folder) {
            // Another run may have fetched the same package meanwhile.
            Err(error) if !folder.is_dir() => Err(error).context("cannot fill the npm cache"),
            _ => Ok(()),
        }
    }
}

fn integrity_of(bytes: &[u8]) -> String {
    let digest = base64::engine::general_purpose::STANDARD.encode(Sha512::digest(bytes));
    format!("sha512-{digest}")
}

#[cfg(test)]
mod tests {
    use super::*;

    fn tarball(text: &str) -> Vec<u8> {
        let gzip = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
        let mut archive = tar::Builder::new(gzip);
        let mut header = tar::Header::new_gnu();
        header.set_size(text.len() as u64);
        header.set_mode(0o644);
        archive
            .append_data(&mut header, "package/a.txt", text.as_bytes())
            .unwrap();
        archive.into_inner().unwrap().finish().unwrap()
    }

    #[test]
    fn only_the_pinned_bytes_are_unpacked() {
        let scratch = tempfile::tempdir().unwrap();
        let folder = scratch.path().join("out");
        let package = Package {
            name: "@scope/name",
            version: "1.0.0",
            integrity: &integrity_of(&tarball("pinned")),
        };

        let error = package.unpack(&tarball("other"), scratch.path(), &folder);
        assert!(error.unwrap_err().to_string().contains("is pinned to"));
        assert!(!folder.exists());

        package
            .unpack(&tarball("pinned"), scratch.path(), &folder)
            .unwrap();
        assert_eq!(fs::read_to_string(folder.join("a.txt")).unwrap(), "pinned");
    }
}
