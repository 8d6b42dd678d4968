//! Makes a program from a seed.
//!
//! Each program draws on a few types and a few features only, so that its variables alias and its
//! features meet. Its procedures are written blindly, and the evaluator then picks the calls that
//! exercise them: see `trials`.

mod calls;
mod declarations;
mod expressions;
mod loops;
mod places;
mod random;
mod state;
mod statements;
mod streams;
mod trials;

use crate::tree::{
    Action, Block, Dialect, Expr, ExprKind, Line, Program, Role, Statement, Variable, VariableKind,
};
use crate::types::{Scalar, Type};
use random::Random;

/// The programs for a seed. Nearly always the first will do, but trials that each pass alone can
/// together exceed the evaluator's limits.
pub fn programs(seed: u64) -> impl Iterator<Item = Program> {
    (0..).map(move |attempt: u64| generate(seed, Random::new(seed ^ attempt << 48)))
}

fn generate(seed: u64, mut random: Random) -> Program {
    let style = Style::choose(&mut random);
    let program = Program { seed, line_count: 1, ..Program::default() };
    let mut generator = Generator { program, random, style, scope: Scope::default() };
    for _ in 0..generator.random.pick(&[1, 1, 1, 2, 2, 3]) {
        generator.module();
    }
    generator.add_trials();
    generator.program
}

struct Generator {
    program: Program,
    random: Random,
    style: Style,
    scope: Scope,
}

/// What one program is made of.
struct Style {
    /// The types of data. The first is the most common.
    scalars: Vec<Scalar>,
    /// The usual type of counters and extents.
    counter: Scalar,
    /// About the length of most arrays, and the number of rows of matrices.
    length: usize,
    rows: usize,
    /// The percentage of procedures that are little more than a loop.
    kernels: usize,
    /// The percentage of loops that are of the plainest kind.
    streams: usize,
    has_records: bool,
    has_objects: bool,
    has_array_pointers: bool,
    has_matrices: bool,
    has_delegates: bool,
    has_nesting: bool,
    has_monitors: bool,
    has_finally: bool,
    has_addresses: bool,
}

/// What the code being written can use.
#[derive(Clone, Default)]
struct Scope {
    procedure: Option<usize>,
    /// The innermost come last.
    variables: Vec<Expr>,
    /// Finished procedures and methods. Calling only these keeps chance recursion rare.
    procedures: Vec<usize>,
    /// Places to use again, so that the optimiser finds loads and checks to remove.
    recent: Vec<Expr>,
    /// One for each loop around the code.
    positions: Vec<Position>,
    can_exit: bool,
    is_exclusive: bool,
}

/// An expression that a loop takes through about `0 .. span`.
#[derive(Clone)]
struct Position {
    index: Expr,
    span: usize,
}

impl Style {
    fn choose(random: &mut Random) -> Style {
        let all: Vec<Scalar> = Scalar::all().collect();
        let usual =
            [Scalar::Signed32, Scalar::Signed32, Scalar::Signed64, Scalar::Float64, Scalar::Char];
        let counter = if random.chance(50) {
            random.pick(&usual[..3])
        } else {
            random.pick(&Scalar::INTEGERS)
        };
        let mut scalars: Vec<Scalar> = (0..1 + random.below(3))
            .map(|_| if random.chance(30) { random.pick(&usual) } else { random.pick(&all) })
            .collect();
        scalars.insert(random.below(2), counter);
        let length = match random.below(100) {
            0..15 => 3 + random.below(6),
            15..75 => 9 + random.below(48),
            75..99 => random.pick(&[70, 127, 128, 130, 140, 256, 260, 270]),
            _ => random.pick(&[1030, 2100, 4200]),
        };
        Style {
            scalars,
            counter,
            length,
            rows: 2 + random.below(4),
            kernels: random.pick(&[10, 50, 90]),
            streams: random.pick(&[0, 15, 15, 70]),
            has_records: random.chance(45),
            has_objects: random.chance(35),
            has_array_pointers: random.chance(50),
            has_matrices: random.chance(40),
            has_delegates: random.chance(25),
            has_nesting: random.chance(45),
            has_monitors: random.chance(15),
            has_finally: random.chance(15),
            has_addresses: random.chance(12),
        }
    }
}

impl Generator {
    fn current_module(&self) -> usize {
        self.program.modules.len() - 1
    }

    fn is_2004(&self) -> bool {
        self.program.modules[self.current_module()] == Dialect::Y2004
    }

    fn data_scalar(&mut self) -> Scalar {
        if self.random.chance(45) {
            self.style.scalars[0]
        } else {
            self.random.pick(&self.style.scalars)
        }
    }

    fn counter_scalar(&mut self) -> Scalar {
        // These wrap within the arrays.
        if (127..300).contains(&self.style.length) && self.random.chance(30) {
            return self.random.pick(&[Scalar::Signed8, Scalar::Unsigned8]);
        }
        if self.random.chance(80) {
            self.style.counter
        } else {
            self.random.pick(&Scalar::INTEGERS)
        }
    }

    fn new_line(&mut self) -> Line {
        self.program.line_count += 1;
        self.program.line_count - 1
    }

    fn compound(
        &mut self,
        action: Action,
        operands: impl Into<Vec<Expr>>,
        blocks: impl Into<Vec<Block>>,
    ) -> Statement {
        Statement {
            line: self.new_line(),
            action,
            operands: operands.into(),
            blocks: blocks.into(),
        }
    }

    fn simple(&mut self, action: Action, operands: impl Into<Vec<Expr>>) -> Statement {
        self.compound(action, operands, [])
    }

    fn assign(&mut self, target: Expr, value: Expr) -> Statement {
        let value = target.ty.scalar().into_iter().fold(value, Expr::to);
        self.simple(Action::Assign, [value, target])
    }

    fn only_if(&mut self, condition: Expr, then: Block) -> Statement {
        self.compound(Action::If, [condition], [then, Block::new()])
    }

    fn add_variable(&mut self, variable: Variable) -> usize {
        self.program.variables.push(variable);
        self.program.variables.len() - 1
    }

    fn variable(&self, id: usize) -> Expr {
        Expr::new(ExprKind::Variable(id), self.program.variables[id].ty, [])
    }

    fn field(&self, record: Expr, id: usize) -> Expr {
        Expr::new(ExprKind::Field(id), self.program.variables[id].ty, [record])
    }

    /// Declares a variable in the current procedure, or else in the module.
    fn declare(&mut self, ty: impl Into<Type>, role: Role) -> Expr {
        let module = VariableKind::Module(self.current_module());
        let kind = if self.scope.procedure.is_some() { VariableKind::Local } else { module };
        let id = self.add_variable(Variable { ty: ty.into(), kind, role });
        self.scope
            .procedure
            .inspect(|&procedure| self.program.procedures[procedure].locals.push(id));
        self.scope.variables.push(self.variable(id));
        self.variable(id)
    }

    /// Runs `write`, and then forgets what it has added to the scope.
    fn within<T>(&mut self, write: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.scope.clone();
        let result = write(self);
        self.scope = outer;
        result
    }
}
