(* test: run --dialect 2019 *)
MODULE LogFormats;

IMPORT KernelLog, Streams, AosOut, AosIO;

VAR writer: Streams.Writer; old: AosIO.Writer;

BEGIN
	KernelLog.Int(-5, 3); KernelLog.UInt(MAX(UNSIGNED64), 21); KernelLog.Boolean(TRUE); KernelLog.Size(9); KernelLog.Ln;
	KernelLog.Hex(255, 4); KernelLog.Hex(255, -4); KernelLog.HIntHex(-1, 17); KernelLog.Char(" "); KernelLog.Address(1); KernelLog.Ln;
	KernelLog.IntSuffix(2048, 4, "B"); KernelLog.IntSuffix(2049, 5, "B "); KernelLog.Bits({0, 3}, 0, 6); KernelLog.Set({1, 2, 7}); KernelLog.Ln;
	AosOut.Enter; AosOut.String("old"); AosOut.Int(5, 2); AosOut.Hex(-1, 9); AosOut.Hex(511, -3); AosOut.HIntHex(1, 17); AosOut.Exit;
	Streams.OpenWriter(writer, KernelLog.Send); writer.String("new stream"); writer.Ln; writer.Update;
	AosIO.OpenWriter(old, AosOut.Send); old.String("old stream"); old.Ln; old.Update;
	KernelLog.Enter; KernelLog.String("never ended")
END LogFormats.
