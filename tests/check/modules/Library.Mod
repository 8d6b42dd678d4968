(*$ dialect 2019 *)
MODULE Library;

TYPE
	Shared* = RECORD visible-, hidden: INTEGER END;
	Guarded* = OBJECT PROCEDURE &Init; END Init; END Guarded;
	Level* = ENUM low*, secret END;

VAR shared*: Shared; total-, private: INTEGER;

END Library.
