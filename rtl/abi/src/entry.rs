//! The runtime's entry points. Unless its comment says otherwise, each is a C function whose first
//! argument is the current activity, and may switch activities or collect.

/// What a parameter or a result of an entry point is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scalar {
    Byte,
    Word,
}

macro_rules! entries {
    ($($(#[$doc:meta])* $entry:ident = $symbol:ident($($parameter:ident),*) $(-> $result:ident)?;)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
        pub enum Entry { $($(#[$doc])* $entry,)* }

        impl Entry {
            pub fn symbol(self) -> &'static str {
                match self { $(Entry::$entry => stringify!($symbol),)* }
            }

            /// The names of the parameters, each a word.
            pub fn parameters(self) -> &'static [&'static str] {
                match self { $(Entry::$entry => &[$(stringify!($parameter)),*],)* }
            }

            pub fn result(self) -> Option<Scalar> {
                match self { $(Entry::$entry => None$(.or(Some(Scalar::$result)))?,)* }
            }
        }
    };
}

entries! {
    /// Called by a prologue whose frame does not fit or whose limit is poisoned, with a frame
    /// pointer pushed but no frame allocated. It finds the activity in the pinned register, and in
    /// the first scratch register (r11, x16) the address at which the frame would end, which is
    /// negative as a signed number if that wrapped. It traps with a stack overflow or yields, and
    /// preserves every register but the scratch ones (r11; x16, x17), vector registers included.
    StackCheck = aoc_stack_check();
    /// Called by a loop that found the limit poisoned. It preserves registers like `StackCheck`,
    /// and r11 too. The collector must see all of them.
    Poll = aoc_poll();

    /// Allocates a zeroed record or fixed array of any size and returns the pointer.
    New = aoc_new(activity, descriptor) -> Word;
    /// Allocates a zeroed open array of one dimension. `length` is not negative, but the size may
    /// overflow, which is "out of memory".
    NewVector = aoc_new_vector(activity, descriptor, length) -> Word;
    /// The same for any number of dimensions; `lengths` points to one word for each.
    NewArray = aoc_new_array(activity, descriptor, lengths) -> Word;

    /// Returns once the activity owns the monitor, or traps on re-entry.
    MonitorEnter = aoc_monitor_enter(activity, monitor);
    MonitorLeave = aoc_monitor_leave(activity, monitor);
    /// Called when `condition`, an `extern "C" fn(environment) -> u8`, has just been found false
    /// by the monitor's owner; generated code has made sure of the ownership. Returns with the
    /// monitor held and the condition true. Unless `shared_size` is zero, the condition has no
    /// effects and is the same for all waiters whose environments agree in that many bytes.
    Await = aoc_await(activity, monitor, condition, environment, shared_size);
    /// Traps unless the activity owns `monitor`, which is null for a type that has none. Called
    /// before an AWAIT outside an EXCLUSIVE block, unless `monitor` is the one entered last.
    RequireMonitor = aoc_require_monitor(activity, monitor);
    /// Starts `body(object)` as a new activity. `safe` is non-zero for a SAFE body.
    Start = aoc_start(activity, body, object, priority, safe);
    /// Runs `body(environment)`. After a trap within it, which is reported but leaves the exit
    /// status alone, releases the monitors entered since and returns 1; otherwise returns 0.
    Try = aoc_try(activity, body, environment) -> Byte;

    /// The methods with which the type `tag` implements `definition`; traps if it does not.
    DefinitionMethods = aoc_definition_methods(activity, tag, definition) -> Word;
    /// Whether the type `tag` implements `definition`. Never switches.
    Implements = aoc_implements(tag, definition) -> Byte;
    /// GETPROCEDURE: the address, or zero. Each name ends at its first 0X or at its length.
    GetProcedure = aoc_get_procedure(module, module_length, name, name_length, signature) -> Word;

    /// Negative, zero or positive. Each string ends at its first 0X or its length. Never switches.
    CompareStrings = aoc_compare_strings(left, left_length, right, right_length) -> Word;
    /// The index of the first 0X, or `length`. Never switches.
    StringLength = aoc_string_length(string, length) -> Word;
    /// COPY: truncates to fit and ends the target with 0X, unless it is empty. Never switches.
    CopyString = aoc_copy_string(source, source_length, target, target_length);
    /// TRACE: writes one [`TraceKind`] of value to standard output. `length` is for `Text`.
    Trace = aoc_trace(activity, kind, value, length);

    /// Stands in for a call of `ActivityHeader::c_function`, with that function's arguments in
    /// their places. It traps unless the stack has room for C, records the registers for the
    /// collector, lets the worker be taken over, and jumps to the function (on x86-64 with AL set
    /// to 8, for variadic functions). The function returns straight to the caller.
    CallC = aoc_call_c();
    /// Follows every `CallC` at once: saves errno and waits for a worker.
    ReturnFromC = aoc_return_from_c(activity);
    /// Starts a `{C}` procedure, whoever called it, and returns the activity to pin. `scratch`
    /// points to [`CALLBACK_SCRATCH`] bytes in the procedure's frame.
    EnterCallback = aoc_enter_callback(scratch) -> Word;
    LeaveCallback = aoc_leave_callback(activity, scratch);
}

/// The room in which a callback keeps the state of the C call that it interrupts.
pub const CALLBACK_SCRATCH: usize = 256;

#[repr(usize)]
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TraceKind {
    /// The address of characters that end at the first 0X or at `length`.
    Text,
    Signed,
    Unsigned,
    /// Hexadecimal.
    Address,
    /// The bits of a 32-bit real.
    Float32,
    /// The bits of a 64-bit real.
    Float64,
    Boolean,
    Character,
    Set,
}
