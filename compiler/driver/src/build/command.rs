//! `--command`: a generated module, whose body runs last and calls the command.

use std::path::Path;

use aoc_check::tree::{Convention, Export, Mode, Procedure, Program, TypeId, TypeKind};
use aoc_syntax::{Name, Names};

use crate::cli::is_identifier;
use crate::failure::{Failure, Outcome};
use crate::front::Checked;
use crate::load::{Loader, UnitId};
use crate::report::closest;

struct Command {
    name: Name,
    form: CommandForm,
}

enum CommandForm {
    Plain,
    /// `(context: Commands.Context)`
    Context,
    /// `(par: PTR): PTR`
    Pointer,
}

/// The module that `P` or `M.P` names, which is loaded if nothing imports it, and `P`.
pub fn owner<'w>(
    loader: &mut Loader,
    main: UnitId,
    written: &'w str,
) -> Outcome<(UnitId, &'w str)> {
    let Some((module, procedure)) = written.rsplit_once('.') else { return Ok((main, written)) };
    let loaded = loader.import_order().into_iter().rev().find(|&unit| loader.name(unit) == module);
    if let Some(unit) = loaded {
        return Ok((unit, procedure));
    }
    let main_file = loader.store.sources.path(loader.syntax(main).span.file);
    let unit = loader.find_by_name(module, main_file.parent().unwrap_or(Path::new("")))?;
    loader.add_root(unit.file);
    Ok((unit, procedure))
}

/// Adds the module that calls the command `name` of `owner`.
pub fn add_caller(
    loader: &mut Loader,
    checked: &Checked,
    owner: UnitId,
    name: &str,
) -> Outcome<UnitId> {
    let (names, commands) = (&loader.store.names, commands(loader, checked, owner));
    let Some(command) = commands.iter().find(|command| names.get(command.name) == name) else {
        return Err(unknown_command(loader, owner, name, &commands));
    };
    // The library gets a procedure of ours, since the command's parameter may be CONST.
    let rest = match command.form {
        CommandForm::Plain => format!("; BEGIN Owner.{name}"),
        CommandForm::Context => format!(
            ", Commands IN A2;
            PROCEDURE Call(context: Commands.Context); BEGIN Owner.{name}(context) END Call;
            BEGIN Commands.RunWithStandardContext(Call)"
        ),
        CommandForm::Pointer => format!(
            ", AosCommands;
            PROCEDURE Call(par: PTR): PTR; BEGIN RETURN Owner.{name}(par) END Call;
            BEGIN AosCommands.RunWithStandardParameters(Call)"
        ),
    };
    let text = format!("(*$ dialect 2004 *) MODULE Command; IMPORT Owner{rest} END Command.");
    Ok(loader.add_generated("--command", text, owner))
}

/// What to tell someone who runs a module that has commands but no body, and names none.
pub fn note_on_idle_module(loader: &Loader, checked: &Checked, main: UnitId) -> Option<String> {
    let has_statements =
        loader.syntax(main).body.as_ref().is_some_and(|body| !body.statements.is_empty());
    let names = command_names(loader, &commands(loader, checked, main));
    let first = names.first().filter(|_| !has_statements)?;
    Some(format!(
        "{} has no body, so it does nothing by itself. Its commands are: {}\nhelp: add --command {first}",
        loader.name(main),
        names.join(", "),
    ))
}

fn unknown_command(loader: &Loader, owner: UnitId, name: &str, commands: &[Command]) -> Failure {
    let (module, known) = (loader.name(owner), command_names(loader, commands));
    let is_procedure = loader
        .syntax(owner)
        .procedures
        .iter()
        .any(|procedure| loader.store.names.get(procedure.name.name) == name);
    let mut message = format!("{module} has no command `{name}`");
    if is_procedure || known.is_empty() {
        message += "\nhelp: a command is an exported procedure of the module that takes no parameter, \
                    a Commands.Context, or (par: PTR): PTR";
    } else if let Some(near) = closest(name, known.iter().copied()) {
        message += &format!("\nhelp: did you mean `{near}`?");
    }
    if !known.is_empty() {
        message += &format!("\nhelp: its commands are: {}", known.join(", "));
    }
    Failure::Usage(message)
}

/// In the order of the source.
fn commands(loader: &Loader, checked: &Checked, unit: UnitId) -> Vec<Command> {
    let program = &checked.program;
    let ids =
        checked.module(unit).into_iter().flat_map(|module| &program.modules[module].procedures);
    let mut procedures: Vec<&Procedure> = ids.map(|&id| &program.procedures[id]).collect();
    procedures.sort_by_key(|procedure| procedure.span.start);
    let command = |procedure: &Procedure| {
        Some(Command {
            name: procedure.name,
            form: form_of(procedure, program, &loader.store.names)?,
        })
    };
    procedures.into_iter().filter_map(command).collect()
}

fn form_of(procedure: &Procedure, program: &Program, names: &Names) -> Option<CommandForm> {
    let TypeKind::Procedure(signature) = &program.types[procedure.ty].kind else { return None };
    let can_be_command = procedure.export != Export::Private
        && procedure.method.is_none()
        && procedure.parent.is_none()
        && is_identifier(names.get(procedure.name))
        && signature.convention == Convention::Oberon
        && signature.parameters.iter().all(|parameter| parameter.mode != Mode::Var);
    let is_any = |ty: TypeId| matches!(program.types[ty].kind, TypeKind::Any);
    let is_context = |ty: TypeId| {
        let TypeKind::Pointer { target, .. } = program.types[ty].kind else { return false };
        let TypeKind::Record(record) = &program.types[target].kind else { return false };
        record.path == "Context" && program.modules[record.module].link_name == "A2$Commands"
    };
    match (signature.parameters.as_slice(), signature.result) {
        _ if !can_be_command => None,
        ([], None) => Some(CommandForm::Plain),
        ([parameter], None) if is_context(parameter.ty) => Some(CommandForm::Context),
        ([parameter], Some(result)) if is_any(parameter.ty) && is_any(result) => {
            Some(CommandForm::Pointer)
        }
        _ => None,
    }
}

fn command_names<'a>(loader: &Loader<'a>, commands: &[Command]) -> Vec<&'a str> {
    commands.iter().map(|command| loader.store.names.get(command.name)).collect()
}
