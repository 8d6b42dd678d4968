//! Modules, with their types, variables and procedures.

use super::Generator;
use crate::tree::*;
use crate::types::{Base, OPEN, Type};

/// How much a procedure does.
#[derive(Clone, Copy, PartialEq)]
enum Bulk {
    /// Little enough to be inlined anywhere.
    Tiny,
    Kernel,
    General,
}

impl Generator {
    /// The first module gets most of the data, and later ones add to it.
    pub(super) fn module(&mut self) {
        let is_first = self.program.modules.is_empty();
        self.program.modules.push(self.random.pick(&[Dialect::Y2004, Dialect::Y2019]));
        let first_record = self.program.records.len();
        for (is_object, is_wanted) in
            [(false, self.style.has_records), (true, self.style.has_objects)]
        {
            for _ in
                0..usize::from(is_wanted) * (usize::from(is_first) + self.random.below(3)).min(2)
            {
                self.record(is_object);
            }
        }
        if is_first {
            self.common_variables();
        }
        for record in first_record..self.program.records.len() {
            self.declare(Base::Pointer(record), Role::Data);
        }
        for _ in 0..1 + self.random.below(3) {
            let ty = self.variable_type();
            self.declare(ty, Role::Data);
        }
        self.declare(self.style.counter, Role::Counter);
        for _ in 0..usize::from(is_first) + self.random.below(2) {
            self.procedure(Bulk::Tiny);
        }
        (first_record..self.program.records.len()).for_each(|record| self.methods(record));
        if self.style.has_delegates && is_first {
            let signature = self.random.below(self.program.signatures.len());
            self.declare(Base::Procedure(signature), Role::Data);
            self.define(signature, None, Bulk::Tiny);
        }
        for _ in 0..if is_first { 4 } else { 2 } {
            let is_kernel = self.random.chance(self.style.kernels);
            self.procedure(if is_kernel { Bulk::Kernel } else { Bulk::General });
        }
    }

    /// A procedure without statements.
    pub(super) fn add_procedure(&mut self, signature: usize) -> usize {
        let parameters = self.program.signatures[signature].parameters.clone();
        let procedure = Procedure {
            module: self.current_module(),
            parent: self.scope.procedure,
            signature,
            parameters: parameters
                .into_iter()
                .map(|parameter| self.add_variable(parameter))
                .collect(),
            end: self.new_line(),
            ..Procedure::default()
        };
        self.program.procedures.push(procedure);
        self.program.procedures.len() - 1
    }

    pub(super) fn add_signature(
        &mut self,
        parameters: Vec<Variable>,
        result: Option<Type>,
    ) -> usize {
        self.program.signatures.push(Signature { parameters, result });
        self.program.signatures.len() - 1
    }

    /// Gives most kinds of parameter an argument.
    fn common_variables(&mut self) {
        for scalar in self.style.scalars.clone() {
            let vector = self.vector_type(Base::Scalar(scalar));
            self.declare(scalar, Role::Data);
            self.declare(vector, Role::Data);
        }
        let scalar = self.style.scalars[0];
        let vector = self.vector_type(Base::Scalar(scalar));
        let (pointer, matrix) = (Base::ArrayPointer(scalar, 1).into(), self.matrix_type());
        self.declare(if self.style.has_array_pointers { pointer } else { vector }, Role::Data);
        if self.style.has_matrices {
            self.declare(matrix, Role::Data);
        }
        self.declare(self.style.counter, Role::Extent);
    }

    fn vector_type(&mut self, base: Base) -> Type {
        Type::array(base, &[self.style.length + self.random.pick(&[0, 0, 0, 1, 3])])
    }

    fn matrix_type(&mut self) -> Type {
        let scalar = self.style.scalars[0];
        match self.style.has_array_pointers && self.random.chance(50) {
            true => Base::ArrayPointer(scalar, 2).into(),
            false => Type::array(Base::Scalar(scalar), &[self.style.rows, self.style.length]),
        }
    }

    /// A pointer, or a record that is no object, if the program has any.
    fn record_type(&mut self) -> Option<Base> {
        let record = self.random.below(self.program.records.len().max(1));
        let is_pointer = self.program.records.get(record)?.is_object || self.random.chance(35);
        Some(if is_pointer { Base::Pointer(record) } else { Base::Record(record) })
    }

    fn variable_type(&mut self) -> Type {
        let (scalar, record) = (self.data_scalar(), self.record_type());
        match (self.random.below(100), record) {
            (0..22, Some(record)) => record.into(),
            (22..32, Some(record)) => {
                Type::array(record, &[self.random.pick(&[3, self.style.length.min(40)])])
            }
            (32..44, _) if self.style.has_array_pointers => Base::ArrayPointer(scalar, 1).into(),
            (44..50, _) if self.style.has_matrices => self.matrix_type(),
            (50..60, _) => self.vector_type(Base::Scalar(scalar)),
            (60..68, _) => Type::array(Base::Scalar(scalar), &[2 + self.random.below(3)]),
            _ => scalar.into(),
        }
    }

