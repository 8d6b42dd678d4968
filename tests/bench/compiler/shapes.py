"""Modules that are large in one way only. Each function gives the declarations and the body for a size."""


def repeat(size, piece, separator="\n"):
    return separator.join(piece(index) for index in range(size))


def in_procedure(variables, statements):
    heading = "PROCEDURE P*(VAR a: ARRAY OF LONGINT; n: LONGINT): LONGINT;"
    return f"{heading}\nVAR x, y, i: LONGINT; {variables}\nBEGIN\n{statements};\nRETURN x + y\nEND P;", "g := P(data, g)"


def terms(size):
    return in_procedure("", "x := " + repeat(size, lambda k: f"a[{k % 100}] * n" if k % 2 else f"(n + {k})", " +\n"))


def elsifs(size):
    return in_procedure("", "IF " + repeat(size, lambda k: f"n = {3 * k} THEN x := a[{k % 100}] + {k}", "\nELSIF ") + " END")


def case_arms(size):
    return in_procedure("", "CASE n OF " + repeat(size, lambda k: f"| {k * k}: x := a[{k % 100}] + {k}") + " END")


def case_range(size):
    return in_procedure("", f"CASE n OF 0 .. {size}: x := 1 | {-size} .. -1: x := 2 ELSE x := 3 END")


def records(size):
    declaration = f"VAR all: ARRAY {size} OF RECORD key: LONGINT; next: POINTER TO ARRAY OF CHAR END;"
    return declaration, f"all[{size - 1}].key := 7; NEW(all[g].next, 5); g := all[{size - 1} - g].key"


def statements(size):
    forms = ["x := x * 3 + a[{0}]", "a[{0}] := x + y", "IF x > n THEN y := y + {0} END", "INC(g, y DIV 7)"]
    return in_procedure("", repeat(size, lambda k: forms[k % 4].format(k % 97), ";\n"))


def loops(size):
    return in_procedure("", repeat(size, lambda k: f"FOR i := 0 TO n DO a[i] := a[i] + x + {k} END; INC(x, y)", ";\n"))


def calls(size):
    return "", repeat(size, lambda k: f'IF g > {k} THEN Out.String("line {k}"); Out.Int(g, 0); Out.Ln END', ";\n")


def local_variables(size):
    assignments = repeat(size, lambda k: f"IF a[{k % 100}] > n THEN v{k} := x; INC(x) END", ";\n")
    uses = repeat(size, lambda k: f"y := y * 3 + v{k}", ";\n")
    return in_procedure(repeat(size, lambda k: f"v{k}", ", ") + ": LONGINT;", f"{assignments};\n{uses}")


def nested_ifs(size):
    return in_procedure("", repeat(size, lambda k: f"IF a[{k % 100}] < n + {k} THEN INC(x, y);") + "\nINC(y) END;" * size)


def nested_loops(size):
    return in_procedure("", repeat(size, lambda k: f"WHILE a[{k % 100}] < n DO INC(x);") + "\nDEC(n) END;" * size)


def nested_procedures(size):
    headings = repeat(size, lambda k: f"PROCEDURE P{k}(n{k}: LONGINT);")
    ends = repeat(size - 1, lambda k: f"BEGIN P{size - 1 - k}(n0 + 1) END P{size - 2 - k};")
    return f"{headings}\nBEGIN g := n0 END P{size - 1};\n{ends}", "P0(g)"


def call_chain(size):
    chain = repeat(size, lambda k: f"PROCEDURE P{k + 1}(n: LONGINT): LONGINT; BEGIN RETURN P{k}(n + data[{k % 100}]) + 1 END P{k + 1};")
    return f"PROCEDURE P0(n: LONGINT): LONGINT; BEGIN RETURN n END P0;\n{chain}", f"g := P{size}(g)"


def object_types(size):
    method = "PROCEDURE M(): LONGINT; BEGIN RETURN {} END M;"
    types = repeat(size, lambda k: f"T{k} = OBJECT (T) {method.format(k)} END T{k};\nVAR t{k}: T{k};\nTYPE")
    uses = repeat(size, lambda k: f"NEW(t{k}); t := t{k}; INC(g, t.M())", ";\n")
    return f"TYPE T = OBJECT {method.format(0)} END T;\n{types}\nVAR t: T;", uses


SHAPES = [
    (terms, 5_000),
    (elsifs, 5_000),
    (case_arms, 5_000),
    (case_range, 1_000_000_000),
    (records, 50_000_000),
    (statements, 20_000),
    (loops, 2_000),
    (calls, 5_000),
    (local_variables, 3_000),
    (nested_ifs, 800),
    (nested_loops, 400),
    (nested_procedures, 200),
    (call_chain, 10_000),
    (object_types, 3_000),
]


def source(shape, size):
    declarations, body = shape(size)
    return f"MODULE Large;\nIMPORT Out;\nVAR g: LONGINT; data: ARRAY 100 OF LONGINT;\n{declarations}\nBEGIN\n{body};\nOut.Int(g, 0); Out.Ln\nEND Large.\n"
