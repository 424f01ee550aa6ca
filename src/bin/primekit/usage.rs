//! Parsing the command line, and what to say when it is wrong.

use std::{env, ffi::OsString};

use clap::{Command, CommandFactory, Parser, error::ErrorKind};
use primekit::expression;

use crate::failure::{Failure, Status};
use crate::output;

/// The whole command line's grammar.
pub fn command<C: CommandFactory>() -> Command {
    // `-7` goes to the number reader, which names the cause better than "unknown option" does.
    C::command().mut_subcommands(|command| command.allow_negative_numbers(true))
}

/// Parses the arguments. Help and mistakes are printed here, and end the run.
pub fn parse<C: Parser>() -> Result<C, Failure> {
    let arguments: Vec<OsString> = env::args_os().collect();
    // clap would take it for an option, and repeat the key in its message.
    if arguments.iter().any(|argument| argument.to_string_lossy().contains("-----BEGIN ")) {
        return Err(Failure::new("PEM is read from --file or standard input, not as an argument"));
    }
    let parse = |arguments: &[OsString]| {
        C::from_arg_matches(&command::<C>().try_get_matches_from(arguments)?)
    };
    parse(&arguments).map_err(|error| {
        // clap quotes arguments as they are, so let it describe ones that are safe to print.
        let escape = |argument: &OsString| output::escape(&argument.to_string_lossy()).into();
        let arguments: Vec<OsString> = arguments.iter().map(escape).collect();
        let error =
            parse(&arguments).err().filter(|safe| safe.kind() == error.kind()).unwrap_or(error);
        describe(&error, &arguments)
    })
}

fn describe(error: &clap::Error, arguments: &[OsString]) -> Failure {
    if !error.use_stderr() {
        return error
            .print()
            .map_or_else(Failure::from_output, |()| Failure::silent(Status::Answered));
    }
    let first = arguments.get(1).and_then(|first| first.to_str()).unwrap_or_default();
    if error.kind() == ErrorKind::InvalidSubcommand && expression::parse(first).is_ok() {
        return Failure::new(format!("a command must come first; try: primekit test '{first}'"));
    }
    // With standard error gone there is nobody left to tell.
    let _ = error.print();
    Failure::silent(Status::BadInput)
}
