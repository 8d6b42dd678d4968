(* test: error --dialect 2019 *)
MODULE BadInstances;
IMPORT
	Few := Box(INTEGER), (* ERROR needs 2 arguments but gets 1 *)
	Swapped := Box(1, 2), (* ERROR the parameter `T` needs a type *)
	Plain := Library(INTEGER); (* ERROR is no template *)
BEGIN
	Few.Offer(1)
END BadInstances.
