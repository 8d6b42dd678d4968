(* test: run --dialect 2019 *)
(* Equal arguments give one instance of a template, and different ones give separate types and variables. *)
MODULE Templates;

IMPORT
	Items,
	Rising := Heaps(INTEGER, Items.Smaller, 3), Falling := Heaps(INTEGER, Items.Larger, 3),
	Words := Heaps(Items.Word, Items.Earlier, 8), Through := Queues(SIGNED32, Items.Smaller);

VAR rising: Rising.Heap; falling: Falling.Heap; words: Words.Heap; any: ANY; word: Items.Word; i: INTEGER;

BEGIN
	rising := NEW Through.Queue(); NEW(falling); NEW(words);
	ASSERT(rising.Add(5) & rising.Add(1) & rising.Add(9) & ~rising.Add(0) & falling.Add(5) & falling.Add(9));
	ASSERT((rising.Take() = 1) & (rising.Take() = 5) & (falling.Take() = 9));
	FOR i := 0 TO 7 DO NEW(word.text, 2); word.text[0] := CHR(97 + i * 5 MOD 8); IGNORE words.Add(word) END;
	FOR i := 0 TO 7 DO ASSERT(words.Take().text[0] = CHR(97 + i)) END;
	ASSERT((Rising.taken = 2) & (Falling.taken = 1) & (Words.taken = 8) & (Rising.starts = 1) & (Words.starts = 1));
	any := rising; ASSERT((any IS Rising.Heap) & ~(any IS Falling.Heap))
END Templates.
