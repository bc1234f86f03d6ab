//! Errors on standard error, with the line, the span underlined and the remedy.

use crate::output::Output;
use fejer::{Error, ErrorKind, Place};
use miette::{
    GraphicalReportHandler, GraphicalTheme, LabeledSpan, MietteDiagnostic, NamedSource, Report,
};
use serde_json::json;
use std::io::{IsTerminal, Write};
use std::process::ExitCode;

const BAD_INPUT: u8 = 2;

/// A snippet longer than this, such as an inline matrix, is not printed.
const LONGEST_SNIPPET: usize = 1500;

pub fn failure(error: &Error, output: Output) -> ExitCode {
    // Nothing is left to do if even the error cannot be written.
    let _ = std::io::stderr().write_all(render(error).as_bytes());
    if output.is_json() {
        let place = error.place();
        let (file, line) = (place.map(Place::file), place.map(Place::line));
        let details =
            json!({ "cause": error.cause(), "remedy": error.remedy(), "file": file, "line": line });
        let _ = output.print(String::new, || json!({ "error": details }));
    }
    if error.kind() == ErrorKind::Numerical { ExitCode::FAILURE } else { ExitCode::from(BAD_INPUT) }
}

/// Help, the version, or a mistake in the arguments.
pub fn usage(error: &clap::Error) -> ExitCode {
    let _ = error.print();
    if !error.use_stderr() {
        return ExitCode::SUCCESS;
    }
    if std::env::args_os().any(|argument| argument == "--json") {
        let text = error.to_string();
        let cause = text.split("\n\n").next().unwrap_or_default().trim_start_matches("error: ");
        let details = json!({ "cause": cause, "remedy": "see --help", "file": null, "line": null });
        let _ = Output::new(true).print(String::new, || json!({ "error": details }));
    }
    ExitCode::from(BAD_INPUT)
}

fn is_printable(place: &Place) -> bool {
    let (text, span) = (place.text(), place.span());
    // The line before and the line after are printed too.
    let start = text[..span.start].rmatch_indices('\n').nth(1).map_or(0, |(at, _)| at + 1);
    let end =
        text[span.end..].match_indices('\n').nth(1).map_or(text.len(), |(at, _)| span.end + at);
    let plain =
        !text[start..end].contains(|letter: char| letter.is_control() && !letter.is_whitespace());
    span.end > 0 && end - start <= LONGEST_SNIPPET && plain
}

fn render(error: &Error) -> String {
    let heading = match error.place() {
        Some(place) => format!("{}, line {}: {}", place.file(), place.line(), error.cause()),
        None => error.cause().to_owned(),
    };
    // A cause can quote a user's file, which must not drive the terminal.
    let mut diagnostic = MietteDiagnostic::new(heading.replace(char::is_control, "�"));
    diagnostic.help = error.remedy().map(|remedy| remedy.replace(char::is_control, "�"));
    let report = match error.place().filter(|place| is_printable(place)) {
        Some(place) => Report::new(diagnostic.with_label(LabeledSpan::underline(place.span())))
            .with_source_code(NamedSource::new(place.file(), place.text().to_owned())),
        None => Report::new(diagnostic),
    };
    let coloured = std::io::stderr().is_terminal() && std::env::var_os("NO_COLOR").is_none();
    let theme =
        if coloured { GraphicalTheme::unicode() } else { GraphicalTheme::unicode_nocolor() };
    let handler =
        GraphicalReportHandler::new_themed(theme).with_wrap_lines(false).with_context_lines(1);
    let mut text = String::new();
    match handler.render_report(&mut text, report.as_ref()) {
        Ok(()) => text,
        Err(_) => format!("{error}\n"),
    }
}