    fn record(&mut self, is_object: bool) {
        let id = self.program.records.len();
        let kin: Vec<usize> =
            (0..id).filter(|&it| self.program.records[it].is_object == is_object).collect();
        let base = self.random.any(&kin).filter(|_| is_object || self.random.chance(70));
        let mut fields = Vec::new();
        for _ in 0..1 + self.random.below(if base.is_some() { 2 } else { 3 }) {
            let ty = if self.random.chance(55) {
                self.data_scalar().into()
            } else {
                self.variable_type()
            };
            let is_simple = ty.rank == 0 || matches!(ty.base, Base::Scalar(_));
            fields.push((if is_simple { ty } else { ty.element() }, Role::Data));
        }
        if base.is_none() {
            fields.extend(
                self.random.chance(40).then_some((self.style.counter.into(), Role::Extent)),
            );
            fields.extend(self.random.chance(55).then_some((Base::Pointer(id).into(), Role::Data)));
        }
        let kind = VariableKind::Field;
        let fields = fields
            .into_iter()
            .map(|(ty, role)| self.add_variable(Variable { ty, kind, role }))
            .collect();
        let module = self.current_module();
        self.program.records.push(Record { module, base, is_object, fields, methods: Vec::new() });
    }

    fn methods(&mut self, record: usize) {
        let Record { is_object, base, .. } = self.program.records[record];
        let signatures: Vec<usize> = match base {
            _ if !is_object => return,
            None => (0..2).map(|_| self.signature(Bulk::Tiny)).collect(),
            Some(base) => {
                self.program.methods(base).map(|it| self.program.procedures[it].signature).collect()
            }
        };
        for signature in signatures {
            let is_new = |&method: &usize| self.program.procedures[method].signature != signature;
            if self.program.records[record].methods.iter().all(is_new)
                && (base.is_none() || self.random.chance(55))
            {
                let bulk = if self.random.chance(20) { Bulk::Kernel } else { Bulk::Tiny };
                let method = self.define(signature, Some(record), bulk);
                self.program.records[record].methods.push(method);
            }
        }
    }

    fn parameter(&mut self, bulk: Bulk) -> Variable {
        use VariableKind::*;
        let known = self.random.late(&self.scope.variables).map(|variable| variable.ty);
        let scalar = self.data_scalar();
        let (ty, role) = match (self.random.below(100), known) {
            (0..20, _) => (self.counter_scalar().into(), Role::Extent),
            (20..45, Some(ty)) if ty.rank == 0 || self.random.chance(50) => (ty, Role::Data),
            (20..45, Some(ty)) => (Type { lengths: [OPEN; 2], ..ty }, Role::Data),
            (45..55, _) if self.style.has_matrices => {
                (Base::ArrayPointer(self.style.scalars[0], 2).into(), Role::Data)
            }
            (55..68, _) => (self.record_type().map_or(scalar.into(), Type::from), Role::Data),
            (68..100, _) if bulk != Bulk::Tiny && self.random.chance(70) => {
                (Base::ArrayPointer(scalar, 1).into(), Role::Data)
            }
            _ => (scalar.into(), Role::Data),
        };
        let is_array_pointer = ty.is_pointer() && ty.record().is_none();
        let stays = self.style.has_array_pointers && self.random.chance(25);
        let ty = if is_array_pointer && !stays { ty.target() } else { ty };
        let kind = match ty.is_structured() {
            true => self.random.pick(&[
                VarParameter,
                VarParameter,
                VarParameter,
                ValueParameter,
                ConstParameter,
            ]),
            false if self.random.chance(if role == Role::Extent { 15 } else { 40 }) => VarParameter,
            false => ValueParameter,
        };
        Variable { ty, kind, role }
    }

    fn signature(&mut self, bulk: Bulk) -> usize {
        let count = self.random.below(4)
            + if bulk == Bulk::Tiny { 0 } else { self.random.pick(&[1, 2, 2, 2, 7]) };
        let mut parameters: Vec<Variable> = (0..count).map(|_| self.parameter(bulk)).collect();
        // Parameters of one type can be given the same variable.
        if let Some(twin) = self.random.any(&parameters).filter(|_| self.random.chance(50)) {
            let ty = if twin.ty.rank > 0 && self.random.chance(35) {
                twin.ty.element()
            } else {
                twin.ty
            };
            let kind = if ty.is_pointer() {
                VariableKind::ValueParameter
            } else {
                VariableKind::VarParameter
            };
            parameters.push(Variable { ty, kind, ..twin });
        }
        if bulk != Bulk::Tiny {
            parameters[0] = Variable {
                ty: self.counter_scalar().into(),
                kind: VariableKind::ValueParameter,
                role: Role::Extent,
            };
        }
        let result = match self.random.below(100) {
            0..45 => None,
            45..60 => self.record_type().map(Type::from),
            _ => Some(self.data_scalar().into()),
        };
        self.add_signature(parameters, result)
    }

