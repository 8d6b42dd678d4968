//! Describes variables and their types for a debugger.
//!
//! Each function notes where its variables lie while it is lowered. The types follow for the whole
//! module at once, so that their order does not depend on the timing of threads.

use super::frames::{self, LINK};
use super::types::Types;
use super::{Binding, Context, Lowerer};
use crate::debug::{self, Field, Location, Origin, Role, Shape, TypeIndex};
use crate::{Block, Class, Function, Op, Position, Symbol, Type, Value};
use aoc_check::tree::{Convention, Home, ProcedureId, StatementKind, TypeId, TypeKind, VariableId};
use rustc_hash::{FxHashMap, FxHashSet};

pub fn describe_variables(context: &Context, functions: &[Function]) -> debug::Module {
    let (program, facts) = (context.program, context.facts(context.module));
    let module = &program.modules[context.module];
    let mut table = Table { context, types: Vec::new(), known: FxHashMap::default() };

    // A type that no variable has may still be wanted for a conversion.
    let declared = program.types.iter().filter(|(_, ty)| ty.module == Some(context.module));
    let mut declared: Vec<_> =
        declared.filter_map(|(id, ty)| Some((context.names.get(ty.name?), id))).collect();
    declared.sort_unstable();
    for (_, ty) in declared {
        table.index(ty, Extent::Unknown);
    }

    let variables = module.variables.iter().filter_map(|&id| {
        let placement = facts.variables.get(&id)?;
        let location = Location { slot: None, offset: placement.offset as i64, links: Vec::new() };
        Some(table.variable(id, location, placement.mapped, None))
    });
    let variables = variables.collect();
    let functions = functions.iter().map(|function| table.procedure(function)).collect();
    debug::Module {
        name: context.symbols.intern(context.names.get(module.name)),
        folder: None,
        types: table.types,
        block: (context.variables_symbol(context.module), facts.block_size),
        variables,
        functions,
    }
}

impl Lowerer<'_, '_> {
    /// The position for code that runs before the first statement. With debug information it has a
    /// scope of its own, since that statement may stand on the line of the heading.
    pub(super) fn prologue_position(&mut self) -> Position {
        if !self.context.options.debug_info {
            return self.code.position;
        }
        let scopes = &mut self.code.function.scopes;
        scopes.push(scopes[0]);
        Position { scope: scopes.len() as u32 - 1, ..self.code.position }
    }

    /// Some statements start with no code of their own. A poll gives a debugger some to stop at.
    pub(super) fn give_breakpoint_a_place(&mut self, statement: &StatementKind) {
        use StatementKind::{Exit, Loop, Repeat};
        if self.context.options.debug_info && matches!(statement, Exit | Loop(_) | Repeat { .. }) {
            self.code.emit(Op::Poll, Type::Void, &[]);
        }
    }

    /// Notes every variable within reach. An inner one hides an outer one of the same name.
    pub(super) fn record_origin(&mut self, prologue: Position) {
        let Some(procedure) = self.procedure.filter(|_| self.context.options.debug_info) else {
            return;
        };
        let program = self.program;
        let mut bases = Bases { prologue, saved: FxHashMap::default() };
        let mut frame = self.frame.map(|(owner, it)| (owner, bases.locate(self.code.function, it)));
        let (mut variables, mut names) = (Vec::new(), FxHashSet::default());
        for owner in std::iter::successors(Some(procedure), |&it| program.procedures[it].parent) {
            let own_frame = frame.take_if(|(it, _)| *it == owner).map(|(_, location)| location);
            for id in frames::variables(program, owner).chain(program.procedures[owner].result) {
                let found =
                    match (self.bindings.get(&id), &own_frame, self.family.captured.get(&id)) {
                        (Some(&Binding { base, offset, indirect }), _, _) => {
                            (bases.locate(self.code.function, base).plus(offset), indirect)
                        }
                        (None, Some(frame), Some(&offset)) => {
                            (frame.clone().plus(offset), !frames::is_plain_scalar(program, id))
                        }
                        _ => continue,
                    };
                if names.insert(program.variables[id].name) {
                    variables.push((id, found.0, found.1));
                }
            }
            if let (Some(location), Some(parent)) = (own_frame, program.procedures[owner].parent) {
                frame = Some((parent, location.plus(LINK).target()));
            }
        }
        self.code.function.debug = Some(Box::new(Origin { prologue, procedure, variables }));
    }
}

