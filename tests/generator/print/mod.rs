//! Writes a program as Oberon source, with only the declarations that it uses.

mod expression;
mod statement;
mod usage;

use crate::tree::{Dialect, Expr, Line, Program, Signature, VariableKind};
use crate::types::{Base, OPEN, Scalar, Type};
use usage::Usage;

#[derive(Default)]
pub struct Source {
    /// The name and the text of each module.
    pub modules: Vec<(String, String)>,
    /// `File.Mod:number` for each line.
    pub positions: Vec<String>,
}

pub fn print(program: &Program) -> Source {
    let usage = Usage::of(program);
    let mut source =
        Source { positions: vec![String::new(); program.line_count], ..Source::default() };
    for module in 0..program.modules.len() {
        let mut printer = Printer {
            program,
            usage: &usage,
            module,
            lines: Vec::new(),
            depth: 0,
            narrowed: Vec::new(),
            positions: &mut source.positions,
        };
        printer.module();
        source.modules.push((printer.module_name(module), printer.lines.join("\n") + "\n"));
    }
    source
}

struct Printer<'a> {
    program: &'a Program,
    usage: &'a Usage,
    module: usize,
    lines: Vec<String>,
    depth: usize,
    /// The guards that the WITH statements around the current line imply.
    narrowed: Vec<Expr>,
    positions: &'a mut [String],
}

