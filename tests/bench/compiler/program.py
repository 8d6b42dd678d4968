"""Writes a module of any size that resembles application code, and the same program in C.

The module repeats a section: a record type, an object type with an extension, small helpers, and
procedures whose statements are drawn at random. Every procedure runs, and both programs print one
checksum. All numbers stay small and not negative, so the two languages' arithmetic agrees.
"""

import random
from textwrap import dedent

SECTION = (
    """\
    TYPE
        Node@* = POINTER TO RECORD key*, count*: LONGINT; weight*: LONGREAL; name*: ARRAY 16 OF CHAR; next*: Node@ END;
        Meter@* = OBJECT
        VAR total, limit: LONGINT;
            PROCEDURE Add*(amount: LONGINT);
            BEGIN
                total := (total + amount) MOD 1000;
                IF total > limit THEN limit := total END
            END Add;
        END Meter@;
        Gauge@* = OBJECT (Meter@)
        VAR calls: LONGINT;
            PROCEDURE Add*(amount: LONGINT);
            BEGIN
                INC(calls);
                Add^(amount + calls MOD 7)
            END Add;
        END Gauge@;
    VAR table@: ARRAY 64 OF LONGINT; list@: Node@; meter@: Meter@; flags@: SET;
    PROCEDURE Clamp@(x, limit: LONGINT): LONGINT;
    BEGIN
        IF x > limit THEN RETURN limit END;
        RETURN x
    END Clamp@;
    PROCEDURE Insert@(key: LONGINT; CONST name: ARRAY OF CHAR);
    VAR node: Node@;
    BEGIN
        NEW(node);
        node.key := key;
        COPY(name, node.name);
        node.next := list@;
        list@ := node
    END Insert@;
    PROCEDURE Find@(key: LONGINT): Node@;
    VAR node: Node@;
    BEGIN
        node := list@;
        WHILE (node.next # NIL) & (node.key # key) DO
            node := node.next
        END;
        RETURN node
    END Find@;
    PROCEDURE Open@;
    VAR gauge: Gauge@;
    BEGIN
        NEW(gauge);
        meter@ := gauge;
        Insert@(0, "first")
    END Open@;""",
    """\
    typedef struct Node@ { int key, count; double weight; char name[16]; struct Node@ *next; } Node@;
    typedef struct Meter@ { void (*add)(struct Meter@ *, int); int total, limit; } Meter@;
    void Meter@_Add(Meter@ *self, int amount) {
        self->total = (self->total + amount) % 1000;
        if (self->total > self->limit) self->limit = self->total;
    }
    typedef struct { Meter@ meter; int calls; } Gauge@;
    void Gauge@_Add(Meter@ *self, int amount) {
        ((Gauge@ *)self)->calls++;
        Meter@_Add(self, amount + ((Gauge@ *)self)->calls % 7);
    }
    static int table@[64]; static Node@ *list@; static Meter@ *meter@; static unsigned flags@;
    static int Clamp@(int x, int limit) {
        if (x > limit) return limit;
        return x;
    }
    static void Insert@(int key, const char *name) {
        Node@ *node = calloc(1, sizeof *node);
        node->key = key;
        strncpy(node->name, name, 15);
        node->next = list@;
        list@ = node;
    }
    static Node@ *Find@(int key) {
        Node@ *node = list@;
        while (node->next && node->key != key) {
            node = node->next;
        }
        return node;
    }
    static void Open@(void) {
        Gauge@ *gauge = calloc(1, sizeof *gauge);
        gauge->meter.add = Gauge@_Add;
        meter@ = &gauge->meter;
        Insert@(0, "first");
    }""",
)

# Each piece is a pair of Oberon and C. An operand is below 1,000.
OPERANDS = [("x", "x"), ("y", "y"), ("sum", "sum"), ("n", "n"), ("node.key", "node->key"), ("node.count", "node->count")]
LOOP_OPERANDS = [("i", "i"), ("a[i]", "a[i]"), ("a[i]", "a[i]"), ("table@[i]", "table@[i]")]
TARGETS = OPERANDS[:3] + OPERANDS[5:]
RELATIONS = [("=", "=="), ("#", "!="), ("<", "<"), ("<=", "<="), (">", ">"), (">=", ">=")]
PROCEDURES_IN_A_SECTION = 12


def fill(oberon, c, *parts):
    return oberon.format(*(part[0] for part in parts)), c.format(*(part[1] for part in parts))


