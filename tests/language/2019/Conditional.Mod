(* test: run --dialect 2019 -D FAST -D SMALL *)
(* Conditional compilation, in a module written in lower case. *)
module Conditional;

const
#if FAST & ~SLOW then
	#if SLOW or LARGE then
		Mode = 1;
	#elsif SMALL then
		Mode = 2;
	#else
		Mode = 3;
	#end
#else
	this is not Oberon at all
#end

type
	Box = object
		var BEGIN: integer;

		procedure &Init(n: signed16);
		begin {exclusive}
			self.BEGIN := n
		end Init;
	end Box;

var box: Box; text: array 4 of char; i: size; differs: boolean;

begin
	new(box, Mode); assert(box.BEGIN = 2);
	for i := 0 to len(text) - 2 do text[i] := chr(ord("a") + i mod 2) end;
	differs := text
		# "aba";
	assert(~differs & (box # nil) & (max(unsigned8) = 255) = true)
end Conditional.