/// Finds the addresses that variables are bound to, and saves in slots those that are mere values.
struct Bases {
    prologue: Position,
    saved: FxHashMap<Value, Value>,
}

impl Bases {
    fn locate(&mut self, function: &mut Function, address: Value) -> Location {
        match function[address].op {
            Op::SlotAddress(slot) => Location { slot: Some(slot), offset: 0, links: Vec::new() },
            Op::Load { offset, .. } => {
                let base = function[address].operands[0];
                self.locate(function, base).plus(offset.into()).target()
            }
            _ => {
                let copy = *self.saved.entry(address).or_insert_with(|| {
                    let slot = function.add_slot(8, 8);
                    let copy = function.slot_address(slot);
                    let store = Op::Store { offset: 0, class: Class::LINK };
                    let store = function.add(store, Type::Void, &[copy, address], self.prologue);
                    let body = &mut function[Block::ENTRY].body;
                    let defined = body.iter().position(|&it| it == address).map_or(0, |it| it + 1);
                    body.insert(defined, store);
                    copy
                });
                self.locate(function, copy).target()
            }
        }
    }
}

/// Where the lengths of an open array are found.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Extent {
    Heap,
    Parameter,
    Unknown,
}

struct Table<'a> {
    context: &'a Context<'a>,
    types: Vec<debug::Type>,
    known: FxHashMap<(TypeId, Extent), TypeIndex>,
}

