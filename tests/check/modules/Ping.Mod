(* test: error *)
MODULE Ping;
IMPORT Pong; (* ERROR through a cycle of 2 modules *)
END Ping.

MODULE Pong;
IMPORT Ping;
END Pong.
