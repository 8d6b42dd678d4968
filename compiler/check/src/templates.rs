//! Module templates. Each distinct list of arguments makes one module, shared by all importers.

use crate::MAX_INSTANCES;
use crate::checker::Checker;
use crate::expression::Operand;
use crate::scope::{Meaning, ScopeKind, State};
use crate::tree::*;
use aoc_syntax::{Diagnostic, ast};
use ast::TemplateParameterKind as Kind;
use std::hash::BuildHasher;

struct Argument {
    meaning: Meaning,
    /// Tells the argument from all others, and is the same in every build.
    key: String,
    declared_in: Option<ModuleId>,
}

impl<'a> Checker<'a> {
    pub fn instantiate(&mut self, import: &ast::Import, unit: usize) -> Option<Meaning> {
        let template = &self.units[unit];
        let parameters = template.syntax.template_parameters.as_deref().unwrap_or_default();
        let span = import.module.span;
        if parameters.len() != import.arguments.len() {
            let (name, wanted) = (self.text(import.module.name), parameters.len());
            let given = import.arguments.len();
            let message = format!("the template {name} needs {wanted} arguments but gets {given}");
            let heading = template.syntax.heading;
            return self
                .fail(Diagnostic::error(span, message).with_secondary(heading, "declared here"));
        }
        let arguments: Vec<_> = std::iter::zip(parameters, &import.arguments)
            .map(|(parameter, &argument)| self.template_argument(parameter, argument))
            .collect();
        let arguments: Vec<_> = arguments.into_iter().collect::<Option<_>>()?;
        let keys: Vec<&str> = arguments.iter().map(|argument| argument.key.as_str()).collect();
        let link_name = format!("{}${}", template.link_name, abbreviate(keys.join("$")));
        let module = match self.instances.get(&link_name) {
            Some(&module) => module,
            None if self.instances.len() >= MAX_INSTANCES => {
                let message =
                    format!("a program may have at most {MAX_INSTANCES} template instances");
                return self.refuse(span, message);
            }
            None => {
                let module = self.add_module(unit, link_name.clone());
                self.instances.insert(link_name, module);
                self.modules[module].instantiated_at = Some(span);
                let scope = self.modules[module].scope;
                self.in_scope(scope, |checker| checker.declare_instance(parameters, &arguments));
                self.program.initialisation_order.push(module);
                module
            }
        };
        self.depend_on(module);
        Some(Meaning::Module(self.modules[module].scope))
    }

    fn declare_instance(&mut self, parameters: &[ast::TemplateParameter], arguments: &[Argument]) {
        for (parameter, argument) in parameters.iter().zip(arguments) {
            self.enter(parameter.name, Export::Public, State::Resolved(argument.meaning));
            if let Some(module) = argument.declared_in {
                self.depend_on(module);
            }
        }
        self.declare_module();
        // Its own instances are initialised before it.
        for import in &self.here.syntax.imports {
            if let Some(&symbol) = self.scopes[self.here.scope].symbols.get(&import.alias.name) {
                self.resolve(symbol);
            }
        }
    }

    fn template_argument(
        &mut self,
        parameter: &ast::TemplateParameter,
        argument: ast::ExprId,
    ) -> Option<Argument> {
        let (kind, argument_found) = match self.operand(argument)? {
            Operand::Type(ty) => (Kind::Type, self.type_argument(ty)),
            Operand::Procedure(procedure) => {
                let Procedure { module, ref path, .. } = self.program.procedures[procedure];
                let key = format!("{}.{path}", self.program.modules[module].link_name);
                let meaning = Meaning::Procedure(procedure);
                (Kind::Const, Argument { meaning, key, declared_in: Some(module) })
            }
            Operand::Module(scope) => {
                let is_system = self.scopes[scope].kind == ScopeKind::Predeclared;
                let declared_in = (!is_system).then_some(self.scopes[scope].module);
                let key =
                    declared_in.map_or("SYSTEM", |m| &self.program.modules[m].link_name).into();
                (Kind::Import, Argument { meaning: Meaning::Module(scope), key, declared_in })
            }
            operand => {
                let value = self.value_of(operand, self.here.syntax[argument].span)?;
                let text = match self.require_constant(value)? {
                    Constant::Integer(number) => number.to_string().replace('-', "minus"),
                    Constant::Float(number) => number.to_bits().to_string(),
                    Constant::String(bytes) => bytes.iter().map(|b| format!("{b:02X}")).collect(),
                    Constant::Nil => String::new(),
                };
                let Argument { key, declared_in, .. } = self.type_argument(value.ty);
                let meaning = Meaning::Constant(value.id);
                (Kind::Const, Argument { meaning, key: format!("{key}.{text}"), declared_in })
            }
        };
        let wanted = match parameter.kind {
            wanted if wanted == kind => return Some(argument_found),
            Kind::Any => return Some(argument_found),
            Kind::Const => "a constant or a procedure",
            Kind::Type => "a type",
            Kind::Import => "a module",
        };
        let message = format!("the parameter `{}` needs {wanted}", self.text(parameter.name.name));
        let diagnostic = Diagnostic::error(self.here.syntax[argument].span, message);
        self.fail(diagnostic.with_secondary(parameter.name.span, "declared here"))
    }

    fn type_argument(&mut self, ty: TypeId) -> Argument {
        self.open_to_extension(ty);
        let Type { name, module, .. } = self.program.types[ty];
        let key = match (module, name) {
            (Some(module), Some(name)) => {
                format!("{}.{}", self.program.modules[module].link_name, self.text(name))
            }
            _ if matches!(self.kind(ty), TypeKind::Array { .. }) => "String".into(),
            _ => self.neutral_name(ty).into(),
        };
        Argument { meaning: Meaning::Type(ty), key, declared_in: module }
    }
}

/// Keeps link names short where templates are the arguments of templates.
fn abbreviate(key: String) -> String {
    const MAX_LENGTH: usize = 120;
    if key.len() <= MAX_LENGTH {
        return key;
    }
    format!("{:016X}", rustc_hash::FxBuildHasher.hash_one(&key))
}