impl Table<'_> {
    fn procedure(&mut self, function: &Function) -> debug::Procedure {
        let Some(origin) = &function.debug else { return debug::Procedure::default() };
        let program = self.context.program;
        let result = program.signature(program.procedures[origin.procedure].ty).result;
        let returns_it = function.result != Type::Void && !function.scopes[0].continues_caller;
        let variables = origin.variables.iter().map(|(id, location, indirect)| {
            self.variable(*id, location.clone(), *indirect, Some(origin.procedure))
        });
        debug::Procedure {
            variables: variables.collect(),
            result: result.filter(|_| returns_it).map(|ty| self.index(ty, Extent::Unknown)),
        }
    }

    /// A variable as the procedure `viewer` sees it.
    fn variable(
        &mut self,
        id: VariableId,
        location: Location,
        indirect: bool,
        viewer: Option<ProcedureId>,
    ) -> debug::Variable {
        let (context, program) = (self.context, self.context.program);
        let variable = &program.variables[id];
        let name = context.names.get(variable.name);
        let (mut role, mut extent) = (Role::Other, Extent::Unknown);
        if let Home::Parameter(owner, _) = variable.home {
            let procedure = &program.procedures[owner];
            let is_receiver = procedure.method.as_ref().is_some_and(|it| it.receiver == id);
            if is_receiver && name.eq_ignore_ascii_case("SELF") {
                role = Role::Receiver;
            } else if Some(owner) == viewer {
                role = Role::Parameter;
            }
            if program.is_open_array(variable.ty)
                && program.signature(procedure.ty).convention == Convention::Oberon
            {
                extent = Extent::Parameter;
            }
        }
        debug::Variable {
            name: context.symbols.intern(name),
            line: context.sources.line(variable.span),
            role,
            ty: self.index(variable.ty, extent),
            location: if indirect && extent != Extent::Parameter {
                location.target()
            } else {
                location
            },
        }
    }

    fn index(&mut self, id: TypeId, extent: Extent) -> TypeIndex {
        let program = self.context.program;
        let key = (id, if program.is_open_array(id) { extent } else { Extent::Unknown });
        if let Some(&index) = self.known.get(&key) {
            return index;
        }
        // The type may refer to itself, so it gets its index before its shape.
        let index = self.add(self.name(id), program.size(id), Shape::Pointer(None));
        self.known.insert(key, index);
        self.types[index].shape = self.shape(id, extent);
        index
    }

    fn add(&mut self, name: Option<Symbol>, size: u64, shape: Shape) -> TypeIndex {
        self.types.push(debug::Type { name, size, shape });
        self.types.len() - 1
    }

    /// The basic types go by the names that both dialects know.
    fn name(&self, id: TypeId) -> Option<Symbol> {
        let (context, ty) = (self.context, &self.context.program.types[id]);
        let sized = |name| Some(context.symbols.intern(&format!("{name}{}", 8 * ty.size)));
        let name = match (ty.name, &ty.kind) {
            (Some(name), _) => context.names.get(name),
            _ if id == TypeId::ADDRESS => "ADDRESS",
            _ if id == TypeId::SIZE => "SIZE",
            (_, TypeKind::Integer { signed: true }) => return sized("SIGNED"),
            (_, TypeKind::Integer { signed: false }) => return sized("UNSIGNED"),
            (_, TypeKind::Float) => return sized("FLOAT"),
            (_, TypeKind::Set) => return sized("SET"),
            (_, TypeKind::Boolean) => "BOOLEAN",
            (_, TypeKind::Char) => "CHAR",
            (_, TypeKind::Byte) => "BYTE",
            (_, TypeKind::Any) => "ANY",
            (_, TypeKind::AnyObject) => "OBJECT",
            _ => return None,
        };
        Some(context.symbols.intern(name))
    }

    fn shape(&mut self, id: TypeId, extent: Extent) -> Shape {
        let (context, program) = (self.context, self.context.program);
        let symbol = |name| context.symbols.intern(context.names.get(name));
        match program.kind(id) {
            // As a pointer, it is shown in hexadecimal and with its symbol.
            _ if id == TypeId::ADDRESS => Shape::Pointer(None),
            TypeKind::Boolean => Shape::Boolean,
            TypeKind::Char => Shape::Character,
            TypeKind::Integer { signed: true } => Shape::Signed,
            TypeKind::Integer { signed: false } | TypeKind::Byte => Shape::Unsigned,
            TypeKind::Float => Shape::Float,
            TypeKind::Set => Shape::Set,
            TypeKind::Enumeration { .. } => {
                let (mut all, mut next) = (Vec::new(), Some(id));
                while let Some(TypeKind::Enumeration { base, members }) =
                    next.map(|it| program.kind(it))
                {
                    all.splice(..0, members.iter().map(|it| (symbol(it.name), it.value)));
                    next = *base;
                }
                Shape::Enumeration(all)
            }
            &TypeKind::Pointer { target, is_unsafe, .. } => {
                let extent = if is_unsafe { Extent::Unknown } else { Extent::Heap };
                Shape::Pointer(Some(self.index(target, extent)))
            }
            TypeKind::Record(_) => {
                let fields = program.ancestry(id).into_iter().flat_map(|(_, it)| &it.fields);
                let fields = fields.map(|field| Field {
                    name: symbol(field.name),
                    offset: field.offset,
                    ty: self.index(field.ty, Extent::Unknown),
                });
                Shape::Record(fields.collect())
            }
            &TypeKind::Array { element, length } => {
                Shape::Array { element: self.index(element, Extent::Unknown), length: Some(length) }
            }
            TypeKind::OpenArray { .. } => {
                let (dimensions, element) = program.open_dimensions(id);
                let element = self.index(element, Extent::Unknown);
                match extent {
                    Extent::Heap => Shape::HeapArray { element, dimensions },
                    Extent::Parameter => Shape::ArrayParameter { element, dimensions },
                    Extent::Unknown => Shape::Array { element, length: None },
                }
            }
            TypeKind::Procedure(signature) if signature.delegate => {
                let halves =
                    [("procedure", 0, Shape::Procedure), ("receiver", 8, Shape::Pointer(None))];
                let fields = halves.map(|(name, offset, shape)| Field {
                    name: context.symbols.intern(name),
                    offset,
                    ty: self.add(None, 8, shape),
                });
                Shape::Record(fields.into())
            }
            TypeKind::Procedure(_) => Shape::Procedure,
            _ => Shape::Pointer(None),
        }
    }
}
