//! The steps of a verification, in their order.

use super::bases::Bases;
use super::exchange::{Exchange, Url};
use super::findings::{cases, findings};
use super::fix::{Corrections, OverlayFile, corrections};
use super::har;
use super::report::{Fix, Verification};
use super::scan::Scan;
use super::spec::Spec;
use super::traffic::Traffic;
use crate::config::{Accept, Config};
use crate::diagnostic::{Diagnostic, Level};
use crate::diff::ApiDiff;
use crate::error::Error;
use crate::ir::Api;
use crate::spec::Document;

/// A correction can uncover a fault, as a new media type does that of its body.
const MOST_ROUNDS: usize = 10;

/// The document's files. Each call reads them anew, with the overlay of corrections as it then is.
pub(crate) trait Inputs {
    fn assemble(&self) -> Result<(Document, Config, Vec<Diagnostic>), Error>;
    fn lower(&self) -> Result<Api, Error>;
}

pub(crate) fn run(inputs: &dyn Inputs, traffic: &Traffic) -> Result<Verification, Error> {
    let stated = traffic.base_urls.iter().map(|it| {
        let error = || Diagnostic::error("the base URL is neither an HTTP URL nor a path");
        Url::parse(it).ok_or_else(|| error().with_hint("write `https://example.com/v1` or `/v1`"))
    });
    let stated = stated.collect::<Result<_, _>>()?;
    let overlay = traffic.fix.as_deref().map(OverlayFile::open).transpose()?;
    let (document, config, mut warnings) = inputs.assemble()?;
    let accepted = accepted(&config)?;
    let spec = Spec::new(document.root());
    let bases = Bases::new(&spec, config.client.base_url.as_deref(), stated);

    let mut scan = Scan::new(&spec, bases, overlay.is_some());
    read(traffic, &mut scan)?;
    if scan.totals.matched == 0 {
        return Err(scan.why_nothing_matched().into());
    }
    if scan.tally.overflow > 0 {
        let message = "one place has too many different findings, and some are left out";
        warnings
            .push(Diagnostic::warning(message).with_hint("say where the API is with --base-url"));
    }
    let (cases, left_out) = cases(&document, &spec, &scan.tally, accepted);
    scan.totals.accepted = left_out;
    let fix = overlay.map(|overlay| {
        let first = corrections(&document, &spec, &cases, overlay.version());
        let fixer = Fixer {
            inputs,
            accepted,
            bases: scan.bases,
            exchanges: scan.kept.unwrap_or_default().all,
        };
        fixer.write(overlay, first, cases.len(), &mut warnings)
    });
    Ok(Verification {
        totals: scan.totals,
        findings: findings(&document, &cases),
        fix: fix.transpose()?,
        warnings,
    })
}

fn accepted(config: &Config) -> Result<&[Accept], Diagnostic> {
    let all = &config.verify.accept;
    let is_empty =
        |it: &Accept| it.kind.is_none() && it.operation.is_none() && it.pointer.is_none();
    let Some(index) = all.iter().position(is_empty) else {
        return Ok(all);
    };
    let error = Diagnostic::error("this would accept every finding")
        .with_hint("give it a `kind`, an `operation` or a `pointer`");
    let keys = ["verify", "accept", &index.to_string()];
    Err((config.file.iter()).fold(error, |error, file| file.locate(error, &keys)))
}

fn read(traffic: &Traffic, scan: &mut Scan<'_, '_>) -> Result<(), Diagnostic> {
    let sizes = traffic.files.iter().filter_map(|it| it.metadata().ok());
    let (mut done, total) = (0, sizes.map(|it| it.len()).sum());
    let mut advance = |bytes| {
        done += bytes;
        (traffic.progress)(done, total);
    };
    for file in &traffic.files {
        har::read(file, &mut advance, &mut |exchange| scan.add(exchange))?;
    }
    scan.finish();
    Ok(())
}

/// Writes corrections, and tries them on the exchanges that were kept until no more are needed.
struct Fixer<'a> {
    inputs: &'a dyn Inputs,
    accepted: &'a [Accept],
    bases: Bases,
    exchanges: Vec<Exchange>,
}

impl Fixer<'_> {
    fn write(
        &self,
        mut overlay: OverlayFile,
        mut next: Corrections,
        findings: usize,
        warnings: &mut Vec<Diagnostic>,
    ) -> Result<Fix, Error> {
        let before = (!next.actions.is_empty()).then(|| self.inputs.lower());
        let (mut written, mut loosened, mut left) = (Vec::new(), Vec::new(), findings);
        for _ in 0..MOST_ROUNDS {
            if next.actions.iter().all(|it| written.contains(it)) {
                break;
            }
            overlay.append(&next.actions)?;
            written.append(&mut next.actions);
            loosened.append(&mut next.loosened);
            (next, left) = self.try_out(&overlay)?;
        }
        let changes = before.map(|before| Ok(ApiDiff::new(&before?, &self.inputs.lower()?)));
        let changes = changes.transpose().unwrap_or_else(|error: Error| {
            let message = "what changes for callers is not known, since no crate can be generated";
            warnings.push(Diagnostic::warning(message));
            let reasons = error.diagnostics().iter().filter(|it| it.is_error());
            warnings.extend(reasons.map(|it| it.clone().with_level(Level::Warning)));
            None
        });
        Ok(Fix {
            file: overlay.keep(),
            actions: written.len(),
            loosened,
            left,
            changes,
        })
    }

    /// The corrections that are still needed, and the count of findings.
    fn try_out(&self, overlay: &OverlayFile) -> Result<(Corrections, usize), Error> {
        let (document, ..) = self.inputs.assemble()?;
        let spec = Spec::new(document.root());
        let mut scan = Scan::new(&spec, self.bases.clone(), false);
        scan.repeat(&self.exchanges);
        let (cases, _) = cases(&document, &spec, &scan.tally, self.accepted);
        let next = corrections(&document, &spec, &cases, overlay.version());
        Ok((next, cases.len()))
    }
}