    fn procedure(&mut self, bulk: Bulk) {
        let signature = self.signature(bulk);
        self.define(signature, None, bulk);
    }

    fn define(&mut self, signature: usize, record: Option<usize>, bulk: Bulk) -> usize {
        let id = self.add_procedure(signature);
        let (kind, role) = (VariableKind::Receiver, Role::Data);
        let receiver = record
            .map(|it| self.add_variable(Variable { ty: Base::Pointer(it).into(), kind, role }));
        self.program.procedures[id].receiver = receiver;
        self.within(|this| {
            this.scope.procedure = Some(id);
            this.scope.recent.clear();
            let parameters = this.program.procedures[id].parameters.clone();
            for variable in parameters.into_iter().chain(receiver).chain(receiver) {
                this.scope.variables.push(this.variable(variable));
            }
            this.procedure_body(id, bulk);
        });
        self.scope.procedures.push(id);
        id
    }

    fn procedure_body(&mut self, id: usize, bulk: Bulk) {
        let first_local = self.scope.variables.len();
        let mut body = self.locals(bulk);
        let locals = self.scope.variables[first_local..].to_vec();
        let parent = self.program.procedures[id].parent;
        let may_nest = parent.is_none_or(|parent| self.program.procedures[parent].parent.is_none());
        if self.style.has_nesting
            && may_nest
            && self.random.chance(if bulk == Bulk::Tiny { 12 } else { 60 })
        {
            let inner = self.random.pick(&[Bulk::Tiny, Bulk::Tiny, Bulk::Kernel]);
            self.procedure(inner);
            body.extend(
                self.call_statement(self.program.procedures.len() - 1).into_iter().flatten(),
            );
        }
        body.extend(match bulk {
            Bulk::Tiny => self.block(2, 0),
            Bulk::Kernel => {
                (0..1 + self.random.below(3)).flat_map(|_| self.counted_loop(1)).collect()
            }
            Bulk::General => [self.block(3, 2), self.block(4, 1)].concat(),
        });
        body.extend(self.extra_calls(id, bulk == Bulk::Tiny));
        if self.style.has_finally && self.random.chance(30) {
            let cleanup = [self.block(2, 0), self.ending(&locals)].concat();
            self.program.procedures[id].cleanup = Some(cleanup);
        }
        body.extend(self.ending(&locals));
        self.program.procedures[id].body = body;
    }

    /// Declares local variables, and gives the statements that set most of them.
    fn locals(&mut self, bulk: Bulk) -> Block {
        let mut block = Block::new();
        for _ in 0..self.random.below(if bulk == Bulk::Tiny { 2 } else { 4 }) {
            let is_extent = self.random.chance(15);
            let ty = if is_extent { self.counter_scalar().into() } else { self.variable_type() };
            let value = if is_extent { Some(self.extent()) } else { self.value(ty, 1) };
            let local = self.declare(ty, if is_extent { Role::Extent } else { Role::Data });
            match value {
                _ if self.random.chance(12) => {}
                Some(value) if self.random.chance(80) => block.push(self.assign(local, value)),
                _ => block.extend(self.initialisation(local, 1)),
            }
        }
        block
    }

    /// Shows most of the locals and the counters, and returns a result.
    fn ending(&mut self, locals: &[Expr]) -> Block {
        let procedure =
            &self.program.procedures[self.scope.procedure.expect("it is in a procedure")];
        let is_counter = |&&id: &&usize| self.program.variables[id].role == Role::Counter;
        let counters: Vec<Expr> =
            procedure.locals.iter().filter(is_counter).map(|&id| self.variable(id)).collect();
        let is_function = self.program.signatures[procedure.signature].result.is_some();
        let mut block = Block::new();
        for (variables, percent) in [(locals, 75), (&counters, 25)] {
            for variable in variables {
                if self.random.chance(percent) {
                    block.extend(self.observation(variable.clone(), 0));
                }
            }
        }
        if is_function {
            let result = self.return_statement();
            let condition = self.random.chance(3).then(|| self.condition(1));
            block.push(match condition {
                Some(condition) => self.only_if(condition, vec![result]),
                None => result,
            });
        }
        block
    }
}