class Writer:
    def __init__(self):
        self.random = random.Random(1)
        self.oberon, self.c = [], []
        self.section, self.depth, self.in_loop = 0, 0, False

    def line(self, oberon, c, *parts):
        for lines, text in zip((self.oberon, self.c), fill(oberon, c, *parts)):
            if text:
                lines.append("    " * self.depth + text.replace("@", str(self.section)))

    def number(self, bound=100):
        return (self.random.randrange(2, bound),) * 2

    def operand(self):
        return self.random.choice(OPERANDS + LOOP_OPERANDS * 2 * self.in_loop)

    def expression(self):
        first, second, number = self.operand(), self.operand(), self.number()
        forms = [
            ("{0}", "{0}"),
            ("{2}", "{2}"),
            ("{0} DIV 2 + {2}", "{0} / 2 + {2}"),
            ("({0} + {1}) DIV 2", "({0} + {1}) / 2"),
            ("({0} * {2} + {1}) MOD 512", "({0} * {2} + {1}) % 512"),
            ("Clamp@({0} + {1}, {2})", "Clamp@({0} + {1}, {2})"),
            ("table@[{0} MOD 64]", "table@[{0} % 64]"),
        ]
        return fill(*self.random.choice(forms), first, second, number)

    def condition(self):
        forms = [
            ("{0} {1} {2}", "{0} {1} {2}"),
            ("{0} {1} {3}", "{0} {1} {3}"),
            ("({0} {1} {3}) & (node.next # NIL)", "{0} {1} {3} && node->next"),
            ("ODD({0}) OR ({2} {1} {3})", "{0} & 1 || {2} {1} {3}"),
            ("{0} MOD 32 IN flags@", "flags@ >> {0} % 32 & 1"),
        ]
        return fill(*self.random.choice(forms), self.operand(), self.random.choice(RELATIONS), self.operand(), self.number())

    def simple_statement(self):
        element = ("a[i]", "a[i]") if self.in_loop else fill("table@[{}]", "table@[{}]", self.number(64))
        forms = [
            ("{0} := {1};", "{0} = {1};"),
            ("{0} := {1};", "{0} = {1};"),
            ("{0} := {1};", "{0} = {1};"),
            ("{2} := {1};", "{2} = {1};"),
            ("{2} := {1};", "{2} = {1};"),
            ("meter@.Add({1});", "meter@->add(meter@, {1});"),
            ("node := Find@({1});", "node = Find@({1});"),
            ("node.weight := node.weight * 0.5 + {0};", "node->weight = node->weight * 0.5 + {0};"),
            ("INCL(flags@, {0} MOD 32);", "flags@ |= 1u << {0} % 32;"),
            ('Insert@({1}, "item{3}");', 'Insert@({1}, "item{3}");'),
        ]
        self.line(*self.random.choice(forms), self.random.choice(TARGETS), self.expression(), element, self.number())

    def block(self, most=3):
        self.depth += 1
        for _ in range(self.random.randint(1, most)):
            self.statement()
        self.depth -= 1

    def loop_body(self):
        self.in_loop = True
        self.block()
        self.in_loop = False

    def statement(self):
        choice = self.random.randrange(100) if self.depth < 4 else 99
        if choice < 16:
            self.line("IF {} THEN", "if ({}) {{", self.condition())
            self.block()
            if choice < 3:
                self.line("ELSIF {} THEN", "}} else if ({}) {{", self.condition())
                self.block(2)
            if choice < 7:
                self.line("ELSE", "}} else {{")
                self.block(2)
        elif choice < 22 and not self.in_loop:
            self.line("FOR i := 0 TO n - 1 DO", "for (i = 0; i < n; i++) {{")
            self.loop_body()
        elif choice < 25 and not self.in_loop:
            self.line("i := 0;", "i = 0;")
            self.line("WHILE (i < n) & (a[i] # {}) DO", "while (i < n && a[i] != {}) {{", self.operand())
            self.loop_body()
            self.line("    INC(i)", "    i++;")
        elif choice == 25:
            self.line("CASE {} MOD 5 OF", "switch ({} % 5) {{", self.operand())
            for label in range(5):
                self.line(f"| {label}:", f"{'break; ' if label else ''}case {label}:")
                self.block(1)
        else:
            return self.simple_statement()
        self.line("END;", "}}")

    def procedure(self, index):
        """Every third one calls the one before it."""
        mark, storage = self.random.choice([("*", ""), ("", "static ")])
        self.line(
            f"PROCEDURE Step@x{index}{mark}(VAR a: ARRAY OF LONGINT; n, x: LONGINT): LONGINT;",
            f"{storage}int Step@x{index}(int *a, int n, int x) {{{{",
        )
        self.line("VAR i, y, sum: LONGINT; node: Node@;", "    int i, y; int sum; Node@ *node;")
        self.line("BEGIN", "")
        self.line("    y := {}; sum := 0; node := list@;", "    y = {}; sum = 0; node = list@;", self.number())
        if index % 3 == 2:
            self.line(f"    sum := Step@x{index - 1}(a, n DIV 2, y);", f"    sum = Step@x{index - 1}(a, n / 2, y);")
        self.block(14)
        self.line("    RETURN (sum + x + y) MOD 1000", "    return (sum + x + y) % 1000;")
        self.line(f"END Step@x{index};", "}}")

    def write_section(self):
        for lines, text in zip((self.oberon, self.c), SECTION):
            lines += dedent(text).replace("@", str(self.section)).split("\n")
        for index in range(PROCEDURES_IN_A_SECTION):
            self.procedure(index)
        self.line("PROCEDURE Run@*;", "void Run@(void) {{")
        self.line("BEGIN", "")
        self.line("    Open@;", "    Open@();")
        for index in range(PROCEDURES_IN_A_SECTION):
            call = f"Step@x{index}(data, {self.number(64)[0]}, checksum"
            self.line(f"    checksum := checksum DIV 2 + {call} MOD 1000);", f"    checksum = checksum / 2 + {call} % 1000);")
        self.line("    INC(total, checksum + meter@.total)", "    total += checksum + meter@->total;")
        self.line("END Run@;", "}}")
        self.section += 1


def sources(line_count):
    """The module `Large`, of about so many lines of which none is blank, and its twin."""
    writer = Writer()
    writer.oberon += ["MODULE Large;", "IMPORT Out;", "VAR data: ARRAY 64 OF LONGINT; checksum, total: LONGINT;"]
    writer.c += [f"#include <{name}.h>" for name in ("stdio", "stdlib", "string")] + ["static int data[64], checksum, total;"]
    while len(writer.oberon) + writer.section < line_count:
        writer.write_section()
    writer.line("BEGIN", "int main(void) {{")
    for section in range(writer.section):
        writer.line(f"    Run{section};", f"    Run{section}();")
    writer.line("    Out.Int(total, 0); Out.Ln", '    printf("%d\\n", total);')
    writer.line("END Large.", "}}")
    return "\n".join(writer.oberon) + "\n", "\n".join(writer.c) + "\n"