impl Printer<'_> {
    fn is_2004(&self) -> bool {
        self.program.modules[self.module] == Dialect::Y2004
    }

    fn line(&mut self, text: impl AsRef<str>) {
        self.lines.push("  ".repeat(self.depth) + text.as_ref());
    }

    fn numbered_line(&mut self, line: Line, text: impl AsRef<str>) {
        self.line(text);
        self.positions[line] =
            format!("{}.Mod:{}", self.module_name(self.module), self.lines.len());
    }

    fn indented(&mut self, print: impl FnOnce(&mut Self)) {
        self.depth += 1;
        print(self);
        self.depth -= 1;
    }

    fn module_name(&self, module: usize) -> String {
        let is_last = module + 1 == self.program.modules.len();
        format!(
            "P{}{}",
            self.program.seed,
            if is_last { String::new() } else { format!("L{module}") }
        )
    }

    fn module(&mut self) {
        let (program, usage, module) = (self.program, self.usage, self.module);
        let imports = (0..module).map(|it| format!(", L{it} := {}", self.module_name(it)));
        let imports: String = imports.collect();
        self.line(format!("(*$ dialect {} *)", if self.is_2004() { 2004 } else { 2019 }));
        self.line(format!("MODULE {};", self.module_name(module)));
        self.line(format!("IMPORT SYSTEM, Log{imports};"));
        for &id in usage.records.iter().filter(|&&id| program.records[id].module == module) {
            self.record(id);
        }
        let is_own = |id: &&usize| program.variables[**id].kind == VariableKind::Module(module);
        self.variables("VAR ", usage.variables.iter().filter(is_own));
        self.procedures(None);
        if module + 1 == program.modules.len() {
            self.line("BEGIN");
            self.block(&program.body);
        }
        self.line(format!("END {}.", self.module_name(module)));
    }

    /// The export mark, which is left out where no other module could use it.
    fn export(&self) -> &'static str {
        if self.module + 1 == self.program.modules.len() { "" } else { "*" }
    }

    fn record(&mut self, id: usize) {
        let (record, usage, export) = (&self.program.records[id], self.usage, self.export());
        let base =
            record.base.map(|base| format!(" ({})", self.type_name(Base::Record(base).into())));
        let word = if record.is_object { "OBJECT" } else { "RECORD" };
        self.line(format!("TYPE R{id}{export} = {word}{}", base.unwrap_or_default()));
        self.indented(|this| {
            this.variables(if record.is_object { "VAR " } else { "" }, record.fields.iter());
            let methods = record.methods.iter().filter(|method| usage.procedures.contains(method));
            methods.for_each(|&method| this.procedure(method));
        });
        self.line(match record.is_object {
            true => format!("END R{id};"),
            false => format!("END; Pointer{id}{export} = POINTER TO R{id};"),
        });
    }

    fn variables<'v>(&mut self, mut word: &'static str, ids: impl Iterator<Item = &'v usize>) {
        for &id in ids.filter(|id| self.usage.variables.contains(id)) {
            let variable = self.program.variables[id];
            let export = if variable.kind == VariableKind::Local { "" } else { self.export() };
            self.line(format!(
                "{word}{}{export}: {};",
                self.variable_name(id),
                self.type_name(variable.ty)
            ));
            word = &"    "[..word.len()];
        }
    }

    fn procedures(&mut self, parent: Option<usize>) {
        for &id in &self.usage.procedures {
            let procedure = &self.program.procedures[id];
            if procedure.module == self.module
                && procedure.parent == parent
                && procedure.receiver.is_none()
            {
                self.procedure(id);
            }
        }
    }

    fn procedure(&mut self, id: usize) {
        let (procedure, name) = (&self.program.procedures[id], self.procedure_name(id));
        let export = match procedure.parent {
            Some(_) => "",
            None if procedure.receiver.is_some() => "*",
            None => self.export(),
        };
        let names = procedure.parameters.iter().map(|&parameter| self.variable_name(parameter));
        let heading = self.heading(&self.program.signatures[procedure.signature], names);
        self.line(format!("PROCEDURE {name}{export}{heading};"));
        self.variables("VAR ", procedure.locals.iter());
        self.indented(|this| this.procedures(Some(id)));
        self.line("BEGIN");
        self.block(&procedure.body);
        if let Some(cleanup) = &procedure.cleanup {
            self.line("FINALLY");
            self.block(cleanup);
        }
        self.numbered_line(procedure.end, format!("END {name};"));
    }

    fn heading(&self, signature: &Signature, names: impl Iterator<Item = String>) -> String {
        let parameters = signature.parameters.iter().zip(names).map(|(parameter, name)| {
            let mode = match parameter.kind {
                VariableKind::VarParameter => "VAR ",
                VariableKind::ConstParameter => "CONST ",
                _ => "",
            };
            format!("{mode}{name}: {}", self.type_name(parameter.ty))
        });
        let result = signature.result.map(|ty| format!(": {}", self.type_name(ty)));
        format!("({}){}", parameters.collect::<Vec<_>>().join("; "), result.unwrap_or_default())
    }

    fn qualified(&self, module: usize, name: String) -> String {
        if module == self.module { name } else { format!("L{module}.{name}") }
    }

    fn variable_name(&self, id: usize) -> String {
        match self.program.variables[id].kind {
            VariableKind::Module(module) => self.qualified(module, format!("g{id}")),
            VariableKind::Field => format!("f{id}"),
            VariableKind::Local => format!("l{id}"),
            VariableKind::Receiver => "SELF".into(),
            _ => format!("p{id}"),
        }
    }

    fn procedure_name(&self, id: usize) -> String {
        let procedure = &self.program.procedures[id];
        match procedure.receiver {
            Some(_) => format!("M{}", procedure.signature),
            None => self.qualified(procedure.module, format!("F{id}")),
        }
    }

    fn type_name(&self, ty: Type) -> String {
        match ty.base {
            _ if ty.rank > 0 && ty.lengths[0] == OPEN => {
                format!("ARRAY OF {}", self.type_name(ty.element()))
            }
            _ if ty.rank > 0 => {
                format!("ARRAY {} OF {}", ty.lengths[0], self.type_name(ty.element()))
            }
            Base::Scalar(scalar) => self.scalar_name(scalar),
            Base::Pointer(id) if !self.program.records[id].is_object => {
                self.qualified(self.program.records[id].module, format!("Pointer{id}"))
            }
            Base::Record(id) | Base::Pointer(id) => {
                self.qualified(self.program.records[id].module, format!("R{id}"))
            }
            Base::ArrayPointer(..) => format!("POINTER TO {}", self.type_name(ty.target())),
            Base::Procedure(signature) => {
                let names = (0..).map(|position| format!("x{position}"));
                format!(
                    "PROCEDURE {{DELEGATE}} {}",
                    self.heading(&self.program.signatures[signature], names)
                )
            }
        }
    }

    fn scalar_name(&self, scalar: Scalar) -> String {
        match (self.is_2004(), scalar) {
            (true, Scalar::Signed8) => "SHORTINT".into(),
            (true, Scalar::Signed16) | (false, Scalar::Signed32) => "INTEGER".into(),
            (true, Scalar::Signed32) => "LONGINT".into(),
            (true, Scalar::Signed64) => "HUGEINT".into(),
            (true, Scalar::Float32) | (false, Scalar::Float64) => "REAL".into(),
            (true, Scalar::Float64) => "LONGREAL".into(),
            (true, Scalar::Set32) | (false, Scalar::Set64) => "SET".into(),
            _ => format!("{scalar:?}").to_uppercase(),
        }
    }
}
