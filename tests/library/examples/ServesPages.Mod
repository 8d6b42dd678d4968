(* test: run --dialect 2019 -I ../../../examples status=42 -- 0 *)
MODULE ServesPages;

IMPORT Browser, HttpServer;

END ServesPages.
